"""Edges in time: read the events once, then cut scenarios from any range of time."""

from dynbfs.formats.parsing.times import parse_duration, parse_moment, write_moment
from dynbfs.formats.streams.ranges import stream_reading
from dynbfs.formats.streams.stream import Stream, read_stream
from dynbfs.scenario.stream import Window

__all__ = [
    "Stream",
    "Window",
    "parse_duration",
    "parse_moment",
    "read_stream",
    "stream_reading",
    "write_moment",
]
