"""Any parameters that the schema accepts give defined results. Run with NUMBA_BOUNDSCHECK=1 too."""

from typing import get_args

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pydantic import ValidationError

from fishevo._engine.streams import new_stream
from fishevo._errors import InputError
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import READINGS, CharrParameters
from fishevo._models.charr.population import founders, from_frame, to_frame
from fishevo._models.charr.schedule import fishing_schedule
from fishevo._models.charr.tuned import annual_cycle

FIELDS = CharrParameters.model_fields
AMOUNTS = ("ssb_kg", "recruits", "abundance", "biomass_kg", "catch_kg", "spawners")


def allowed(name):
    """Anything within a parameter's limits, and often the limits themselves."""
    field = FIELDS[name]
    if name in READINGS:
        return st.sampled_from(get_args(field.annotation))
    low, high = (getattr(limit, type(limit).__name__.lower()) for limit in field.metadata)
    if field.annotation is int:
        return st.integers(low, min(high, 3000))
    return st.sampled_from([low, high]) | st.floats(low, high)


some_parameters = st.lists(st.sampled_from(sorted(FIELDS)), max_size=8, unique=True).flatmap(
    lambda names: st.fixed_dictionaries({name: allowed(name) for name in names})
)
some_fishing = st.fixed_dictionaries(
    {
        "harvest_fraction": st.floats(0, 1),
        "size_fraction": st.floats(0, 0.99),
        "steepness": st.floats(0.01, 1e4),
        "base_quota_g": st.sampled_from([0, 50, 1e12]),
        "ssb_trigger_kg": st.sampled_from([0, 100]),
    }
)


def run(parameters, schedule, evolution=True):
    stream = new_stream(0)
    start = founders(parameters, stream.scalars)
    return annual_cycle.simulate(life_history(parameters), schedule, stream, start, evolution)


@settings(max_examples=300)
@given(some_parameters, some_fishing, st.booleans())
def test_results_are_defined(changes, fishing, evolution):
    try:
        parameters = CharrParameters(**changes)
    except ValidationError:
        assume(False)
    assume(parameters.recruits_per_egg * parameters.half_saturation_eggs < 1e5)
    record, fish = run(parameters, fishing_schedule(12, **fishing), evolution)
    for name in AMOUNTS:
        assert (np.isfinite(record[name]) & (record[name] >= 0)).all(), name
    assert (record["catch_kg"] <= record["biomass_kg"] * (1 + 1e-6)).all()
    for name in ("feeding_level", "pmrn_intercept_mm", "sd_pmrn_slope_mm_per_year"):
        assert np.isfinite(record[name][~record["extinct"]]).all(), name
    assert record["extinct"].tolist() == sorted(record["extinct"])
    assert record["extinct"][-1] == (fish.shape[1] == 0)
    assert np.array_equal(from_frame(to_frame(fish)), fish)


def test_a_stock_that_never_matures_dies_out_and_can_be_continued():
    parameters = CharrParameters(pmrn_intercept_mm=1e4, founder_cv=0, survival_per_mm=0)
    record, fish = run(parameters, fishing_schedule(20))
    assert not record["recruits"].any()
    assert record["extinct"][-1]
    later, _ = annual_cycle.simulate(
        life_history(parameters), fishing_schedule(3), new_stream(0), fish
    )
    assert later["extinct"].all()


def test_without_variance_nothing_evolves():
    record, _ = run(CharrParameters(founder_cv=0, mutation_probability=0), fishing_schedule(30))
    assert set(record["pmrn_intercept_mm"]) == {200}
    assert not record["sd_pmrn_intercept_mm"].any()


def test_runaway_growth_is_refused():
    parameters = CharrParameters(
        recruits_per_egg=1, half_saturation_eggs=2e6, survival_intercept=20, resource_capacity=1e18
    )
    with pytest.raises(InputError, match="grew beyond"):
        run(parameters, fishing_schedule(30))


@pytest.mark.parametrize(
    "bad", [{"harvest_fraction": 1.5}, {"size_fraction": np.nan}, {"steepness": [1, 2]}]
)
def test_a_bad_schedule_is_refused(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        fishing_schedule(3, **bad)


@pytest.mark.parametrize("bad", [{"irreversible_g": 0}, {"mature": 0.5}, {"gonad_g": "none"}])
def test_a_damaged_population_is_refused(bad):
    frame = to_frame(founders(CharrParameters(), np.random.default_rng(0)))
    with pytest.raises(InputError, match=next(iter(bad))):
        from_frame(frame.assign(**bad))
