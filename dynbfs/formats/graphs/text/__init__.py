"""Formats read line by line."""
