"""In a room, visitors take turns at long computations, and each turn has a time limit.

Work is first tried in a quick queue. What does not finish starts again in the next, which allows
more time, so a small case does not wait for the whole of a large one. Each queue runs one piece of
work at a time, which also bounds the memory in use.
"""

import ctypes
import os
from collections.abc import Callable, Sequence
from concurrent.futures import Future, wait
from contextlib import suppress
from threading import Event, Lock, Thread
from time import process_time
from typing import Final, TypeVar

import streamlit as st

from dynbfs.resources import ROOM_VARIABLE
from dynbfs.scenario.errors import InputError

SECONDS: Final = (1, 4, 20)
"""A turn in each queue, by the server's processor time, which other programs do not use up."""
_POLL: Final = 0.05  # seconds
_OWN_TURN: Final = "turns_own"

_T = TypeVar("_T")
_Tick = Callable[[], object]


class TooLongError(InputError):
    """The work ran out of time in the last queue too."""


class _Interrupt(BaseException):
    """Raised inside the work's thread, where no `except Exception` swallows it."""


def in_a_room() -> bool:
    return bool(os.environ.get(ROOM_VARIABLE))


class _Queue:
    """First come, first served."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._waiting: list[Event] = []
        self._lock = Lock()

    def run(self, work: Callable[[], _T], tick: _Tick) -> _T:
        """Raise `TimeoutError` if time runs out. If `tick` raises, the work is given up."""
        ticket = Event()
        try:
            with self._lock:
                self._waiting.append(ticket)
                self._waiting[0].set()
            while not ticket.wait(_POLL):
                tick()
            return _within(self.seconds, work, tick)
        finally:
            with self._lock:
                self._waiting.remove(ticket)
                if self._waiting:
                    self._waiting[0].set()


class Turns:
    def __init__(self, seconds: Sequence[float] = SECONDS) -> None:
        self.queues = [*map(_Queue, seconds)]

    def take(self, work: Callable[[], _T]) -> _T:
        """Do the work for the current visitor, who has one place in the queues at most.

        It must not use Streamlit, and must be safe to interrupt and to start again.
        """
        if not in_a_room():
            return work()
        own = st.session_state.setdefault(_OWN_TURN, Lock())
        while not own.acquire(timeout=_POLL):
            _still_wanted()
        try:
            return self.run(work, _still_wanted)
        finally:
            own.release()

    def run(self, work: Callable[[], _T], tick: _Tick) -> _T:
        """The first try is never given up, so that a click does not lose the edit before it."""
        for queue in self.queues:
            with suppress(TimeoutError):
                return queue.run(work, (lambda: None) if queue is self.queues[0] else tick)
        raise TooLongError(
            f"this needs more than the {queue.seconds:g} seconds that a visitor may take on a "
            "shared server; make the case smaller, or run dynbfs on your own machine"
        )


RECORDING: Final = Turns()
"""For what the players show."""
EXPERIMENTS: Final = Turns()
"""For the Lab and the Debug page, so that the players never queue behind them."""


def _still_wanted() -> None:
    """Streamlit ends a script that its visitor has left when that script next reads its state."""
    st.session_state.get(_OWN_TURN)


def _within(seconds: float, work: Callable[[], _T], tick: _Tick) -> _T:
    """The work runs in a thread of its own, and is over when this returns or raises."""
    result: Future[_T] = Future()
    dismissed = Lock()  # not an Event, whose Python code an interrupt could leave locked
    dismissed.acquire()

    def attempt() -> None:
        try:
            try:
                result.set_result(work())
            except Exception as error:
                result.set_exception(error)
            dismissed.acquire()  # so that its id is not another thread's when it is interrupted
        except _Interrupt:
            pass

    thread, deadline = Thread(target=attempt, daemon=True), process_time() + seconds
    thread.start()
    try:
        while not wait([result], _POLL).done and process_time() < deadline:
            tick()
        return result.result(timeout=0)
    finally:
        while thread.is_alive() and not result.done():  # again, if a finalizer swallowed it
            interrupt = ctypes.pythonapi.PyThreadState_SetAsyncExc
            interrupt(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(_Interrupt))
            thread.join(1)
        dismissed.release()
        thread.join()
