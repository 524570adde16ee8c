"""The results of a sweep: what was measured, and a tab for each way to read it."""

from textwrap import shorten

import streamlit as st

from dynbfs.lab.findings import findings, predicting, rivals, verdict
from dynbfs.lab.summary import FEWEST_SEEDS, NOTICEABLE, Summary, rough
from dynbfs.lab.sweep import NOISES, Sweep
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui.lab.controls import kept
from dynbfs.ui.lab.plots import choose, show_stores, show_work_and_time
from dynbfs.ui.parts.messages import literal

_STYLES = {1: ":blue[{}]", 0: "{}", -1: ":red[**{}**]"}


def show_results(sweep: Sweep) -> None:
    summary = Summary(sweep)
    _heading(summary)
    plots, claims, stores, table = st.tabs(["Work and time", "Findings", "Stores", "Table"])
    with plots, st.container(gap="xsmall"):
        show_work_and_time(summary)
    with claims, st.container(gap="xsmall"):
        _findings(summary)
    with stores:
        show_stores(summary)
    with table:
        _table(summary)


def _heading(summary: Summary) -> None:
    sweep, runs = summary.sweep, summary.runs
    case, noise = sweep.scenario, NOISES[sweep.noise]
    about = [count(len(case.real), "update"), case.options.setting.replace("-", " ")]
    about += {
        "noise": [f"noise: {noise}", count(len(sweep.seeds), "seed")],
        "size": [f"{100 * sweep.rate:g}% {noise}", count(len(sweep.seeds), "seed")],
        "own": ["its own prediction", count(len(sweep.seeds), "run")],
    }[sweep.axis]
    times = runs.loc[runs["variant"].isin(predicting(sweep)), "preprocessing_ms"]
    st.markdown(
        f"{literal(shorten(case.title or 'Your case', 48, placeholder='…'))}"
        f"{' and smaller ones' * (sweep.axis == 'size')}: {', '.join(about)}. "
        f"**Preprocessing: {rough(times.min())} to {rough(times.max())} ms.**"
    )
    if wrong := runs["wrong"].sum():
        st.error(f"Levels that differ from those of networkx: {wrong}. The table says where.")


def _findings(summary: Summary) -> None:
    sweep = summary.sweep
    variant = choose("Findings about", "about", predicting(sweep), sweep.usual, 340)
    found = findings(summary, variant)
    for claim, sentence in found.items():
        st.markdown(f"**{claim}.** {sentence}")
    if not found:
        st.info("The findings need every strategy at one point at least. Carry on with the sweep.")
        return
    _wins_and_losses(summary)
    st.caption(
        "A figure is the median over the seeds, with the least and the most in brackets. A "
        f"difference is stated only if, over {FEWEST_SEEDS} seeds or more, the two ranges lie "
        f"apart and the medians differ {NOTICEABLE} times. Work is batch arcs handled plus "
        "adjacency entries examined; choosing and loading the base cost time but no work. A time "
        "is the CPU time of an update and one level query, without any replan. Levels are checked "
        "against networkx along each run."
    )


def _wins_and_losses(summary: Summary) -> None:
    sweep = summary.sweep
    names = rivals(sweep)
    chosen = st.segmented_control(
        "Rival",
        range(len(names)),
        default=0,
        required=True,
        format_func=lambda at: f"Time against {sweep.variants[names[at]].strategy}",
        label_visibility="collapsed",
        **kept("rival"),
    )

    def cell(at: float, name: str) -> str:
        side, words = verdict(
            *(summary.band("mean_time_us", at, it) for it in (name, names[chosen]))
        )
        return _STYLES[side].format(words)

    lines = [
        {"strategy": name} | {sweep.label(at): cell(at, name) for at in summary.positions}
        for name in predicting(sweep)
    ]
    st.table(lines, border="horizontal", hide_index=True)


def _table(summary: Summary) -> None:
    def title(field: str) -> str:
        spelled = field.replace("_us", ", µs").replace("_ms", ", ms").replace("_eta", " η")
        return spelled.replace("_", " ")

    table = summary.medians().round(2).reset_index()
    table["at"] = table["at"].map(summary.sweep.label)
    st.caption("Medians over the seeds. The CSV has every run.")
    titled = table.rename(columns=title).rename(columns={"variant": "strategy"})
    st.dataframe(titled, hide_index=True, height=450)
