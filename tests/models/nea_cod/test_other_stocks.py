"""The control without inheritance, and the parameters that estimates from other stocks need."""

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError
from scipy.special import expit

from fishevo._engine.streams import new_stream
from fishevo._models.nea_cod import cohorts, reference
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import TRAITS, CodParameters, NeaCodStock
from fishevo._models.nea_cod.population import from_frame, mean_length_at_age, to_frame
from fishevo._models.nea_cod.record import columns
from fishevo._models.nea_cod.schedule import FOUNDERS, INHERITED, STOCKED, fishing_schedule, joined
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

ENGINES = {
    "tuned": lambda life, schedule: simulate(life, schedule, new_stream(1))[0],
    "reference": lambda life, schedule: reference.simulate(
        life, schedule, np.random.default_rng(1)
    )[0],
    "cohorts": cohorts.simulate,
}
# A short life, and 100 million recruits (1,000 individuals) at any SSB.
STOCK = {
    "pmrn_intercept_cm": 30,
    "growth_capacity_cm": 10,
    "growth_decay_per_kg": 0,
    "max_age_years": 10,
    "recruitment_temperature_effect": 0,
    "recruitment_log_slope": np.log(1000) + 3,
    "recruitment_log_saturation": 3,
}


def years(count, newborns, f=0.0):
    return fishing_schedule(
        count, temperature_c=4, f_max=f, size_limit_cm=30, spawning_harvest=0, newborns=newborns
    )


def steady(engine, **changes):
    life = life_history(NeaCodStock(**STOCK | changes))
    record = ENGINES[engine](life, joined(years(12, STOCKED), years(30, FOUNDERS)))
    return pd.DataFrame(columns(record)).tail(15).mean()


def test_founders_vary_as_inherited_newborns_do_and_agree_with_them_without_heritability():
    """The phenotypic CVs are 13% and 9%, of which almost nothing is genetic."""
    faint = {"heritability": 0.0005, "cv_intercept": 0.003, "cv_growth": 0.002, "cv_gsi": 0.005}
    life = life_history(NeaCodStock(**STOCK | faint, population_scale=4))
    start = simulate(life, years(20, STOCKED), new_stream(1))[1]
    means, spreads = [], []
    for newborns in (INHERITED, FOUNDERS):
        record, end = simulate(life, years(60, newborns, f=0.7), new_stream(2), start)
        young = to_frame(end, np.random.default_rng(1)).query("age_years == 0")
        spreads.append(young[[*TRAITS, "expressed_pmrn_intercept_cm"]].std().to_numpy())
        means.append([record[name][10:].mean() for name in ("tac_kt", "ssb_kt", "biomass_kt")])
    assert spreads[1] == pytest.approx(spreads[0], rel=0.05)
    assert means[1] == pytest.approx(means[0], rel=0.015)


@pytest.mark.parametrize("intercept", [13, -6])
@pytest.mark.parametrize("timing", ["before_growth", "after_growth"])
def test_juveniles_grow_along_the_line(intercept, timing):
    line = {"length_at_age_0_cm": intercept, "maturation_timing": timing, "pmrn_intercept_cm": 200}
    life = life_history(NeaCodStock(**STOCK | line))
    record, stock = simulate(life, years(6, STOCKED), new_stream(1))
    stored = from_frame(to_frame(stock, np.random.default_rng(1)), life)
    assert mean_length_at_age(stored)[:6] == pytest.approx(intercept + 10 * np.arange(6), abs=0.3)
    assert record["length_increment_cm"][-1] == pytest.approx(10, abs=0.1)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("timing", "years_behind"), [("before_growth", 1), ("after_growth", 0)])
def test_the_norm_applies_to_the_length_that_the_timing_names(engine, timing, years_behind):
    norm = {"pmrn_intercept_cm": -5, "pmrn_slope_cm_per_year": 5, "maturation_timing": timing}
    uniform = {"cv_intercept": 0, "cv_slope": 0, "cv_growth": 0}
    stock = steady(engine, **norm, **uniform, length_at_age_0_cm=-8, natural_mortality=0)

    ages = np.arange(1, 11)
    excess = -8 + 10 * (ages - years_behind) - (-5 + 5 * ages)
    maturing = expit(excess * np.log(9) / 12.88)
    first_time = maturing * np.cumprod([1, *(1 - maturing[:-1])])
    age = np.average(ages, weights=first_time)
    assert stock["maturation_age_years"] == pytest.approx(age, abs=0.04)
    after_gonads = 3 * (-8 + 10 * age) / (3 + 0.09 / 0.60241)
    assert stock["maturation_length_cm"] == pytest.approx(after_gonads, abs=0.4)


@pytest.mark.parametrize("engine", ENGINES)
def test_no_fish_matures_before_the_earliest_age_and_the_young_still_die(engine):
    stock = steady(engine, pmrn_intercept_cm=-100, earliest_maturation_age_years=4)
    assert stock["maturation_age_years"] == pytest.approx(4, abs=1e-4)
    assert stock["recruits_millions"] == pytest.approx(100, rel=0.03)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("age", "mortality"), [(0, 0.3), (1, 0.05), (3, 0.35), (5, 0.18)])
def test_a_curve_gives_its_recruits_at_its_age_at_any_mortality(engine, age, mortality):
    stock = steady(engine, recruit_age_years=age, natural_mortality=mortality)
    assert stock["recruits_millions"] == pytest.approx(100, rel=0.03)
    births = 1000 / (1 - mortality) ** age
    alive = births * np.sum((1 - mortality) ** np.arange(11))
    assert stock["individuals"] == pytest.approx(alive, rel=0.03)


def test_a_hockey_stick_is_proportional_up_to_its_break_and_flat_beyond():
    def stock(break_kg):
        curve = {"recruitment_log_slope": 0, "recruitment_log_saturation": -np.log(break_kg)}
        life = life_history(
            NeaCodStock(**STOCK | curve, recruitment_curve="hockey_stick", recruit_age_years=0)
        )
        return cohorts.simulate(life, joined(years(4, STOCKED), years(20, FOUNDERS)))

    record = stock(2000)
    ssb_kg, recruits = 10 * record["ssb_kt"][4:], 10 * record["recruits_millions"][4:]
    assert ssb_kg.min() < 2000 < ssb_kg.max()
    assert recruits == pytest.approx(np.minimum(ssb_kg, 2000))


def test_only_a_whole_curve_of_ones_own_leaves_the_papers_count_of_births():
    assert life_history(NeaCodStock()) == life_history(CodParameters())
    assert NeaCodStock(recruitment_log_slope=0.7).recruit_age_years is None
    assert NeaCodStock(**STOCK, prerecruit_mortality_per_year=0.3).recruit_age_years is None
    assert NeaCodStock(**STOCK, recruit_age_years=None).recruit_age_years is None
    own = NeaCodStock(**STOCK)
    assert own.recruit_age_years == 3
    for stock in (own, NeaCodStock()):
        assert NeaCodStock(**stock.model_dump()) == stock


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"recruit_age_years": 1, "prerecruit_mortality_per_year": 0.5}, "has no effect"),
        ({"recruit_age_years": 5, "max_age_years": 4}, "no fish outlives"),
        ({"recruit_age_years": 9, "natural_mortality": 0.9}, "births a year"),
        ({"earliest_maturation_age_years": 9, "max_age_years": 8}, "at most max_age_years"),
        ({"length_at_age_0_cm": -12}, "length at age 1"),
    ],
)
def test_parameters_that_contradict_each_other_are_refused(values, cause):
    with pytest.raises(ValidationError, match=cause):
        NeaCodStock(**values)
