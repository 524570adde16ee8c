"""`show`."""

from html import escape
from typing import Any

from dynbfs.api.arguments import check_positive, checked_case
from dynbfs.export.files import plan_html
from dynbfs.scenario.model import Scenario


class Player:
    """The exported page, in a frame of its own, so that players share no keys and no styles."""

    def __init__(self, page: str, title: str, height: int) -> None:
        self._page, self._title, self._height = page, title, height

    def __repr__(self) -> str:
        return f"<The player of {self._title!r}: a trusted notebook shows it>"

    def _repr_html_(self) -> str:
        """The frame is inert while it loads, or the player would take the keys from the editor."""
        return (
            f'<iframe title="{escape(self._title)}" sandbox="allow-scripts" allow="fullscreen" '
            f'style="width: 100%; height: {self._height}px; border: 0" '
            f'inert onload="this.inert = false" srcdoc="{escape(self._page)}"></iframe>'
        )


def show(case: Scenario, *, height: int = 620, **options: Any) -> Player:
    """The player, for the last line of a notebook's cell. It needs no server and no network."""
    case = checked_case(case, options)
    check_positive(height=height)
    return Player(plan_html(case)().decode(), case.title or "a case", height)
