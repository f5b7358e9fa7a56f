"""The tuned kernel against the reference, at points where every parameter matters."""

from functools import cache, partial

import numpy as np
import pytest
from models.agreement import REPLICATES, disagreements, is_seen, one_wrong, outcomes, sample

from fishevo._engine.streams import new_stream
from fishevo._models.nea_cod import reference
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import TRAITS, NeaCodStock
from fishevo._models.nea_cod.population import from_frame, to_frame
from fishevo._models.nea_cod.record import columns
from fishevo._models.nea_cod.schedule import FOUNDERS, INHERITED, STOCKED, fishing_schedule
from fishevo._models.nea_cod.tuned import annual_cycle

# No value is the published one or equals another, so that none can stand in for another. Life is
# short, so that fish born in a run also spawn in it, and many reach the maximum age.
VALUES = {
    **{"pmrn_intercept_cm": 62, "pmrn_slope_cm_per_year": -6, "pmrn_width_cm": 17},
    **{"growth_capacity_cm": 19, "gsi": 0.22, "gonad_conversion": 0.7, "heritability": 0.15},
    **{"cv_intercept": 0.1, "cv_slope": 0.25, "cv_growth": 0.13, "cv_gsi": 0.3},
    **{"growth_decay_per_kg": 9e-6, "growth_loss_cm_per_kg": 1.5e-4},
    **{"mass_coefficient_kg": 9e-6, "mass_exponent": 3.1, "max_age_years": 7},
    **{"growth_survival_tradeoff": True, "max_growth_capacity_cm": 90, "natural_mortality": 0.24},
    **{"recruitment_log_slope": -1.5, "recruitment_log_saturation": -9.8},
    **{"recruitment_temperature_effect": 0.2, "feeding_ground_share": 0.55},
    **{"fish_per_individual": 8e4, "population_scale": 0.6},
}
COD = NeaCodStock(**VALUES, prerecruit_mortality_per_year=0.15)
OTHER_OPTIONS = {
    **{"growth_model": "historical", "maturation_timing": "after_growth"},
    "earliest_maturation_age_years": 3,
    **{"recruitment_curve": "hockey_stick", "recruit_age_years": 2, "length_at_age_0_cm": -7},
}
OTHER_COD = NeaCodStock(**VALUES | OTHER_OPTIONS)
CASES = {
    "the papers' options": (COD, INHERITED),
    "other options": (OTHER_COD, INHERITED),
    "no inheritance": (NeaCodStock(**VALUES | {"growth_survival_tradeoff": False}), FOUNDERS),
    "no variance": (COD.with_genetic_cv(0), INHERITED),
}
# The kernel draws the GSI gene at maturation, and until then records its expectation.
SMOOTHED = ("gsi in", "sd_gsi in")
FISHING = {
    "temperature_c": [4, 2.5, 5, 3, 4.5],
    "f_max": [0.9, 0, 0.5, 0.2, 0.3],
    "ssb_trigger_kt": [3000, 0, 1, 0, 2000],
    "size_limit_cm": [45, 0, 20, 0, 60],
    "spawning_harvest": [0.15, 0.3, 0, 0.1, 0.2],
}


@cache
def start():
    """A stock whose genes depend on size and sex, so that the young show who their parents were."""
    unfished = {"temperature_c": 4, "f_max": 0, "size_limit_cm": 0, "spawning_harvest": 0}
    stocked = fishing_schedule(8, **unfished, newborns=STOCKED)
    _, fish = reference.simulate(life_history(COD), stocked, np.random.default_rng(1))
    marks = 0.85 + fish["length_cm"] / 400 + 0.1 * (fish["female"] == 1)
    fish[list(TRAITS)] = fish[list(TRAITS)].mul(marks, axis=0)
    return fish


@cache
def runs(engine, parameters, newborns, replicates=REPLICATES):
    life = life_history(parameters)
    origins = [newborns, newborns, STOCKED, newborns, newborns]
    schedule = fishing_schedule(5, **FISHING, newborns=origins)
    first = start()[start()["age_years"] < life.max_age]
    stock = from_frame(first, life)

    def run(seed):
        stream = new_stream(seed)
        if engine is reference:
            record, fish = reference.simulate(life, schedule, stream.scalars, first)
        else:
            record, last = annual_cycle.simulate(life, schedule, stream, stock)
            fish = to_frame(last, stream.scalars)
        age, mature = fish["age_years"], fish.pop("mature")
        groups = {"newborns": age == 0, "young adults": mature & (age < 5), "old": age >= 5}
        return outcomes(columns(record), fish, groups | {"juveniles": ~mature})

    return sample(run, replicates)


@pytest.mark.parametrize("case", CASES)
def test_kernel_and_reference_agree(case):
    plain, tuned = (runs(engine, *CASES[case]) for engine in (reference, annual_cycle))
    assert plain["number of young adults"].min() > 200
    assert disagreements(plain, tuned, smoothed=SMOOTHED) == {}


def test_any_one_wrong_parameter_would_be_seen():
    # The schedule gives the temperature, and test_theory covers extinction.
    idle = ("temperature_c", "extinction_spawners")
    others = ("growth_loss_cm_per_kg", "length_at_age_0_cm", "recruit_age_years")
    others += ("earliest_maturation_age_years",)
    for right, but in ((COD, (*idle, *others)), (OTHER_COD, set(dict(COD)) - set(others))):
        plain = runs(reference, right, INHERITED)
        for name, wrong in one_wrong(right, but):
            tuned = partial(runs, annual_cycle, wrong, INHERITED)
            assert is_seen(plain, tuned, smoothed=SMOOTHED), name
