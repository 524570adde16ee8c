"""Visitors take turns, and what they leave in the cache is bounded."""

import math
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import replace
from threading import Event
from unittest.mock import Mock

import pytest

from dynbfs.host import traces
from dynbfs.host.protocol import TraceText
from dynbfs.scenario.errors import InputError
from dynbfs.trace.schema import Window
from dynbfs.ui.parts.turns import TooLongError, Turns
from tests.support import sample


class Endless:
    """Work that only an interrupt ends. It notes each start and end."""

    def __init__(self):
        self.log, self.again = [], Event()

    def __call__(self):
        try:
            self.log.append("start")
            if len(self.log) > 1:
                self.again.set()
            while True:
                pass
        finally:
            self.log.append("end")


class LeftError(Exception):
    pass


def leave_at(event):
    def tick():
        if event.is_set():
            raise LeftError

    return tick


def test_endless_work_is_tried_in_both_queues_and_then_refused():
    work = Endless()
    with pytest.raises(TooLongError, match=r"more than the 0\.3 seconds"):
        Turns([0.2, 0.3]).run(work, lambda: None)
    assert work.log == ["start", "end"] * 2


def test_an_error_comes_back_and_frees_the_queue():
    turns = Turns([math.inf])
    with pytest.raises(InputError, match="no such vertex"):
        turns.run(Mock(side_effect=InputError("no such vertex")), lambda: None)
    assert turns.run(lambda: 7, lambda: None) == 7


@pytest.mark.slow
def test_quick_work_passes_slow_work_which_runs_singly_and_ends_when_its_visitor_leaves():
    turns, first, second = Turns([0.5, math.inf]), Endless(), Endless()
    left, waits, gone = Event(), Event(), Event()

    def waiting():
        waits.set()
        leave_at(gone)()

    with ThreadPoolExecutor() as pool:
        try:
            one = pool.submit(turns.run, first, leave_at(left))
            first.again.wait()
            two = pool.submit(turns.run, second, waiting)
            waits.wait()
            assert turns.run(lambda: 7, lambda: None) == 7
            assert (first.log[-1], second.log) == ("start", ["start", "end"])
            left.set()
            second.again.wait()
            assert first.log[-1] == "end"
        finally:
            left.set()
            gone.set()
    assert [type(it.exception()) for it in (one, two)] == [LeftError] * 2


def test_the_cache_is_bounded_in_bytes_and_keeps_the_latest():
    cache = traces.TraceCache(2500)
    for name in "abac":
        cache.put(name, [TraceText(name, "x" * 1000)])
    assert [name for name in "abc" if cache.get(name)] == ["a", "c"]
    cache.put("d", [TraceText("d", "x" * 9000)])
    assert [name for name in "abcd" if cache.get(name)] == ["d"]


def test_only_a_new_trace_needs_a_turn():
    case, turns = replace(sample("tour"), title="Not yet cached"), []

    def visit():
        traces.runner.set(lambda work: turns.append(work) or work())
        return traces.traces([case], Window())

    assert copy_context().run(visit) == copy_context().run(visit)
    assert len(turns) == 1
