"""Join the browser modules into one script, which is all that an inline component can take."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_WEB = Path(__file__).resolve().parent
_VIS = "vis-network"
_IMPORT = re.compile(r'^import \{([^}]*)\} from "([^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
# Indentation, blank lines, and comments on lines of their own, which would swell every export.
_UNNEEDED = re.compile(r"^ *(?:/\*(?:(?!\*/).)*\*/|// [^\n]*|)\n|^ +", re.MULTILINE | re.DOTALL)
_CSS_IMPORT = re.compile(r'^@import "([^"]+)";$', re.MULTILINE)


@cache
def script(entry: str) -> str:
    """The module `entry`, a path under `web/`, and all that it imports. Its exports are `main`.

    Modules may use `import { a, b } from "./x.js"` and named exports, and form no cycle.
    """
    sources: dict[str, str] = {}
    _add(entry, sources)
    parts = [f'modules["{name}"] = (() => {{\n{code}\n}})();' for name, code in sources.items()]
    return "\n".join(["const modules = {};", *parts, f'const main = modules["{entry}"];\n'])


@cache
def styles(entry: str) -> str:
    """The style sheet `entry`, with each `@import` replaced by the sheet that it names."""
    text = _UNNEEDED.sub("", (_WEB / entry).read_text(encoding="utf-8"))
    return _CSS_IMPORT.sub(lambda match: styles(_resolve(entry, match[1])), text)


def _add(name: str, sources: dict[str, str]) -> None:
    if name in sources:
        return
    if name == _VIS:
        sources[name] = f"const exports = {{}}, module = {{}};\n{_vis_network()}\nreturn exports;"
        return

    def link(match: re.Match[str]) -> str:
        target = _resolve(name, match[2]) if match[2].startswith(".") else match[2]
        _add(target, sources)
        return f'const {{{match[1]}}} = modules["{target}"];\n'

    code = _IMPORT.sub(link, (_WEB / name).read_text(encoding="utf-8"))
    exports = ", ".join(match[2] for match in _EXPORT.finditer(code))
    sources[name] = _UNNEEDED.sub("", _EXPORT.sub(r"\1", code)) + f"return {{ {exports} }};"


def _resolve(importer: str, relative: str) -> str:
    return (_WEB / importer).parent.joinpath(relative).resolve().relative_to(_WEB).as_posix()


def _vis_network() -> str:
    """The UMD bundle inside pyvis, found without importing pyvis, which imports IPython."""
    spec = find_spec("pyvis")
    if not (spec and spec.origin):
        raise ModuleNotFoundError("the player needs pyvis 0.3.2: pip install pyvis==0.3.2")
    bundle = Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    return bundle.read_text(encoding="utf-8").partition("//# sourceMappingURL")[0]
