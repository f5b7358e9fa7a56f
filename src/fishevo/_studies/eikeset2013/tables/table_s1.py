"""Parameter values.

The values that the runs used, with the source of each, and those that the workflow derives
or fits.
"""

import pandas as pd

from fishevo._fishery.economy import Economy
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table

# Where Table S1 differs from our default, or has a value that our default does not repeat.
_PRINTED = {"gsi": "0.15", "growth_decay_per_kg": "2.08e-05", "growth_survival_tradeoff": "true"}
_FLEET_MEANINGS = {
    "demand_intercept": "Intercept of the demand function, b0",
    "demand_slope": "Slope of the demand function, b1",
    "optimal_effort": "Optimal effort of a boat, e*",
}


def build(
    biology: CodParameters,
    fishery: CodFishery,
    economy: Economy,
    estimated_fleet: pd.DataFrame,
    estimated_spawning_harvest: pd.DataFrame,
    estimated_historic_f: pd.DataFrame,
) -> Table:
    rows = parameter_rows(biology, _PRINTED) + parameter_rows(fishery) + parameter_rows(economy)
    for row in estimated_fleet.itertuples():
        meaning = f"{_FLEET_MEANINGS[row.quantity]} ({row.unit})"
        rows.append((row.quantity, meaning, row.estimate, row.published, "derived", "2013"))
    for row in estimated_spawning_harvest.itertuples():
        meaning = f"Spawning-ground harvest probability {row.period.replace('_', ' ')}"
        origin = ("fitted", "2013 Table S5") if row.fitted else ("configured", "")
        rows.append((f"spawning_harvest_{row.period}", meaning, row.probability, "", *origin))
    if estimated_historic_f["basis"].iloc[0] == "annual":
        factor = estimated_historic_f["factor"].iloc[0]
        rows.append(
            ("historic_f_factor", "Factor on assessed F", factor, "", "fitted", "2013 Table S4")
        )
    note = (
        "2013 is Table S1 of Eikeset et al. (2013), and 2016 is Table S2 of Eikeset et al. (2016). "
        "docs/errata.md explains each departure from print. The published oocyte density cancels "
        "out of the model, and is left out."
    )
    return parameter_table("Table S1. Parameter values", rows, note)
