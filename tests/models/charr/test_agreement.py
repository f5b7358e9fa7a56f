"""The tuned kernel against the reference, at points where every parameter matters."""

from functools import cache, partial

import numpy as np
import pytest
from models.agreement import REPLICATES, disagreements, is_seen, one_wrong, outcomes, sample

from fishevo._engine.streams import new_stream
from fishevo._models.charr import reference
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import TRAITS, CharrParameters
from fishevo._models.charr.population import ALLELES, GONAD, IRREVERSIBLE, founders, to_frame
from fishevo._models.charr.record import columns
from fishevo._models.charr.schedule import fishing_schedule
from fishevo._models.charr.tuned.annual_cycle import simulate

# The two solve eq. C-1 by different approximations, which test_theory holds to this error.
ROUNDING = 2e-3

# No value is the published one or equals another, so that none can stand in for another. Eggs are
# large, so that the recruits' appetite matters.
LAKE = CharrParameters(
    **{"length_coefficient_mm": 72, "length_exponent": 0.32, "max_length_mm": 520},
    **{"pmrn_intercept_mm": 110, "pmrn_slope_mm_per_year": 35, "pmrn_width_mm": 70},
    **{"female_success_exponent": 1.2, "male_success_exponent": 2.6, "egg_mass_g": 1.5},
    **{"recruits_per_egg": 0.5, "half_saturation_eggs": 9e4, "gonad_share": 0.4},
    **{"survival_condition": 3, "survival_intercept": -0.7, "survival_per_mm": 0.012},
    **{"consumption_coefficient": 0.08, "consumption_exponent": 0.66, "growth_noise": 0.5},
    **{"saturation_per_litre": 120, "half_saturation_per_litre": 55, "habitat_litres": 4e8},
    **{"resource_rate_per_day": 0.07, "resource_capacity": 3.2e10, "prey_mass_g": 3.5e-5},
    **{"metabolic_rate_per_day": 0.0045, "growing_season_days": 150, "founders": 25_000},
    **{"juvenile_condition": 1.4, "adult_condition": 2.1, "environmental_cv": 0.09},
    **{"mutation_probability": 0.45, "mutation_cv": 0.19, "founder_cv": 0.12},
)
OTHER_READINGS = {
    "width_reading": "scale",
    "resource_reading": "per_capacity",
    "feeding_reading": "full_at_capacity",
    "allocation_reading": "surface",
    "gonad_reading": "counted",
    "inheritance_reading": "blending",
    "quota_reading": "filled",
    "selectivity_reading": "total_mass",
}
CASES = {
    "our readings": (LAKE, True),
    "other readings": (LAKE.changed(**OTHER_READINGS), True),
    "no evolution": (LAKE.changed(allocation_reading="surface_of_rho"), False),
}
SCHEDULE = fishing_schedule(
    3,
    harvest_fraction=[0.6, 0, 0.2],
    base_quota_g=[5e5, 0, 0],
    ssb_trigger_kg=[1.3e4, 0, 100],
    size_limit_mm=[220, 0, 150],
    size_fraction=[0.45, 0, 0.3],
    steepness=[3, 25, 12],
)


@cache
def start():
    """The young show who their parents were by their intercept, and mutation by their slope."""
    rng = np.random.default_rng(1)
    _, fish = reference.simulate(life_history(LAKE), fishing_schedule(8), rng, founders(LAKE, rng))
    fish[ALLELES : ALLELES + 2] *= 0.5 + fish[IRREVERSIBLE] / 900 + fish[GONAD] / 200
    fish[ALLELES + 1] *= 1.3
    fish[ALLELES + 2 :] = LAKE.pmrn_slope_mm_per_year
    return fish


@cache
def runs(engine, parameters, evolution, replicates=REPLICATES):
    def run(seed):
        rng = new_stream(seed) if engine is simulate else np.random.default_rng(seed)
        record, fish = engine(life_history(parameters), SCHEDULE, rng, start(), evolution)
        fish = to_frame(fish)
        young, mature = fish["age"] <= len(record), fish.pop("mature")
        groups = {"yearlings": fish["age"] == 1, "young adults": young & mature, "old": ~young}
        return outcomes(columns(record), fish, groups | {"juveniles": ~mature})

    return sample(run, replicates)


@pytest.mark.parametrize("case", CASES)
def test_kernel_and_reference_agree(case):
    plain, tuned = (runs(engine, *CASES[case]) for engine in (reference.simulate, simulate))
    assert plain["number of yearlings"].min() > 1000
    assert disagreements(plain, tuned, ROUNDING) == {}


def test_any_one_wrong_parameter_would_be_seen():
    of_founders = (*(name for name, _ in LAKE if "founder" in name), *TRAITS)
    plain = runs(reference.simulate, LAKE, True)
    for name, wrong in one_wrong(LAKE, but=of_founders):
        assert is_seen(plain, partial(runs, simulate, wrong, True), rounding=ROUNDING), name
