"""Ways to keep the predicted snapshots."""
