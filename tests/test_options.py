import pytest

from dynbfs.engine.options import Options
from tests.support import ALL_OPTIONS


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"store": "pointers"}, "store pointers needs setting decremental"),
        ({"store": "skip", "setting": "incremental"}, "store skip needs setting decremental"),
        ({"store": "changes"}, "store changes needs setting incremental"),
        ({"k": 3}, "k belongs to store skip, not to store auto"),
        ({"store": "skip", "setting": "decremental", "k": 0}, "k is 0"),
        ({"strategy": "classical", "store": "full"}, "uses no prediction"),
        ({"strategy": "recompute", "correction": "trivial"}, "nothing to correct"),
        ({"strategy": "recompute", "descent": "jump"}, "recompute makes none"),
        ({"descent": "jump", "setting": "incremental"}, "no vertex falls"),
        ({"descent": "jump", "setting": "decremental", "store": "skip"}, "needs UP lists"),
        ({"replan": 0}, "replan is 0; it must be a whole number from 1"),
        ({"replan": True}, "replan is True"),
        ({"replan": 2, "strategy": "classical"}, "no snapshots to redo"),
        ({"replan": 2, "printed": True}, "replan is not in the paper"),
        ({"printed": True, "strategy": "resume"}, "the printed Algorithm 5 is"),
    ],
)
def test_a_senseless_combination_is_refused_with_the_reason(options, reason):
    with pytest.raises(ValueError, match=reason):
        Options(**options)


def test_no_sensible_combination_is_refused():
    """(descent, store) pairs × 3 corrections × 2 strategies, then classical and recompute."""
    assert len(ALL_OPTIONS) == (4 + 3 + 6) * 3 * 2 + (5 + 3) * 2
