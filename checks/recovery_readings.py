"""Measures the evidence in the errata of Enberg et al. (2009), at a tenth of the population."""

import numpy as np

from fishevo._engine.streams import new_stream
from fishevo._models.cod_recovery import reference
from fishevo._models.cod_recovery.equilibrium import burn_in, founded_stock
from fishevo._models.cod_recovery.life_history import LifeHistory, density_factor, life_history
from fishevo._models.cod_recovery.parameters import TRAITS, Noise, RecoveryParameters
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import from_frame
from fishevo._statistics.recruit_length import relative_biomass


def biology(**changes: float) -> RecoveryParameters:
    """The fitted stock, with changes."""
    return RecoveryParameters(**{"recruit_length_cm": 19.44, "population_scale": 0.1} | changes)


def maturation_drop(life: LifeHistory) -> float:
    """After 100 years at f_max = 0.3, over four mirrored pairs of runs."""
    f_max, drops = np.repeat([0, 0.3], [80, 100]), []
    for seed in range(4):
        stream = new_stream(seed)
        start = from_frame(life, burn_in(life, stream))
        schedule = fishing_schedule(life, f_max.size, stream.scalars, f_max=f_max)
        for years in (schedule, schedule.mirrored()):
            ages = simulate(life, years, stream, start)[0]["maturation_age_years"]
            drops.append(ages[20:80].mean() - ages[-5:].mean())
    return float(np.mean(drops))


def unfished_means(life: LifeHistory) -> dict[str, float]:
    """After 3,000 years, over three runs."""
    means = []
    for stream in map(new_stream, range(3)):
        schedule = fishing_schedule(life, 3000, stream.scalars)
        record, _ = simulate(life, schedule, stream, founded_stock(life, stream))
        means.append(record["genetic_mean"][-50:].mean(axis=0))
    return dict(zip(TRAITS, np.mean(means, axis=0).round(3).tolist(), strict=True))


def grown_recruits(newborn_cm: float = 12.5) -> None:
    """Print what follows from the length at age 0 of Zimmermann & Jørgensen's Table 2."""
    stock = biology()
    length_cm, _ = reference.grown(life_history(stock), newborn_cm, stock.growth_coefficient, 0.0)
    stock = biology(recruit_length_cm=length_cm)
    life, share = life_history(stock), relative_biomass(stock, Noise(), seed=1)
    print(
        f"Newborns of {newborn_cm} cm are {length_cm:.1f} cm at age 1: biomass is {share:.2f} of "
        f"B-bar, D is {density_factor(life, share * life.reference_biomass_g):.3f}, and age at "
        f"maturation drops by {maturation_drop(life):.1f} years"
    )


def main() -> None:
    """Print each measurement."""
    grown_recruits()
    for length_cm in (2.9, 15, 20, 25):
        share = relative_biomass(biology(recruit_length_cm=length_cm), Noise(), seed=1)
        print(f"Recruits of {length_cm} cm: biomass is {share:.2f} of B-bar")
    narrower = {name: 0.6 * sd for name, sd in Noise() if name.startswith("inheritance")}
    readings = {
        "Our reading": life_history(biology()),
        "Positive slope": life_history(biology(pmrn_slope_cm_per_year=1.549)),
        "Genetic CV of 6%": life_history(biology(), Noise(**narrower)),
        "Maximum age 200": life_history(biology(max_age=200)),
    }
    for name, life in readings.items():
        print(f"{name}: age at maturation drops by {maturation_drop(life):.1f} years")
    for name in ("Our reading", "Maximum age 200"):
        print(f"{name}, unfished: {unfished_means(readings[name])}")


if __name__ == "__main__":
    main()
