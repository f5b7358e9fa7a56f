"""The tuned form against the same biology fish by fish, where every parameter matters."""

import numpy as np
import pytest

from fishevo._fishery.gear import Slot
from fishevo._models.stock import reference
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import columns, with_plus_group
from fishevo._models.stock.schedule import fishing_schedule
from fishevo._models.stock.steady import life_history, starting_stock
from fishevo._models.stock.tuned.annual_cycle import simulate

BUSY = {
    "last_age": 7,
    "natural_mortality_per_year": [0.6, 0.4, 0.3],
    "mass_exponent": 3.2,
    "first_growth_factor": 1.4,
    "growth_decline": 0.1,
    "reproductive_investment": 0.2,
    "pmrn_intercept_cm": 56,
    "pmrn_slope_cm_per_year": -4,
    "spawner_share": 0.8,
    "cv_maturation": 0.15,
    "cv_growth": 0.12,
    "cv_reproduction": 0.25,
    "heritability": 0.3,
    "heritability_growth": 0.2,
    "correlation_maturation_growth": 0.4,
    "correlation_growth_reproduction": -0.4,
    "correlation_maturation_reproduction": 0.2,
    "gear_landed_share": [0.2, 1],
    "f_before_spawning": 0.3,
    "m_before_spawning": 0.5,
    "stock_weight_factor": [1.3, 0.9],
    "landed_weight_factor": [1.5, 1.1],
    "ssb_factor": 0.7,
    "stabilising_selection": 0.1,
    "recruits_per_t": 30_000,
    "recruitment_scale_t": 2000,
    "recent_f": 0.3,
    "reference_individuals": 60_000,
}
YEARS, RUNS = 20, 4


@pytest.mark.parametrize("evolution", [True, False])
@pytest.mark.parametrize(
    ("changes", "gear", "trigger_t"),
    [
        ({"first_age": 2, "recruitment_curve": "hockey_stick"}, None, 0),
        ({"first_age": 0, "numbers_at_age": [3e7, 1e7, 2e7], "past_ssb_t": [9e3]},
         Slot(from_cm=25, to_cm=50), 4e4),
    ],
)  # fmt: skip
def test_the_engines_agree(changes, gear, trigger_t, evolution):
    stock = GeneralStock(**BUSY | changes)
    life = life_history(stock)
    f, noise = np.linspace(0.6, 1.2, YEARS), 1 + 0.5 * np.sin(np.arange(YEARS))
    schedule = fishing_schedule(life, f, selectivity(stock, gear), noise, trigger_t)
    rng = np.random.default_rng(1)

    tuned = simulate(life, schedule, starting_stock(stock, life), evolution)[0]
    runs = [
        reference.simulate(
            life, schedule, rng, reference.starting_stock(stock, life, rng), evolution
        )
        for _ in range(RUNS)
    ]

    expected, found = columns(life, tuned), [columns(life, run) for run in runs]
    for half in (slice(YEARS // 2), slice(YEARS // 2, None)):
        for name in ("f", "catch_t", "biomass_t", "ssb_t", "recruits"):
            mean = np.mean([run[name][half] for run in found])
            assert mean == pytest.approx(expected[name][half].mean(), rel=0.02), name
    # Selection erodes the reference's variance a little, so it may lag by a tenth.
    for name in ("maturation_percent", "growth_percent", "reproduction_percent"):
        change = np.mean([run[name][-1] for run in found]) - 100
        assert change == pytest.approx(expected[name][-1] - 100, rel=0.1, abs=0.4), name
    if evolution:
        assert abs(expected["maturation_percent"][-1] - 100) > 1
    at_age = with_plus_group(tuned.by_age, 4)
    for name in ("weight_kg", "maturity", "f", "length_cm"):
        mean = np.mean([with_plus_group(run.by_age, 4)[name] for run in runs], axis=(0, 1))
        assert mean == pytest.approx(at_age[name].mean(axis=0), rel=0.02, abs=0.003), name
