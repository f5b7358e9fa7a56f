import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishevo._data.observations.series import load
from fishevo._errors import InputError
from fishevo._models.nea_cod import cohorts
from fishevo._models.nea_cod.life_history import life_history
from fishevo._studies.eikeset2016.calibration.fishing import split_by_ground
from fishevo._studies.eikeset2016.calibration.regressions import (
    estimate_body,
    estimate_growth,
    estimate_recruitment,
    survey_increments,
)
from fishevo._studies.eikeset2016.calibration.tradeoff import estimate_tradeoff
from fishevo._studies.eikeset2016.protocol import MATURATION, Biology, Fishery
from fishevo._studies.eikeset2016.simulation import adopt_estimated, historic_schedule, stocks

FISHING = load("fishing_mortality").assign(spawning_harvest=0.24)


def regressions(source):
    def series(*names):
        return (load(name, source) for name in names)

    return [
        estimate_growth(*series("at_age", "maturation", "stock", "environment", "temperature"))[
            "growth"
        ],
        estimate_recruitment(*series("recruitment", "stock", "temperature"))["recruitment"],
        estimate_body(*series("fish")),
    ]


@pytest.fixture(scope="module")
def estimates(mirror):
    return pd.concat(regressions(mirror), ignore_index=True)


def test_without_annual_data_every_estimate_is_the_published_value():
    rows = pd.concat(regressions(None))
    assert len(rows) == 11
    assert (rows["estimate"] == rows["published"]).all()
    assert adopt_estimated(iter([rows]), Biology()).empty


def test_the_public_data_give_every_estimate_and_an_interval_around_it(estimates):
    assert estimates["estimated"].all()
    assert estimates["estimate"].between(estimates["low"], estimates["high"], "neither").all()


def test_each_growth_model_adopts_its_own_estimates(estimates):
    adopted = stocks(Biology(), adopt_estimated(iter([estimates]), Biology()))
    for row in estimates[estimates["parameter"] != "oocytes_per_kg"].itertuples():
        for model, stock in adopted.items():
            if row.growth_model in (model, "both"):
                assert getattr(stock, row.parameter) == pytest.approx(row.estimate, rel=1e-3)


def test_estimates_that_give_no_stock_are_refused():
    row = {"growth_model": "both", "parameter": "gsi", "estimate": 3.0, "estimated": True}
    with pytest.raises(InputError, match="gsi"):
        adopt_estimated(iter([pd.DataFrame([row])]), Biology())


def test_survey_increments_follow_cohorts():
    gains = {1990: 8.0, 1991: 11.0}
    rows = [
        (year, age, sum(gains.get(earlier, 10) for earlier in range(year - age, year)))
        for year in (1990, 1991, 1992)
        for age in range(1, 9)
    ]
    at_age = pd.DataFrame(rows, columns=["year", "age", "length_cm"])
    assert survey_increments(at_age).to_dict() == gains


@given(st.floats(0.05, 1.5), st.floats(0.05, 0.7))
def test_the_split_recovers_both_fisheries(f, harvest):
    maturity = np.linspace(0, 1, 8)
    escape = (1 - maturity) * np.exp(-f) + maturity * np.exp(-0.75 * f) * (1 - harvest)
    table = {"year": 1950, "age": range(5, 13), "f": -np.log(escape), "maturity": maturity}
    found = split_by_ground(pd.DataFrame(table)).loc[1950]
    assert [found["f"], found["spawning_harvest"]] == pytest.approx([f, harvest], abs=1e-4)


def test_the_profile_finds_the_trade_off_that_made_the_data():
    temperature, early = load("temperature"), FISHING[:19]
    life = life_history(Biology().stock("contemporary"))._replace(mortality_per_growth_cm=1 / 70)
    record = cohorts.simulate(life, historic_schedule(Fishery(), temperature, early))[-19:]
    noise = np.random.default_rng(1).lognormal(0, 1e-4, (2, 19))
    made = {name: record[name] * factor for name, factor in zip(MATURATION, noise, strict=True)}
    maturation = early[["year"]].assign(**made, basis="user")
    rows = estimate_tradeoff(maturation, temperature, FISHING)["tradeoff"]
    found = rows.set_index(["growth_model", "parameter"])["estimate"]
    assert found["contemporary", "max_growth_capacity_cm"] == 70
