"""The tables of a picture as shapes. Like the player, this only scales and paints."""

from collections.abc import Iterator, Sequence

from dynbfs.export.lettering import measure, text
from dynbfs.export.shapes import Box, Group, Line, Polygon, Run, Shape
from dynbfs.trace.layout.curves import locate
from dynbfs.trace.schema import Outline, Pen, Picture, Styles, Tag, Trace


class Stage:
    """A picture, stretched to `size`, with the upper left corner at 0."""

    def __init__(self, trace: Trace, picture: Picture, size: complex, stretches: bool) -> None:
        self.trace, self.picture = trace, picture
        own = complex(picture.size["width"], picture.size["height"])
        self.stretch = complex(size.real / own.real, size.imag / own.imag) if stretches else 1 + 1j
        origin = complex(size.real, size.imag - own.imag * self.stretch.imag) / 2
        self.places = {
            node: origin + complex(x * self.stretch.real, y * self.stretch.imag)
            for node, (x, y) in picture.place.items()
        }

    def shapes(self) -> Iterator[Shape]:
        trace, picture, styles = self.trace, self.picture, self.trace.styles
        above: list[Shape] = []
        for key, line in sorted(picture.line.items(), key=lambda it: trace.pens[it[1].pen].layer):
            pen, (points, tip) = trace.pens[line.pen], trace.routes[line.route]
            ends = self.places[line.tail], self.places[line.head]
            path = [locate(point, *ends, self.stretch) for point in points]
            if not pen.opacity:
                continue
            yield Group(self._edge_data(key, line.tail, pen), stroke(path, pen, styles))
            if tip:
                above.append(arrowhead(path[-1], locate(tip, *ends, self.stretch), pen, styles))
            if key in picture.badge:
                above += badge(locate(picture.badge[key], *ends, self.stretch), pen, styles)
        yield from map(self._node, picture.node)
        for tag in picture.tag.values():
            yield from self._tag(tag)
        yield from above

    def _edge_data(self, key: int, tail: int, pen: Pen) -> dict[str, str | float]:
        if key < 0:
            return {"kind": pen.kind}
        u, v = self.trace.edges[key]
        u, v = (v, u) if tail == v else (u, v)
        return {"from": self.trace.names[u], "to": self.trace.names[v], "kind": pen.kind}

    def _node(self, node: int) -> Group:
        (name, reach, looks), at, styles = (
            self.picture.node[node],
            self.places[node],
            self.trace.styles,
        )
        shapes: list[Shape] = []
        for look in map(styles.looks.__getitem__, looks):
            shapes.append(outline(at, complex(reach, styles.radius), look))
            if look.ink:
                shapes.append(
                    text(at, [Run(name, look.ink, True)], styles.font, 0.5, 2 * reach - 6)
                )
        if node >= len(self.trace.names):
            return Group({"kind": looks[0]}, shapes)
        return Group({"vertex": self.trace.names[node], "x": at.real, "y": at.imag}, shapes)

    def _tag(self, tag: Tag) -> Iterator[Shape]:
        styles, centre = self.trace.styles, self.places[tag.node] + complex(tag.ox, tag.oy)
        if styles.looks[tag.look].fill:
            yield outline(centre, complex(tag.reach, styles.tag_radius), styles.looks[tag.look])
        runs = [Run(word.text, word.colour) for word in tag.words]
        squeeze = min(1, (2 * tag.reach - 4) / measure(runs, styles.tag_font))
        at = centre - squeeze * measure(runs, styles.tag_font) / 2
        for run, word in zip(runs, tag.words, strict=True):
            width = squeeze * measure([run], styles.tag_font)
            yield text(at, [run._replace(text=run.text.rstrip())], styles.tag_font, 0, width)
            if word.rule is not None:
                yield Line([at + 1j * word.rule, at + width + 1j * word.rule], word.colour, 1.2)
            at += width


def outline(centre: complex, half: complex, look: Outline) -> Box:
    half += look.margin * (1 + 1j)
    return Box(centre, half, half.imag, look.fill, look.stroke, look.width, look.dash)


def stroke(path: Sequence[complex], pen: Pen, styles: Styles) -> list[Shape]:
    line = Line([*path], pen.colour, pen.width, pen.dash, pen.opacity, curved=True)
    return [Line([*path], "glow", styles.glow_width, curved=True), line] if pen.glow else [line]


def arrowhead(base: complex, tip: complex, pen: Pen, styles: Styles) -> Polygon:
    wing = 1j * styles.wing * (tip - base)
    return Polygon([tip, base + wing, base - wing], pen.colour, pen.opacity)


def badge(at: complex, pen: Pen, styles: Styles) -> list[Shape]:
    ring = outline(at, styles.badge_radius * (1 + 1j), styles.looks["badge"])
    signs = ([at + complex(x, y), at + complex(x2, y2)] for x, y, x2, y2 in pen.badge)
    return [
        ring._replace(stroke=pen.colour),
        *(Line(sign, pen.colour, ring.width) for sign in signs),
    ]
