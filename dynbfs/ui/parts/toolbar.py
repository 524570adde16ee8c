"""The choices above a player: the case and its options."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from dynbfs.engine.options import DEFAULT_K
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import offered
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.parts.messages import show_lines
from dynbfs.ui.session import OWN, Session

_HELP = {
    "strategy": "**rollback** (the paper) repairs a snapshot for every update, and undoes it. "
    "**resume** keeps the repaired tree until a snapshot is right again. **classical** repairs "
    "the last tree, and **recompute** runs a BFS: neither uses the prediction.",
    "descent": "With **step** (the paper) a vertex falls one level at a time. With **jump** it "
    "goes to ∞, and is lifted straight to its final level.",
    "store": "How the snapshots are kept. **changes** needs the incremental setting, and "
    "**pointers** and **skip** the decremental one. The Storage page compares them.",
    "fallback": "Give up a repair that would cost more than a plain BFS, and run the BFS.",
    "printed": "Run the paper's own pseudocode, which is wrong, and check each answer against BFS.",
}


def choose_case(session: Session, width: int = 360) -> None:
    def title(name: str) -> str:
        text = session.cases[name].title
        return (f"Yours: {text}" if text else "Your case") if name == OWN else text or name

    names = sorted(session.cases, key=lambda name: name != OWN)
    select("Case", names, session.shown, session.show, title, width)


def show_warnings(session: Session) -> None:
    if lines := warnings(session.case):
        with st.popover(count(len(lines), "warning")):
            show_lines(lines)


class OptionWidgets:
    """Widgets for a scenario's options. A value that would make no sense is not offered."""

    def __init__(self, scenario: Scenario, choose: Callable[..., None], prefix: str = "") -> None:
        """`choose(name=value)` is called on a change."""
        self.scenario = scenario
        self.options = scenario.options
        self.choose = choose
        self.prefix = prefix

    def basics(self) -> None:
        self._select("setting", 200)
        if self.options.predicts:
            self._select("correction", 200)
        if self.options.strategy != "recompute":
            self._toggle("fallback", "Fallback")

    def variants(self) -> None:
        for name in ("strategy", "descent", "store"):
            if len(offered(self.scenario, name)) > 1:
                self._select(name)
        if self.options.store == "skip":
            k = self.options.k or DEFAULT_K
            most = max(k, 2, min(len(self.scenario.vertices), 50))
            st.slider("k", 1, most, **self._bound("k", k))
        if True in offered(self.scenario, "printed"):
            self._toggle("printed", "Algorithm 5 as printed (gives wrong answers)")

    def summary(self) -> str:
        """The variants that are not the defaults."""
        options, defaults = self.options, ("rollback", "step", "auto")
        chosen = [
            v for v in (options.strategy, options.descent, options.store) if v not in defaults
        ]
        return ", ".join(chosen + ["as printed"] * options.printed)

    def _select(self, name: str, width: int | None = None) -> None:
        label = name.capitalize()
        select(
            label,
            offered(self.scenario, name),
            getattr(self.options, name),
            lambda value: self.choose(**{name: value}),
            lambda value: f"{label}: " * bool(width) + value.replace("-", " "),
            width,
            key=self.prefix + name,
            help=_HELP.get(name),
        )

    def _toggle(self, name: str, label: str) -> None:
        st.toggle(label, help=_HELP[name], **self._bound(name, getattr(self.options, name)))

    def _bound(self, name: str, value: Any) -> dict[str, Any]:
        return bound(self.prefix + name, value, lambda new: self.choose(**{name: new}))


def select(
    label: str,
    values: Sequence[Any],
    current: Any,
    choose: Callable[[Any], None],
    describe: Callable[[Any], str] = str,
    width: int | None = None,
    key: str = "",
    help: str | None = None,
) -> None:
    """A select box whose value lives in the session. Given a width, it shows no label."""
    binding = bound(f"choose_{key or label.lower()}", current, choose, [*map(describe, values)])
    st.selectbox(
        label,
        values,
        values.index(binding.pop("value")),
        help=help,
        format_func=describe,
        label_visibility="collapsed" if width else "visible",
        width=width or "stretch",
        **binding,
    )
