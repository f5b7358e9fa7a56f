"""The supplement's checkable statements."""

import pandas as pd

from fishevo._data.observations.catalogue import USER
from fishevo._fishery.economy import Economy
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._report.claims import are_defaults, as_frame
from fishevo._studies.eikeset2013.claims import conclusions, numbers, statements


def evaluate(
    optima: pd.DataFrame,
    historic: pd.DataFrame,
    historic_varying: pd.DataFrame,
    trajectories: pd.DataFrame,
    constant_f: pd.DataFrame,
    genetic_cv: pd.DataFrame,
    biology: CodParameters,
    fishery: CodFishery,
    economy: Economy,
    estimated_fleet: pd.DataFrame,
    estimated_spawning_harvest: pd.DataFrame,
    estimated_historic_f: pd.DataFrame,
    observed_temperature: pd.DataFrame,
) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    temperature_basis, f_basis = (
        series["basis"].iloc[0] for series in (observed_temperature, estimated_historic_f)
    )
    tolerances = numbers.tolerances(temperature_basis)
    harvest_is_fitted = bool(estimated_spawning_harvest["fitted"].iloc[0])
    claims = [
        *numbers.table_s1(estimated_fleet),
        *numbers.table_s2(optima, tolerances),
        *numbers.table_s3(constant_f, tolerances),
        *numbers.table_s4(historic, tolerances, f_basis),
        *numbers.table_s5(constant_f, tolerances, harvest_is_fitted),
        *conclusions.optimal_fishing(optima, constant_f, historic),
        *statements.historic_fishing(historic, historic_varying, trajectories),
        *statements.discounting(optima),
        *statements.value_of_evolution(constant_f),
        *statements.trait_changes(constant_f),
        *statements.genetic_variation(constant_f, genetic_cv),
    ]
    is_default = (
        are_defaults(biology, fishery, economy)
        and harvest_is_fitted
        and USER not in (temperature_basis, f_basis)
    )
    return as_frame("eikeset2013", [*conclusions.headlines(claims), *claims], is_default)
