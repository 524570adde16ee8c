"""Frames, pseudocode, narration and layout: pure functions of the engine's events."""
