"""The cases of one visitor: the site's, their own, and the one that a link has brought."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Final
from uuid import uuid4

from dynbfs.formats.packed import pack, unpack
from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.host.protocol import Group, Picker, Value
from dynbfs.host.samples import FIRST, case_picker
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import with_option
from dynbfs.site.library import Library
from dynbfs.site.messages import Kept

_LINKED: Final = "/linked"  # no file has such a name


class VisitorCases:
    def __init__(self, library: Library) -> None:
        self.library = library
        self.cases = dict(library.cases)
        self.shown = FIRST
        self._kept: dict[str, Scenario] = {}  # the own cases, as the browser has them

    @property
    def case(self) -> Scenario:
        return self.cases[self.shown]

    def show(self, name: str) -> None:
        self.shown = name

    def show_linked(self, scenario: Scenario) -> None:
        """Under the name that it has here, if any."""
        names = (name for name in (self.shown, *self.cases) if self.cases[name] == scenario)
        self.shown = next(names, _LINKED)
        self.cases[self.shown] = scenario

    def adopt(self, scenario: Scenario) -> None:
        self.shown = uuid4().hex
        self.cases[self.shown] = scenario

    def edit(self, scenario: Scenario) -> None:
        """A case of the site's or of a link stays as it is, beside the changed one."""
        if self._is_own(self.shown):
            self.cases[self.shown] = scenario
        elif scenario != self.case:
            self.adopt(scenario)

    def set_options(self, **values: Value | None) -> None:
        options = self.case.options
        for name, value in values.items():
            options = with_option(options, name, value)
        self.cases[self.shown] = replace(self.case, options=options)

    def restore(self, packed: Mapping[str, str]) -> None:
        """A damaged case is passed over."""
        for name, text in packed.items():
            with suppress(InputError):
                if self._is_own(name):
                    case = from_document(unpack(text, LIMITS["bytes"]))
                    self.cases[name] = self._kept[name] = case

    def to_keep(self) -> dict[str, Kept]:
        """The own cases that have changed since this was last asked."""
        own = {name: case for name, case in self.cases.items() if self._is_own(name)}
        changed = {name: case for name, case in own.items() if self._kept.get(name) != case}
        self._kept = own
        return {name: Kept(it.title, "", pack(to_document(it))[0]) for name, it in changed.items()}

    def picker(self) -> Picker:
        """The lecturer's cases and a link's are not among "Yours"."""
        apart = {"From a link": [_LINKED], "This course": self.library.added}
        rest = dict(self.cases)
        groups = [
            Group(title, group.entries)
            for title, names in apart.items()
            for group in case_picker({n: rest.pop(n) for n in names if n in rest}, "").groups
        ]
        picker = case_picker(rest, self.shown)
        return replace(picker, groups=[*groups, *picker.groups])

    def _is_own(self, name: str) -> bool:
        return name != _LINKED and name not in self.library.cases
