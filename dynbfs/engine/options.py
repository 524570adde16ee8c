"""The options of a run, and which values each may take."""

from dataclasses import dataclass
from typing import Final

CHOICES: Final[dict[str, tuple[str, ...]]] = {
    "setting": ("fully-dynamic", "incremental", "decremental"),
    "correction": ("nontrivial", "trivial", "none"),
    "strategy": ("rollback",),
    "descent": ("step",),
    "store": ("auto", "full"),
}
"""The values of each named option, the default first."""

SIGNS: Final = {"fully-dynamic": ("+", "-"), "incremental": ("+",), "decremental": ("-",)}
"""The update signs that each setting allows."""


@dataclass(frozen=True, kw_only=True)
class Options:
    """A checked combination of options. A bad value raises `ValueError`."""

    setting: str = "fully-dynamic"
    correction: str = "nontrivial"
    fallback: bool = True
    strategy: str = "rollback"
    descent: str = "step"
    store: str = "auto"

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            value = getattr(self, name)
            if value not in allowed:
                raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}")
        if not isinstance(self.fallback, bool):
            raise ValueError(f"fallback is {self.fallback!r}; it must be true or false")


def check_sign(sign: object, setting: str) -> None:
    """Raise `ValueError` unless `setting` allows updates of this sign."""
    if sign not in ("+", "-"):
        raise ValueError(f"the sign is {sign!r}; it must be '+' or '-'")
    if sign not in SIGNS[setting]:
        kind = "an insertion" if sign == "+" else "a deletion"
        raise ValueError(f"{kind} is not allowed in the {setting} setting; use fully-dynamic")
