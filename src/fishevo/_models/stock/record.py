"""What both engines record of each age in each year, and the yearly series that follow from it."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fishevo._engine.arrays import Doubles
from fishevo._models.stock.life_history import LifeHistory
from fishevo._models.stock.parameters import TRAIT_COLUMNS

AGE_CLASS = np.dtype(
    [
        ("numbers", "f8"),  # at the start of the year
        ("weight_kg", "f8"),  # mean, then, as reported
        ("maturity", "f8"),  # the share counted as mature
        ("length_cm", "f8"),  # mean, at mid-year
        ("f", "f8"),
        ("survival", "f8"),  # through the year
        ("ssb_t", "f8"),
        ("landings_t", "f8"),
        ("gonads_kg", "f8"),
        ("genes", "f8", 3),  # the cohort's mean log breeding values at birth
        ("parents", "f8", 3),  # its spawners' log phenotypes less those, weighted by gonads
    ]
)
AgeClasses: TypeAlias = NDArray[Any]


class Record(NamedTuple):
    """One run. `by_age` is indexed [year, age], and `f` is the mean F that the rule allowed."""

    by_age: AgeClasses
    f: Doubles


def mean_genes(by_age: AgeClasses) -> Doubles:
    """The cohorts' genetic means, weighted by biomass. They are NaN in an extinct stock."""
    biomass = by_age["numbers"] * by_age["weight_kg"]
    total = biomass.sum(axis=-1, keepdims=True)
    shares = biomass / np.where(total > 0, total, np.nan)
    return np.asarray((shares[..., None] * by_age["genes"]).sum(axis=-2))


def columns(life: LifeHistory, record: Record) -> dict[str, NDArray[Any]]:
    """The series by year. Traits are in percent of their starting values."""
    by_age = record.by_age
    extinct = by_age["numbers"].sum(axis=1) == 0
    # The area above the ogive. An age without fish counts as mature as the one before it.
    ogive = np.maximum.accumulate(by_age["maturity"] / life.spawner_share, axis=1)
    return {
        "extinct": extinct,
        "f": record.f * ~extinct,
        "catch_t": by_age["landings_t"].sum(axis=1),
        "biomass_t": (by_age["numbers"] * by_age["weight_kg"]).sum(axis=1) / 1e3,
        "ssb_t": by_age["ssb_t"].sum(axis=1),
        "recruits": by_age["numbers"][:, 0],
        "maturation_age_years": np.where(extinct, np.nan, life.first_age + (1 - ogive).sum(axis=1)),
    } | dict(zip(TRAIT_COLUMNS, 100 * np.exp(mean_genes(by_age).T), strict=True))


def with_plus_group(by_age: AgeClasses, ages: int) -> dict[str, Doubles]:
    """`numbers`, `weight_kg`, `maturity`, `length_cm`, `f` and `landings_t` of `ages` ages.

    The last of them holds all older fish, as in an assessment.
    """
    numbers, starts = by_age["numbers"], np.arange(ages)
    # A trace of fish gives an empty age the values that it would have.
    weights = np.maximum(numbers, 1e-200)
    total = np.add.reduceat(weights, starts, axis=-1)
    sums = {n: np.add.reduceat(by_age[n], starts, axis=-1) for n in ("numbers", "landings_t")}
    return sums | {
        name: np.add.reduceat(weights * by_age[name], starts, axis=-1) / total
        for name in ("weight_kg", "maturity", "length_cm", "f")
    }
