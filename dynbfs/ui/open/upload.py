"""A file on the Open page, and how the user wants it read."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Final

from dynbfs.formats.load import Choices, Reading, load
from dynbfs.formats.parsing.times import parse_duration, parse_moment
from dynbfs.formats.reading.choices import TIME_CHOICES
from dynbfs.formats.streams import Stream, read_stream, stream_reading
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.stream import Window

WINDOW_LABELS: Final = {
    "start": "From",
    "end": "To",
    "most_updates": "Most updates",
    "lifetime": "Lifetime of an edge",
    "predict_from": "Predict from",
}


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes
    choices: Choices = field(default_factory=Choices)
    as_stream: bool = False
    window: dict[str, str] = field(default_factory=lambda: {"most_updates": "200"})
    """The fields of a `Window`, as typed."""

    @classmethod
    def of(cls, name: str, data: bytes) -> "Upload":
        """A file that says when its edges end is a stream at once, so no deletion is overlooked."""
        upload = cls(name, data)
        has_ends = isinstance(upload.result, Reading) and upload.result.has_intervals
        return upload.toggled() if has_ends else upload

    def toggled(self) -> "Upload":
        """Read the other way: as a stream, or as one graph."""
        choices = replace(self.choices, source=None, **dict.fromkeys(TIME_CHOICES))
        return replace(self, as_stream=not self.as_stream, choices=choices)

    def overruled(self, name: str, value: Any) -> "Upload":
        """What was chosen under another file, format or sheet no longer means anything."""
        choices = self.choices
        if name == "member":
            choices = Choices()
        elif name in ("format", "sheet"):
            choices = Choices(
                format=choices.format, encoding=choices.encoding, member=choices.member
            )
        return replace(self, choices=replace(choices, **{name: value}))

    @cached_property
    def stream(self) -> Stream:
        return read_stream(self.data, self.name, replace(self.choices, source=None))

    @cached_property
    def result(self) -> Reading | InputError:
        try:
            if self.as_stream:
                return stream_reading(self.stream, self._window(), self.choices.source)
            return load(self.data, self.name, self.choices)
        except InputError as error:
            return error

    def _window(self) -> Window:
        parsers = {"lifetime": parse_duration, "most_updates": _whole}
        values: dict[str, Any] = {}
        for name, text in self.window.items():
            try:
                values[name] = (
                    parsers.get(name, parse_moment)(text.strip()) if text.strip() else None
                )
            except InputError as error:
                raise InputError(f"{WINDOW_LABELS[name]}: {error.cause}") from None
        return Window(**values)


def _whole(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise InputError(f"{brief(text)} is not a whole number")
    return int(text)
