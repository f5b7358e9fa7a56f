"""What both implementations of the model report for each year."""

import numpy as np

from fishevo._models.records import Record as Record
from fishevo._models.records import RecordLayout
from fishevo._models.records import Year as Year

# Fish are counted at the start of the year, and weighed at its end. Masses are of age 3 and older,
# but for SSB.
YEAR = np.dtype(
    [
        ("extinct", np.bool_),
        ("f", np.float64),
        ("catch_kg", np.float64),  # Y, eq. 18
        ("biomass_kg", np.float64),
        ("harvestable_kg", np.float64),  # B, eq. 16
        ("immature_kg", np.float64),
        ("immature_harvestable_kg", np.float64),
        ("ssb_kg", np.float64),
        ("recruits", np.float64),  # age 3
        ("newborns", np.float64),
        ("maturation_age_years", np.float64),  # this and the rest describe the newborns
        ("genetic_mean_years", np.float64),
        ("genetic_sd_years", np.float64),
    ],
    align=True,
)

TRAIT_COLUMNS = ("maturation_age_years", "genetic_mean_years", "genetic_sd_years")

_LAYOUT = RecordLayout(YEAR, TRAIT_COLUMNS)
blank_record, columns = _LAYOUT.blank_record, _LAYOUT.columns
