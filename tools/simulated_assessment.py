"""Writes the example assessment: `python -m tools.simulated_assessment`.

It is a made-up stock, followed fish by fish with the reference engine, and reported without error.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._models.stock import reference
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import with_plus_group
from fishevo._models.stock.schedule import fishing_schedule, recruitment_noise
from fishevo._models.stock.steady import life_history

PATH = Path(__file__).parent.parent / "examples" / "simulated_assessment.csv"
YEARS, AGES, FBAR_AGES = np.arange(1976, 2026), np.arange(1, 11), slice(3, 7)
TRUTH = GeneralStock(
    last_age=18,
    natural_mortality_per_year=(0.5, 0.3, 0.2),
    first_length_cm=18,
    growth_cm_per_year=11,
    reproductive_investment=0.3,
    pmrn_intercept_cm=52,
    pmrn_width_cm=10.5,
    gear_lengths_cm=(28, 48),
    recruits_per_t=2500,
    recruitment_scale_t=30_000,
    recruitment_log_sd=0.3,
    recent_f=0.1,
    reference_individuals=1_000_000,
)
F = np.interp(YEARS, [1976, 1990, 2000, 2008], [0.1, 0.7, 0.7, 0.45])


def simulated() -> pd.DataFrame:
    """A row for each year and age."""
    rng, life = np.random.default_rng(1), life_history(TRUTH)
    noise = recruitment_noise(TRUTH, YEARS.size, rng)
    schedule = fishing_schedule(life, F, selectivity(TRUTH), noise)
    by_age = reference.simulate(life, schedule, rng, reference.starting_stock(TRUTH, life, rng))[0]
    at_age = with_plus_group(by_age, AGES.size)
    m, f, numbers = life.mortality[: AGES.size], at_age["f"], at_age["numbers"]
    caught = numbers * f / (f + m) * -np.expm1(-f - m)
    weight = at_age["weight_kg"]
    columns = {
        "year": YEARS[:, None],
        "age": AGES,
        "numbers (thousands)": numbers / 1e3,
        "F": f,
        "M": m,
        "maturity": at_age["maturity"].round(3),
        "stock weight (kg)": weight,
        "catch weight (kg)": np.divide(1e3 * at_age["landings_t"], caught, weight * 1, where=f > 0),
        "Fbar": f[:, FBAR_AGES].mean(axis=1, keepdims=True),
    }
    return pd.DataFrame({n: np.broadcast_to(x, f.shape).ravel() for n, x in columns.items()})


if __name__ == "__main__":
    label = "# SIMULATED by tools/simulated_assessment.py: no real stock, and no real assessment.\n"
    PATH.write_text(label + simulated().to_csv(index=False, float_format="%.5g"), encoding="utf-8")
