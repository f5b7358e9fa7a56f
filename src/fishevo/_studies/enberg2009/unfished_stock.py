"""The unfished stock in detail: its growth curve, its functions, and three of its fish."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.streams import Stream, new_stream
from fishevo._models.cod_recovery import reference
from fishevo._models.cod_recovery.life_history import (
    LifeHistory,
    density_factor,
    expected_recruits,
)
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.cod_recovery.population import EXPRESSED
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import from_frame, to_frame
from fishevo._studies.enberg2009.protocol import SETTLING_YEARS, UNFISHED_YEARS
from fishevo._studies.enberg2009.simulation import calibrated_life_history

_FISH = 3
_BIRTH_YEAR = -60
_CURVE_POINTS = 100
_CENSUSES, _YEARS_APART = 20, 10


def describe(
    biology: RecoveryParameters,
    noise: Noise,
    seed: int,
    recruit_length: pd.DataFrame,
    population: pd.DataFrame,
    unfished: pd.DataFrame,
) -> dict[str, pd.DataFrame]:
    """The tables behind Fig. 1 and the statements on the unfished stock."""
    life = calibrated_life_history(biology, noise, recruit_length)
    stream = new_stream(seed, "enberg2009", "portrait")  # A new label would change the draws.
    rng = stream.scalars
    first_run = unfished[(unfished["replicate"] == 0) & (unfished["year"] >= _BIRTH_YEAR)]
    recruits = population[population["age"] == population["age"].min()]
    courses = [
        {"fish": number} | year
        for number in range(1, _FISH + 1)
        for year in _life_course(life, recruits.sample(random_state=rng).iloc[0], first_run, rng)
    ]
    return {
        "growth_curve": _growth_curve(life, population, stream),
        "life_courses": pd.DataFrame(courses),
        "density_curves": _density_curves(life, unfished),
        "equilibrium": _equilibrium(life, unfished),
    }


def _growth_curve(life: LifeHistory, population: pd.DataFrame, stream: Stream) -> pd.DataFrame:
    """Length at age over many censuses, as a single one bears the mark of its last few years."""
    stock, censuses = from_frame(life, population), []
    for _ in range(_CENSUSES):
        lengths = to_frame(life, stock, stream.scalars).groupby("age")["length_cm"]
        censuses.append(lengths.agg(length_cm="mean", length_sd_cm="std"))
        _, stock = simulate(
            life, fishing_schedule(life, _YEARS_APART, stream.scalars), stream, stock
        )
    return pd.concat(censuses).groupby("age").mean().reset_index()


def _life_course(
    life: LifeHistory, fish: pd.Series, years: pd.DataFrame, rng: np.random.Generator
) -> Iterator[dict[str, Any]]:
    """A recruit that is spared from death, in the conditions that `years` recorded."""
    growth, intercept, slope, _ = map(float, fish[list(EXPRESSED)])
    adult_gsi = max(0.0, rng.normal(float(fish["gsi"]), life.expression_sd[-1]))
    length_cm, mature = life.recruit_length_cm, False
    for age, year in zip(range(1, life.max_age), years.itertuples(), strict=False):
        midpoint = intercept + slope * age
        mature |= rng.random() < reference.maturation_probability(life, length_cm, midpoint)
        luck = max(0.0, rng.normal(1, life.individual_growth_sd))
        intake = growth * luck * year.growth_factor * year.density_factor
        new_length_cm, gsi = reference.grown(life, length_cm, intake, adult_gsi * mature)
        eggs = gsi * reference.mass_g(life, new_length_cm) / life.egg_mass_g
        yield {"year": year.year, "age": age, "length_cm": length_cm, "eggs": eggs}
        length_cm = new_length_cm


def _density_curves(life: LifeHistory, unfished: pd.DataFrame) -> pd.DataFrame:
    """Eqs 13 and 14, up to well beyond what the runs met."""
    biomass_t = np.linspace(0, 1.5 * unfished["biomass_t"].max(), _CURVE_POINTS)
    eggs = np.linspace(0, 1.2 * unfished["eggs"].max(), _CURVE_POINTS)
    scale = life.population_scale
    return pd.DataFrame(
        {
            "biomass_t": biomass_t,
            "density_factor": [density_factor(life, t / life.tonnes_per_g) for t in biomass_t],
            "eggs": eggs,
            "births": [expected_recruits(life, each * scale) / scale for each in eggs],
        }
    )


def _equilibrium(life: LifeHistory, unfished: pd.DataFrame) -> pd.DataFrame:
    """Means over all runs, once they have forgotten their common start."""
    settled = unfished[unfished["year"] >= SETTLING_YEARS - UNFISHED_YEARS]
    means = settled.drop(columns=["model", "scenario", "replicate", "year"]).mean()
    ceiling = life.recruitment_alpha / life.recruitment_beta / life.population_scale
    means["recruitment_share"] = means["recruits"] / ceiling
    means["natural_mortality_at_maturation"] = reference.natural_mortality(
        life, float(means["maturation_length_cm"]), max(0.0, float(means["growth_coefficient"]))
    )
    return means.to_frame().T
