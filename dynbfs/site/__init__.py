"""The static site: what builds it, and the Python that then runs in its web worker."""
