"""Check my implementation: upload another program's answers, and go to the first wrong one."""

from dataclasses import dataclass

import streamlit as st

from dynbfs.debug.check import Fault, Report, check_file, fault_lines
from dynbfs.export.table import answer_template, check_template
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.ui import navigation
from dynbfs.ui.explore.suspect import show_answers
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.parts.messages import literal, show_error, show_lines

_UPLOADER, _KEPT = "debug_uploader", "debug_answers"
_FORMS = """
- CSV with the columns `step,vertex,level`, and perhaps `parent` and `up`.
- CSV with a row for each update: `step`, then a column for each vertex.
- CSV with a row for each vertex: `vertex`, then a column for each update.
- JSON lines, as `dynbfs run --json` prints them.

Updates count from 1. For an unreachable vertex write `inf`, `-1` or `null`.
"""


@dataclass
class _Upload:
    """Outlives the uploader, which a visit to the player empties."""

    name: str
    data: bytes
    checked: tuple[Scenario, Report] | None = None

    def report(self, scenario: Scenario) -> Report:
        if not self.checked or self.checked[0] is not scenario:
            self.checked = scenario, check_file(scenario, self.data, self.name)
        return self.checked[1]


def show_check(scenario: Scenario) -> None:
    st.subheader("Check my implementation", anchor=False)
    st.markdown(
        "Run your own program on this case, and upload the levels, and perhaps the parents, that "
        "it gives after each real update. Any valid BFS tree is accepted."
    )
    with st.container(horizontal=True):
        _offer_files(scenario)
        st.popover("Accepted forms").markdown(_FORMS)
    st.file_uploader("Your answers, as CSV or JSON lines", key=_UPLOADER, on_change=_keep)
    if upload := st.session_state.get(_KEPT):
        if not st.session_state[_UPLOADER]:
            st.caption(f"Your last upload, {literal(upload.name)}:")
        try:
            with st.spinner("Checking…"):
                report = upload.report(scenario)
        except InputError as error:
            show_error(error)
        else:
            _show_report(scenario, report, upload)


def _keep() -> None:
    file = st.session_state[_UPLOADER]
    st.session_state[_KEPT] = _Upload(file.name, file.getvalue()) if file else None


def _offer_files(scenario: Scenario) -> None:
    download_case(scenario, "Download the case")
    try:
        check_template(scenario)
        refusal = None
    except InputError as error:
        refusal = literal(str(error))
    st.download_button(
        "Download a template",
        lambda: answer_template(scenario),
        "answers.csv",
        "text/csv",
        help=refusal,
        disabled=bool(refusal),
        on_click="ignore",
    )


def _show_report(scenario: Scenario, report: Report, upload: _Upload) -> None:
    (st.error if report.wrong else st.warning if report.faults else st.success)(report.summary)
    if report.faults:
        _offer_jump(report.first_wrong or report.faults[0], upload)
        show_lines(fault_lines(scenario, report))
    if report.remarks:
        show_lines([f"Note: {remark}" for remark in report.remarks])


def _offer_jump(fault: Fault, upload: _Upload) -> None:
    where = f"update {fault.step}" if fault.step else "the start"
    if st.button(f"Go to {where} in Explore", type="primary"):
        show_answers(upload.data, upload.name)
        if fault.kind == "missing":
            navigation.explore(fault.step, "answer" if fault.step else "start", fault.vertex)
        navigation.explore()
