"""What a run is subjected to, year by year."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles, Integers
from fishevo._models.nea_cod.parameters import CodFishery
from fishevo._models.schedules import yearly

# Where a year's newborns come from.
STOCKED = 0  # The ceiling of recruitment, with founder genotypes: this founds a stock.
# The spawning stock sets their number, but their genes come from the initial distribution, as in
# the burn-in. They vary as much as inherited ones, so this is the control without evolution.
FOUNDERS = 1
INHERITED = 2

# Upper limits of the price classes, all but the heaviest (Eikeset et al. 2013, SI Results).
PRICE_CLASS_LIMITS_KG = (1.0, 2.5, 6.5)


class Schedule(NamedTuple):
    """One value a year in each array."""

    temperature_c: Doubles
    f_max: Doubles
    ssb_trigger_kt: Doubles
    size_limit_cm: Doubles
    spawning_harvest: Doubles
    newborns: Integers


def fishing_schedule(
    years: int,
    *,
    temperature_c: ArrayLike,
    f_max: ArrayLike,
    size_limit_cm: ArrayLike,
    spawning_harvest: ArrayLike,
    ssb_trigger_kt: ArrayLike = 0.0,
    newborns: ArrayLike = INHERITED,
) -> Schedule:
    """Build a schedule from constants or yearly series.

    `f_max` and `ssb_trigger_kt` (the papers' B_max) are the control rule on the feeding grounds.
    `spawning_harvest` is the probability that a mature fish is caught on the spawning grounds.
    """
    return Schedule(
        yearly(years, "temperature_c", temperature_c, low=-np.inf),
        yearly(years, "f_max", f_max),
        yearly(years, "ssb_trigger_kt", ssb_trigger_kt),
        yearly(years, "size_limit_cm", size_limit_cm),
        yearly(years, "spawning_harvest", spawning_harvest),
        np.full(years, newborns, dtype=np.int64),
    )


def burn_in_schedule(fishery: CodFishery, temperature_c: float, size_limit_cm: float) -> Schedule:
    """The years that found a steady stock without evolution. Their first third is `STOCKED`."""
    years = fishery.burn_in_years
    return fishing_schedule(
        years,
        temperature_c=temperature_c,
        f_max=-np.log1p(-fishery.early_feeding_harvest),
        size_limit_cm=size_limit_cm,
        spawning_harvest=fishery.early_spawning_harvest,
        newborns=np.where(np.arange(years) < years // 3, STOCKED, FOUNDERS),
    )


def joined(first: Schedule, second: Schedule) -> Schedule:
    """One schedule after the other."""
    return Schedule._make(np.concatenate(pair) for pair in zip(first, second, strict=True))
