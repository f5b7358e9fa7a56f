"""The state of the stock: abundance N(a, m, g) by age, maturation age and genotype."""

from typing import TypeAlias

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._models.cod_npv.life_table import LifeTable, normal_weights

Population: TypeAlias = Doubles

CLASS_COLUMNS = ("age_years", "maturation_age_years", "genotype_years")
MAX_ABUNDANCE = 1e30


def pristine(life: LifeTable) -> Population:
    """The unfished equilibrium of a stock whose newborns keep the initial normal genotypes."""
    distances = life.genotypes - life.initial_genotype
    genotypes = normal_weights(distances, life.genetic_sd)
    if life.genetic_sd == 0:  # Two points that are equally near would give variance.
        genotypes[genotypes.argmax() + 1 :] = 0
    newborn = life.phenotypes * genotypes / genotypes.sum()

    at_year_end = np.exp(-life.natural_mortality.cumsum(axis=0))
    gonads_per_newborn = (at_year_end * life.gonad_mass_kg).sum(axis=0) @ newborn.sum(axis=1)
    replacement = life.recruitment_slope * gonads_per_newborn
    if replacement <= 1:
        raise InputError(
            f"The stock dies out without fishing: a newborn leaves at most {replacement:.3g} "
            "newborns. Raise recruitment or growth, or lower natural mortality."
        )
    newborns = (replacement - 1) / (life.recruitment_saturation * gonads_per_newborn)
    at_year_start = np.vstack([np.ones_like(at_year_end[:1]), at_year_end[:-1]])
    return np.asarray(newborns * at_year_start[:, :, None] * newborn)


def founder_genotypes(population: Population) -> Doubles:
    """What newborns keep without evolution: the genotype frequencies of the youngest cohort."""
    for cohort in population:
        if (total := cohort.sum()) > 0:
            return np.asarray(cohort.sum(axis=0) / total)
    return np.zeros(population.shape[-1])


def mean_length_at_age_cm(life: LifeTable, population: Population) -> Doubles:
    """The mean length of each age over its maturation ages. It is NaN at an age without fish."""
    abundance = population.sum(axis=2)
    total = abundance.sum(axis=1)
    lengths = (abundance * life.length_cm).sum(axis=1)
    return np.asarray(np.divide(lengths, total, out=np.full_like(total, np.nan), where=total > 0))


def checked(life: LifeTable, population: Population) -> Population:
    """The population as a contiguous array, if it fits the parameters and can exist."""
    if population.shape != _shape(life):
        raise InputError(
            f"The population has {population.shape} ages, maturation ages and genotypes, and the "
            f"parameters give {_shape(life)}."
        )
    if not 0 <= population.min() <= population.max() <= MAX_ABUNDANCE:
        raise InputError(f"The population's abundance should be from 0 to {MAX_ABUNDANCE:g}.")
    return np.ascontiguousarray(population, dtype=np.float64)


def to_frame(life: LifeTable, population: Population) -> pd.DataFrame:
    """The population as a table, with a row for each age, maturation age and genotype."""
    index = pd.MultiIndex.from_product(_axes(life), names=CLASS_COLUMNS)
    return pd.DataFrame({"abundance": checked(life, population).ravel()}, index).reset_index()


def from_frame(life: LifeTable, frame: pd.DataFrame) -> Population:
    """The reverse of `to_frame`. Rows may come in any order, and classes left out are empty."""
    values = {}
    for name in (*CLASS_COLUMNS, "abundance"):
        if name not in frame:
            raise InputError(f"The population has no column {name}.")
        values[name] = pd.to_numeric(frame[name], errors="coerce").to_numpy(np.float64)
        if not np.isfinite(values[name]).all():
            raise InputError(f"The population's {name} should hold only numbers.")
    if (values["abundance"] < 0).any():
        raise InputError("The population's abundance should not be negative.")

    places = []
    for name, axis in zip(CLASS_COLUMNS, _axes(life), strict=True):
        nearest = np.searchsorted((axis[:-1] + axis[1:]) / 2, values[name])
        # Loose enough for a table that has been through a CSV file.
        if (strays := np.abs(axis[nearest] - values[name]) > 1e-4).any():
            raise InputError(
                f"The population has {name} {values[name][strays][0]:g}, which the parameters "
                "do not. Use the parameters that it was made with."
            )
        places.append(nearest)
    population = np.zeros(_shape(life))
    np.add.at(population, tuple(places), values["abundance"])
    return checked(life, population)


def _axes(life: LifeTable) -> list[Doubles]:
    return [np.arange(len(life.mass_kg), dtype=np.float64), life.maturation_ages, life.genotypes]


def _shape(life: LifeTable) -> tuple[int, ...]:
    return (*life.mass_kg.shape, life.genotypes.size)
