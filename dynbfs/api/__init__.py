"""The functions that `dynbfs` exports for scripts and notebooks."""
