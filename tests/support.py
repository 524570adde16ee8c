"""Paths, and scenarios for the tests."""

from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path

import pytest
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES, SIGNS, Options
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.scenario.model import Scenario, Update

ROOT = Path(__file__).resolve().parent.parent
CASES = sorted((ROOT / "tests" / "cases").glob("*.json"))
SAMPLES = sorted((ROOT / "sample_graphs").glob("*.json"))
MARKUP_NAMES = ["a<br>b", "x<y", "R&D", "href", "*a*", "=1+1", "</script>", "50%_$"]


def _combinations():
    for values in product(*CHOICES.values()):
        with suppress(ValueError):
            yield Options(**dict(zip(CHOICES, values, strict=True)))


ALL_OPTIONS = list(_combinations())


def each(combinations):
    """Run a test once for each of these options."""
    ids = ["-".join(getattr(options, name) for name in CHOICES) for options in combinations]
    return pytest.mark.parametrize("options", combinations, ids=ids)


def shared(name):
    """A file of other people's, which is not in the repository."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is not here")
    return path


def load(path, **options):
    return read_scenario(path.read_bytes(), path.name, options).scenario


def case(name, **options):
    return load(ROOT / "tests" / "cases" / f"{name}.json", **options)


def awkward(name):
    return case(f"awkward/{name}")


def sample(name, **options):
    return load(ROOT / "sample_graphs" / f"{name}.json", **options)


def with_options(scenario, **options):
    return replace(scenario, options=replace(scenario.options, **options))


def random_scenario(rng, setting="fully-dynamic", most_vertices=10):
    """A small case with repeated edges, updates that do not apply, and any kind of prediction."""
    names = [f"v{i}" for i in range(rng.randint(1, most_vertices))]
    directed = rng.random() < 0.6

    def pair():
        return rng.choice(names), rng.choice(names)

    spine = [(rng.choice(names[max(0, i - 2) : i]), names[i]) for i in range(1, len(names))]
    edges = [edge for edge in spine if rng.random() < 0.9]
    edges += [pair() for _ in range(rng.randint(0, 2 * len(names)))]
    pool = edges + [pair() for _ in range(rng.randint(1, 2 * len(names)))]

    def sequence():
        present, updates = set(edges), []
        for _ in range(rng.randint(0, 14)):
            edge = rng.choice(pool)
            sign = "-" if edge in present else "+"
            if sign not in SIGNS[setting] or rng.random() < 0.1:
                sign = rng.choice(SIGNS[setting])
            (present.add if sign == "+" else present.discard)(edge)
            updates.append(Update(sign, *edge))
        return updates

    real = sequence()
    predicted = sequence() if rng.random() < 0.3 else real[:]
    for _ in range(rng.randint(0, 3)):
        at = rng.randint(0, len(predicted))
        noise = rng.choice(["swap", "drop", "add", "mirror"])
        if noise == "swap":
            predicted[at : at + 2] = predicted[at : at + 2][::-1]
        elif noise == "drop":
            del predicted[at : at + rng.choice([1, 1, 9])]
        elif noise == "add":
            predicted[at:at] = sequence()[: rng.randint(1, 3)]
        else:
            predicted[at : at + 1] = [Update(s, v, u) for s, u, v in predicted[at : at + 1]]
    scenario = Scenario(
        source=names[0],
        vertices=tuple(names),
        edges=tuple(edges),
        predicted=tuple(predicted),
        real=tuple(real),
        directed=directed,
    )
    return with_options(scenario, setting=setting)


def scenarios(setting="fully-dynamic"):
    return st.randoms(use_true_random=True).map(lambda rng: random_scenario(rng, setting))
