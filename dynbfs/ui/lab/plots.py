"""The tabs with charts, and the way from a point of one to the explorer."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import streamlit as st

from dynbfs.lab.report import figure
from dynbfs.lab.summary import Summary
from dynbfs.lab.sweep import Point, Sweep
from dynbfs.scenario.model import Scenario
from dynbfs.ui import navigation
from dynbfs.ui.lab import charts as charts
from dynbfs.ui.lab.charts import PICK, Measure
from dynbfs.ui.lab.controls import kept
from dynbfs.ui.parts.components import component
from dynbfs.ui.session import session


def show_work_and_time(summary: Summary) -> None:
    sweep = summary.sweep
    with st.container(horizontal=True, vertical_alignment="center"):
        over = st.segmented_control(
            "Per update",
            ["mean", "worst"],
            default="mean",
            required=True,
            label_visibility="collapsed",
            format_func=lambda word: f"{word.capitalize()} update",
            **kept("over"),
        )
        shown = _choose_lines(sweep)
        shared = st.toggle(
            "Count preprocessing",
            help="Share the time of preprocessing and of replans out over the updates, and add it "
            "to the mean.",
            disabled=over != "mean",
            **kept("shared"),
        )
        corrected = sweep.axis == "noise" and st.toggle(
            "η against the base used",
            True,
            help="Otherwise η is measured against the snapshot of the exact common prefix. "
            "Without a prediction, the base is the last answer.",
            **kept("corrected"),
        )
    if not summary.runs["variant"].isin(shown).any():
        st.info("Choose a strategy that has been measured.")
        return
    work = Measure(f"{over}_work", f"{over} work")
    time = Measure(f"{over}_time_us", f"{over} time", "µs")
    if shared and over == "mean":
        time = Measure("total_time_us", "time with preprocessing", "µs")
    if sweep.axis == "own":
        _side_by_side(
            work=charts.by_variant(summary, shown, work),
            time=charts.by_variant(summary, shown, time),
        )
    else:
        _side_by_side(
            work=charts.along_the_sweep(summary, shown, work, f"{over}_bound"),
            time=charts.along_the_sweep(summary, shown, time, None),
        )
    _open_run(sweep)
    if sweep.axis == "noise":
        total = "ηₑ + ηᵥ" if sweep.scenario.options.setting == "incremental" else "ηₑ + η*ᵥ"
        field = f"{over}_{'corrected_' * corrected}eta"
        eta = Measure(field, f"{over} {'corrected ' * corrected}η = {total}")
        arcs = float(summary.runs[f"{over}_arcs"].median())
        _side_by_side(
            work_by_error=charts.against_error(summary, shown, eta, work, arcs),
            time_by_error=charts.against_error(summary, shown, eta, time, None),
        )


def show_stores(summary: Summary) -> None:
    sweep = summary.sweep
    if not sweep.stores:
        st.info("The stores are measured after the runs of each seed.")
        return
    stores = summary.stores()
    _side_by_side(
        next_load=charts.memory_against(
            stores, Measure("next_us", "loading the next snapshot", "µs")
        ),
        random_load=charts.memory_against(
            stores, Measure("random_us", "loading one at random", "µs")
        ),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "Lower left is better. Each store holds a perfect prediction. The incremental setting "
            "adds `changes`, and the decremental one `pointers` and `skip`. Stores of whole trees "
            "are left out past two million entries.",
            width=660,
        )
        names = list(stores["store"])
        store = choose("Store", "open_store", names, names[0], 140)
        if st.button("Open in Explore", key="lab_explore_store"):
            _explore(sweep.store_case(store, sweep.seeds[0]), None)
    titles = {"entries": "entries", "kilobytes": "memory, kB", "next_us": "next, µs"}
    titles |= {"random_us": "at random, µs", "preprocessing_ms": "preprocessing, ms"}
    table = stores.set_index("store")[list(titles)].map(figure).rename(columns=titles)
    st.table(table.reset_index(), border="horizontal", hide_index=True)


def choose(
    label: str, name: str, values: Sequence[Any], default: Any, width: int, **more: Any
) -> Any:
    """A box that returns to `default` when a new sweep lacks its value."""
    if st.session_state.get(f"lab_{name}") not in values:
        st.session_state[f"lab_{name}"] = default
    return st.selectbox(
        label, values, label_visibility="collapsed", width=width, **kept(name), **more
    )


def _choose_lines(sweep: Sweep) -> list[str]:
    """At first, of the strategies that do not roll back, only the best correction."""
    looks, variants = charts.looks(sweep.variants), sweep.variants.values()
    first = [
        at
        for at, options in enumerate(variants)
        if options.traits.rolls_back or not options.predicts or options.correction == "nontrivial"
    ]
    labels = [
        f':color[{it.glyph}]{{foreground="{it.colour}"}} {name}' for name, it in looks.items()
    ]
    with st.popover("Strategies"), st.container(key="lab_legend"):
        chosen = st.pills(
            "Strategies to show",
            range(len(labels)),
            selection_mode="multi",
            default=first,
            format_func=labels.__getitem__,
            label_visibility="collapsed",
            **kept(f"lines_{len(labels)}"),
        )
    return [name for at, name in enumerate(looks) if at in chosen]


def _side_by_side(**named: alt.LayerChart) -> None:
    for column, (name, chart) in zip(st.columns(len(named)), named.items(), strict=True):
        with column, st.container(gap=None):
            _plot(chart, name)


def _plot(chart: alt.LayerChart, name: str) -> None:
    """A click on a point sets the boxes that name the point to open."""
    key = f"lab_chart_{name}"

    def pick() -> None:
        points: Sequence[Mapping[str, object]] = st.session_state[key].selection[PICK]
        for point in points:
            st.session_state.update({f"lab_open_{field}": value for field, value in point.items()})

    st.altair_chart(chart, key=key, on_select=pick, selection_mode=PICK, width="stretch")
    words = name.split("_")
    data = {"chart": key, "file": f"dynbfs-{'-'.join(words)}.svg", "title": " ".join(words)}
    component("chart_download")(key=f"lab_download_{name}", data=data)


def _open_run(sweep: Sweep) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        variant = choose("Strategy", "open_variant", list(sweep.variants), sweep.usual, 290)
        at, seed = sweep.positions[len(sweep.positions) // 2], sweep.seeds[0]
        if sweep.axis != "own":
            at = choose("Position", "open_at", sweep.positions, at, 160, format_func=sweep.label)
            seed = choose(
                "Its seed", "open_seed", sweep.seeds, seed, 120, format_func="seed {}".format
            )
        run = sweep.runs.get(point := Point(at, variant, seed))
        hint = f"At update {run.hardest_step}, which takes the most work." if run else None
        if st.button("Open in Explore", help=hint, disabled=not run) and run:
            _explore(sweep.case(point), run.hardest_step)
        st.caption("A click on a point chooses it.", width="content")


def _explore(scenario: Scenario, step: int | None) -> None:
    session().adopt(scenario)
    navigation.explore(step)
