"""A stock that is stored and resumed."""

import numpy as np
import pytest

from fishevo import InputError
from fishevo._engine.streams import new_stream
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodParameters
from fishevo._models.nea_cod.population import from_frame, to_frame
from fishevo._models.nea_cod.schedule import STOCKED, fishing_schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

# So short a life that most fish reach its end immature.
LIFE = life_history(CodParameters(max_age_years=6))
SCHEDULE = fishing_schedule(
    8, temperature_c=4.1, f_max=0.1, size_limit_cm=45, spawning_harvest=0, newborns=STOCKED
)


@pytest.fixture(scope="module")
def stock():
    return simulate(LIFE, SCHEDULE, new_stream(1))[1]


def test_a_stored_stock_holds_just_the_fish_that_live_on(stock):
    fish = to_frame(stock, np.random.default_rng(1))
    assert set(fish["age_years"]) == set(range(6))
    assert from_frame(fish, LIFE).biomass_kg == pytest.approx(stock.biomass_kg, rel=1e-5)


def test_a_fish_at_the_end_of_its_life_is_refused(stock):
    fish = to_frame(stock, np.random.default_rng(1))
    fish.loc[2, "age_years"] = 6
    with pytest.raises(InputError, match="row 3: age_years should be a whole number below 6"):
        from_frame(fish, LIFE)


def test_a_stock_or_schedule_that_does_not_fit_is_refused(stock):
    with pytest.raises(InputError, match="another max_age_years"):
        simulate(life_history(CodParameters()), SCHEDULE, new_stream(1), stock)
    with pytest.raises(InputError, match="equally long"):
        simulate(LIFE, SCHEDULE._replace(newborns=SCHEDULE.newborns[:3]), new_stream(1), stock)
