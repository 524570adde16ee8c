"""The files of the engine that runs in the browser: Pyodide, and the Python that it is given."""

import io
import json
import pickle
import zipfile
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Final, NamedTuple

from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError, brief
from dynbfs.site.library import Library
from dynbfs.site.worker import LIBRARY

SERIES: Final = "314"
"""Of Pyodide's releases, as locked in `package.json`."""
PACKAGES: Final = ("dynbfs", "networkx", "pyvis")
_FILES: Final = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "pyodide-lock.json",
    "python_stdlib.zip",
)
_UNUSED: Final = {"tests", "ui", "commands", "_app"}


class Runtime(NamedTuple):
    version: str
    files: dict[str, bytes]


def read_runtime(folder: Path) -> Runtime:
    """`folder` is the npm package. Its modules get the extension that every file host knows."""
    advice = f"`npm install pyodide@{SERIES}` makes one, as node_modules/pyodide"
    if missing := [name for name in (*_FILES, "package.json") if not (folder / name).is_file()]:
        cause = f"this is not Pyodide's folder, as it has no {missing[0]}: {advice}"
        raise InputError(cause, file=str(folder))
    try:
        version = str(json.loads(read_bytes(folder / "package.json"))["version"])
    except (ValueError, KeyError, TypeError):
        raise InputError("it states no version", file=str(folder / "package.json")) from None
    if version.split(".")[0] != SERIES or not version.replace(".", "").isalnum():
        cause = f"this is Pyodide {brief(version)}, and the site needs a {SERIES}.x: {advice}"
        raise InputError(cause, file=str(folder))
    return Runtime(version, {it.replace(".mjs", ".js"): read_bytes(folder / it) for it in _FILES})


def python_archive(library: Library) -> bytes:
    """The library is pickled, which spares each visitor the running of every lesson."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in [*_sources(), (LIBRARY, pickle.dumps(library))]:
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _sources() -> Iterator[tuple[str, bytes]]:
    for package in PACKAGES:
        spec = find_spec(package)
        if not (spec and spec.origin):
            raise ModuleNotFoundError(f"the site needs {package}")
        root = Path(spec.origin).parent
        for path in sorted(root.rglob("*.py")):
            if _UNUSED.isdisjoint(path.relative_to(root).parts):
                yield path.relative_to(root.parent).as_posix(), path.read_bytes()
