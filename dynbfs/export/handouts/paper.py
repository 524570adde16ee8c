"""The parts of a page to print. Plain strings are always text, and only `Html` is markup."""

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files
from typing import Final, TypeAlias

from dynbfs.export.figure import Figure
from dynbfs.export.lettering import font_faces, rich
from dynbfs.export.notices import typeface
from dynbfs.export.page import UNTITLED, write_page
from dynbfs.export.shapes import Drawing
from dynbfs.export.svg import svg_element
from dynbfs.trace.replay import Moment
from dynbfs.trace.schema import Trace, Update

_LETTERS_A_LINE: Final = 100  # of a table


class Html(str):
    pass


Content: TypeAlias = str | int | Iterable["Content"]


def tag(name: str, *children: Content) -> Html:
    """A class may follow the name.

    >>> tag("p.note", "a<b", [tag("b", 1)])
    '<p class="note">a&lt;b<b>1</b></p>'
    """
    name, _, kind = name.partition(".")
    attributes = f' class="{kind}"' if kind else ""
    return Html(f"<{name}{attributes}>{_markup(children)}</{name}>")


def words(trace: Trace, markup: str) -> list[Content]:
    """Typeset the markup of a trace."""
    return [
        tag(run.script, run.text) if run.script else tag("bdi", run.text) if run.bold else run.text
        for run in rich(trace, markup)
    ]


def name(trace: Trace, v: int) -> Html:
    return tag("bdi", trace.labels[v])


def change(trace: Trace, inserts: bool, u: int, v: int) -> Html:
    joint = "→" if trace.directed else "–"
    return tag("span.item", "+ " if inserts else "− ", name(trace, u), joint, name(trace, v))


def picture(drawing: Drawing) -> Html:
    return Html(svg_element(drawing, "light"))


def stage(moment: Moment) -> Drawing:
    figure = Figure([moment], drawn=False, bare=True)
    return figure.draw(moment, figure.stage(moment))


def heading(trace: Trace, what: str) -> Html:
    method = trace.method
    correction = f"; correction: {method.correction}" if method.correction else ""
    about = f"{what}. Algorithm: {method.heading}{correction}."
    return tag("header", tag("h1", trace.title or UNTITLED), tag("p", about))


def table(kind: str, rows: Sequence[Sequence[Content]]) -> Html:
    """The first row and the first column are headings."""
    head, *body = rows
    lines = (tag("tr", tag("th", first), [tag("td", it) for it in rest]) for first, *rest in body)
    top = tag("thead", tag("tr", [tag("th", it) for it in head]))
    return tag(f"table.{kind}", top, tag("tbody", lines))


def wide_table(kind: str, rows: Sequence[Sequence[Content]], letters: int) -> list[Html]:
    """In as many even parts as the page needs, if a column is so many letters wide."""
    columns = len(rows[0]) - 1
    parts = -(-columns // max(1, _LETTERS_A_LINE // letters))
    size = -(-columns // parts) if parts else 1
    starts = range(1, columns + 1, size)
    return [table(kind, [[row[0], *row[at : at + size]] for row in rows]) for at in starts]


def sequences(trace: Trace, steps: range, marked: int = 0) -> list[Html]:
    """The predicted and the real updates, at those of `steps` that either has."""
    both = {"predicted": trace.forecasts[0].updates} if trace.method.correction else {}
    both["real"] = trace.real
    shown = [step for step in steps if 0 < step <= max(map(len, both.values()))]

    def cell(updates: Sequence[Update], step: int) -> Content:
        return [change(trace, it.sign == "+", it.u, it.v) for it in updates[step - 1 : step]]

    head = ["update", *(tag("mark", step) if step == marked else step for step in shown)]
    rows = [[title, *(cell(own, step) for step in shown)] for title, own in both.items()]
    return wide_table("sequences", [head, *rows], 2 * max(map(len, trace.labels)) + 5)


def write_paper(title: str, body: Content) -> bytes:
    faces = font_faces(lambda _, data: f"data:font/ttf;base64,{b64encode(data).decode()}")
    css = (files(__package__) / "paper.css").read_text("utf-8")
    return write_page(title, css + faces, _markup(body), typeface())


def _markup(content: Content) -> str:
    if isinstance(content, str | int):
        return content if isinstance(content, Html) else escape(str(content))
    return "".join(map(_markup, content))
