"""What both implementations of the charr model report for each year."""

import numpy as np

from fishevo._models.charr.parameters import TRAITS
from fishevo._models.records import Record as Record
from fishevo._models.records import RecordLayout
from fishevo._models.records import Year as Year

# A year is `extinct` if no fish is left at its end.
_AMOUNTS = (
    "ssb_kg",  # mature fish of both sexes at spawning, with their gonads
    "recruits",  # Φ of eq. 7, before their first natural mortality
    "abundance",  # after natural mortality and growth, before fishing
    "biomass_kg",  # H of eq. 19, at the same time
    "harvest_probability",  # of a fully selected fish
    "catch_kg",
    "spawners",  # mature fish of both sexes after fishing
)
_MEANS = (
    "feeding_level",
    "maturation_age_years",  # of the fish that mature this year
    "maturation_length_mm",
    *TRAITS,  # genetic values of all fish after fishing
    *(f"sd_{trait}" for trait in TRAITS),
)

YEAR = np.dtype(
    [("extinct", np.bool_), *((name, np.float64) for name in (*_AMOUNTS, *_MEANS))], align=True
)

_LAYOUT = RecordLayout(YEAR, _MEANS)
blank_record, columns = _LAYOUT.blank_record, _LAYOUT.columns
