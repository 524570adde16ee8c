"""Cases for the tests of the exports."""

from itertools import pairwise

from dynbfs.scenario.model import Scenario, Update
from tests.support import MARKUP_NAMES

MARKUP = Scenario(
    source=MARKUP_NAMES[0],
    edges=tuple(pairwise(MARKUP_NAMES)),
    real=(Update("+", "a<br>b", "=1+1"), Update("-", "=1+1", "</script>")),
    title="</title><b>T</b> *a* \\input{x}\n\\bad",
    notes="<!-- <script><b>notes</b></script>",
)
