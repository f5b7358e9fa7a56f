"""Parameter values.

The values that the runs used, with the source of each, and those that the workflow derives or fits.
"""

import pandas as pd

from fishevo._fishery.effort_cost import stored_costs
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table
from fishevo._studies.zimmermann2015.protocol import Overfishing
from fishevo._studies.zimmermann2015.published import COST_COEFFICIENT_NOK

_COST = "cost_coefficient_nok"
_NOTE = (
    "Sources are places in Zimmermann & Jørgensen (2015). Abundance has no real scale, and c is "
    "proportional to it. docs/errata.md explains each departure from print."
)


def build(
    biology: Biology,
    overfishing: Overfishing,
    economy: EffortEconomy,
    estimated_recruitment: pd.DataFrame,
    estimated_costs: pd.DataFrame,
) -> Table:
    factor, fitted = estimated_recruitment.iloc[0][["factor", "fitted"]]
    origin = ("fitted", "Fig. S2") if fitted else ("configured", "")
    cost = stored_costs(estimated_costs)["main"].coefficient_nok
    status = "derived" if economy.cost_coefficient_nok is None else "configured"
    rows = [
        *parameter_rows(biology),
        ("recruitment_factor", "Factor on gonad mass in eq. 11", factor, "", *origin),
        *((f"overfishing.{name}", *rest) for name, *rest in parameter_rows(overfishing)),
        *(row for row in parameter_rows(economy) if row[0] != _COST),
        (_COST, "Cost of a unit of effort, c", cost, COST_COEFFICIENT_NOK, status, "text"),
    ]
    return parameter_table("Table 2. Parameter values", rows, _NOTE)
