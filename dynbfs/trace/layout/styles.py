"""The one table of styles, from which the player and every export paint."""

from collections.abc import Collection
from functools import cache
from typing import Final, Literal, NamedTuple, TypeAlias

from dynbfs.trace.schema import EdgeKind, LegendItem, Method, Outline, Pen, Styles

RADIUS: Final = 15
ARROW: Final = 8  # the length of an arrowhead

STYLES: Final = Styles(
    radius=RADIUS,
    font=16,
    tag_radius=8.5,
    tag_font=13.5,
    badge_radius=7,
    glow_width=9,
    wing=0.5,
    looks={
        "plain": Outline("paper", "ink", 1.7, "ink"),
        "dim": Outline("paper", "faint", 1.3, "muted"),
        "lost": Outline("wash", "faint", 1.3, "muted"),
        "left": Outline("left-wash", "left", 2.6, "ink"),
        "right": Outline("right-wash", "right", 2.6, "ink"),
        "ghost": Outline(None, "faint", 1.2, "faint", dash=(3, 3)),
        "pill": Outline("line", "faint", 1, "ink", margin=-2),
        "glow": Outline("glow", margin=5.5),
        "source": Outline(None, "ink", 1.2, margin=3),
        "wrong": Outline(None, "deleted", 4, margin=4),
        "claimed": Outline("paper", "deleted", 2.4, "deleted", dash=(4, 3)),
        "picked": Outline(None, "accent", 3.5),
        "badge": Outline("paper", width=1.5),
        "tag": Outline(None),
        "lit-tag": Outline("glow-wash"),
        "level-tag": Outline("muted"),
    },
)


class _Style(NamedTuple):
    name: str
    meaning: str
    colour: str
    width: float
    dash: tuple[float, ...] = ()
    badge: tuple[tuple[float, float, float, float], ...] = ()


_CROSS: Final = ((-2.6, -2.6, 2.6, 2.6), (-2.6, 2.6, 2.6, -2.6))
_PLUS: Final = ((-3.5, 0, 3.5, 0), (0, -3.5, 0, 3.5))
_PAUSE: Final = ((-1.7, -3, -1.7, 3), (1.7, -3, 1.7, 3))

_EDGES: Final[dict[EdgeKind, _Style]] = {  # each has a line of its own as well as a colour
    "tree": _Style("tree", "From a vertex's parent to it.", "ink", 2.2),
    "waiting": _Style(
        "waiting", "Not offered until its tail's level is final.", "waiting", 2.8, (0.5, 5), _PAUSE
    ),
    "deleted": _Style("deleted", "The real graph lacks it.", "deleted", 2.2, (4, 4), _CROSS),
    "inserted": _Style("inserted", "The real graph has gained it.", "inserted", 2.2, (), _PLUS),
    "claimed": _Style("your parent", "As your program has it.", "deleted", 3, (0.5, 5)),
    "folded": _Style("folded", "Tree edges to or from folded vertices.", "faint", 2.4, (0.5, 5)),
    "upper": _Style("other UP", "From a spare upper parent.", "upper", 1.5, (7, 4)),
    "other": _Style("other edge", "On no shortest path.", "faint", 1.1),
}

Weight: TypeAlias = Literal["focus", "full", "dim", "thin", "faint", "trace", "hidden"]
_OPACITY: Final[dict[Weight, float]] = {
    "focus": 1, "full": 1, "dim": 0.55, "thin": 0.55, "faint": 0.3, "trace": 0.14, "hidden": 0
}  # fmt: skip


@cache
def pen(kind: EdgeKind, mark: EdgeKind | None, weight: Weight) -> Pen:
    """A tree edge stays one when it is marked. Any other takes the mark as its kind."""
    style, focus = _EDGES[mark or kind], weight == "focus"
    return Pen(
        kind=kind if kind == "tree" else mark or kind,
        colour=style.colour,
        width=style.width / 2 if weight == "thin" else style.width + 0.6 * focus,
        dash=style.dash,
        opacity=_OPACITY[weight],
        glow=focus,
        badge=style.badge,
        layer=10 * focus + 5 * bool(mark) - list(_EDGES).index(kind),
    )


def legend(method: Method, used: Collection[EdgeKind], claims: bool) -> list[LegendItem]:
    edges = [
        LegendItem(style.name, style.meaning, pen(kind, None, "full"))
        for kind, style in _EDGES.items()
        if kind in used and kind != "folded"
    ]
    before = "snapshot level" if method.rolls_back else "last level"
    return [
        *edges,
        LegendItem(before, "Where a vertex was before the repair moved it.", look="ghost"),
        *[LegendItem("your level", "Where your program has a vertex.", look="claimed")] * claims,
        LegendItem("this step", "What this frame is about.", look="glow"),
    ]
