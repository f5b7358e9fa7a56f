"""Storing, restarting and matching a stock."""

import math

import numpy as np
import pandas as pd
import pytest

from fishevo._engine.streams import new_stream
from fishevo._models.cod_recovery.equilibrium import fished_down
from fishevo._models.cod_recovery.population import genotypes, maturation_heritability
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned.annual_cycle import simulate
from fishevo._models.cod_recovery.tuned.stock import from_frame, to_frame


def fishing(life, years, f_max=0.0):
    return fishing_schedule(life, years, np.random.default_rng(1), f_max=f_max)


def test_a_population_survives_the_round_trip(life, population):
    restored = to_frame(life, from_frame(life, population), np.random.default_rng(1))
    original, restored = (
        fish.sort_values(list(fish), ignore_index=True) for fish in (population, restored)
    )
    pd.testing.assert_frame_equal(restored, original, check_exact=True)


def test_a_run_in_two_parts_is_the_same_run_and_leaves_its_start_alone(life, population):
    start, schedule, stream = from_frame(life, population), fishing(life, 30, 0.3), new_stream(5)
    first, halfway = simulate(life, schedule.years(0, 12), stream, start)
    second, _ = simulate(life, schedule.years(12, 30), stream, halfway)
    whole, _ = simulate(life, schedule, new_stream(5), start)
    for name in whole.dtype.names:
        np.testing.assert_array_equal(np.concatenate([first[name], second[name]]), whole[name])


def test_a_longer_schedule_begins_with_the_same_environment(life):
    np.testing.assert_array_equal(fishing(life, 50).years(0, 10), fishing(life, 10))


def test_the_matched_stock_has_the_target_biomass(life, population):
    start, library, schedule = (
        from_frame(life, population),
        genotypes(population),
        fishing(life, 99, 1),
    )
    target_g = 0.6 * start.biomass_g
    matches = [
        fished_down(life, schedule, new_stream(s), start, library, target_g) for s in range(30)
    ]
    assert all(match.matched for match in matches)
    assert np.mean([match.stock.biomass_g for match in matches]) == pytest.approx(target_g, 0.02)


@pytest.mark.parametrize(("share", "years"), [(2, 0), (0.01, 5)])
def test_a_target_that_is_never_crossed_is_reported(life, population, share, years):
    start = from_frame(life, population)
    match = fished_down(
        life,
        fishing(life, 5),
        new_stream(1),
        start,
        genotypes(population),
        share * start.biomass_g,
    )
    assert (match.matched, match.years_fished) == (False, years)


def test_heritability_is_the_genetic_share_of_the_variance(population):
    rng = np.random.default_rng(1)
    fish = population.astype(float)
    ages = 20 + (fish["gsi"] - fish["gsi"].mean()) / fish["gsi"].std() + rng.normal(0, 2, len(fish))
    fish = fish.assign(age=ages + 1, maturation_age=(ages + 1) - 1)
    assert maturation_heritability(fish) == pytest.approx(0.2, abs=0.03)
    assert math.isnan(maturation_heritability(fish[:5]))
