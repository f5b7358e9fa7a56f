"""The tuned kernel against the reference, at points where every parameter matters."""

from functools import cache, partial

import numpy as np
import pytest
from models.agreement import REPLICATES, disagreements, is_seen, one_wrong, outcomes, sample

from fishevo._engine.streams import new_stream
from fishevo._models.cod_recovery import reference
from fishevo._models.cod_recovery.life_history import life_history
from fishevo._models.cod_recovery.parameters import TRAITS, Noise, RecoveryParameters
from fishevo._models.cod_recovery.population import genotypes
from fishevo._models.cod_recovery.record import columns
from fishevo._models.cod_recovery.schedule import fishing_schedule
from fishevo._models.cod_recovery.tuned import annual_cycle
from fishevo._models.cod_recovery.tuned.stock import from_frame, to_frame

# No value is the published one or equals another, so that none can stand in for another. Life is
# short, so that fish born in a run also spawn in it, and many reach the maximum age.
COD = RecoveryParameters(
    **{"growth_coefficient": 4.4, "gsi": 0.55, "recruit_length_cm": 24, "max_age": 11},
    **{"pmrn_intercept_cm": 75, "pmrn_slope_cm_per_year": -7, "pmrn_width_cm": 14},
    **{"mass_coefficient_g": 0.008, "mass_exponent": 3.1, "intake_exponent": 0.72},
    **{"background_mortality": 0.07, "predation_coefficient": 1.6, "predation_exponent": 0.65},
    **{"foraging_coefficient": 0.004, "foraging_exponent": 3.2, "egg_mass_g": 5e-4},
    **{"selectivity_steepness_per_cm": 0.06, "growth_density_dependence": 0.35},
    **{"recruitment_alpha": 2.2e-6, "recruitment_beta": 4e-11, "reference_biomass_g": 8e7},
    population_scale=0.3,
)
NOISE = Noise(
    **{"expression_growth": 0.6, "expression_intercept_cm": 9, "expression_gsi": 0.13},
    **{"inheritance_growth": 0.4, "inheritance_intercept_cm": 6, "inheritance_gsi": 0.07},
    **{"expression_slope_cm_per_year": 1.5, "inheritance_slope_cm_per_year": 0.9},
    **{"individual_growth": 0.45, "shared_growth": 0.25, "recruitment": 0.3},
)
CUBIC = COD.model_copy(update={"mass_exponent": 3.0})  # which the kernel computes another way
CASES = {"evolving": (COD, NOISE, True), "no evolution": (CUBIC, NOISE, False)}
FISHING = {
    "f_max": [1.2, 0, 0.9, 0.3, 0.6],
    "l50_cm": [70, 85, 55, 30, 50],
    "ssb_trigger_t": [90, 0, 0, 1, 200],
    "biomass_trigger_t": [0, 0, 400, 1, 100],
}


@cache
def start():
    """A stock whose genes rise with its length, so that the young show who their parents were."""
    fish = reference.burn_in(life_history(COD, NOISE), np.random.default_rng(1), evolving_years=0)
    fish[list(TRAITS)] = fish[list(TRAITS)].mul(0.8 + fish["length_cm"] / 300, axis=0)
    return fish


@cache
def runs(engine, biology, noise, evolution, replicates=REPLICATES):
    life, library = life_history(biology, noise), None if evolution else genotypes(start())
    schedule = fishing_schedule(life, 5, np.random.default_rng(3), **FISHING)
    first = start()[start()["age"] < life.max_age]
    stock = from_frame(life, first)

    def run(seed):
        stream = new_stream(seed)
        if engine is reference:
            record, fish = reference.simulate(life, schedule, stream.scalars, first, library)
        else:
            record, last = annual_cycle.simulate(life, schedule, stream, stock, library)
            fish = to_frame(life, last, stream.scalars)
        young, mature = fish["age"] <= len(record), fish["maturation_age"] > 0
        groups = {"recruits": fish["age"] == 1, "young adults": young & mature, "old": ~young}
        return outcomes(columns(record), fish, groups | {"juveniles": ~mature})

    return sample(run, replicates)


@pytest.mark.parametrize("case", CASES)
def test_kernel_and_reference_agree(case):
    plain, tuned = (runs(engine, *CASES[case]) for engine in (reference, annual_cycle))
    assert plain["number of young adults"].min() > 1000
    assert disagreements(plain, tuned) == {}


def test_any_one_wrong_parameter_would_be_seen():
    plain = runs(reference, COD, NOISE, True)
    # The initial means and the default L50 are replaced by the start and the schedule.
    for name, wrong in one_wrong(COD, but=(*TRAITS, "selectivity_l50_cm")):
        assert is_seen(plain, partial(runs, annual_cycle, wrong, NOISE, True)), name
    for name, wrong in one_wrong(NOISE):
        assert is_seen(plain, partial(runs, annual_cycle, COD, wrong, True)), name
