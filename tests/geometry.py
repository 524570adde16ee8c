"""What a picture must satisfy, judged on sampled curves and with none of the layout's geometry."""

import re
from collections import Counter
from itertools import combinations

import numpy as np

_T = np.linspace(0, 1, 41)[:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * (1 - _T) ** 2 * _T, 3 * (1 - _T) * _T**2, _T**3])


class Drawn:
    """A moment's picture under a stretch. A point is a complex number."""

    def __init__(self, moment, stretch=(1, 1)):
        self.moment, self.trace, self.picture = moment, moment.trace, moment.picture
        self.stretch, self.radius = stretch, self.trace.styles.radius
        self.at = {
            v: complex(x * stretch[0], y * stretch[1]) for v, (x, y) in self.picture.place.items()
        }
        self.nodes = list(self.at)
        self.centres = np.array([self.at[v] for v in self.nodes])
        self.reach = np.array([self.picture.node[v].reach for v in self.nodes])

    def point(self, line, point):
        a, b, (sx, sy) = self.at[line.tail], self.at[line.head], self.stretch
        x = a.real + (b.real - a.real) * point.tx + point.dx * sx + point.ox
        return complex(x, a.imag + (b.imag - a.imag) * point.ty + point.dy * sy + point.oy)

    def path(self, line):
        points = np.array([self.point(line, p) for p in self.trace.routes[line.route].points])
        return np.concatenate([_BEZIER @ points[i : i + 4] for i in range(0, len(points) - 1, 3)])

    def gaps(self, points, reach=0, radius=0):
        """From a capsule at each point to each node."""
        away = np.asarray(points)[:, None] - self.centres
        flat = self.reach - self.radius + reach - radius
        return np.hypot(np.maximum(0, abs(away.real) - flat), away.imag) - self.radius - radius

    def assert_clear(self):
        """No node overlaps another, and no edge touches a node that is not its end."""
        for index, node in enumerate(self.nodes):
            gaps = self.gaps([self.at[node]], self.reach[index], self.radius)[0]
            assert np.delete(gaps, index).min(initial=9) > 4, f"node {node} overlaps"
        for key, line in self.picture.line.items():
            touched = self.gaps(self.path(line)).min(axis=0) < 0.5
            assert {self.nodes[i] for i in np.flatnonzero(touched)} <= {line.tail, line.head}, key
            if self.picture.band and self.at[line.tail].imag == self.at[line.head].imag:
                bottom = self.picture.size["height"] * self.stretch[1]
                assert self.path(line).imag.max() < bottom, "an arc leaves the picture"

    def assert_labels_cover_nothing(self):
        picture, styles = self.picture, self.trace.styles
        heads = [
            (self.point(line, route.tip) + self.point(line, route.points[-1])) / 2
            for line in picture.line.values()
            if (route := self.trace.routes[line.route]).tip
        ]
        size = styles.badge_radius
        labels = [(self.point(picture.line[e], p), size, size) for e, p in picture.badge.items()]
        for edge, (at, _, _) in zip(picture.badge, labels, strict=True):
            path = self.path(picture.line[edge])
            assert abs(path - at).min() <= abs(np.diff(path)).max() / 2 + 1, (
                "a badge is on its edge"
            )
        for tag in picture.tag.values():
            at = self.at[tag.node] + complex(tag.ox, tag.oy)
            labels.append((at, tag.reach, styles.tag_radius))
        for at, reach, radius in labels:
            assert self.gaps([at], reach, radius).min() > -1, "a label covers a vertex"
            for head in heads:
                across = max(0, abs((head - at).real) - reach + radius)
                assert abs(complex(across, (head - at).imag)) > radius + 1, "or an arrowhead"

    def crossings(self):
        """Of tree edges, and of the ties of pills."""
        kinds = ("tree", "folded")
        lines = [it for it in self.picture.line.values() if self.trace.pens[it.pen].kind in kinds]
        paths = {line: self.path(line) for line in lines}
        return sum(
            _cross(paths[a][1:], paths[b][1:])
            for a, b in combinations(lines, 2)
            if self.at[a.head].imag == self.at[b.head].imag
        )


def _cross(one, other):
    """Both run downward. They cross if each is somewhere left of the other."""
    apart = one.real - np.interp(one.imag, other.imag, other.real)
    return apart.min() < -1e-6 and apart.max() > 1e-6


def assert_shows_the_state(moment):
    trace, _, caption, state, picture = moment
    shown = {v for v in picture.place if v < len(trace.names)}
    assert picture.node.keys() == picture.place.keys()
    assert {int(v) for v in re.findall(r"@(\d+)", caption.text)} <= shown
    assert {v for v in shown if "glow" in picture.node[v].looks} == shown & {*caption.vertices}
    assert {v for v in shown if "left" in picture.node[v].looks} == shown & state.left.keys()
    for edge in caption.edges[:3]:
        assert edge in picture.line or not (edge in state.edge or edge in state.mark)
    for edge, ends in enumerate(trace.edges):
        exists = edge in state.edge or edge in state.mark
        if shown.issuperset(ends):
            assert (edge in picture.line) == exists
        if line := picture.line.get(edge):
            pen, ways = trace.pens[line.pen], [ends, ends[::-1]][: 2 - trace.directed]
            in_tree = shown.issuperset(ends) and any(state.parent.get(v) == u for u, v in ways)
            assert (pen.kind == "tree") == in_tree
            assert exists
            if edge in state.mark:
                assert pen.colour == ("waiting" if edge in state.waiting else state.mark[edge])
                assert pen.opacity > 0.5


def assert_on_levels(moment):
    """A level is one row, and its pill counts all that it does not show."""
    assert_shows_the_state(moment)
    n = len(moment.trace.names)
    shown = {v for v in moment.picture.place if v < n}
    state, picture = moment.state, moment.picture
    levels = Counter(state.level.get(v, -1) for v in range(n))
    pitch, counted = picture.size["height"] / len(picture.band), 0
    for row, (first, last, pill) in picture.band.items():
        own = [v for v in shown if int(picture.place[v][1] / pitch) == row]
        assert {state.level.get(v, -1) for v in own} <= ({first} if first == last else set())
        assert len({picture.place[v][1] for v in own}) <= 1
        folded = int(picture.node[pill].text.replace(",", "")) if pill else 0
        assert len(own) + folded == sum(levels[level] for level in range(first, last + 1))
        counted += len(own) + folded
    assert counted == n
    for tail, head, route, pen in picture.line.values():
        if moment.trace.pens[pen].kind == "tree":
            assert state.parent[head] == tail
            is_above = picture.place[tail][1] < picture.place[head][1]
            assert is_above or moment.trace.routes[route].tip, "the parent can be told"
    half = picture.size["width"] / 2
    assert all(abs(x) + picture.node[v].reach <= half for v, (x, _) in picture.place.items())
    for edge in state.mark.keys() - picture.line.keys():
        ends = moment.trace.edges[edge]
        assert shown.isdisjoint(ends), "a batch edge is drawn, unless one pill holds both its ends"
