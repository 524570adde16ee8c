"""The results of a sweep: plots, findings, stores, and the way to the explorer."""

from collections.abc import Sequence
from textwrap import shorten

import altair as alt
import streamlit as st

from dynbfs.lab.findings import NOTICEABLE, findings, speedups, total_time
from dynbfs.lab.report import figure
from dynbfs.lab.rows import Row, run_rows, store_rows
from dynbfs.lab.sweep import NOISES, RATES, VARIANTS, Sweep
from dynbfs.scenario.model import Scenario
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui import navigation
from dynbfs.ui.lab import charts as charts
from dynbfs.ui.lab.charts import LOOKS, PICK, Measure
from dynbfs.ui.lab.controls import kept
from dynbfs.ui.parts.messages import literal
from dynbfs.ui.session import session

_PREDICTING = [name for name in VARIANTS if name not in ("classical", "recompute")]
_FIRST_SHOWN = [name for name in VARIANTS if name not in ("resume, none", "resume, trivial")]
_DEFAULT = "rollback, nontrivial"


def show_results(sweep: Sweep) -> None:
    _heading(sweep)
    plots, claims, stores, table = st.tabs(["Work and time", "Findings", "Stores", "Table"])
    with plots, st.container(gap="xsmall"):
        _plots(sweep)
        _open_run(sweep)
    with claims, st.container(gap="xsmall"):
        _findings(sweep)
    with stores:
        _stores(sweep)
    with table:
        _table(run_rows(sweep))


def _heading(sweep: Sweep) -> None:
    case, options = sweep.scenario, sweep.scenario.options
    about = [count(len(case.edges), "edge"), count(len(case.real), "update")]
    about += [options.setting.replace("-", " "), f"noise: {NOISES[sweep.noise]}"]
    about += ["jump descent"] * (options.descent == "jump")
    about += ["no fallback"] * (not options.fallback)
    times = [run.preprocessing_ms for (_, name), run in sweep.runs.items() if name in _PREDICTING]
    st.markdown(
        f"{literal(shorten(case.title or 'Your case', 48, placeholder='…'))}: {', '.join(about)}. "
        f"**Preprocessing: {figure(min(times))} to {figure(max(times))} ms.**"
    )
    if wrong := sum(run.wrong for run in sweep.runs.values()):
        st.error(f"Levels that differ from those of networkx: {wrong}. The table says where.")


def _plots(sweep: Sweep) -> None:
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
        corrected = st.toggle(
            "η against the base used",
            True,
            help="Otherwise η is measured against the snapshot of the exact common prefix, so it "
            "is the same for every line. Without a prediction, the base is the last answer.",
            **kept("corrected"),
        )
        shared = st.toggle(
            "Count preprocessing",
            help="Share the preprocessing time out over the updates, and add it to the mean.",
            disabled=over != "mean",
            **kept("shared"),
        )
    shown = _legend()
    rows = [row for row in run_rows(sweep) if row["variant"] in shown]
    if not rows:
        st.info("Choose a line that has been measured.")
        return
    for row in rows:
        row["total_us"] = total_time(sweep.runs[float(row["rate"]), str(row["variant"])])
    _grid(sweep, rows, over, corrected, shared and over == "mean")


def _legend() -> list[str]:
    def label(name: str) -> str:
        return f':color[{LOOKS[name].glyph}]{{foreground="{LOOKS[name].colour}"}} {name}'

    with st.container(key="lab_legend"):
        shown: list[str] = st.pills(
            "Lines: a strategy and a correction",
            list(VARIANTS),
            selection_mode="multi",
            default=_FIRST_SHOWN,
            format_func=label,
            label_visibility="collapsed",
            **kept("lines"),
        )
    return shown


def _grid(sweep: Sweep, rows: Sequence[Row], over: str, corrected: bool, shared: bool) -> None:
    total = "ηₑ + ηᵥ" if sweep.scenario.options.setting == "incremental" else "ηₑ + η*ᵥ"
    against = "corrected_eta" if corrected else "eta"
    eta = Measure(f"{over}_{against}", f"{over} {'corrected ' * corrected}error, η = {total}")
    work = Measure(f"{over}_work", f"{over} work")
    time = Measure(f"{over}_time_us", f"{over} time, µs")
    time = Measure("total_us", "µs, with preprocessing") if shared else time
    arcs = float(rows[0][f"{over}_arcs"])
    left, right = st.columns(2)
    with left:
        _plot(charts.against_noise(rows, work, f"{over}_bound"), "work_noise")
        _plot(charts.against_noise(rows, time, None), "time_noise")
    with right:
        _plot(charts.against_error(rows, eta, work, arcs), "work_error")
        _plot(charts.against_error(rows, eta, time, None), "time_error")


def _plot(chart: alt.LayerChart, name: str) -> None:
    """A click on a point sets the boxes that name the point to open."""
    key = f"lab_chart_{name}"

    def pick() -> None:
        for point in st.session_state[key].selection[PICK]:
            st.session_state.update({f"lab_{field}": value for field, value in point.items()})

    st.altair_chart(chart, key=key, on_select=pick, selection_mode=PICK, width="stretch")


def _open_run(sweep: Sweep) -> None:
    st.session_state.setdefault("lab_variant", _DEFAULT)
    st.session_state.setdefault("lab_rate", 0.1)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "Dashed: min(m, η), the paper's bound up to a constant factor; on the left, before "
            "any correction. Equal lines hide each other. Click a point to choose it.",
            width=480,
        )
        variant = st.selectbox(
            "Line", list(VARIANTS), label_visibility="collapsed", width=190, **kept("variant")
        )
        rate = st.selectbox(
            "Noise",
            RATES,
            format_func="{:.0%} noise".format,
            label_visibility="collapsed",
            width=140,
            **kept("rate"),
        )
        run = sweep.runs.get((rate, variant))
        hint = f"At update {run.hardest_step}, which takes the most work." if run else None
        if st.button("Open in Explore", help=hint, disabled=not run) and run:
            _explore(sweep.case(rate, variant), run.hardest_step)


def _explore(scenario: Scenario, step: int | None) -> None:
    session().adopt(scenario)
    navigation.explore(step)


def _findings(sweep: Sweep) -> None:
    first = _PREDICTING.index(_DEFAULT)
    variant = st.selectbox(
        "Strategy and correction",
        _PREDICTING,
        first,
        label_visibility="collapsed",
        width=240,
        **kept("about"),
    )
    found = findings(sweep, variant)
    for claim, sentence in found.items():
        st.markdown(f"**{claim}.** {sentence}")
    if not found:
        st.info("The findings need every line at one level of noise. Carry on with the sweep.")
        return
    _wins_and_losses(sweep)
    st.caption(
        "Work is batch arcs handled plus adjacency entries examined; choosing and loading the "
        "base cost time but no work. A time is that of an update and one level query, the best of "
        "two or three runs. Levels are checked against networkx along each run, off the clock."
    )


def _wins_and_losses(sweep: Sweep) -> None:
    rival = st.segmented_control(
        "Rival",
        ["classical", "recompute"],
        default="classical",
        required=True,
        format_func="Mean time against {}".format,
        label_visibility="collapsed",
        **kept("rival"),
    )
    lines = [
        {"noise": name} | {f"{rate:.0%}": _verdict(x) for rate, x in speedups(sweep, name, rival)}
        for name in _PREDICTING
    ]
    st.table(lines, border="horizontal", hide_index=True)


def _verdict(speedup: float) -> str:
    if (factor := max(speedup, 1 / speedup)) < NOTICEABLE:
        return "about even"
    return f":blue[{factor:.1f}× faster]" if speedup > 1 else f":red[**{factor:.1f}× slower**]"


def _stores(sweep: Sweep) -> None:
    if not (rows := store_rows(sweep)):
        st.info("The stores are measured at the end of the sweep.")
        return
    costs = {"next_us": "the next snapshot", "random_us": "a snapshot at random"}
    for column, (field, what) in zip(st.columns(2), costs.items(), strict=True):
        with column:
            _plot(charts.memory_against(rows, Measure(field, f"µs to load {what}")), field)
    if st.session_state.get("lab_store") not in sweep.stores:
        st.session_state.lab_store = rows[0]["store"]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(
            "Lower left is better. Each store holds a perfect prediction. The incremental setting "
            "adds `changes`, and the decremental one `pointers` and `skip`. Stores of whole trees "
            "are left out past two million entries.",
            width=660,
        )
        store = st.selectbox(
            "Store", list(sweep.stores), label_visibility="collapsed", width=140, **kept("store")
        )
        if st.button("Open in Explore", key="lab_open_store"):
            _explore(sweep.store_case(store), None)
    st.table([_store_line(row) for row in rows], border="horizontal", hide_index=True)


def _table(rows: Sequence[Row]) -> None:
    def title(field: str) -> str:
        spelled = field.replace("_us", ", µs").replace("_ms", ", ms").replace("_eta", " η")
        return spelled.replace("_", " ")

    columns = {field: st.column_config.Column(title(field)) for field in rows[0]}
    columns["rate"] = st.column_config.NumberColumn("noise", format="percent")
    st.dataframe(rows, hide_index=True, height=600, column_config=columns)


def _store_line(row: Row) -> dict[str, str]:
    titles = {"entries": "entries", "kilobytes": "memory, kB", "next_us": "next, µs"}
    titles |= {"random_us": "at random, µs", "preprocessing_ms": "preprocessing, ms"}
    return {"store": str(row["store"])} | {t: figure(float(row[f])) for f, t in titles.items()}
