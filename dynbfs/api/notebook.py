"""`show`."""

from html import escape
from typing import Any, Final

from dynbfs.api.arguments import check_positive, checked_case
from dynbfs.api.debugging import answers_of
from dynbfs.debug.suspect import suspect_of
from dynbfs.export.files import plan_html
from dynbfs.scenario.model import Scenario

# The page is inert while it loads, or its player would take the keys from the notebook's editor.
_NO_FOCUS: Final = """<script>
document.body.inert = true;
addEventListener("load", () => { document.body.inert = false; });
</script>"""


class Player:
    """The exported page, in a frame of its own, so that players share no keys and no styles."""

    def __init__(self, page: str, title: str, height: int) -> None:
        self._page, self._title, self._height = page, title, height

    def __repr__(self) -> str:
        return f"<The player of {self._title!r}: a trusted notebook shows it>"

    def _repr_html_(self) -> str:
        return (
            f'<iframe title="{escape(self._title)}" sandbox="allow-scripts" allow="fullscreen" '
            f'style="width: 100%; height: {self._height}px; border: 0" '
            f'srcdoc="{escape(self._page + _NO_FOCUS)}"></iframe>'
        )


def show(case: Scenario, answers: object = None, *, height: int = 620, **options: Any) -> Player:
    """The player, for the last line of a notebook's cell. It needs no server and no network.

    With `answers`, as for `check`, it opens on the first fault, drawn over the right tree.
    """
    case = checked_case(case, options)
    check_positive(height=height)
    suspect = None if answers is None else suspect_of(answers_of(case, answers))
    return Player(plan_html(case, suspect=suspect)().decode(), case.title or "a case", height)
