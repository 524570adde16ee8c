"""What a sentence claims is true. A sentence that makes no known claim fails the test."""

import re
from dataclasses import replace
from math import inf

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs.scenario.model import Update
from tests import oracle, replay
from tests.support import ALL_OPTIONS, SAMPLES, awkward, each, load, scenarios

CLAIMS = {}
_PARTS = {
    "{n}": r"(\d+|∞)",
    "{v}": r"@(\d+)",
    "{e}": r"@(\d+)[→–]@(\d+)",
    "{vs}": r"(@\d+(?:, @\d+| and @\d+| and \d+ more)*)",
    "{es}": r"(@\d+[→–]@\d+(?:(?:,| and) @\d+[→–]@\d+| and \d+ more)*)",
}


def claim(pattern):
    for part, regex in _PARTS.items():
        pattern = pattern.replace(part, regex)
    return lambda holds: CLAIMS.setdefault(re.compile(pattern), holds)


def value(text):
    """A number, or what a list names, and how long it is."""
    if text[0] != "@":
        return inf if text == "∞" else int(text)
    items = [tuple(map(int, re.findall(r"\d+", it))) for it in re.findall(r"@[\d→–@]+", text)]
    more = re.search(r"(\d+) more", text)
    return Listed([it if it[1:] else it[0] for it in items], int(more[1]) if more else 0)


class Listed(list):
    def __init__(self, items, more):
        super().__init__(items)
        self.size = len(items) + more

    def are(self, wanted):
        return set(self) <= set(wanted) and self.size == len(wanted)


class Facts:
    """Of a frame, by networkx. Vertices are the trace's numbers."""

    def __init__(self, scenario, trace):
        self.trace, self.scenario = trace, scenario
        self.real = self.graphs(scenario.real)

    def graphs(self, updates):
        graphs = oracle.graphs(replace(self.scenario, real=tuple(updates)), "real")
        return [nx.relabel_nodes(graph, self.scenario.ids()) for graph in graphs]

    def expect(self, forecast):
        """After a replan, the real updates so far stand for the predicted ones."""
        names = self.trace.names
        rest = [Update(it.sign, names[it.u], names[it.v]) for it in forecast.updates]
        self.guesses = (*self.scenario.real[: forecast.origin], *rest)
        self.origin, self.snapshots = forecast.origin, self.graphs(self.guesses)

    def at(self, moment, graph):
        self.j, self.state, self.graph = moment.step, moment.state, graph
        self.depths = self.levels_in(graph)

    def levels_in(self, graph):
        found = nx.single_source_shortest_path_length(graph, self.trace.source)
        return {v: found.get(v, inf) for v in graph}

    def level(self, v):
        return self.state.level.get(v, inf)

    def off(self, k, j=None):
        """In edges."""
        real = self.real[self.j if j is None else j]
        return nx.symmetric_difference(self.snapshots[k], real).number_of_edges()

    def agrees(self, j):
        guess, real = self.guesses[j - 1 : j], self.scenario.real[j - 1 : j]
        return oracle.exact_prefix(replace(self.scenario, predicted=guess, real=real), 1) == 1

    @property
    def prefix(self):
        return oracle.exact_prefix(replace(self.scenario, predicted=self.guesses), self.j)

    @property
    def result(self):
        return self.trace.results[self.j - 1]

    def moved_since(self, graph):
        return [v for v, level in self.levels_in(graph).items() if level != self.depths[v]]

    def happened(self, k):
        start = oracle.arcs(self.real[0])
        return oracle.arcs(self.snapshots[k]) ^ start <= oracle.arcs(self.graph) ^ start

    def queued(self, side, level):
        queue = getattr(self.state, side)
        return [v for v, own in queue.items() if own[0][0] == level]


def same(a, b):
    return oracle.arcs(a) == oracle.arcs(b)


# fmt: off
claim("This is the BFS tree from {v}")(lambda f, s: s == f.trace.source)
claim("has no real updates")(lambda f: not f.scenario.real)
claim("the graph stays as it is")(lambda f: same(f.graph, f.real[f.j - 1]))
claim(r"Real update \d+ inserts {e}")(lambda f, u, v: f.graph.has_edge(u, v))
claim(r"Real update \d+ deletes {e}")(lambda f, u, v: f.real[f.j - 1].has_edge(u, v))
claim(r", as predicted\.")(lambda f: f.prefix == f.j)
claim("parted at update {n}")(lambda f, at: f.agrees(f.j) and f.prefix == at - 1)
claim("but the prediction was to")(lambda f: not f.agrees(f.j))
claim("this is the first error")(lambda f: f.prefix == f.j - 1)
claim("the prediction has already ended")(lambda f: 0 < len(f.guesses) < f.j)
claim("the prediction is empty")(lambda f: not f.guesses)

claim("The base is snapshot {n}")(lambda f, k: k == f.result.base)
claim("the only one, because no update is predicted")(lambda f: len(f.guesses) == f.origin)
claim("so far it is unbroken")(lambda f: f.prefix == f.j)
claim("it ends after update {n}")(lambda f, k: f.prefix == k < f.j)
claim("the first update already differs")(lambda f: f.prefix == 0)
claim("step {n} is the latest at which")(lambda f, k: k == max(
    t for t in range(min(f.j, len(f.guesses)) + 1) if not f.off(t, t)))
claim("the start is the only point")(lambda f: all(
    f.off(t, t) for t in range(1, min(f.j, len(f.guesses)) + 1)))
claim("snapshot {n}, .*(?:every predicted change has|all its changes have) really")(Facts.happened)
claim("snapshot {n}, .* predicted change, to .* has not")(lambda f, k: not f.happened(k + 1))
claim("snapshot {n}, because its graph is exactly the real one")(lambda f, k: not f.off(k))
claim("snapshot {n}, because no snapshot's graph is nearer.*?{n} edge")(lambda f, k, size: (
    size == f.off(k) == min(map(f.off, range(f.origin, len(f.snapshots))))))
claim("against {n} for snapshot {n} without")(lambda f, arcs, k: (
    k == f.prefix and arcs == f.off(k) * (1 if f.scenario.directed else 2)))
claim(r"from snapshot {n} .* must \w+ {n} [^(]*\(set .\)\.")(lambda f, k, size: size == f.off(k))
claim("from snapshot {n} .* undo {n} .* make {n}")(lambda f, k, p, a: p + a == f.off(k))
claim("Snapshot {n} is not exactly right")(lambda f, k: f.off(k) > 0)
claim("Snapshot {n} .*computed in advance")(lambda f, k: (
    all(f.level(v) == level for v, level in f.levels_in(f.snapshots[k]).items())))

claim("the repair must delete {es}")(lambda f, es: not any(f.graph.has_edge(*e) for e in es))
claim("(?:must|then) insert {es}")(lambda f, es: all(f.graph.has_edge(*e) for e in es))
claim("{e} is deleted, so")(lambda f, u, v: not f.graph.has_edge(u, v))
claim("{v} has fallen")(lambda f, u: f.level(u) > f.state.was.get(u, inf))
claim(r"UP\[{v}\] loses {v}")(lambda f, v, u: u not in f.state.up.get(v, ()))
claim(r"{v} has (?:no|lost its) parent, and joins L_L\[{n}")(lambda f, v, at: (
    v not in f.state.parent and v in f.queued("left", at)))
claim("{v} (?:switches to its next upper|keeps its) parent, {v}")(lambda f, v, u: (
    f.state.parent[v] == u and f.level(u) == f.level(v) - 1))
claim("For now, deleting {es} .* on no shortest path")(lambda f, es: all(
    u not in f.state.up.get(v, ()) for u, v in es))
claim("For now, deleting {es} .* not in the tree")(lambda f, es: all(
    f.state.parent.get(v) != u for u, v in es))
claim("(?:For now, inserting|Offering) {es} changes nothing")(lambda f, es: all(
    f.level(u) + 1 >= f.level(v) for u, v in es))
claim("L_L is empty, so no vertex can fall")(lambda f: all(
    level <= f.level(v) for v, level in f.depths.items()))
claim("a vertex in L_L is f = {n}, so nothing above it can fall")(lambda f, at: (
    f.queued("left", at) and all(d <= f.level(v) for v, d in f.depths.items() if f.level(v) < at)))
claim("makes {v} reachable")(lambda f, v: f.depths[v] < inf)
claim("{e} .* so {v} is lifted from level {n} to level {n}")(lambda f, u, w, v, old, new: (
    f.graph.has_edge(u, v) and w == v and old > new == f.level(v) == f.level(u) + 1 >= f.depths[v]))
claim("{e} comes from the level above")(lambda f, u, v: (
    f.graph.has_edge(u, v) and f.level(u) + 1 == f.level(v) and v not in f.state.left))
claim("{e} is as short a way")(lambda f, u, v: f.level(u) + 1 == f.level(v) and u in f.state.up[v])
claim("{e} would lift")(lambda f, u, v: f.level(u) + 1 < f.level(v) and u in f.state.right)
claim("{v} may come back under {vs}")(lambda f, v, us: all(f.graph.has_edge(u, v) for u in us))
claim("of {v} moves past {v}, because that edge is deleted")(lambda f, v, u: (
    not f.graph.has_edge(u, v)))
claim("moves past {v}, because it is on level {n}, not {n}")(lambda f, u, at, wanted: (
    f.level(u) == at != wanted))
claim(r"L_L\[{n}\] holds {vs}")(lambda f, at, vs: vs.are(f.queued("left", at)))
claim(r"L_R\[{n}\] holds {vs}")(lambda f, at, vs: vs.are(f.queued("right", at)))
claim(r"{v} is popped from L_L\[{n}")(lambda f, v, at: f.level(v) == at)
claim(r"{v} is popped from L_R\[{n}")(lambda f, v, at: f.level(v) == f.depths[v] == at)
claim("{v} is popped .* has no outgoing edge")(lambda f, v: not f.graph.adj[v])
claim("{v} settles on level {n}, under {v}")(lambda f, v, at, u: (
    f.graph.has_edge(u, v) and f.depths[v] == at == f.depths[u] + 1))
claim("{v} has .* so it falls from level {n} to level {n}")(lambda f, v, old, new: (
    f.depths[v] >= new == f.level(v) == old + 1))
claim("{v} has no upper parent left, so it jumps")(lambda f, v: f.level(v) == inf)
claim("Level {n} is final and empty.*: {vs}")(lambda f, at, vs: (
    at not in f.depths.values() and all(f.depths[v] == inf for v in vs)))

claim("The batch alone costs {n}, past the budget of {n}")(lambda f, cost, budget: cost > budget)
claim("work from {n} to {n}, past the budget of {n}")(lambda f, a, b, budget: a <= budget < b)
claim("This repair would pass the budget of {n}")(lambda f, budget: (
    budget == len(f.graph) + len(oracle.arcs(f.graph))))
claim("starts afresh from {v}")(lambda f, s: s == f.trace.source)
claim("the BFS reaches {vs}, on level {n}")(lambda f, vs, at: (
    vs.are([v for v, d in f.depths.items() if d == at])))
claim("ends without meeting {vs}")(lambda f, vs: (
    vs.are([v for v, d in f.depths.items() if d == inf])))

claim("The graph is as it was")(lambda f: same(f.graph, f.real[f.j - 1]))
claim("A hit: .* snapshot {n} is the answer")(lambda f, k: not f.off(k) and not f.result.work)
claim("is the answer, for work {n}")(lambda f, work: work == f.result.work)
claim(": {vs} changed level")(lambda f, vs: vs.are(f.moved_since(f.real[f.j - 1])))
claim(": no vertex changed level")(lambda f: not f.moved_since(f.real[f.j - 1]))
claim("snapshot {n} had (?:only )?{vs} on a wrong")(lambda f, k, vs: (
    vs.are(f.moved_since(f.snapshots[k]))))
claim("snapshot {n} had every level right")(lambda f, k: not f.moved_since(f.snapshots[k]))
claim("entry is undone\\D*{v}")(lambda f, v: v not in f.state.journal)
claim("{v} returns from level {n} to level {n}")(lambda f, v, old, new: f.level(v) == new != old)
claim("snapshot {n} is exactly as it was")(lambda f, k: (
    all(f.level(v) == level for v, level in f.levels_in(f.snapshots[k]).items())))
claim(r"After {n} miss\w* in a row the real tree becomes snapshot {n}")(lambda f, misses, k: (
    k == f.j and all(it.outcome != "hit" for it in f.trace.results[k - misses : k])))
claim("took {n} units? of work in all")(lambda f, work: (
    work == sum(it.work for it in f.trace.results)))
claim("The run is over")(lambda f: not f.scenario.real)

claim("snapshot {n} is made by repairing snapshot {n}")(lambda f, k, last: k == f.j == last + 1)
claim("Snapshot {n} is filed away")(lambda f, k: (
    k == f.j and all(f.level(v) == level for v, level in f.depths.items())))
claim("which changes nothing because")(lambda f: same(f.graph, f.snapshots[f.j - 1]))
claim("which changes no level or parent")(lambda f: not f.moved_since(f.snapshots[f.j - 1]))
# fmt: on


def check_frame(facts, moment, graph):
    facts.at(moment, graph)
    text = moment.caption.text.replace("$", "")
    found = [(match, holds) for it, holds in CLAIMS.items() if (match := it.search(text))]
    assert found, f"nothing is known to check in: {text}"
    for match, holds in found:
        assert holds(facts, *map(value, match.groups())), f"update {facts.j}: {text}"
    assert not re.search(r" 1 (\w+ )?(unit|edge|arc|change|update|hit|miss|step|move)e?s\b", text)
    for v, depth in facts.depths.items():  # the levels that get a tick
        if min(depth, facts.level(v)) < (moment.caption.level or 0):
            assert depth == facts.level(v) or v in moment.state.unreached, text


def check_sentences(scenario):
    trace = replay.trace_of(scenario)
    facts, forecasts = Facts(scenario, trace), {it.origin: it for it in trace.forecasts}
    facts.expect(forecasts[0])
    for moment in replay.frames(trace):
        if moment.caption.kind == "replanned":
            facts.expect(forecasts[moment.step])
        check_frame(facts, moment, facts.real[moment.step])
    for forecast in trace.forecasts:
        facts.expect(forecast)
        for moment in replay.replay(trace, forecast.snapshots):
            check_frame(facts, moment, facts.snapshots[moment.step])


@each(ALL_OPTIONS)
@settings(max_examples=settings().max_examples // 12)
@given(data=st.data(), fallback=st.booleans(), replan=st.sampled_from([None, None, 1, 2]))
def test_every_sentence_is_true(options, data, fallback, replan):
    options = replace(options, fallback=fallback, replan=replan if options.predicts else None)
    check_sentences(replace(data.draw(scenarios(options.setting)), options=options))


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_the_sentences_of_the_samples_are_true(path):
    check_sentences(load(path, printed=False))


@pytest.mark.parametrize(
    ("name", "true"),
    [
        ("says_changes_nothing", "For now, "),
        ("says_no_snapshot_is_right", "is not exactly right"),
        ("says_agreement_ends", "so far it is unbroken"),
        ("says_will_be_lifted", "until an edge lifts it, if any does"),
    ],
)
def test_a_sentence_that_was_false(name, true):
    check_sentences(awkward(name))
    assert any(true in caption.text for caption in replay.trace_of(awkward(name)).captions)
