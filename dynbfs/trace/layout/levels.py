"""The tree on its level bands, a row for each.

A finished tree is tidy. Inside a repair a vertex moves only if it changes level, if the edge from
its new parent would be tangled, or to make room.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Final

from dynbfs.trace.layout import curves
from dynbfs.trace.layout.arrangement import Arrangement, is_mid_repair
from dynbfs.trace.layout.folding import WIDEST, choose_vertices
from dynbfs.trace.layout.plan import Plan, reach_of
from dynbfs.trace.layout.styles import RADIUS
from dynbfs.trace.layout.tidy import Forest, crossings_by_place, insert, spread, tidy
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import UNREACHABLE, Route, State

_CONSIDERED: Final = 60  # vertices of each degree of interest
_AIRY: Final = 9  # more room on each side of a vertex, where the widest row allows it
_TANGLED: Final = 2  # crossings that a vertex must save, to be moved toward a new parent
_YIELDING: Final = 0.1  # the weight of a newcomer's wish, against those that stand in the row


class Levels(Arrangement):
    shows_levels = True

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self._shown: set[int] = set()
        self._order: list[list[int]] = []  # the nodes of each row, from left to right
        self._row: dict[int, int] = {}  # by node
        self._level: dict[int, int] = {}  # by node: the first of its row
        self._tidied: dict[int, float] = {}  # the x of each node in the last finished tree
        self._pitch = 0.0
        self._step = -1
        self._is_tidy = False
        self._neighbours: defaultdict[int, list[int]] = defaultdict(list)
        for u, v in plan.edges:
            self._neighbours[u].append(v)
            self._neighbours[v].append(u)

    def follow(self, frame: Frame, state: State, named: Sequence[int]) -> bool:
        self._track_levels(state)
        rows, finished = self._rows_for(frame, state, named), not is_mid_repair(frame)
        changed = bool(state.level.before or state.parent.before or state.was.before)
        stale = rows != self.rows or not self._shown.issuperset(named)
        if finished:
            stale |= changed or not self._is_tidy or frame.step != self._step
        elif changed:
            stale |= self._is_broken(state)
        strays = set() if finished else {v for v in state.parent.before if self._is_stray(v, state)}
        shifted = strays or state.level.before or state.was.before or (changed and self.pills)
        if not (stale or shifted):
            self._is_tidy &= not changed
            return False
        self.rows, self._step = rows, frame.step
        if stale:
            self._fold(frame, state, named)
        before = self.places, self.texts, self.ties, self.size
        self._arrange(state, finished, strays)
        self._is_tidy = finished
        return before != (self.places, self.texts, self.ties, self.size)

    def route(self, tail: int, head: int, in_tree: bool) -> Route:
        a, b, reach = self.places[tail], self.places[head], self.reach
        start, end = self._row[tail], self._row[head]
        arrow = self.plan.directed or (in_tree and end <= start)  # or the rows tell the parent
        if start == end:
            room = (self._pitch - 2 * RADIUS) / (2 if start == len(self.rows) - 1 else 1)
            return curves.along_row(b.real - a.real, reach[tail], reach[head], room, arrow)
        lanes, x = [], (middle := (a.real + b.real) / 2)
        for row in range(start, end, 1 if end > start else -1)[1:]:
            x = self._gap_near(row, x)
            lanes.append(round(x - middle, 1))
        if in_tree and end == start + 1:
            return curves.to_child(arrow)
        lean = (b.real > a.real + 1) - (b.real < a.real - 1)
        return curves.across_rows(end > start, lean, (*lanes,), reach[tail], reach[head], arrow)

    def _gap_near(self, row: int, x: float) -> float:
        """Where an edge can pass through a row."""
        for node in self._order[row]:
            centre, clear = self.places[node].real, self.reach[node] + min(self.plan.gap / 2, 10)
            if abs(x - centre) < clear:
                return centre + (clear if x > centre else -clear)
        return x

    def _is_broken(self, state: State) -> bool:
        """Whether a shown vertex has left the rows, overfilled one, or taken a hidden parent."""
        for v in self._shown.intersection(chain(state.level.before, state.parent.before)):
            level = state.level.get(v, UNREACHABLE)
            if (level, level) not in self.rows or state.parent.get(v, v) not in self._shown:
                return True
            if len(self._members[level] & self._shown) > WIDEST + 1:
                return True
        return False

    def _is_stray(self, v: int, state: State) -> bool:
        """Whether v, which has changed parent, would cross far fewer edges elsewhere in its row."""
        if v not in self._row or v not in state.parent or v in state.level.before:
            return False
        row = self._row[v]
        parent = {
            node: state.parent[node]
            for node in chain(*self._order[row : row + 2])
            if self._row.get(state.parent.get(node, -1)) == self._row[node] - 1
        }
        others = [node for node in self._order[row] if node != v]
        x = {node: at.real for node, at in self.places.items()}
        costs = crossings_by_place(others, v, x, parent)
        return costs[self._order[row].index(v)] - min(costs) >= _TANGLED

    def _fold(self, frame: Frame, state: State, named: Sequence[int]) -> None:
        batch = (v for edge in state.mark for v in self.plan.edges[edge])
        subjects = self.plan.of(frame).subjects
        wanted = [*islice(batch, _CONSIDERED), *islice(subjects, _CONSIDERED)]
        nearby = [w for v in wanted for w in self._neighbours[v][:WIDEST]]
        if is_mid_repair(frame):
            queued = islice(chain(state.left, state.right), _CONSIDERED)
            nearby = [*queued, *sorted(self._shown), *nearby]
        members = {first: self._members[first] for first, last in self.rows if first == last}
        self._shown = choose_vertices(state, members, named, wanted, nearby)

    def _arrange(self, state: State, finished: bool, strays: set[int]) -> None:
        n, plan = self.plan.n, self.plan
        old_order = {self._level[row[0]]: row for row in self._order if row}
        old_level, old_x = self._level, {node: at.real for node, at in self.places.items()}
        members, parent = self._nodes(state)
        room = {node: reach + plan.gap / 2 for node, reach in self.reach.items()}
        forest = Forest([], parent, room, plan.width - plan.gap)
        x: dict[int, float] = {}
        if finished:
            forest.rows.extend([node for node in row if not n <= node < 2 * n] for row in members)
            x = dict(self._tidy(forest))
        else:
            for (level, _), row in zip(self.rows, members, strict=True):
                staying = set(row) - strays
                forest.rows.append([node for node in old_order.get(level, ()) if node in staying])
            x = {node: old_x[node] for row in forest.rows for node in row}
        for row, order in zip(members, forest.rows, strict=True):
            newcomers = [node for node in row if node not in x]
            for node in newcomers:
                twin = node + n if node < n else node - n  # a vertex and its ghost change places
                if node < 2 * n and old_level.get(twin) == self._level[node]:
                    x[node] = old_x[twin]
                elif node in parent:
                    x[node] = x[parent[node]]
                else:
                    x[node] = old_x.get(node, forest.width / 2 if order and node >= 2 * n else 0)
                insert(order, node, x, parent)
            order.sort(
                key=lambda node: node >= 2 * n and node not in parent
            )  # a loose pill is last
            x |= spread(forest, order, x, dict.fromkeys(newcomers, _YIELDING))
        self._order = forest.rows
        self._pitch = max(55, min(70, 330 // len(self.rows)))
        self.places = {
            node: complex(round(x[node]), (row + 0.5) * self._pitch)
            for node, row in self._row.items()
        }
        width = max(plan.width, *(2 * (abs(x[node]) + room[node]) for node in x))
        self.size = complex(round(width), len(self.rows) * self._pitch)

    def _tidy(self, forest: Forest) -> dict[int, float]:
        layouts = self.plan.layouts
        key = tuple(tuple((node, forest.parent.get(node)) for node in row) for row in forest.rows)
        if key not in layouts:
            taken = ((2 * sum(forest.room[v] for v in row), len(row)) for row in forest.rows if row)
            spare = min(_AIRY, *((forest.width - width) / (2 * size + 2) for width, size in taken))
            airy = {node: room + max(0, spare) for node, room in forest.room.items()}
            layouts[key] = tidy(forest._replace(room=airy), self._tidied)
        self._tidied = layouts[key]
        for row in forest.rows:
            row.sort(key=self._tidied.__getitem__)
        return self._tidied

    def _nodes(self, state: State) -> tuple[list[list[int]], dict[int, int]]:
        """The nodes of each row, and the parent of each that has one in the row above."""
        n, labels, shown = self.plan.n, self.plan.labels, self._shown
        rank = self.plan.rank.__getitem__
        members = [sorted(shown & self._members[a], key=rank) * (a == b) for a, b in self.rows]
        self.texts, self.pills, self.ties = {v: labels[v] for v in chain(*members)}, {}, {}
        ghosts = defaultdict(list)
        for v in filter(state.was.__contains__, chain(*members)):
            ghosts[state.was[v]].append(v)
        parent, above = {}, set[int]()
        for row, ((first, last), own) in enumerate(zip(self.rows, members, strict=True)):
            folded_above = self.pills.get(row - 1) if not above and first != UNREACHABLE else None
            for v in own:
                if state.parent.get(v) in above:
                    parent[v] = state.parent[v]
                elif folded_above and state.parent.get(v, v) not in shown:
                    parent[v] = self.ties[v] = folded_above
            hidden, uppers, above = self._size_of(first, last) - len(own), above, set(own)
            if hidden:
                pill = self.pills[row] = 2 * n + 1 + first
                self.texts[pill] = f"+{hidden:,}"
                own.append(pill)
                if (upper := _only(self._hidden_parents(state, first))) in uppers:
                    parent[pill] = self.ties[pill] = upper
            for v in ghosts[first][
                : max(len(state.wrong) > 0, WIDEST + 1 - len(own)) * (first == last)
            ]:
                self.texts[n + v] = labels[v]
                own.append(n + v)
        self._row = {node: row for row, own in enumerate(members) for node in own}
        self._level = {node: self.rows[row][0] for node, row in self._row.items()}
        self.reach = {node: reach_of(text) for node, text in self.texts.items()}
        return members, parent

    def _hidden_parents(self, state: State, level: int) -> Iterator[int]:
        return (state.parent.get(v, -1) for v in self._members[level] if v not in self._shown)


def _only(values: Iterator[int]) -> int:
    """The value that all have, or else −1."""
    first = next(values, -1)
    return first if all(value == first for value in values) else -1
