"""Checking another program's answers, finding a case on which it fails, and shrinking a case."""
