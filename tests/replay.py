"""Reading a trace in the case's own names."""

import re

from dynbfs.trace.build import lay_out
from dynbfs.trace.record.recording import ROOM, record
from dynbfs.trace.replay import replay
from dynbfs.trace.schema import Window


def trace_of(scenario, first=1, room=ROOM):
    """Laying out takes most of the time, so only the first update is laid out."""
    return lay_out([record(scenario, first, room)], Window(first, 0), 1)[0]


def frames(trace, drawn=False):
    return replay(trace, trace.run, drawn=drawn)


def tree(trace, state):
    """Level, parent and UP maps by name."""
    names = dict(enumerate(trace.names))
    return (
        {name: state.level.get(v) for v, name in names.items()},
        {name: names.get(state.parent.get(v)) for v, name in names.items()},
        {name: [names[u] for u in state.up.get(v, [])] for v, name in names.items()},
    )


def arcs(trace, ids):
    found = {tuple(trace.names[v] for v in trace.edges[edge]) for edge in ids}
    return found if trace.directed else found | {(v, u) for u, v in found}


def sentence(names, caption):
    text = caption.text.replace("$", "")
    return re.sub(r"@(\d+)", lambda match: names[int(match[1])], text)
