"""What every implementation of the model reports for each year.

Amounts are those of the full-size population, except for `individuals`.
"""

import numpy as np

from fishevo._models.cod_recovery.parameters import TRAITS
from fishevo._models.records import Record as Record
from fishevo._models.records import RecordLayout
from fishevo._models.records import Year as Year

MEASURED_AGES = (2, 3, 10)

YEAR = np.dtype(
    [
        # At the census that opens the year.
        ("extinct", np.bool_),
        ("individuals", np.float64),  # as simulated
        ("biomass_t", np.float64),
        ("recruits", np.float64),  # age 1
        ("length_at_age_cm", np.float64, len(MEASURED_AGES)),
        ("density_factor", np.float64),
        ("growth_factor", np.float64),
        ("f", np.float64),
        # Of the fish that mature this year.
        ("maturation_age_years", np.float64),
        ("maturation_length_cm", np.float64),
        # The dead at their mid-year mass, each weighted by F / Z.
        ("catch_t", np.float64),
        # At spawning, which closes the year.
        ("spawners", np.float64),
        ("ssb_t", np.float64),
        ("eggs", np.float64),
        ("births", np.float64),  # next year's recruits
        ("genetic_mean", np.float64, len(TRAITS)),  # of those births
        ("genetic_sd", np.float64, len(TRAITS)),
    ],
    align=True,
)

_UNDEFINED_WITHOUT_FISH = (
    "length_at_age_cm",
    "density_factor",
    "growth_factor",
    "maturation_age_years",
    "maturation_length_cm",
    "genetic_mean",
    "genetic_sd",
)
_SPLIT_FIELDS = {
    "length_at_age_cm": tuple(f"length_at_{age}_cm" for age in MEASURED_AGES),
    "genetic_mean": TRAITS,
    "genetic_sd": tuple(f"sd_{trait}" for trait in TRAITS),
}

_LAYOUT = RecordLayout(YEAR, _UNDEFINED_WITHOUT_FISH, _SPLIT_FIELDS)
blank_record, columns = _LAYOUT.blank_record, _LAYOUT.columns
