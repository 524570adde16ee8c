"""From the engine's events to frames."""
