"""The notices of what a site bundles."""

from importlib.metadata import distribution
from typing import Final

from dynbfs.export.notices import VIS, licence, typeface, write_notices
from dynbfs.site.engine import PACKAGES, Runtime

_PYODIDE: Final = """\
Its files are those of the npm package, unchanged but for the extension of two. Pyodide is subject
to the terms of the Mozilla Public License, v. 2.0, which you can obtain at
https://mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide.

It holds Python and its standard library: Copyright (c) 2001 Python Software Foundation; All Rights
Reserved. Their licence, with those of the libraries that they include, is at
https://docs.python.org/3/license.html. It is built with Emscripten, which is under the MIT License:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE."""


def notices(runtime: Runtime | None) -> str:
    parts = VIS | typeface()
    if runtime:
        parts[f"Pyodide {runtime.version}, which runs Python in the browser"] = _PYODIDE
        parts |= {f"{it} {distribution(it).version}": licence(it) for it in PACKAGES[1:]}
    return write_notices("site", parts)
