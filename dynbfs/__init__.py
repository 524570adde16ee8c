"""Dynamic breadth-first search with predictions.

The names exported here are the public interface. Every submodule is internal.
"""

from dynbfs.engine.api import DynamicBFS, UpdateWarning
from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Replan, Step

__all__ = ["DynamicBFS", "Errors", "Replan", "Step", "UpdateWarning"]
