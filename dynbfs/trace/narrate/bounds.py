"""The paper's bounds, with the constants that the repair keeps, worked out for one update."""

from collections.abc import Sequence

from dynbfs.engine.online import Engine, Step
from dynbfs.engine.options import Options
from dynbfs.trace.schema import Bound, Error

_THEOREMS = {"incremental": "1.1", "decremental": "1.2", "fully-dynamic": "1.3"}


def update_bound(engine: Engine, step: Step, error: Error) -> Bound | None:
    """Only the paper's own strategy has one."""
    options, (_, eta_v, eta_v_star), batch = engine.options, error.totals, step.batch_size
    if not options.traits.rolls_back:
        return None
    source = f"Theorem {_THEOREMS[options.setting]}"
    if step.outcome == "rebuild":
        budget, m = engine.budget or 0, engine.graph.m
        return Bound(budget + m, f"$budget$ + m = {budget} + {m}", f"{source}, by the fallback")
    if options.setting == "incremental":
        return Bound(batch + eta_v, f"$batch$ + $eta_v$ = {batch} + {eta_v}", source)
    if options.descent == "jump":
        formula = f"2 ($batch$ + $eta_v$) = 2 ({batch} + {eta_v})"
        return Bound(2 * (batch + eta_v), formula, f"{source}, tightened by jumping")
    formula = f"2 ($batch$ + $eta_v_star$) = 2 ({batch} + {eta_v_star})"
    caveat = "; with cursors it can fail" * options.cursors
    return Bound(2 * (batch + eta_v_star), formula, source + caveat)


def run_bound(
    options: Options, arcs_per_edge: int, error: Error, each: Sequence[Bound | None]
) -> Bound | None:
    """`error` is the uncorrected one, and `each` holds the bounds of all updates so far."""
    if options.setting != "fully-dynamic" and options.predicts and not options.replan:
        updates, eta_v_star = error.totals[0] * arcs_per_edge, error.totals[2]
        caveat = "it is meant for resume" if options.traits.rolls_back else "with today's degrees"
        return Bound(
            2 * (updates + eta_v_star),
            f"2 ($eta_e$ + $eta_v_star$) = 2 ({updates} + {eta_v_star})",
            f"the total of Theorem {_THEOREMS[options.setting]}; {caveat}",
        )
    values = [bound.value for bound in each if bound]
    if values and len(values) == len(each):
        return Bound(sum(values), "the sum of the updates' bounds", "the paper gives no total here")
    return None
