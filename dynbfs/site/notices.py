"""The notices of what a site bundles."""

from importlib.metadata import distribution
from typing import Final

from dynbfs.site.engine import PACKAGES, Runtime

_VIS: Final = """\
Copyright (c) 2011-2017 Almende B.V, http://almende.com
Copyright (c) 2017-2019 visjs contributors, https://github.com/visjs

It may be distributed under the Apache 2.0 License, http://www.apache.org/licenses/LICENSE-2.0,
or under the MIT License, http://opensource.org/licenses/MIT. Its own notice heads its part of the
site's script."""
_PYODIDE: Final = """\
Its files are those of the npm package, unchanged but for the extension of two. Pyodide is subject
to the terms of the Mozilla Public License, v. 2.0, which you can obtain at
https://mozilla.org/MPL/2.0/. Its source is at https://github.com/pyodide/pyodide.

It holds Python and its standard library: Copyright (c) 2001 Python Software Foundation; All Rights
Reserved. Their licence, with those of the libraries that they include, is at
https://docs.python.org/3/license.html. It is built with Emscripten, which is under the MIT License:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE."""


def notices(runtime: Runtime | None) -> str:
    parts = {
        "vis-network 9.1.2, which draws the graphs": _VIS,
        "Source Sans Pro, the typeface": _licence("font-source-sans-pro"),
    }
    if runtime:
        parts[f"Pyodide {runtime.version}, which runs Python in the browser"] = _PYODIDE
        parts |= {f"{it} {distribution(it).version}": _licence(it) for it in PACKAGES[1:]}
    sections = [f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in parts.items()]
    return "\n\n\n".join(["This site was made by dynbfs. It bundles these works.", *sections])


def _licence(package: str) -> str:
    """As the installed package states it."""
    files = distribution(package).files or ()
    return next(it for it in files if it.name.startswith("LICENSE")).read_text("utf-8").strip()
