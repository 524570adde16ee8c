"""Small parts of sentences, in the markup of a trace.

`@3` stands for the name of vertex 3 and `$UP$` for a symbol in the glossary, so no text of the
user's is ever part of a sentence.
"""

from collections.abc import Iterable

from dynbfs.engine.graph import Arc, Update
from dynbfs.engine.tree import INF

_LISTED = 4


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def level_number(number: int) -> str:
    return "∞" if number == INF else f"{number}"


def level(number: int) -> str:
    return f"level {level_number(number)}"


def listing(items: Iterable[str]) -> str:
    """
    >>> listing("abc"), listing("abcdefg")
    ('a, b and c', 'a, b, c and 4 more')
    """
    shown = list(items)
    if len(shown) > _LISTED:
        shown[_LISTED - 1 :] = [f"{len(shown) - _LISTED + 1} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def names(vertices: Iterable[int]) -> str:
    return listing(f"@{v}" for v in vertices)


def edge(arc: Arc, directed: bool = True) -> str:
    return f"@{arc[0]}{'→' if directed else '–'}@{arc[1]}"


def action(update: Update, directed: bool, ending: str = "") -> str:
    sign, u, v = update
    return f"{'insert' if sign == '+' else 'delete'}{ending} {edge((u, v), directed)}"


def agree(number: int, one: str, many: str) -> str:
    return one if number == 1 else many
