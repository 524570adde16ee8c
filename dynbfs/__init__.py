"""Dynamic breadth-first search with predictions.

The names exported here are the public interface: see `docs/reference.md` and `docs/python.md`.
Those that need networkx, pandas or pyvis are imported when they are first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from dynbfs.engine.api import DynamicBFS, UpdateWarning
from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Replan, Step

__all__ = [
    "DynamicBFS",
    "Errors",
    "Replan",
    "Scenario",
    "Step",
    "UpdateWarning",
    "check",
    "fuzz",
    "load",
    "run",
    "save",
    "show",
    "shrink",
    "to_pyvis",
]

if TYPE_CHECKING:
    from dynbfs.api.cases import load, save
    from dynbfs.api.debugging import check, fuzz, shrink
    from dynbfs.api.network import to_pyvis
    from dynbfs.api.notebook import show
    from dynbfs.api.table import run
    from dynbfs.scenario.model import Scenario
else:
    _HOMES = {
        "Scenario": "scenario.model",
        "load": "api.cases",
        "save": "api.cases",
        "run": "api.table",
        "show": "api.notebook",
        "to_pyvis": "api.network",
        "check": "api.debugging",
        "shrink": "api.debugging",
        "fuzz": "api.debugging",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'dynbfs' has no attribute {name!r}")
        return getattr(import_module(f"dynbfs.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
