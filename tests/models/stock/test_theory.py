import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fishevo
from fishevo._fishery.gear import Dome, Logistic, MinimumSize, Slot, Table
from fishevo._models.stock.life_history import LENGTHS_CM, selectivity, unbalanced_life
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import columns
from fishevo._models.stock.schedule import fishing_schedule, recruitment_noise
from fishevo._models.stock.steady import (
    TODAY,
    life_history,
    model_points,
    selection,
    starting_stock,
)
from fishevo._models.stock.tuned.annual_cycle import simulate, steady_cohorts

ALIKE = {"cv_maturation": 0, "cv_growth": 0, "cv_reproduction": 0}


def run(stock, f, evolution=True, gear=None):
    life = life_history(stock)
    schedule = fishing_schedule(life, f, selectivity(stock, gear))
    record = simulate(life, schedule, starting_stock(stock, life), evolution)[0]
    return columns(life, record), record


@pytest.mark.parametrize("first_age", [0, 1, 3])
def test_without_variation_it_is_plain_age_structured_arithmetic(first_age):
    stock = GeneralStock(
        **ALIKE, first_age=first_age, last_age=first_age + 7, pmrn_intercept_cm=40,
        pmrn_width_cm=0.1, natural_mortality_per_year=[0.5, 0.3], recruitment_curve="ricker",
        numbers_at_age=[7e6, 6e6, 5e6, 4e6, 3e6, 2e6, 1e6], past_ssb_t=[1e4, 2e4, 3e4],
    )  # fmt: skip
    f = np.linspace(0.1, 0.9, 30)
    lengths, mature = [20.0, 32.0, 44.0], np.arange(8) >= 2
    while len(lengths) < 8:
        lengths.append(3 * (lengths[-1] + 12) / 3.35)
    lengths = np.array(lengths)
    middles = np.sqrt(lengths * np.append(lengths[1:], lengths[-1]))
    gear = np.interp(np.log(middles), np.log(LENGTHS_CM), selectivity(stock))
    m = np.array([0.5] + 7 * [0.3])
    numbers, ssb, catch = np.array([0, *stock.numbers_at_age]), list(stock.past_ssb_t), []
    for level in f:
        ssb.append(numbers @ (mature * 1e-8 * lengths**3))
        numbers[0] = 2000 * ssb[-1 - first_age] * np.exp(-ssb[-1 - first_age] / 50_000)
        z = m + level * gear
        catch.append((numbers * level * gear / z * (1 - np.exp(-z))) @ (1e-8 * middles**3))
        survivors = numbers * np.exp(-z)
        numbers = np.array([0, *survivors[:-2], survivors[-2:].sum()])

    series, _ = run(stock, f)

    assert series["ssb_t"] == pytest.approx(ssb[3:], rel=1e-4)
    assert series["catch_t"] == pytest.approx(catch, rel=1e-4)
    assert series["maturation_age_years"] == pytest.approx(first_age + 2)


def test_the_response_is_that_of_the_breeders_equation():
    stock = GeneralStock(
        heritability=0.02, correlation_maturation_growth=0.6, correlation_growth_reproduction=-0.5,
        recent_f=0.4,
    )  # fmt: skip
    life, gear = life_history(stock), selectivity(stock)

    # β from fitness alone: the change in lifetime gonad output with each trait's mean.
    def log_fitness(genes):
        return np.log(steady_cohorts(life, 0.4, gear, genes)["gonads_kg"].sum(axis=1))

    step = 1e-3 * np.eye(3)
    gradient = (log_fitness(step) - log_fitness(-step)) / 2e-3 - life.balance
    now = selection(life, steady_cohorts(life, 0.4, gear, TODAY))
    genes = run(stock, np.full(100, 0.4))[1].by_age["genes"][:, 0]

    assert now.gradient[0] == pytest.approx(gradient, abs=0.03)
    expected = stock.genetic_covariance() @ gradient / now.generation_years
    assert (genes[90] - genes[40]) / 50 == pytest.approx(expected, abs=0.05 * abs(expected).max())


@pytest.mark.parametrize("strength", [0, 1, 2])
@pytest.mark.parametrize("adapted_f", [0, 0.3])
def test_nothing_evolves_under_the_fishing_that_the_stock_is_adapted_to(adapted_f, strength):
    stock = GeneralStock(adapted_f=adapted_f, recent_f=adapted_f, tradeoff_strength=strength)
    series, _ = run(stock, np.full(100, adapted_f))
    for name in ("maturation_percent", "growth_percent", "reproduction_percent"):
        assert series[name] == pytest.approx(100, abs=1e-4)
    assert series["ssb_t"] == pytest.approx(series["ssb_t"][0], rel=1e-4)


def test_an_unfished_stock_returns_to_its_traits_from_every_side():
    stock = GeneralStock(stabilising_selection=0.02)
    life = life_history(stock)
    away = np.random.default_rng(1).normal(size=(50, 3))
    away *= 0.05 / np.linalg.norm(away, axis=1, keepdims=True)
    gradient = selection(life, steady_cohorts(life, 0, selectivity(stock), away)).gradient
    # A loss of 2% at a distance of 0.1 is a curvature of 4.
    assert (gradient * away).sum(axis=1) / 0.05**2 == pytest.approx(-4, abs=0.5)


def test_growth_is_balanced_by_mortality_and_would_evolve_without_it():
    stock = GeneralStock()
    free, life = unbalanced_life(stock), life_history(stock)
    assert selection(free, steady_cohorts(free, 0, selectivity(stock), TODAY)).gradient[0, 1] > 1
    assert life.growth_cost > 0.5
    assert life.balance[1] == pytest.approx(0, abs=1e-3)


@given(st.floats(0, 3), st.floats(0, 0.3), st.integers(0, 3))
def test_without_heritability_evolution_is_the_control(f, cv, first_age):
    stock = GeneralStock(heritability=0, cv_growth=cv, first_age=first_age, last_age=9)
    evolving, control = (run(stock, np.full(15, f), flag)[0] for flag in (True, False))
    for name, values in evolving.items():
        np.testing.assert_array_equal(values, control[name])
        assert np.isfinite(values).all()


def test_sparing_large_fish_weakens_selection_for_early_maturation():
    stock = GeneralStock()
    life = life_history(stock)
    gears = [selectivity(stock, g) for g in (MinimumSize(from_cm=38), Slot(from_cm=38, to_cm=60))]
    limit, slot = selection(life, steady_cohorts(life, 0.4, gears, TODAY)).rate_per_year[:, 0]
    assert limit < 0
    assert abs(slot) < abs(limit) / 2


def test_a_knife_edge_acts_smoothly():
    stock = GeneralStock(cv_growth=0.2)
    life = life_history(stock)
    gears = [selectivity(stock, MinimumSize(from_cm=cm)) for cm in np.arange(40, 60, 0.25)]
    rates = selection(life, steady_cohorts(life, 0.8, gears, TODAY)).rate_per_year
    assert abs(np.diff(rates, 2, axis=0)).max() < 0.01 * abs(rates).max()


@pytest.mark.parametrize(
    ("gear", "expected"),
    [
        (Logistic(l50_cm=40, range_cm=20), [0.25, 0.5, 0.75]),
        (Dome(peak_cm=40, sd_cm=10), [np.exp(-0.5), 1, np.exp(-0.5)]),
        (Table(lengths_cm=[35, 45], values=[0.2, 0.6]), [0.2, 0.4, 0.6]),
        (MinimumSize(from_cm=40), [0, 0.4, 0.8]),
        (Slot(from_cm=35, to_cm=45), [0, 0.8, 0]),
    ],
)
def test_gears_have_their_shapes(gear, expected):
    lengths = np.array([30.0, 40, 50])
    assert gear.selectivity(lengths, np.full(3, 0.8)) == pytest.approx(expected)


def test_a_century_at_f_msy_gives_the_msy():
    stock = GeneralStock()
    points = model_points(life_history(stock), selectivity(stock))
    catch = [
        run(stock, np.full(150, points["fmsy"] * factor), False)[0]["catch_t"][-1]
        for factor in (0.9, 1, 1.1)
    ]
    assert catch[1] == max(catch) == pytest.approx(points["msy_t"], rel=1e-3)


def test_recruitment_noise_has_its_mean_spread_and_memory():
    stock = GeneralStock(recruitment_autocorrelation=0.6, recruitment_deviation=-1)
    rng = np.random.default_rng(1)
    noise = np.array([recruitment_noise(stock, 30, rng) for _ in range(4000)])
    assert noise.mean(axis=0) == pytest.approx(recruitment_noise(stock, 30, None), rel=0.04)
    late = np.log(noise[:, -2:])
    found = (noise[:, -1].mean(), late[:, 1].std(), np.corrcoef(late.T)[0, 1])
    assert found == pytest.approx((1, 0.5, 0.6), rel=0.05)


def test_a_collapsed_stock_is_extinct_and_has_no_traits():
    series, _ = run(GeneralStock(recruits_per_t=200, recruitment_scale_t=5), np.full(200, 5.0))
    assert series["extinct"][-1]
    assert series["catch_t"][-1] == series["f"][-1] == 0
    assert np.isnan(series["growth_percent"][-1])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"gear_selectivity": [1]}, "a value for each length"),
        ({"numbers_at_age": [1, 2]}, "past_ssb_t"),
        ({"correlation_maturation_growth": 0.9, "correlation_growth_reproduction": 0.9,
          "correlation_maturation_reproduction": -0.9}, "contradict"),
        ({"recruits_per_t": 1}, "cannot replace itself"),
    ],
)  # fmt: skip
def test_impossible_stocks_are_refused(changes, cause):
    with pytest.raises(fishevo.InputError, match=cause):
        fishevo.simulate(fishevo.parameters("stock", **changes), f=0.1)
