"""Files made from a trace, which need no server."""
