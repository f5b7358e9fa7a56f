import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from fishevo._data.observations.series import load
from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.nea_cod import cohorts, population
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.tuned.annual_cycle import simulate
from fishevo._runs.experiment import Batch
from fishevo._studies.eikeset2016 import simulation
from fishevo._studies.eikeset2016.narrowing import NARROWEST_CM, narrowed
from fishevo._studies.eikeset2016.protocol import (
    GROWTH_MODELS,
    MATURATION,
    Biology,
    Fishery,
    PooledPmrn,
)
from fishevo._studies.eikeset2016.simulation import adopt_published, historic_schedule

TEMPERATURE = load("temperature")
FISHING = load("fishing_mortality").assign(spawning_harvest=0.24)
SCHEDULE = historic_schedule(Fishery(), TEMPERATURE, FISHING)
CVS = {"cv_intercept": 0.02, "cv_slope": 0.06, "cv_growth": 0.14, "cv_gsi": 0.02}
LIFE = life_history(Biology().stock("historical", **CVS))


@pytest.fixture(scope="module")
def cases():
    batch = Batch(
        axes={"growth_model": list(GROWTH_MODELS), "case": ["best", "no_evolution"]},
        scenarios=(0, 3),
        replicates=(0, 1),
    )
    best = pd.DataFrame({"growth_model": GROWTH_MODELS} | CVS)
    arguments = (Biology(), PooledPmrn(), Fishery(), TEMPERATURE, FISHING, adopt_published(), best)
    return simulation.cases(batch, 1, *arguments)


def test_only_historical_growth_without_evolution_collapses(cases):
    alive = cases[~cases["extinct"]].groupby(["growth_model", "case", "replicate"])["year"].max()
    assert alive["historical", "no_evolution"].between(1975, 1990).all()
    assert (alive == 2005).sum() == 6


def test_measuring_the_fish_each_year_leaves_the_run_as_it_was(cases):
    unbroken = simulate(LIFE, SCHEDULE, new_stream(1, "eikeset2016", "cases", 0))[0][-74:]
    assert cases["ssb_kt"][:74].tolist() == unbroken["ssb_kt"].astype(np.float32).tolist()


def test_length_at_age_3_is_three_years_of_growth(cases):
    run = cases.query("growth_model == 'contemporary' and case == 'no_evolution'")[:74]
    grown = run["length_increment_cm"].rolling(3).sum()
    assert run["length_at_3_cm"][2:].tolist() == pytest.approx(grown[2:].tolist(), abs=0.01)


@pytest.mark.parametrize("model", GROWTH_MODELS)
def test_the_short_burn_in_is_long_enough(model):
    life = life_history(Biology().stock(model))
    short, long = (
        cohorts.simulate(life, historic_schedule(fishery, TEMPERATURE, FISHING[:20]))[-20:]
        for fishery in (Fishery(), Fishery(burn_in_years=200))
    )
    for name in MATURATION:
        assert short[name] == pytest.approx(long[name], rel=1e-4)


@given(st.floats(0, 0.05), st.floats(0, 0.14))
def test_narrowed_founders_have_the_observed_width(cv_intercept, cv_slope):
    stock = narrowed(Biology().stock("contemporary", cv_intercept=cv_intercept, cv_slope=cv_slope))
    life = life_history(stock)
    sd = np.hypot(life.genetic_sd, life.environmental_sd)
    intercepts, slopes = np.random.default_rng(1).normal(0, sd[:2], (50_000, 2)).T
    maturing = expit((12.88 / 2 - intercepts - 7 * slopes) / life.pmrn_scale_cm)
    assert maturing.mean() == pytest.approx(0.75, abs=0.005)


def test_no_width_makes_up_for_a_large_cv():
    assert narrowed(Biology().stock("historical", cv_intercept=0.06)).pmrn_width_cm == NARROWEST_CM


def test_a_stored_population_resumes_as_the_original(tmp_path):
    """Storing draws the hidden genes, so the runs agree in distribution and not draw by draw."""
    stock, rng = simulate(LIFE, SCHEDULE, new_stream(1))[1], np.random.default_rng(1)
    fish = population.to_frame(stock, rng)
    fish.to_parquet(tmp_path / "fish.parquet")
    restored = population.from_frame(pd.read_parquet(tmp_path / "fish.parquet"), LIFE)
    pd.testing.assert_frame_equal(population.to_frame(restored, rng), fish)
    later = type(SCHEDULE)._make(values[-3:] for values in SCHEDULE)
    ours, theirs = (
        np.array([simulate(LIFE, later, new_stream(seed), start)[0] for seed in range(200)])
        for start in (restored, stock)
    )
    differences = pd.DataFrame(ours["biomass_kt"] - theirs["biomass_kt"])
    assert (differences.mean().abs() < 4 * differences.sem()).all()


@pytest.mark.parametrize(
    ("column", "value"), [("age_years", 61), ("length_cm", -1), ("gsi", np.nan), ("mature", 2)]
)
def test_a_damaged_population_is_refused(column, value):
    fish = pd.DataFrame(1.0, range(3), population.COLUMNS)
    fish.loc[1, column] = value
    with pytest.raises(InputError, match="row 2"):
        population.from_frame(fish, LIFE)
