"""Play a trace as the player does."""

import json
import re
from collections import defaultdict

from dynbfs.trace.build import build_trace


def trace_of(scenario, *arguments, **keywords):
    return json.loads(json.dumps(build_trace(scenario, *arguments, **keywords)))


def frames(trace, reel="run"):
    """Each frame as (step, caption, tables, changes). The tables are changed in place."""
    tables = defaultdict(dict)
    for step, caption, changes in trace[reel]:
        for table, key, value in changes:
            if value is None:
                del tables[table][key]
            else:
                tables[table][key] = value
        yield step, trace["captions"][caption], tables, changes


def tree(trace, tables):
    """Level, parent and UP maps by name."""
    names = dict(enumerate(trace["names"]))
    return (
        {name: tables["level"].get(v) for v, name in names.items()},
        {name: names.get(tables["parent"].get(v)) for v, name in names.items()},
        {name: [names[u] for u in tables["up"].get(v, [])] for v, name in names.items()},
    )


def arcs(trace, ids):
    found = {tuple(trace["names"][v] for v in trace["edges"][edge]) for edge in ids}
    return found if trace["directed"] else found | {(v, u) for u, v in found}


def sentence(trace, caption):
    text = caption["text"].replace("$", "")
    return re.sub(r"@(\d+)", lambda match: trace["names"][int(match[1])], text)
