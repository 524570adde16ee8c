"""The ways to answer a real update."""

from dynbfs.engine.events import Observer
from dynbfs.engine.online import Engine, Problem
from dynbfs.engine.options import Options
from dynbfs.engine.strategies.predicted import Resume, Rollback
from dynbfs.engine.strategies.printed import Printed, PrintedWithLists
from dynbfs.engine.strategies.unpredicted import Classical, Recompute


def make_engine(problem: Problem, options: Options, observe: Observer | None = None) -> Engine:
    printed = Printed if options.correction == "nontrivial" else PrintedWithLists
    kinds: dict[str, type[Rollback | Classical]] = {
        "rollback": printed if options.printed else Rollback,
        "resume": Resume,
        "classical": Classical,
        "recompute": Recompute,
    }
    return kinds[options.strategy](problem, options, observe)
