"""For `replan`: when it is time, and which predicted updates are still to come."""

from dynbfs.engine.correction import Difference
from dynbfs.engine.graph import Edge, Graph, Update
from dynbfs.engine.prediction import Prediction


class Progress:
    """How far the real updates have come in the prediction as the caller gave it.

    It does not ask the base, which a weak correction leaves at the first mistake. And it outlasts
    a replan, so a mistake that is longer than the patience is still found out in the end.
    """

    def __init__(self, prediction: Prediction, patience: int) -> None:
        self.due = False
        self._patience = patience
        self._updates = prediction.updates
        self._changes = prediction.changes
        self._gap = Difference(prediction.changes)  # from the place reached at the last replan
        self._latest: Edge | None = None
        self._steps = 0  # real updates since the last replan
        self._misses = 0  # in a row

    def note(self, changed: Edge | None, hit: bool) -> None:
        self._gap.flip(changed)
        self._latest = changed
        self._steps += 1
        self._misses = 0 if hit else self._misses + 1
        self.due = self._misses >= self._patience

    def still_to_come(self, graph: Graph, exact: int) -> list[Update]:
        """The updates after the place reached, less those that came early. O(predicted).

        `exact` real updates came just as predicted after the last replan.
        """
        gap = self._gap
        gap.move_to(self._place_reached(gap.k + exact))
        self.due, self._steps, self._misses = False, 0, 0
        differing, updates = set(gap.edges), []
        for update, change in zip(self._updates[gap.k :], self._changes[gap.k :], strict=True):
            if change not in differing:
                updates.append(update)
            differing.discard(graph.edge(*update[1:]))
        return updates

    def _place_reached(self, start: int) -> int:
        """Where the predicted graph is nearest to the real one, from `start` on.

        Of several, one just after the latest real change, as near as can be to where the count of
        updates points. Failing that, the nearest to where the misses began.
        """
        sizes = list(self._gap.sizes(start))
        least = min(sizes)
        places = [k for k, size in enumerate(sizes, start) if size == least]
        matching = [k for k in places if k > start and self._changes[k - 1] == self._latest]
        target = self._gap.k + self._steps - (0 if matching else self._misses)
        return min(matching or places, key=lambda k: abs(k - target))
