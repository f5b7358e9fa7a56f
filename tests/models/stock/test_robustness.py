"""Any stock within the limits runs. `test_bounds.py` repeats this with every index checked."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import columns
from fishevo._models.stock.schedule import fishing_schedule
from fishevo._models.stock.steady import life_history, starting_stock
from fishevo._models.stock.tuned.annual_cycle import simulate


@given(
    first_age=st.integers(0, 5),
    ages=st.integers(2, 40),
    f=st.floats(0, 5),
    changes=st.fixed_dictionaries(
        {},
        optional={
            "natural_mortality_per_year": st.floats(0.001, 10),
            "first_length_cm": st.floats(0.1, 500),
            "growth_cm_per_year": st.floats(0.01, 200),
            "growth_decline": st.floats(-0.2, 0.95),
            "reproductive_investment": st.floats(0.01, 5),
            "pmrn_intercept_cm": st.floats(-500, 5000),
            "pmrn_slope_cm_per_year": st.floats(-50, 50),
            "pmrn_width_cm": st.floats(0.01, 2000),
            "cv_maturation": st.floats(0, 0.5),
            "cv_growth": st.floats(0, 0.3),
            "cv_reproduction": st.floats(0, 0.5),
            "heritability": st.floats(0, 1),
            "correlation_maturation_growth": st.floats(-0.9, 0.9),
            "adapted_f": st.floats(0, 5),
        },
    ),
)
def test_amounts_stay_finite_and_shares_stay_shares(first_age, ages, f, changes):
    start = {"numbers_at_age": [1e6], "past_ssb_t": [1e4] * 5}
    stock = GeneralStock(first_age=first_age, last_age=first_age + ages, **start, **changes)
    life = life_history(stock)
    schedule = fishing_schedule(life, np.full(12, f), selectivity(stock))

    record = simulate(life, schedule, starting_stock(stock, life))[0]

    series = columns(life, record)
    for name in ("catch_t", "biomass_t", "ssb_t", "recruits"):
        assert (np.isfinite(series[name]) & (series[name] >= 0)).all(), name
    for name in ("maturity", "survival"):
        assert ((record.by_age[name] >= 0) & (record.by_age[name] <= 1)).all(), name
    assert np.isfinite(series["growth_percent"][~series["extinct"]]).all()
