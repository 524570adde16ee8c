"""A case as the drawing board holds it."""

from typing import Any, Final

from dynbfs.formats.scenario_file import FORMAT, VERSION, from_document
from dynbfs.scenario.editing import graph_vertices
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.placement import placed
from dynbfs.scenario.variants import revised

BLANK: Final = Scenario(source="s", positions={"s": (0, 0)})
_MOST: Final = {"vertices": 300, "edges": 1500, "updates": 10_000}
_LIMITS: Final = ", ".join(f"{most:,} {what}" for what, most in _MOST.items())
TOO_LARGE: Final = f"The board takes up to {_LIMITS}. Edit this case as text."
_DRAWN: Final = ("source", "vertices", "edges", "predicted", "real", "directed", "positions")


def fits(case: Scenario) -> bool:
    return all(size <= most for size, most in zip(case.sizes(), _MOST.values(), strict=True))


def drawing_of(case: Scenario) -> dict[str, Any]:
    own = set(graph_vertices(case))
    vertices = [
        {"name": v, "x": x, "y": y, "loose": v not in own} for v, (x, y) in placed(case).items()
    ]
    return {name: getattr(case, name) for name in _DRAWN[:-1]} | {"vertices": vertices}


def with_drawing(case: Scenario, drawing: dict[str, Any]) -> Scenario:
    positions = {v["name"]: (v["x"], v["y"]) for v in drawing["vertices"] if not v["loose"]}
    head = {"format": FORMAT, "version": VERSION}
    drawn = from_document(drawing | head | {"vertices": list(positions), "positions": positions})
    return revised(case, **{name: getattr(drawn, name) for name in _DRAWN})
