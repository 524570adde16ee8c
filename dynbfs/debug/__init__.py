"""Checking another program's answers, and shrinking a case."""
