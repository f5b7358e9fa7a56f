"""What every implementation of the cod model reports for each year."""

import numpy as np

from fishevo._models.nea_cod.parameters import TRAITS
from fishevo._models.nea_cod.schedule import PRICE_CLASS_LIMITS_KG
from fishevo._models.records import Record as Record
from fishevo._models.records import RecordLayout
from fishevo._models.records import Year as Year

YEAR = np.dtype(
    [
        ("extinct", np.bool_),
        ("individuals", np.float64),  # simulated, just after births
        ("ssb_kt", np.float64),
        ("maturation_age_years", np.float64),  # of first-time spawners
        ("maturation_length_cm", np.float64),  # after their first gonads have shortened them
        ("gonad_mass_kg", np.float64),  # mean of all spawners
        ("spawning_catch_kt", np.float64),
        ("recruits_millions", np.float64),  # age 3, between the two fisheries
        ("biomass_kt", np.float64),  # age 3 and older, between the two fisheries
        ("f", np.float64),
        ("tac_kt", np.float64),  # the feeding-ground catch
        ("tac_by_price_class_kt", np.float64, len(PRICE_CLASS_LIMITS_KG) + 1),
        ("length_increment_cm", np.float64),  # mean of immature fish, between the two fisheries
        ("genetic_mean", np.float64, len(TRAITS)),  # of all fish, between the two fisheries
        ("genetic_sd", np.float64, len(TRAITS)),
        ("maturation_length_before_gonads_cm", np.float64),
    ],
    align=True,
)

_MEANS = (
    "maturation_age_years",
    "maturation_length_cm",
    "maturation_length_before_gonads_cm",
    "gonad_mass_kg",
    "length_increment_cm",
    "genetic_mean",
    "genetic_sd",
)

PRICE_CLASS_COLUMNS = (
    "tac_under_1kg_kt",
    "tac_1_to_2.5kg_kt",
    "tac_2.5_to_6.5kg_kt",
    "tac_over_6.5kg_kt",
)
TRAIT_SD_COLUMNS = tuple(f"sd_{trait}" for trait in TRAITS)
_SPLIT_FIELDS = {
    "tac_by_price_class_kt": PRICE_CLASS_COLUMNS,
    "genetic_mean": TRAITS,
    "genetic_sd": TRAIT_SD_COLUMNS,
}

_LAYOUT = RecordLayout(YEAR, _MEANS, _SPLIT_FIELDS)
blank_record, columns = _LAYOUT.blank_record, _LAYOUT.columns
