"""What every reader shares: the user's choices, the sketch of a graph, and its assembly."""
