"""Readers and writers, one module per format. Bad input raises `InputError`."""
