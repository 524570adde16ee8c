"""The Lab page."""

from collections.abc import Callable
from time import monotonic

import streamlit as st

from dynbfs.engine.memory import MemoryLimitError
from dynbfs.lab.rows import write_csv
from dynbfs.lab.sweep import Sweep
from dynbfs.scenario.errors import InputError
from dynbfs.trace.record.recording import MOST
from dynbfs.ui.lab.controls import choose_sweep
from dynbfs.ui.lab.results import show_results
from dynbfs.ui.lab.state import Lab, lab_state
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.turns import EXPERIMENTS, in_a_room
from dynbfs.ui.session import session

_REDRAW = 0.25  # seconds

_INTRODUCTION = """
#### What does a prediction buy?

A sweep answers real updates again and again, with ever more noise in the prediction or on ever
larger graphs, and measures the work and the time of each update. Each point is repeated with
several seeds, so that chance shows as a band. The paper makes three claims to look for:

- **Consistency.** With a perfect prediction, an update costs next to nothing.
- **Smooth degradation.** The cost grows with the error η of the prediction.
- **Robustness.** However bad the prediction, an update costs a few plain BFS runs at most.

Each line in the plots is a strategy, with a way to correct errors (none, trivial or nontrivial):

| strategy | answers an update by |
|---|---|
| rollback | repairing a predicted tree, and undoing the repair afterwards, as in the paper |
| resume | repairing its last answer, until a predicted tree is right again |
| classical | repairing its last answer, without any prediction |
| recompute | a plain BFS |

Where a band lies above that of classical or recompute, the prediction loses.
"""


def show() -> None:
    lab = lab_state()
    controls, results = st.columns([1, 3.6], gap="medium")
    with controls, st.container(gap="xsmall"):
        _buttons(lab, choose_sweep())
    # A place each: what one view leaves behind would stay, greyed, until the script ends.
    progress, introduction, found = results.empty(), results.empty(), results.empty()
    if lab.sweep and lab.sweep.runs and not lab.running:
        with found.container(gap="xsmall"):
            show_results(lab.sweep)
        return
    introduction.markdown(_INTRODUCTION)
    if lab.sweep and lab.running:
        with progress.container(horizontal=True, vertical_alignment="bottom"):
            _run(lab, lab.sweep)


def _buttons(lab: Lab, build: Callable[[], Sweep]) -> None:
    if st.button("Run the sweep", type="primary", width="stretch", disabled=lab.running):
        try:
            lab.hold(_fit_to_keep(EXPERIMENTS.take(build)))
        except InputError as error:
            show_error(error)
        else:
            lab.running = True
            st.rerun()
    if lab.running or not (sweep := lab.sweep):
        return
    if sweep.done < sweep.size:
        st.caption(f"Stopped after {sweep.done} of {sweep.size} points.")
        st.button("Carry on", width="stretch", on_click=setattr, args=(lab, "running", True))
    if sweep.runs:
        csv = write_csv(sweep).encode("utf-8-sig")  # the mark tells Excel the encoding
        st.download_button(
            "Download CSV", csv, "dynbfs-sweep.csv", "text/csv", on_click="ignore", width="stretch"
        )


def _fit_to_keep(sweep: Sweep) -> Sweep:
    """A sweep's case outlasts its visitor, so a room takes none larger than the player does."""
    for (what, most), size in zip(MOST.items(), sweep.scenario.sizes(), strict=True):
        if in_a_room() and size > most:
            raise InputError(
                f"the case has {size:,} {what}, and a shared server measures up to {most:,}"
            )
    return sweep


def _run(lab: Lab, sweep: Sweep) -> None:
    """Streamlit ends a script at its next drawing, so each redraw is a chance to stop."""
    bar, drawn = st.progress(0.0), -_REDRAW
    st.button("Stop", on_click=setattr, args=(lab, "running", False))

    def tick() -> None:
        nonlocal drawn
        if monotonic() - drawn > _REDRAW:
            done, size = sweep.done, sweep.size
            bar.progress(done / size, f"{done} of {size} points measured. Stop keeps them.")
            drawn = monotonic()

    try:
        while sweep.done < sweep.size:
            if in_a_room():  # a turn for each point
                tick()
                EXPERIMENTS.take(sweep.measure_next)
            else:
                sweep.measure_next(tick)
    except (InputError, MemoryLimitError) as error:  # of a later seed, the snapshots or the time
        session().problem = str(error)
    lab.running = False
    st.rerun()
