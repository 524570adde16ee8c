"""The row of choices above the storage view."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import streamlit as st

from dynbfs.engine.options import DEFAULT_K
from dynbfs.host.samples import samples
from dynbfs.scenario.checks import settings_for
from dynbfs.scenario.model import Scenario
from dynbfs.trace.storage.kinds import KINDS
from dynbfs.ui.navigation import explore
from dynbfs.ui.session import Session

_LARGEST_K = 64
# The slider writes its value above itself, where the navigation bar would cover it.
_LOWER_SLIDER = "<style>.st-key-storage_k { position: relative; top: 0.4rem; }</style>"


@dataclass
class Choice:
    """It outlives its widgets, and starts anew when the case or the case's own store changes."""

    origin: tuple[str, str, int | None]
    store: str
    k: int


def choose_store(case: Scenario, case_id: str, offered: Sequence[str]) -> Choice:
    state, options = st.session_state, case.options
    origin = case_id, options.store, options.k
    if "storage_choice" not in state or state.storage_choice.origin != origin:
        state.storage_choice = Choice(origin, options.store, options.k or DEFAULT_K)
    choice: Choice = state.storage_choice
    state.storage_store = choice.store
    st.segmented_control(
        "Store",
        offered,
        key="storage_store",
        required=True,
        on_change=lambda: setattr(choice, "store", state.storage_store),
        label_visibility="collapsed",
    )
    if choice.store == "skip":
        st.html(_LOWER_SLIDER)
        state.storage_k = choice.k
        st.slider(
            "k",
            min_value=1,
            max_value=max(min(len(case.vertices), _LARGEST_K), options.k or 1, DEFAULT_K),
            format="k = %d",
            key="storage_k",
            on_change=lambda: setattr(choice, "k", state.storage_k),
            label_visibility="collapsed",
            width=170,
        )
    return choice


def explain_refusals(session: Session, refused: Mapping[str, str]) -> None:
    if not refused:
        return
    # Under a new key the popover is a new one, so it closes once a sample is open.
    with st.popover(f"Why not {', '.join(refused)}?", key=f"storage_why_{session.shown}"):
        for name, reason in refused.items():
            st.markdown(f"**{name}** {reason}")
            if st.button(f"Open the sample for {name}"):
                session.shown = f"store_{name}"
                session.cases[session.shown] = samples()[session.shown]
                st.rerun()


def offer_to_player(session: Session, choice: Choice) -> None:
    case, store = session.case, choice.store
    setting = KINDS[store].setting or case.options.setting
    obstacle = None
    if setting not in settings_for(case):
        obstacle = f"Store {store} needs the {setting} setting, which the real updates rule out."
    elif store != "auto" and not case.options.predicts:
        obstacle = f"The player's strategy, {case.options.strategy}, uses no prediction."
    if st.button("Use in Explore", disabled=bool(obstacle), help=obstacle):
        session.set_options(setting=setting, store=store, k=choice.k if store == "skip" else None)
        explore()
