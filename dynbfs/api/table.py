"""`run`."""

from io import BytesIO
from typing import Any

import pandas as pd

from dynbfs.api.arguments import checked_case
from dynbfs.export.table import write_table
from dynbfs.scenario.model import Scenario


def run(case: Scenario, **options: Any) -> pd.DataFrame:
    """Run a case, with `options` in place of its own: a row for each real update.

    >>> import dynbfs, networkx as nx
    >>> case = dynbfs.load(nx.path_graph(3), 0, predicted=[("+", 0, 2)], real=[("+", 0, 2)])
    >>> run(case)[["step", "update", "u", "v", "outcome"]].values.tolist()
    [[1, 'insert', '0', '2', 'hit']]
    """
    case = checked_case(case, options)
    table = pd.read_csv(BytesIO(write_table(case)), dtype={"base": "Int64"}, low_memory=False)
    for prefix, updates in (("", case.real), ("predicted_", case.predicted)):
        # The file has names as a spreadsheet needs them, and pandas takes some for numbers.
        table[f"{prefix}u"] = pd.Series([update.u for update in updates], dtype="string")
        table[f"{prefix}v"] = pd.Series([update.v for update in updates], dtype="string")
    return table.iloc[: len(case.real)]
