"""Kernel and reference over long runs, against the deterministic model."""

import numpy as np
import pandas as pd
import pytest

from fishevo._engine.streams import new_stream
from fishevo._models.nea_cod import cohorts, reference
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.record import columns
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule, joined
from fishevo._models.nea_cod.tuned import annual_cycle

YEARS = 40

SIMULATORS = {
    "tuned": lambda life, schedule, seed: annual_cycle.simulate(life, schedule, new_stream(seed))[
        0
    ],
    "reference": lambda life, schedule, seed: reference.simulate(
        life, schedule, np.random.default_rng(seed)
    )[0],
}
CASES = {
    "contemporary growth, low size limit": ({}, {"f_max": 0.35, "size_limit_cm": 25}),
    "historical growth, trade-off, control rule": (
        {
            "growth_model": "historical",
            "growth_capacity_cm": 9.3,
            "growth_survival_tradeoff": True,
        },
        {"f_max": 0.6, "ssb_trigger_kt": 500, "size_limit_cm": 60},
    ),
}


def history(**fishing):
    burn_in = burn_in_schedule(CodFishery(burn_in_years=30), 4.1, fishing["size_limit_cm"])
    temperatures = 4.1 + 0.4 * np.sin(np.arange(YEARS))
    later = fishing_schedule(YEARS, temperature_c=temperatures, spawning_harvest=0.2, **fishing)
    return joined(burn_in, later)


def late_means(simulator, life, schedule, runs):
    frames = (
        pd.DataFrame(columns(SIMULATORS[simulator](life, schedule, seed))) for seed in range(runs)
    )
    return pd.DataFrame([frame.tail(YEARS // 2).astype(float).mean() for frame in frames])


@pytest.mark.parametrize(("simulator", "runs"), [("tuned", 30), ("reference", 4)])
@pytest.mark.parametrize("case", CASES)
def test_without_variance_the_means_are_the_deterministic_model(simulator, runs, case):
    biology, fishing = CASES[case]
    life = life_history(CodParameters(**biology).with_genetic_cv(0))
    schedule = history(**fishing)
    expected = pd.DataFrame(columns(cohorts.simulate(life, schedule))).tail(YEARS // 2).mean()
    means = late_means(simulator, life, schedule, runs).mean()
    names = ["individuals", "ssb_kt", "biomass_kt", "tac_kt", "spawning_catch_kt"]
    names += ["recruits_millions", "maturation_age_years", "maturation_length_cm", "gonad_mass_kg"]
    names += ["maturation_length_before_gonads_cm"]
    assert means[names].to_dict() == pytest.approx(expected[names].to_dict(), rel=0.03)


@pytest.mark.parametrize("simulator", SIMULATORS)
def test_an_overfished_stock_dies_out_and_stays_at_zero(simulator):
    life = life_history(CodParameters(population_scale=0.25))
    record = SIMULATORS[simulator](life, history(f_max=1.2, size_limit_cm=20), 1)
    first = record["extinct"].argmax()
    assert 30 < first < 55
    assert record["extinct"][first:].all()
    assert not record["tac_kt"][first:].any()


def test_recording_traits_and_reusing_a_start_change_nothing():
    life, schedule = life_history(CodParameters()), history(f_max=0.4, size_limit_cm=45)
    _, start = annual_cycle.simulate(life, schedule, new_stream(1))
    later = fishing_schedule(10, temperature_c=4, f_max=0.4, size_limit_cm=45, spawning_harvest=0.2)
    first, second = (
        annual_cycle.simulate(life, later, new_stream(2), start, traits)[0]
        for traits in (True, False)
    )
    assert (first["tac_kt"] == second["tac_kt"]).all()
    assert first["tac_kt"].all()


def test_price_classes_add_up_to_the_catch():
    record = SIMULATORS["tuned"](
        life_history(CodParameters()), history(f_max=0.3, size_limit_cm=25), 1
    )
    assert record["tac_by_price_class_kt"].sum(axis=1) == pytest.approx(record["tac_kt"])
    assert record["tac_by_price_class_kt"][-1].all()
