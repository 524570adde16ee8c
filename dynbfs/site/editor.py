"""The site's Edit page: the board, and the text boxes that are kept in step with it."""

from typing import Final

from dynbfs.formats.pasted import apply_edges, apply_updates
from dynbfs.formats.retype import retype_edges, retype_updates
from dynbfs.host.drawing import TOO_LARGE, drawing_of, fits, with_drawing
from dynbfs.scenario.editing import flags, graph_vertices
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, check_text
from dynbfs.scenario.variants import revised
from dynbfs.site.cases import VisitorCases
from dynbfs.site.messages import Box, Detail, Draw, Editing, Type

_BOXES: Final = ("edges", *SEQUENCES)


class Editor:
    def __init__(self, cases: VisitorCases) -> None:
        self.cases = cases
        self.unread: dict[str, Box] = {}
        self._texts: dict[str, str] = {}  # as typed, with their comments
        self._typed_for = ""  # the name of that case
        self._note = ""

    def take(self, command: Draw | Type | Detail) -> None:
        """A drawing or a detail that makes no sense raises `InputError`."""
        case, self._note = self.cases.case, ""
        self._follow_case()
        if command["kind"] == "draw":
            self.cases.edit(with_drawing(case, command["drawing"]))
        elif command["kind"] == "detail":
            check_text(str(command["value"]))
            self.cases.edit(revised(case, **{command["name"]: command["value"]}))
        else:
            self.unread.pop(command["box"], None)
            if command["text"] is not None:
                self._type(command["box"], command["text"])
        self._typed_for = self.cases.shown

    def editing(self) -> Editing:
        case = self.cases.case
        self._follow_case()
        return Editing(
            drawing_of(case) if fits(case) else None,
            {sequence: flags(case, sequence) for sequence in SEQUENCES},
            {box: Box(self._text(box)) for box in _BOXES} | self.unread,
            self._note if fits(case) else TOO_LARGE,
            case.directed,
        )

    def _type(self, box: str, text: str) -> None:
        try:
            if box == "edges":
                applied = apply_edges(self.cases.case, text, self._text(box))
            else:
                applied = apply_updates(self.cases.case, box, text)
        except InputError as error:
            self.unread[box] = Box(text, str(error))
        else:
            self.cases.edit(applied.scenario)
            self._texts[box], self._note = text if applied.is_typed else "", applied.note

    def _follow_case(self) -> None:
        if self._typed_for != self.cases.shown:
            self._texts, self._typed_for, self._note = {}, self.cases.shown, ""

    def _text(self, box: str) -> str:
        """What was typed there, if anything, brought up to date with the case."""
        case, typed = self.cases.case, self._texts.get(box, "")
        if box == "edges":
            return retype_edges(typed, graph_vertices(case), case.edges, case.directed)
        return retype_updates(typed, case.updates(box))
