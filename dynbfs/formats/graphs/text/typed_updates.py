"""Updates as people type them, `+ a b` and `del a->b`, in place of a graph."""

from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch, Timeline
from dynbfs.formats.typed import SIGN_OF, numbered_updates, parse_updates, sign_of
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.stream import Deletion, Event, Insertion


def claim(contents: Contents) -> Claim | None:
    lines = [line for _, line in contents.top]
    if not lines or not all(line[0] in SIGN_OF or line[:3].isalpha() for line in lines):
        return None
    if lines[0].endswith("}"):
        return None  # an edge with attributes
    updates = parse_updates("\n".join(lines))
    if any(name[0] in SIGN_OF for update in updates for name in update[1:]):
        return None  # numbers with signs
    glued = any(line[0] in SIGN_OF and line[1].isdigit() for line in lines)
    leading = all(
        line[0] in SIGN_OF or sign_of(line.replace("(", " ").replace(",", " ").split()[0])
        for line in lines
    )
    if not leading or (glued and len({update.sign for update in updates}) < 2):
        return None
    return Claim(Sureness.CERTAIN, "each line begins with a sign")


def read(contents: Contents) -> Sketch:
    sketch = Sketch(directed=(True, UNSTATED), is_log=True, timed=True)
    events: list[Event] = []
    for step, (line, (sign, u, v)) in enumerate(numbered_updates(contents.text), 1):
        sketch.edge(u, v, line)
        events.append((Insertion if sign == "+" else Deletion)(step, u, v))
    if not any(isinstance(event, Insertion) for event in events):
        raise InputError(
            "every line begins with a minus. If these are deletions, give them as the real updates "
            "of a graph; if they are its edges, remove the dashes",
            line=next(iter(sketch.lines.values()), None),
        )
    sketch.timeline = lambda: Timeline(events)
    return sketch


FORMAT: Final = Format("updates", "typed updates", claim, read, timed=True)
