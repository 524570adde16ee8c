"""A case to explore: a graph, a source, and a predicted and a real update sequence."""
