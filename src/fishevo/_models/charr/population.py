"""A population between two years: a single-precision table with a column for each fish."""

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles, Singles
from fishevo._errors import InputError
from fishevo._models.charr.life_history import LifeHistory, life_history
from fishevo._models.charr.parameters import MAX_FISH, MAX_MASS_G, CharrParameters

MAX_TRAIT = 1e9

_TRAIT_RANGE = (-MAX_TRAIT, MAX_TRAIT)
_RANGES = {
    "irreversible_g": (1e-6, 100 * MAX_MASS_G),
    "reversible_g": (0, 100 * MAX_MASS_G),
    "gonad_g": (0, MAX_MASS_G),
    "age": (0, 1e7),
    "mature": (0, 1),
    "female": (0, 1),
    "expressed_intercept_mm": _TRAIT_RANGE,
    "expressed_slope_mm_per_year": _TRAIT_RANGE,
    "maternal_intercept_mm": _TRAIT_RANGE,
    "paternal_intercept_mm": _TRAIT_RANGE,
    "maternal_slope_mm_per_year": _TRAIT_RANGE,
    "paternal_slope_mm_per_year": _TRAIT_RANGE,
}
COLUMNS = tuple(_RANGES)
ROWS = len(COLUMNS)

# Trait t is expressed in row INTERCEPT + t, and has its alleles in ALLELES + 2t and the next row.
IRREVERSIBLE, REVERSIBLE, GONAD, AGE, MATURE, FEMALE, INTERCEPT, SLOPE, ALLELES = range(9)


def founders(parameters: CharrParameters, rng: np.random.Generator) -> Singles:
    """Year 0: immature, homozygous fish in full condition, as large as ample food makes them."""
    life, count = life_history(parameters), parameters.founders
    ages = rng.geometric(1 - parameters.founder_survival, count)
    ages = np.minimum(ages, parameters.founder_max_age)
    fish = np.zeros((ROWS, count), np.float32)
    mass_g = well_fed_mass_g(life, np.arange(parameters.founder_max_age + 1.0))[ages]
    fish[IRREVERSIBLE] = mass_g / (1 + life.juvenile_condition)
    fish[REVERSIBLE] = fish[IRREVERSIBLE] * life.juvenile_condition
    fish[AGE] = ages
    fish[FEMALE] = rng.random(count) < 0.5
    for trait, mean in enumerate((parameters.pmrn_intercept_mm, parameters.pmrn_slope_mm_per_year)):
        genetic = mean * rng.normal(1, parameters.founder_cv, count)
        fish[ALLELES + 2 * trait : ALLELES + 2 * trait + 2] = genetic
        fish[INTERCEPT + trait] = genetic * rng.normal(1, life.environmental_cv, count)
    return fish


def well_fed_mass_g(life: LifeHistory, ages: Doubles) -> Doubles:
    """Mass at each age by eq. 14, without noise or spawning, and with the resource at capacity."""
    exponent = 1 - life.consumption_exponent
    feeding = life.feeding_ceiling / (1 + life.half_saturation)
    limit = feeding * life.growth_gain / (1 - life.growth_retention)
    root = limit + (life.egg_mass_g**exponent - limit) * life.growth_retention**ages
    return np.asarray(np.clip(root ** (1 / exponent), life.egg_mass_g, MAX_MASS_G))


def genetic_means(fish: Singles) -> Doubles:
    """The mean genetic intercept and slope of a population that has fish."""
    return np.asarray(fish[ALLELES:].reshape(2, -1).mean(axis=1, dtype=np.float64))


def lengths_mm(life: LifeHistory, irreversible_g: Doubles) -> Doubles:
    """Body lengths l(X), from irreversible masses."""
    return life.length_coefficient_mm * irreversible_g**life.length_exponent


def to_frame(fish: Singles) -> pd.DataFrame:
    """A row for each fish. `from_frame` gives back the same population, bit for bit."""
    return pd.DataFrame(fish.T, columns=COLUMNS).astype(
        {"age": int, "mature": bool, "female": bool}
    )


def from_frame(frame: pd.DataFrame) -> Singles:
    """The population that `to_frame` described. Impossible values raise an `InputError`."""
    if missing := [name for name in COLUMNS if name not in frame]:
        raise InputError(f"The stored population has no column {', '.join(missing)}.")
    if len(frame) > MAX_FISH:
        raise InputError(f"The stored population has more than {MAX_FISH:,} fish.")
    fish = np.empty((ROWS, len(frame)), np.float32)
    for row, (name, (low, high)) in enumerate(_RANGES.items()):
        values = pd.to_numeric(frame[name], errors="coerce").to_numpy(float, na_value=np.nan)
        whole = row in (AGE, MATURE, FEMALE)
        if not ((values >= low) & (values <= high)).all() or (whole and (values % 1).any()):
            kind = "whole numbers" if whole else "numbers"
            raise InputError(
                f"Stored population: {name} should be {kind} from {low:g} to {high:g}."
            )
        fish[row] = values
    return fish
