"""The clock for the cost of a replan."""

import time
from collections.abc import Callable
from typing import Final

cpu_time: Final[Callable[[], float]] = getattr(time, "thread_time", time.process_time)
"""In seconds: this thread's own, wherever there are threads."""
