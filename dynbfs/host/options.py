"""The options of a case, as a form. A value that would make no sense is not offered."""

from typing import Final

from dynbfs.engine.options import DEFAULT_K, STRATEGIES, Options
from dynbfs.host.protocol import OptionField
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import offered

_FIELDS: Final = {
    "setting": ("Setting", "Whether edges come, go, or both."),
    "strategy": ("Strategy", ""),
    "correction": ("Correction", "How the snapshot to start from is chosen after a mistake."),
    "fallback": ("Fallback", "Give up a repair that would cost more than a plain BFS."),
    "descent": ("Descent", "A vertex falls a level at a time, or jumps to ∞ and is lifted."),
    "store": ("Store", "How the snapshots are kept. The Storage page compares the ways."),
    "k": ("k", "The store keeps every k-th position of a cursor."),
    "replan": (
        "Replan",
        "After this many misses in a row, redo the snapshots from the real graph.",
    ),
    "printed": ("Algorithm 5 as printed", "The paper's own pseudocode, which can be wrong."),
}


def option_fields(scenario: Scenario) -> list[OptionField]:
    options, k = scenario.options, scenario.options.k or DEFAULT_K
    useless = {
        "correction": not options.predicts,
        "fallback": not options.traits.repairs,
        "k": options.store != "skip",
        "replan": not options.predicts or options.printed,
    }
    fields = []
    for name, (label, about) in _FIELDS.items():
        value, choices = getattr(options, name), offered(scenario, name)
        if name == "k":
            value, choices = k, sorted({k, *range(1, min(len(scenario.vertices), 50) + 1)})
        elif name == "replan":
            value, choices = value or "never", ["never", *sorted({1, 2, 3, 5, 10, value or 1})]
        if len(choices) > 1 and not useless.get(name):
            about = about or f"This one {STRATEGIES[value].meaning}."
            fields.append(OptionField(name, label, about, value, choices))
    return fields


def summary(options: Options) -> str:
    """
    >>> summary(Options()), summary(Options(strategy="classical", fallback=False))
    ('fully dynamic, nontrivial correction', 'fully dynamic, classical, no fallback')
    """
    parts = {
        options.setting.replace("-", " "): True,
        options.strategy: not options.traits.rolls_back,
        "as printed": options.printed,
        "jump": options.descent == "jump",
        f"store {options.store}": options.store != "auto",
        f"{options.correction.replace('none', 'no')} correction": options.predicts,
        f"replan after {options.replan}": bool(options.replan),
        "no fallback": options.traits.repairs and not options.fallback,
    }
    return ", ".join(part for part, applies in parts.items() if applies)
