"""A drawing as a LaTeX document of one page. Its `tikzpicture` can be copied out as it is."""

from collections.abc import Sequence
from itertools import cycle
from typing import Final

from dynbfs.export.shapes import Box, Drawing, Line, Polygon, Run, Text, palette, ungrouped
from dynbfs.export.tex_text import plain, stand_ins

_POINTS_PER_PIXEL: Final = 0.5
_LONGEST_SIDE: Final = 5000  # in points: TeX's own limit is near, and viewers refuse more
_ANCHORS: Final = {0: "base west", 0.5: "base", 1: "base east"}
_SCRIPTS: Final = {"sub": r"\textsubscript", "sup": r"\textsuperscript"}
_PREAMBLE: Final = r"""\documentclass{article}
\ifdefined\Umathchar\usepackage{fontspec}\else\usepackage[T1]{fontenc}\usepackage{lmodern}\fi
\usepackage{tikz}
\pagestyle{empty}"""
_FIT: Final = r"""% \fit{width}{size}{text}: text in the document's font, squeezed if it is wider
\def\fit#1#2#3{\sbox0{\sffamily\fontsize{#2}{#2}\selectfont#3}%
  \ifdim\wd0>#1\resizebox{#1}{\height}{\usebox0}\else\usebox0\fi}"""


def write_tikz(drawing: Drawing, theme: str) -> bytes:
    corner, size = drawing.corner, drawing.size
    unit = min(_POINTS_PER_PIXEL, _LONGEST_SIDE / max(size.real, size.imag))
    paper = Box(corner + size / 2, size / 2, fill="paper")
    body = [_shape(shape, unit) for shape in ungrouped(drawing.shapes)]
    page = f"paperwidth={size.real * unit + 1:.1f}pt,paperheight={size.imag * unit + 1:.1f}pt"
    lines = [
        f"% {plain(drawing.title)}",
        _PREAMBLE,
        rf"\usepackage[{page},margin=0pt]{{geometry}}",
        *stand_ins("".join(body)),
        r"\begin{document}\noindent",
        rf"\begin{{tikzpicture}}[x={unit:.4g}pt,y=-{unit:.4g}pt,line join=round,inner sep=0pt]",
        _FIT,
        *(
            rf"\definecolor{{bfs-{name}}}{{RGB}}{{{r},{g},{b}}}"
            for name, (r, g, b) in palette(theme).items()
        ),
        rf"\useasboundingbox {_point(corner)} rectangle {_point(corner + size)};",
        _shape(paper, unit),
        *body,
        r"\end{tikzpicture}",
        r"\end{document}",
    ]
    return "\n".join([*lines, ""]).encode()


def _shape(shape: Line | Polygon | Box | Text, unit: float) -> str:
    if isinstance(shape, Text):
        words = "".join(map(_run, shape.runs))
        fitted = rf"\fit{{{shape.width * unit:.2f}pt}}{{{shape.size * unit:.2f}}}{{{words}}}"
        return rf"\node[anchor={_ANCHORS[shape.anchor]}] at {_point(shape.at)} {{{fitted}}};"
    if isinstance(shape, Polygon):
        options, path = [f"fill=bfs-{shape.colour}"], f"{_path(shape.points)} -- cycle"
    elif isinstance(shape, Line):
        options, path = _pen(shape.colour, shape, unit), _path(shape.points, shape.curved)
    else:
        options = _pen(shape.stroke, shape, unit) if shape.stroke else []
        options += [f"fill=bfs-{shape.fill}"] * bool(shape.fill)
        options += [f"rounded corners={shape.radius * unit - 0.02:.2f}pt"] * bool(shape.radius)
        path = f"{_point(shape.centre - shape.half)} rectangle {_point(shape.centre + shape.half)}"
    options += [f"opacity={shape.opacity}"] * (shape.opacity < 1)
    return rf"\path[{','.join(options)}] {path};"


def _pen(colour: str, shape: Line | Box, unit: float) -> list[str]:
    options = [f"draw=bfs-{colour}", f"line width={shape.width * unit:.2f}pt"]
    if shape.dash:
        on, off = shape.dash
        options.append(f"dash pattern=on {on * unit:.2f}pt off {off * unit:.2f}pt")
        options += ["line cap=round"] * (on < 1)
    return options


def _run(run: Run) -> str:
    words = rf"\textbf{{{plain(run.text)}}}" if run.bold else plain(run.text)
    if run.script:
        words = f"{_SCRIPTS[run.script]}{{{words}}}"
    return rf"\textcolor{{bfs-{run.colour}}}{{{{}}{words}}}"


def _path(points: Sequence[complex], curved: bool = False) -> str:
    joints = cycle([" .. controls ", " and ", " .. "] if curved else [" -- "])
    return _point(points[0]) + "".join(next(joints) + _point(point) for point in points[1:])


def _point(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"
