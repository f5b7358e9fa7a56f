"""The model against the paper's equations, solved by other means, and against genetic theory."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.stats import beta

from fishevo._engine.streams import new_stream
from fishevo._models.charr import equations, reference
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.charr.population import (
    IRREVERSIBLE,
    MATURE,
    REVERSIBLE,
    ROWS,
    founders,
    from_frame,
    to_frame,
)
from fishevo._models.charr.schedule import fishing_schedule, joined, selectivity
from fishevo._models.charr.tuned.annual_cycle import simulate
from fishevo._models.charr.tuned.growth import integrated_gains_g

LIFE = life_history(CharrParameters())


def run(schedule, seed=0, evolution=True, **changes):
    parameters, stream = CharrParameters(**changes), new_stream(seed)
    start = founders(parameters, stream.scalars)
    return simulate(life_history(parameters), schedule, stream, start, evolution)


@given(st.floats(0.004, 2000), st.floats(0.05, 1), st.floats(0.01, 3000), st.booleans())
def test_allocation_solves_equation_c1(x, condition, relative_gain, mature):
    rho = 2.35 if mature else 1.6
    y, gain = condition * rho * x, relative_gain * x

    def rate(intake, structure):
        return (x + y + intake - structure) / structure / ((1 + rho) * rho)

    expected = solve_ivp(rate, (0, gain), [x], rtol=1e-8, atol=0).y[0, -1]
    fish = np.zeros((ROWS, 1), np.float32)
    fish[[IRREVERSIBLE, REVERSIBLE, MATURE], 0] = x, y, mature
    tuned = integrated_gains_g(LIFE, fish, np.float32([gain]))[0]
    plain = gain * reference.integrated_share(x, y, gain, rho)
    # Both approximations are at their worst for a starving fish.
    starving = 5 if condition < 0.5 else 1
    assert x + tuned == pytest.approx(expected, rel=starving * 2e-4)
    assert x + plain == pytest.approx(expected, rel=2e-3 + 8e-3 * (1 - condition))


@pytest.mark.parametrize("rho", [1.6, 2.35])
def test_the_surface_keeps_a_fish_in_full_condition_only_with_the_factor_of_c3(rho):
    def share(predictor):
        return reference.surface_share(30.0, 30 * rho, 50.0, predictor)

    assert share(1 / (rho + rho**2)) == pytest.approx(1 / (1 + rho), abs=0.02)
    assert share(rho) != pytest.approx(1 / (1 + rho), abs=0.05)


@pytest.mark.parametrize("reading", ["total", "per_capacity", "per_litre", "printed"])
@pytest.mark.parametrize("appetite", [1, 3e4, 1e7])
def test_the_feeding_level_is_the_resources_equilibrium(reading, appetite):
    def feeding(prey):
        return 164 * prey / 1.8e7 / (42.2 + prey / 1.8e7) * (42.2 + 164) / 164**2

    def net_growth(prey):
        factors = {"total": 1, "per_capacity": prey / 1.8e9, "per_litre": prey / 1.8e7}
        eaten = factors.get(reading, prey) * feeding(prey) * 0.07 * appetite / 3e-5
        return 0.1 * (1.8e9 - prey) - eaten

    life = life_history(CharrParameters(resource_reading=reading))
    expected = feeding(brentq(net_growth, 0, 1.8e9))
    assert equations.feeding_level(life, float(appetite)) == pytest.approx(expected)
    prey = reference.prey_equilibrium(life, 0.07 * appetite)
    assert reference.feeding_level(life, prey) == pytest.approx(expected)


def test_a_years_growth_solves_equation_13():
    daily = solve_ivp(lambda _, w: 0.8 * 0.07 * w**0.68 - 0.005 * w, (0, 131), [20.0], rtol=1e-9)
    assert 20 + reference.mass_gain_g(LIFE, 20.0, 0.8, 0.0) == pytest.approx(daily.y[0, -1])


def test_the_size_fraction_is_the_mean_of_the_beta_distribution():
    lengths = np.linspace(0, 1, 2001)
    curve = selectivity(lengths, 5.9, 0.2)
    assert np.trapezoid(1 - curve, lengths) == pytest.approx(0.2, abs=1e-4)
    assert curve == pytest.approx(beta.cdf(lengths, 5.9, 23.6))


@pytest.mark.parametrize(("reading", "size_fraction"), [("printed", 0), ("filled", 0.4)])
def test_the_catch_averages_the_quota_if_nothing_is_spared(reading, size_fraction):
    schedule = fishing_schedule(
        300, harvest_fraction=0.1, size_fraction=size_fraction, base_quota_g=2e3
    )
    record, _ = run(schedule, quota_reading=reading)
    quota_kg = 2 + 0.1 * record["biomass_kg"].mean()
    assert record["catch_kg"].mean() == pytest.approx(quota_kg, rel=0.04)


def test_the_control_rule_and_the_size_limit_hold_fishing_back():
    ruled, _ = run(fishing_schedule(30, harvest_fraction=0.3, ssb_trigger_kg=200))
    expected = 0.3 * np.minimum(ruled["ssb_kg"] / 200, 1)
    assert ruled["harvest_probability"] == pytest.approx(expected)
    assert expected.min() < 0.25
    assert not run(fishing_schedule(5, harvest_fraction=1, size_limit_mm=5e3))[0]["catch_kg"].any()


def test_random_mating_halves_the_variance_of_homozygous_founders():
    _, fish = run(
        fishing_schedule(2),
        founders=40_000,
        half_saturation_eggs=3e7,
        habitat_litres=5e8,
        resource_capacity=5e10,
    )
    young = to_frame(fish).query("age == 1")
    genetic = (young["maternal_intercept_mm"] + young["paternal_intercept_mm"]) / 2
    assert genetic.std() == pytest.approx(40 / np.sqrt(2), rel=0.06)
    assert (young["expressed_intercept_mm"] / genetic).std() == pytest.approx(0.05, rel=0.05)


def test_mendelian_inheritance_keeps_the_variance_that_blending_loses():
    mendelian, blending = (
        run(fishing_schedule(100), inheritance_reading=reading)[0]["sd_pmrn_intercept_mm"][-1]
        for reading in ("mendelian", "blending")
    )
    assert blending < 10 < 20 < mendelian


def test_gametes_mutate_at_the_given_rate_and_size():
    _, fish = run(
        fishing_schedule(2), founder_cv=0, mutation_probability=0.3, half_saturation_eggs=3e7
    )
    alleles = to_frame(fish).query("age == 1")["paternal_intercept_mm"]
    assert (alleles != 200).mean() == pytest.approx(0.3, abs=0.04)
    assert alleles[alleles != 200].std() == pytest.approx(10, rel=0.12)


def test_without_evolution_the_gene_pool_stays_put():
    schedule = fishing_schedule(3000)
    evolving, frozen = (
        run(schedule, evolution=on)[0]["pmrn_intercept_mm"][-100:] for on in (True, False)
    )
    assert evolving.mean() > 215
    assert frozen.mean() == pytest.approx(200, abs=5)


def test_a_stored_population_continues_bit_for_bit():
    first, second = (
        fishing_schedule(20),
        fishing_schedule(10, harvest_fraction=0.2, size_fraction=0.3),
    )
    whole, _ = run(joined(first, second))
    stream = new_stream(0)
    _, fish = simulate(LIFE, first, stream, founders(CharrParameters(), stream.scalars))
    rest, _ = simulate(LIFE, second, stream, from_frame(to_frame(fish)))
    assert rest.tolist() == whole[20:].tolist()
