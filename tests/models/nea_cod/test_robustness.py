import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from fishevo._engine.streams import new_stream
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CV_FIELDS, CodFishery, CodParameters
from fishevo._models.nea_cod.schedule import burn_in_schedule, fishing_schedule, joined
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

AMOUNTS = ("individuals", "ssb_kt", "biomass_kt", "tac_kt", "spawning_catch_kt", "f")

PARAMETERS = st.builds(
    CodParameters,
    pmrn_intercept_cm=st.floats(0.1, 500),
    pmrn_slope_cm_per_year=st.floats(-20, 20),
    pmrn_width_cm=st.floats(1e-3, 200),
    growth_capacity_cm=st.floats(0.01, 200),
    gsi=st.floats(1e-4, 1),
    heritability=st.floats(0.01, 1),
    growth_model=st.sampled_from(["contemporary", "historical"]),
    growth_decay_per_kg=st.just(0.0) | st.floats(0, 1e-2),
    growth_loss_cm_per_kg=st.just(0.0) | st.floats(0, 1e-2),
    mass_exponent=st.floats(1, 5),
    natural_mortality=st.floats(0.2, 0.99) | st.just(0.0),
    max_age_years=st.integers(4, 70),
    extinction_spawners=st.integers(1, 20),
    population_scale=st.floats(1e-4, 0.05),
    **dict.fromkeys(CV_FIELDS, st.just(0.0) | st.floats(0, 1)),
)


@given(PARAMETERS, st.booleans(), st.floats(0, 5), st.floats(0, 150), st.floats(0, 1))
def test_any_valid_stock_gives_defined_results(parameters, tradeoff, f, limit, spawning_harvest):
    if tradeoff and parameters.natural_mortality:
        costly = {
            "growth_survival_tradeoff": True,
            "max_growth_capacity_cm": 6 * parameters.growth_capacity_cm,
        }
        parameters = CodParameters(**parameters.model_dump() | costly)
    fishing = fishing_schedule(
        60, temperature_c=4, f_max=f, size_limit_cm=limit, spawning_harvest=spawning_harvest
    )
    schedule = joined(burn_in_schedule(CodFishery(burn_in_years=30), 4, limit), fishing)
    record, _ = simulate(life_history(parameters), schedule, new_stream(1))

    for name in AMOUNTS:
        assert np.isfinite(record[name]).all()
        assert (record[name] >= 0).all()
        assert not record[name][record["extinct"]].any()
    assert (np.diff(record["extinct"].astype(int)) >= 0).all()
    assert np.isfinite(record["genetic_mean"][record["biomass_kt"] > 0]).all()


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"recruitment_log_slope": 20}, "births a year"),
        ({"growth_survival_tradeoff": True, "max_growth_capacity_cm": 20}, "trade-off alone"),
        ({"natural_mortality": float("nan")}, "finite"),
    ],
)
def test_an_impossible_stock_is_refused(values, cause):
    with pytest.raises(ValidationError, match=cause):
        CodParameters(**values)
