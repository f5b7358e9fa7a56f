"""From a table to a fragment to a simulated stock, which should show what the figure shows."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit

import fishevo
from fishevo._engine.streams import new_stream
from fishevo._models.charr.life_history import life_history as charr_life
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.registry import adapter, facts


def starting_fish(model, values):
    """The fish that `unfished` starts from."""
    parameters, stream = facts(model).parameters(**values), new_stream(1, "scenario", "burn-in")
    return adapter(model, "tuned").starting_stock(parameters, stream)


def unfished(model, values, years=30):
    stock = fishevo.parameters(model, **values)
    return fishevo.simulate(stock, f=0, years=years, evolution=True)


def only(values, *beginnings):
    return {name: value for name, value in values.items() if name.startswith(beginnings)}


def fitted_norm(folder):
    return pd.read_csv(folder / "pmrn.csv")["estimate"]


@pytest.mark.parametrize("line", [(13, 6), (-5, 12)])
def test_the_fish_have_the_fitted_lengths_at_age(estimate, line):
    ages = np.repeat([1, 2, 3], 5)
    lengths = line[0] + line[1] * ages + np.tile([-2, -1, 0, 1, 2], 3)
    values = estimate("growth", pd.DataFrame({"age": ages, "length_cm": lengths}))
    means = starting_fish("nea_cod", values).groupby("age_years")["length_cm"].mean()
    assert list(means[[1, 2, 3]]) == pytest.approx(list(lengths[2::5]), abs=0.2)


def test_lengths_by_year_and_age_come_back_at_the_stocks_own_biomass(estimate, tmp_path):
    biomass_kt = 3000 + 1500 * np.sin(np.arange(30))
    lengths = np.full((30, 4), 20.0) + 10 * np.arange(4)
    for year in range(29):
        lengths[year + 1, 1:] = lengths[year, :-1] + 12 * np.exp(-6e-5 * biomass_kt[year])
    years = pd.Index(range(1990, 2020), name="year")
    pd.DataFrame({"biomass_kt": biomass_kt}, years).to_csv(tmp_path / "biomass.csv")
    table = pd.DataFrame(lengths, years, [1, 2, 3, 4]).reset_index()
    options = ("--biomass-file", str(tmp_path / "biomass.csv"), "--length-unit", "cm")
    values = estimate("growth", table, *options, "--ages", "1-4")
    assert "Left out: 1 of 30 years" in estimate.output

    fish = starting_fish("nea_cod", values)
    older = fish.query("age_years >= 3")["length_cm"]
    increment = 12 * math.exp(-6e-5 * 0.1 * (3.2e-6 * older**3.24).sum())
    means = fish.groupby("age_years")["length_cm"].mean()
    expected = 20 - 12 * math.exp(-6e-5 * 3000) + increment * np.arange(1, 5)
    assert list(means[[1, 2, 3, 4]]) == pytest.approx(list(expected), abs=0.4)


@pytest.mark.parametrize(
    ("norm", "growth", "earliest_age"), [((45, -2, 10), (5, 8), 1), ((-12, 21, 14), (2, 18), 2)]
)
def test_the_stock_has_the_fitted_midpoints_and_the_tables_ogive(
    estimate, survey, tmp_path, norm, growth, earliest_age
):
    table = survey(4000, norm, growth, range(1, 6), earliest_age)
    values = only(estimate("pmrn", table, "--bootstraps", "20"), "pmrn", "cv_", "matur", "earliest")
    intercept, slope, width = fitted_norm(tmp_path)
    values |= only(estimate("growth", table), "growth", "length_at")
    assert values["earliest_maturation_age_years"] == earliest_age

    # Fish of one age then have one length, so the share that matures there gives the midpoint.
    fish = starting_fish("nea_cod", values | {"cv_growth": 0, "population_scale": 8})
    immature = 1 - fish.groupby("age_years")["mature"].mean()
    ogive = table.groupby("age")["mature"].mean()
    assert list(1 - immature[ogive.index]) == pytest.approx(list(ogive), abs=0.1)
    ages = np.array([3, 4] if earliest_age == 1 else [2, 3])
    lengths = fish[~fish["mature"]].groupby("age_years")["length_cm"].mean()[ages]
    maturing = (1 - immature / immature.shift())[ages]
    midpoints = lengths - logit(maturing) * width / math.log(9)
    assert list(midpoints) == pytest.approx(list(intercept + slope * ages), rel=0.05)


def immature_fish(model, values):
    """The age and the length in cm of each immature fish that a run starts with."""
    fish = starting_fish(model, values)
    if model == "cod_recovery":
        return fish.query("maturation_age == 0")[["age", "length_cm"]].to_numpy().T
    young, life = fish[~fish["mature"]], charr_life(facts(model).parameters(**values))
    length_mm = life.length_coefficient_mm * young["irreversible_g"] ** life.length_exponent
    return young["age"].to_numpy(), length_mm.to_numpy() / 10


@pytest.mark.parametrize(
    ("model", "norm", "growth", "size"),
    [
        ("cod_recovery", (40, 3, 12), (10, 9), {"population_scale": 0.3}),
        ("charr", (12, 2, 5), (3, 4), {"founders": 5000}),
    ],
)
def test_fish_of_the_other_models_mature_on_the_fitted_norm(
    estimate, survey, tmp_path, model, norm, growth, size
):
    values = estimate("pmrn", survey(3000, norm, growth), "--bootstraps", "20", model=model) | size
    intercept, slope, width = fitted_norm(tmp_path)
    ages, lengths = immature_fish(model, values)
    maturing = expit((lengths - intercept - slope * ages) * math.log(9) / width)

    run = unfished(model, values, years=5)
    midpoints = run["pmrn_intercept_cm"] + 4 * run["pmrn_slope_cm_per_year"]
    assert midpoints.mean() == pytest.approx(intercept + 4 * slope, rel=0.03)
    expected_cm = np.average(lengths, weights=maturing)
    assert run["maturation_length_cm"].mean() == pytest.approx(expected_cm, rel=0.05)


def test_the_fish_of_each_model_have_the_fitted_mass(estimate):
    lengths = np.arange(10, 100)
    table = pd.DataFrame({"length_cm": lengths, "mass_g": 0.006 * lengths**3.15})

    def tonnes(lengths_cm):
        return 1e-6 * 0.006 * np.asarray(lengths_cm) ** 3.15

    life = life_table(
        facts("cod_npv").parameters(**estimate("length-mass", table, model="cod_npv"))
    )
    assert life.mass_kg == pytest.approx(1e3 * tonnes(life.length_cm))

    values = estimate("length-mass", table, model="cod_recovery") | {"population_scale": 0.1}
    expected_t = tonnes(starting_fish("cod_recovery", values)["length_cm"]).sum() / 0.1
    assert unfished("cod_recovery", values)["biomass_t"][0] == pytest.approx(expected_t, rel=1e-3)

    values = estimate("length-mass", table)
    older = starting_fish("nea_cod", values).query("age_years >= 3")["length_cm"]
    biomass_t = unfished("nea_cod", values, years=3)["biomass_t"].mean()
    assert biomass_t == pytest.approx(1e5 * tonnes(older).sum(), rel=0.03)


@pytest.mark.parametrize(("age", "mortality"), [(0, 0.3), (1, 0.1), (3, 0.18), (3, 0.35), (4, 0.3)])
def test_the_stock_gets_the_curves_recruits_at_its_age_at_any_mortality(estimate, age, mortality):
    def curve(ssb_kt):
        return 4 * np.exp(0.3 * 4.5) * ssb_kt / (1 + ssb_kt / 20)

    ssb_kt, warmth = np.geomspace(5, 900, 30), np.tile([3, 6], 15)
    recruits = np.roll(curve(ssb_kt) * np.exp(0.3 * (warmth - 4.5)), age)
    table = pd.DataFrame({"Year": range(30), "SSB_t": 1e3 * ssb_kt, "Temp": warmth})
    table[f"R(age {age})"] = 1e3 * recruits
    values = estimate("recruitment", table, "--recruits-unit", "thousands")
    assert "Warning" not in estimate.output

    warming = math.exp(0.3 * (values["temperature_c"] - 4.5))
    run = unfished("nea_cod", values | {"natural_mortality": mortality})
    expected = 1e6 * warming * curve(run["ssb_t"].shift(age) / 1e3)
    assert (run["recruits"] / expected).mean() == pytest.approx(1, abs=0.015)


def test_recruits_that_never_level_off_come_back_as_the_drawn_hockey_stick(estimate):
    ssb_kt = np.linspace(40, 220, 20)
    table = pd.DataFrame({"year": range(20), "ssb_kt": ssb_kt})
    table["recruits_millions"] = 5 * ssb_kt * np.tile([0.8, 1.25], 10)
    values = estimate("recruitment", table, "--recruit-age", "1", "--lag", "0")
    assert estimate.output.startswith("Warning: Recruits do not level off")
    assert unfished("nea_cod", values)["recruits"].mean() == pytest.approx(1100e6, rel=0.05)
