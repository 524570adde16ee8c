"""From frames to pictures. All geometry is decided here, whatever the window."""
