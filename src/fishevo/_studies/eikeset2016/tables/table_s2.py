"""Parameter values.

The values that the runs used, with the source of each. With `parameters=estimated`, our estimates
replace the printed values wherever the observations gave one.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table
from fishevo._studies.eikeset2016.protocol import BOTH, HISTORICAL, Biology, Fishery, PooledPmrn

_NOTE = (
    "2016 is Table S2 of Eikeset et al. (2016), and 2013 is Table S1 of Eikeset et al. (2013). "
    "The density dependences are printed with a minus sign, which we count once. Table `estimates` "
    "has the uncertainty of our estimates, and docs/errata.md explains each reading."
)


def build(
    biology: Biology,
    pooled_pmrn: PooledPmrn,
    fishery: Fishery,
    estimated_adopted: pd.DataFrame,
    fishing_checks: pd.DataFrame,
) -> Table:
    used = [new for row in parameter_rows(biology) for new in _as_used(row, estimated_adopted)]
    pooled = [(f"pooled_{name}", *rest) for name, *rest in parameter_rows(pooled_pmrn)]
    history = fishing_checks.loc[fishing_checks["chosen"], "history"].iloc[0]
    fishing = ("fishing_history", "Stand-in for the fishing of 1932–2005", history, "", "fitted")
    rows = [*used, *pooled, *parameter_rows(fishery), (*fishing, "2013 Tables S4 and S5")]
    return parameter_table("Table S2. Parameter values", rows, _NOTE)


def _as_used(row: tuple[Any, ...], adopted: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    """The row, or one for each estimate that replaces it."""
    name, meaning, _, published, *_ = row
    own_name = (adopted["growth_model"] == HISTORICAL) & (
        adopted["parameter"] == "growth_capacity_cm"
    )
    names = adopted["parameter"].mask(own_name, "historical_growth_capacity_cm")
    estimates = adopted[names == name]
    if estimates.empty:
        yield row
    for estimate in estimates.itertuples():
        model = estimate.growth_model
        source = "observations" if model == BOTH else f"observations, {model} growth"
        yield name, meaning, estimate.value, published, "estimated", source
