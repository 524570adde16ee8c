"""The algorithms, on the standard library alone. `docs/algorithms.md` explains them."""
