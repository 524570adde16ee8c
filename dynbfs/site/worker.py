"""What `web/site/worker.js` calls once Pyodide has unpacked the package."""

import json
import pickle
import sys
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Final

from dynbfs.site.visit import Visit
from dynbfs.trace.schema import to_json

LIBRARY: Final = "library.pickle"


def start(folder: str) -> Callable[[str], str]:
    """A function from commands to their reply, both in JSON."""
    _spare_pyvis_its_pages()
    visit = Visit(pickle.loads(Path(folder, LIBRARY).read_bytes()))
    return lambda commands: to_json(visit.answer(json.loads(commands)))


def _spare_pyvis_its_pages() -> None:
    """pyvis imports three packages to write pages. We ask it only for data, and ship none."""
    names = {
        "IPython.display": ["IFrame"],
        "jinja2": ["Environment", "FileSystemLoader"],
        "jsonpickle": [],
    }
    for module, members in names.items():
        sys.modules[module] = ModuleType(module)
        vars(sys.modules[module]).update(dict.fromkeys(members, lambda *_, **__: None))
