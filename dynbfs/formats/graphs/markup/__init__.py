"""Formats with nested structure."""
