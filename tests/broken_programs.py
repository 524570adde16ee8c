"""The example program, each time with one subtle bug."""

import shlex
import sys
from typing import NamedTuple

from tests.support import ROOT

RIGHT = (ROOT / "examples" / "es_tree.py").read_text(encoding="utf-8")


class Bug(NamedTuple):
    right: str
    wrong: str
    kind: str = "wrong"
    setting: str = "fully-dynamic"
    directed: bool = True

    @property
    def code(self):
        assert RIGHT.count(self.right) == 1
        return RIGHT.replace(self.right, self.wrong)


_DEEPEST = "level + 1 < len(self.level)"
_FALL = f"            self.level[x] = level + 1 if {_DEEPEST} else math.inf\n"
_START = "        queue = sorted((self.level[y], y) for _, y in self.arcs(u, v))\n"
_LOOP = f"""        while queue:
            level, x = heapq.heappop(queue)
            if x == self.source or level != self.level[x] or level == math.inf or self.up(x):
                continue
{_FALL}"""
_GIVES_UP = "        old = dict(self.level)\n" + _LOOP.replace(
    _DEEPEST, f"{_DEEPEST} and level - old[x] < 8"
)
_TRUSTS = """    for step, (sign, u, v) in enumerate(case["real"], 1):
        if step > 2 and case["predicted"][step - 3 : step - 1] == case["real"][step - 3 : step - 1]:
            sign, u, v = (case["predicted"][step - 1 :] or [(sign, u, v)])[0]
"""

BUGS = {
    "gives up on a long fall": Bug(_LOOP, _GIVES_UP),
    "gives up on a long fall, decremental": Bug(_LOOP, _GIVES_UP, setting="decremental"),
    "the last level is one too few": Bug(_DEEPEST, "level + 2 < len(self.level)"),
    "a cut-off cycle keeps its levels": Bug(
        _FALL,
        "            if level + 1 == len(self.level) and self.into[x]:\n"
        f"                continue\n{_FALL}",
    ),
    "forgets an edge from an unreachable vertex": Bug(
        "if u == v or v in self.out[u]:",
        "if u == v or v in self.out[u] or self.level[u] == self.level[v] == math.inf:",
        setting="incremental",
    ),
    "counts a repeated insertion twice": Bug("if u == v or v in self.out[u]:", "if u == v:"),
    "an edge cannot be deleted twice": Bug(
        "        if v not in self.out[u]:\n            return\n",
        "        gone = vars(self).setdefault('gone', set())\n"
        "        if v not in self.out[u] or (u, v) in gone:\n            return\n"
        "        gone.add((u, v))\n",
    ),
    "repairs one end of an undirected edge": Bug(
        _START, "        queue = [(self.level[v], v)]\n", directed=False
    ),
    "trusts a prediction that was right twice": Bug(
        '    for step, (sign, u, v) in enumerate(case["real"], 1):\n', _TRUSTS
    ),
    "an UP list holds two at most": Bug("tree.up(v) for v", "tree.up(v)[:2] for v"),
    "a level has five bits": Bug("math.inf else at for", "math.inf else at % 32 for"),
    "crashes on an edge into the source": Bug(
        "self.into[y].remove(x)", "self.into[y].remove(x if y != self.source else y)", "crash"
    ),
    "hangs on a cut-off cycle": Bug(
        _DEEPEST, "any(self.level[w] < math.inf for w in self.into[x])", "timeout"
    ),
}


def command(folder, code):
    """A command that runs this Python code."""
    (folder / "mine.py").write_text(code, encoding="utf-8")
    return shlex.join([sys.executable, "-S", str(folder / "mine.py")])
