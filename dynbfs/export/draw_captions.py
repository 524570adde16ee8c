"""The words around the picture: what it is of, and its legend."""

from collections.abc import Iterator, Sequence
from typing import Final

from dynbfs.export.draw_bands import QUEUES, entries
from dynbfs.export.draw_edges import draw_edges
from dynbfs.export.draw_vertices import level_tag
from dynbfs.export.lettering import label, measure, rich, text
from dynbfs.export.moments import Moment, Trace
from dynbfs.export.picture import Edge
from dynbfs.export.shapes import Box, Run, Shape

_EDGE_NAMES: Final = {
    "tree": "tree",
    "upper": "other UP",
    "other": "other edge",
    "deleted": "deleted",
    "inserted": "inserted",
    "waiting": "waiting",
}
_LEGEND_FONT: Final = 12.5
_MOST_QUEUED: Final = 6


def heading(moment: Moment) -> list[Run]:
    trace, step = moment.trace, moment.step
    browsing = moment.caption["phase"] == "browse"
    if not step:
        return [Run("Before the first update", bold=True)]
    updates = trace["predicted" if browsing else "real"]
    sign, u, v = updates[step - 1][:3]
    return [
        Run(
            f"{'Predicted update' if browsing else 'Update'} {step} of {len(updates)}: ", bold=True
        ),
        Run("insert ", "inserted", True) if sign == "+" else Run("delete ", "deleted", True),
        Run(f"{label(trace, u)}{'→' if trace['directed'] else '–'}{label(trace, v)}", bold=True),
    ]


def phase_trail(moment: Moment) -> list[Run]:
    """The phases of an update, with the current one picked out."""
    current, runs = moment.caption["phase"], []
    for phase, name in moment.trace["phases"] if current in dict(moment.trace["phases"]) else ():
        if phase == current:
            runs += [Run(" › ", "faint"), Run(name, "accent", True)]
        elif phase != "rebuild":
            runs += [Run(" › ", "faint"), Run(name, "muted")]
    return runs[1:]


def subject(moment: Moment) -> list[Run]:
    trace, step, caption, tables, _ = moment
    k = tables["status"].get("snapshot")
    last = f"the real tree after update {step - 1}" if step > 1 else "the starting graph's tree"
    answer = "answer" if trace["options"]["printed"] else "real tree"
    subjects = {
        "snapshot": f"$snapshot$ {k}, as predicted" if k else "$snapshot$ 0, the starting graph",
        "repair": f"$snapshot$ {k}, being repaired",
        "last": last,
        "mend": "the last answer, being repaired",
        "undo": "undoing the $journal$",
        "rebuild": "the real graph, by a plain BFS",
        "answer": f"the {answer} after update {step}",
        "rollback": f"rolling back to $snapshot$ {k}",
    }
    if caption["phase"] == "base":
        subjects["snapshot"] = f"still $snapshot$ {k}, until the base is loaded"
    words = subjects[tables["status"]["showing"]]
    if (shown := len(tables["spot"])) < len(trace["names"]):
        words += f" ({shown:,} of {len(trace['names']):,} vertices)"
    return rich(trace, words, bold=True)


def queue_line(moment: Moment, name: str) -> list[Run]:
    """A queue in words, for a picture without bands."""
    colour, title = QUEUES[name]
    queued = [entry.vertex for entry in entries(moment, name) if entry.change != "left"]
    names = [label(moment.trace, v) for v in queued[:_MOST_QUEUED]]
    if len(queued) > _MOST_QUEUED:
        names.append(f"+{len(queued) - _MOST_QUEUED}")
    members = Run(", ".join(names), bold=True) if names else Run("empty", "muted")
    return [*rich(moment.trace, f"{title}: ", colour), members]


def draw_legend(trace: Trace, drawn: bool, centre: complex, room: float) -> Iterator[Shape]:
    items = [(kind, _EDGE_NAMES[kind]) for kind in _edge_kinds(trace)]
    ghost = "snapshot level" if trace["options"]["strategy"] == "rollback" else "last level"
    items += [("level", "level") if drawn else ("ghost", ghost), ("glow", "this step")]
    widths = [_sample_width(k) + 5 + measure([Run(name)], _LEGEND_FONT) for k, name in items]
    gap = min(18, (room - sum(widths)) / (len(items) + 1))
    at = centre - (sum(widths) + gap * (len(items) - 1)) / 2
    for (kind, name), width in zip(items, widths, strict=True):
        yield from _sample(kind, at, trace["directed"])
        yield text(at + _sample_width(kind) + 5, [Run(name, "muted")], _LEGEND_FONT)
        at += width + gap


def _edge_kinds(trace: Trace) -> list[str]:
    setting, lines = trace["options"]["setting"], {line["name"] for line in trace["code"]}
    absent = {
        "upper": trace["lists"] != "upper",
        "deleted": setting == "incremental",
        "inserted": setting == "decremental",
        "waiting": lines.isdisjoint(("wait", "call-back")),
    }
    return [kind for kind in _EDGE_NAMES if not absent.get(kind)]


def _sample_width(kind: str) -> int:
    return 36 if kind in _EDGE_NAMES else 14


def _sample(kind: str, at: complex, directed: bool) -> Sequence[Shape]:
    if kind == "level":
        return level_tag(at + 7, "2")
    if kind == "glow":
        return [Box(at + 7, 7 + 7j, 7, "glow")]
    if kind == "ghost":
        return [Box(at + 7, 7 + 7j, 7, None, "faint", 1.2, (3, 3))]
    role, mark = (kind, "") if kind in ("tree", "upper", "other") else ("other", kind)
    lines, tips = draw_edges([Edge([at, at + _sample_width(kind)], role, mark)], directed)
    return lines + tips
