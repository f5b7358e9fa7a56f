"""A population at the census, as a table with one row a fish."""

import math

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._models.cod_recovery.life_history import GROWTH, GSI, LifeHistory
from fishevo._models.cod_recovery.parameters import TRAITS

EXPRESSED = tuple(f"expressed_{trait}" for trait in TRAITS)
# An immature fish has a maturation age and an expressed GSI of 0.
COLUMNS = ("age", "length_cm", "maturation_age", *TRAITS, *EXPRESSED)

FOUNDING_YEARS = 150

_LIBRARY_SIZE = 50_000
_LARGEST_VALUE = 1e9


def founders(life: LifeHistory, count: int, rng: np.random.Generator) -> pd.DataFrame:
    """Recruits around the initial means, with the genetic variance that inheritance sustains."""
    shape = (count, len(TRAITS))
    genes = rng.normal(life.trait_means, math.sqrt(2) * np.array(life.inheritance_sd), shape)
    expressed = rng.normal(genes, life.expression_sd)
    expressed[:, GROWTH] = expressed[:, GROWTH].clip(0)
    expressed[:, GSI] = 0
    state = np.full((count, 3), (1, life.recruit_length_cm, 0))
    return pd.DataFrame(np.hstack([state, genes, expressed]), columns=COLUMNS)


def genotypes(population: pd.DataFrame) -> Doubles:
    """The genetic traits, one row a fish. A stock without evolution draws its young's from them."""
    return np.ascontiguousarray(population[list(TRAITS)].to_numpy(np.float64))


def first_cohort(life: LifeHistory, rng: np.random.Generator) -> tuple[pd.DataFrame, Doubles]:
    """As many founders as recruitment allows, and a library of genotypes like theirs."""
    cohort = founders(life, math.ceil(life.recruitment_alpha / life.recruitment_beta), rng)
    return cohort, genotypes(founders(life, _LIBRARY_SIZE, rng))


def surviving(population: pd.DataFrame) -> pd.DataFrame:
    """The population that a burn-in left. If it is empty, an `InputError` says what to check."""
    if population.empty:
        raise InputError(
            "The stock dies out without any fishing. Check its growth, mortality, recruitment "
            "and population_scale."
        )
    return population


def thinned(population: pd.DataFrame, share: float, rng: np.random.Generator) -> pd.DataFrame:
    """A random part of the population, in which each fish is kept with probability `share`."""
    return population[rng.random(len(population)) < share].reset_index(drop=True)


def checked(life: LifeHistory, population: pd.DataFrame) -> pd.DataFrame:
    """The model's columns, if they describe fish that can exist."""
    if missing := [name for name in COLUMNS if name not in population]:
        raise InputError(f"The population lacks the columns {', '.join(missing)}.")
    fish = population[list(COLUMNS)].apply(pd.to_numeric, errors="coerce").astype("float64")
    age, matured = fish["age"], fish["maturation_age"]
    rules = {
        "every value should be a number within ±1e9": fish.abs().le(_LARGEST_VALUE).all(axis=1),
        f"age should be a whole number from 1 to {life.max_age - 1}": (
            age.between(1, life.max_age - 1) & (age == age.round())
        ),
        "length_cm should be positive": fish["length_cm"] > 0,
        "maturation_age should be at least 0, and below age": (matured >= 0) & (matured < age),
        f"{EXPRESSED[GROWTH]} should not be negative": fish[EXPRESSED[GROWTH]] >= 0,
        f"{EXPRESSED[GSI]} should not be negative": fish[EXPRESSED[GSI]] >= 0,
        f"{EXPRESSED[GSI]} should be 0 in an immature fish": (
            (matured > 0) | (fish[EXPRESSED[GSI]] == 0)
        ),
    }
    for rule, obeyed in rules.items():
        if not obeyed.all():
            raise InputError(f"The population, row {obeyed.argmin() + 1}: {rule}.")
    return fish


def maturation_heritability(population: pd.DataFrame) -> float:
    """The share of variance in age at maturation that is linear in the four genetic traits.

    It is the adjusted R² among the fish that have just spawned for the first time, and NaN if they
    are too few or all of one age.
    """
    matured = population["maturation_age"]
    newly_mature = population[(matured > 0) & (matured == population["age"] - 1)]
    ages = newly_mature["maturation_age"].to_numpy(np.float64)
    freedom = ages.size - len(TRAITS) - 1
    if freedom < 1 or ages.var() == 0:
        return math.nan
    predictors = np.column_stack([np.ones(ages.size), genotypes(newly_mature)])
    residuals = ages - predictors @ np.linalg.lstsq(predictors, ages)[0]
    return float(1 - (residuals**2).sum() / freedom / ages.var(ddof=1))
