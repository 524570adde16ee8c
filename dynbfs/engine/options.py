"""The options of a run, which values each may take, and which go together."""

from dataclasses import dataclass
from typing import Final, NamedTuple


class Traits(NamedTuple):
    """What a strategy does. Other code asks these, and never compares a strategy's name."""

    predicts: bool  # it answers from a predicted snapshot where one is right
    repairs: bool  # it mends a tree, and does not only rebuild it
    rolls_back: bool  # each repair starts from a snapshot, takes a whole batch, and is undone
    meaning: str


STRATEGIES: Final = {
    "rollback": Traits(True, True, True, "repairs a snapshot for every update, and undoes it"),
    "resume": Traits(True, True, False, "keeps the repaired tree until a snapshot is right again"),
    "classical": Traits(False, True, False, "repairs the last tree, with no prediction"),
    "recompute": Traits(False, False, False, "runs a plain BFS after every change"),
}

CHOICES: Final[dict[str, tuple[str, ...]]] = {
    "setting": ("fully-dynamic", "incremental", "decremental"),
    "correction": ("nontrivial", "trivial", "none"),
    "strategy": tuple(STRATEGIES),
    "descent": ("step", "jump"),
    "store": ("auto", "full", "pointers", "changes", "skip"),
}
"""The values of each named option, the default first."""

SIGNS: Final = {"fully-dynamic": ("+", "-"), "incremental": ("+",), "decremental": ("-",)}
"""The update signs that each setting allows."""

DEFAULT_K: Final = 2


@dataclass(frozen=True, kw_only=True)
class Options:
    """A checked combination of options. A bad one raises `ValueError`, with the reason."""

    setting: str = "fully-dynamic"
    correction: str = "nontrivial"
    fallback: bool = True
    strategy: str = "rollback"
    descent: str = "step"
    store: str = "auto"
    k: int | None = None
    """The `skip` store keeps every k-th cursor state. None stands for `DEFAULT_K`."""
    printed: bool = False
    """Run Algorithm 5 as the paper prints it, wrong answers and all."""
    replan: int | None = None
    """After this many misses in a row, redo the snapshots from the real graph."""

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            value = getattr(self, name)
            if value not in allowed:
                raise ValueError(f"{name} is {value!r}; it must be one of {', '.join(allowed)}")
        for name in ("fallback", "printed"):
            if not isinstance(getattr(self, name), bool):
                raise ValueError(f"{name} is {getattr(self, name)!r}; it must be true or false")
        for name in ("k", "replan"):
            value = getattr(self, name)
            if value is not None and (type(value) is not int or value < 1):
                raise ValueError(f"{name} is {value!r}; it must be a whole number from 1")
        if reason := self._conflict():
            raise ValueError(reason)

    @property
    def traits(self) -> Traits:
        return STRATEGIES[self.strategy]

    @property
    def budgeted(self) -> bool:
        """Whether a repair that grows too costly gives way to a plain BFS."""
        return self.fallback and self.traits.repairs

    @property
    def predicts(self) -> bool:
        """Whether the strategy makes use of the prediction."""
        return self.traits.predicts

    @property
    def cursors(self) -> bool:
        """Whether a cursor into In[v] stands in for each UP list."""
        return self.store in ("pointers", "skip")

    @property
    def upper_lists(self) -> bool:
        """Whether the trees hold UP lists."""
        return self.store in ("auto", "full")

    def _conflict(self) -> str | None:
        store, strategy = f"store {self.store}", f"strategy {self.strategy}"
        printed = self.setting, self.traits.rolls_back, self.descent
        conflicts = {
            f"{strategy} uses no prediction, so {store} would have nothing to keep": (
                not self.predicts and self.store != "auto"
            ),
            f"{strategy} uses no prediction, so correction trivial would have nothing to correct": (
                not self.predicts and self.correction == "trivial"
            ),
            f"{strategy} uses no prediction, so replan would have no snapshots to redo": (
                not self.predicts and self.replan is not None
            ),
            "replan is not in the paper, so it does not go with the printed Algorithm 5": (
                self.printed and self.replan is not None
            ),
            f"{store} needs setting decremental: after an insertion, an entry that a cursor has "
            "passed could be an upper parent again": self.cursors and self.setting != "decremental",
            "store changes needs setting incremental: it keeps no UP lists, and only levels that "
            "never grow bound its size": self.store == "changes" and self.setting != "incremental",
            f"k belongs to store skip, not to {store}": self.k is not None and self.store != "skip",
            "descent jump is about falling, and no vertex falls in setting incremental": (
                self.descent == "jump" and self.setting == "incremental"
            ),
            f"descent jump is part of a repair, and {strategy} makes none": (
                self.descent == "jump" and not self.traits.repairs
            ),
            f"descent jump needs UP lists, and {store} has cursors, which try one level at a "
            "time": self.descent == "jump" and self.cursors,
            "the printed Algorithm 5 is setting fully-dynamic with strategy rollback and descent "
            "step": self.printed and printed != ("fully-dynamic", True, "step"),
        }
        return next((reason for reason, holds in conflicts.items() if holds), None)


def check_sign(sign: object, setting: str) -> None:
    """Raise `ValueError` unless `setting` allows updates of this sign."""
    if sign not in ("+", "-"):
        raise ValueError(f"the sign is {sign!r}; it must be '+' or '-'")
    if sign not in SIGNS[setting]:
        kind = "an insertion" if sign == "+" else "a deletion"
        raise ValueError(f"{kind} is not allowed in the {setting} setting; use fully-dynamic")
