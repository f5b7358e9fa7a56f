"""The model against results that can be worked out by hand."""

import numpy as np
import pytest

from fishevo._models.cod_npv.life_table import growth, life_table
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.cod_npv.population import pristine
from fishevo._models.cod_npv.schedule import fishing_schedule
from fishevo._models.cod_npv.simulation import simulate

PUBLISHED = StockParameters()
LIFE = life_table(PUBLISHED)


def run(years, f, life=LIFE, evolution=True, l50_cm=60, **rule):
    schedule = fishing_schedule(years, f_max=f, l50_cm=l50_cm, **rule)
    return simulate(life, schedule, evolution=evolution)


def test_immature_growth_has_its_closed_form():
    lengths = growth(PUBLISHED, np.array([25.0]))[0][:25, 0]
    expected = (12.5**0.75 + np.arange(25) * 0.25 * 3.8 / 0.01**0.25) ** (4 / 3)
    np.testing.assert_allclose(lengths, expected)


def test_a_fish_too_large_for_its_gonads_stops_growing_and_does_not_shrink():
    lengths, gsi = growth(PUBLISHED, np.array([20.0]))
    np.testing.assert_allclose(lengths[19:], lengths[19, 0])
    assert 0 < gsi[20, 0] < PUBLISHED.gsi


def test_the_pristine_stock_is_an_equilibrium_without_fishing_or_evolution():
    np.testing.assert_allclose(run(40, 0, evolution=False)[1], pristine(LIFE), rtol=1e-11)


def test_the_pristine_heritability_is_a_fifth():
    newborns = pristine(LIFE)[0]
    genetic = np.cov(LIFE.genotypes, aweights=newborns.sum(axis=0), ddof=0)
    phenotypic = np.cov(LIFE.maturation_ages, aweights=newborns.sum(axis=1), ddof=0)
    assert genetic / phenotypic == pytest.approx(0.2, abs=0.005)


def test_without_selection_segregation_keeps_the_mean_and_the_variance():
    neutral = PUBLISHED.changed(min_maturation_age_years=8, max_maturation_age_years=8)
    last = run(200, 0.2, life_table(neutral))[0][-1]
    assert last["genetic_mean_years"] == pytest.approx(11, abs=1e-8)
    assert last["genetic_sd_years"] == pytest.approx(1.5, abs=1e-8)


def test_the_first_response_is_the_selection_differential_among_gametes():
    survivors = pristine(LIFE) * np.exp(-LIFE.natural_mortality)[:, :, None]
    gametes = np.einsum("amg,am->g", survivors, LIFE.gonad_mass_kg)
    expected = np.average(LIFE.genotypes, weights=gametes)
    assert expected > 11.01
    assert run(2, 0)[0]["genetic_mean_years"][1] == pytest.approx(expected, abs=1e-8)


def test_an_unselective_gear_catches_what_baranov_says():
    flat = PUBLISHED.changed(constant_mortality_per_year=0.2, selectivity_steepness_per_cm=10)
    record = run(5, 0.3, life_table(flat), l50_cm=0)[0]
    np.testing.assert_allclose(record["catch_kg"], record["biomass_kg"] * 0.6 * -np.expm1(-0.5))


def test_the_stock_scales_with_the_recruitment_ceiling():
    larger = life_table(PUBLISHED.changed(recruitment_saturation_per_kg=1e-7))
    np.testing.assert_allclose(
        run(80, 0.3, larger)[0]["catch_kg"], 1e6 * run(80, 0.3)[0]["catch_kg"]
    )


def test_a_collapse_ends_the_run_at_the_threshold():
    record, left = run(200, 1.0, evolution=False)
    alive = record[~record["extinct"]]
    assert 1 < alive["ssb_kg"][-1] / (0.001 * alive["ssb_kg"][0]) < 1.5
    assert not record["catch_kg"][alive.size :].any()
    assert not left.any()


def test_a_control_rule_lowers_f_with_ssb_and_averts_that_collapse():
    record = run(200, 1.0, evolution=False, ssb_trigger_kg=100)[0]
    np.testing.assert_allclose(record["f"], np.minimum(record["ssb_kg"] / 100, 1))
    assert record["f"][-1] < 0.5
    assert not record["extinct"].any()


def test_a_changing_schedule_is_a_chain_of_constant_ones():
    first, between = run(30, 0.4)
    second, left = simulate(LIFE, fishing_schedule(20, f_max=0.1, l50_cm=80), between)
    record, whole = run(50, [0.4] * 30 + [0.1] * 20, l50_cm=[60] * 30 + [80] * 20)
    np.testing.assert_allclose(record["catch_kg"], np.r_[first, second]["catch_kg"], rtol=1e-10)
    np.testing.assert_allclose(whole, left, rtol=1e-10)
