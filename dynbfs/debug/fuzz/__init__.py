"""Finding a case on which a program goes wrong."""
