from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishevo._biology.recruitment import CURVES, RICKER, equilibrium_recruits, recruits_from
from fishevo._fishery.per_recruit import AgeVectors, reference_points
from fishevo._statistics.stock_recruitment import best_curve, fit_curve, resampled_curves


def test_plaice_has_the_reference_points_of_flbrp(reference_data):
    folder = reference_data / "assessments" / "flr"
    ages = pd.read_csv(folder / "brp_inputs.csv", index_col="age")
    given_ = pd.read_csv(folder / "brp_parameters.csv", index_col="name")["value"]
    expected = pd.read_csv(folder / "brp_refpts.csv", index_col="refpt")
    caught = ages["landings.sel"] + ages["discards.sel"]
    columns = (
        caught / caught.loc[2:6].mean(),
        *(ages[name] for name in ("m", "mat", "stock.wt")),
        ages["landings.wt"] * ages["landings.sel"] / caught,
        *(ages[name] for name in ("harvest.spwn", "m.spwn")),
    )
    stock = AgeVectors(*(column.to_numpy() for column in columns), plus_group=True)
    curve = partial(equilibrium_recruits, curve=RICKER, slope=1e3 * given_.a, scale=1 / given_.b)

    points = reference_points(stock.per_recruit, curve)

    for ours, theirs in (("fmsy", "msy"), ("f0.1", "f0.1"), ("fmax", "fmax"), ("f30", "spr.30")):
        assert points[ours] == pytest.approx(expected.loc[theirs, "harvest"], rel=1e-4)
    assert points["msy_t"] == pytest.approx(expected.loc["msy", "yield"], rel=1e-4)
    assert points["unfished_ssb_t"] == pytest.approx(expected.loc["virgin", "ssb"], rel=1e-4)


@given(st.floats(0.05, 1))
def test_a_stock_that_neither_grows_nor_ages_has_points_in_closed_form(m):
    ones = np.ones(3)
    stock = AgeVectors(ones, m * ones, ones, ones, ones, 0 * ones, 0 * ones, plus_group=True)

    points = reference_points(stock.per_recruit, np.ones_like)

    # Yield per recruit is F / (F + M), and SSB per recruit 1 / (1 − exp(−F − M)).
    assert points["f0.1"] == pytest.approx(m * (np.sqrt(10) - 1), rel=1e-4)
    assert np.isnan(points["fmax"])
    dying = -np.expm1(-m) / 0.4
    if dying < 0.99:
        assert points["f40"] == pytest.approx(-np.log1p(-dying) - m, rel=1e-4)


@given(st.integers(0, 2), st.floats(0.01, 50))
def test_equilibrium_recruits_replace_themselves(curve, replacement):
    per_recruit = replacement / 3
    recruits = equilibrium_recruits(per_recruit, curve, 3.0, 100.0)
    assert (recruits > 0) == (3 * per_recruit > 1)
    assert recruits_from(recruits * per_recruit, curve, 3.0, 100.0) == pytest.approx(recruits)


def test_saithe_has_the_ricker_curve_of_eqsim(reference_data):
    table = pd.read_csv(reference_data / "assessments" / "flr" / "saithe.csv")
    ssb = (table["stock.n"] * table["stock.wt"] * table["mat"]).groupby(table["year"]).sum()
    recruits = table.query("age == 3")["stock.n"]

    fit = fit_curve(ssb.to_numpy()[:-3], recruits.to_numpy()[3:], "ricker")

    assert (fit.slope, 1 / fit.scale) == pytest.approx((1.443935, 3.743708e-6), rel=1e-4)


@pytest.mark.parametrize("curve", CURVES)
def test_each_curve_is_recovered_with_its_noise(curve):
    random = np.random.default_rng(1)
    ssb, noise = random.uniform(10, 400, 3000), np.zeros(3000)
    for year in range(1, noise.size):
        noise[year] = 0.5 * noise[year - 1] + 0.3 * np.sqrt(0.75) * random.normal()
    recruits = recruits_from(ssb, CURVES.index(curve), 3.0, 100.0) * np.exp(noise)

    fit = best_curve(ssb, recruits)

    assert (fit.curve, fit.at_limit) == (curve, False)
    found = (fit.slope, fit.scale, fit.log_sd, fit.autocorrelation, fit.mean_slope / fit.slope)
    assert found == pytest.approx((3, 100, 0.3, 0.5, np.exp(0.045)), rel=0.1)
    slopes = [fit.slope for fit in resampled_curves(ssb[:40], recruits[:40], 30, random, [curve])]
    assert min(slopes) < fit_curve(ssb[:40], recruits[:40], curve).slope < max(slopes)


def test_recruits_that_never_level_off_are_capped_and_flagged():
    ssb = np.linspace(10, 100, 20)
    fit = best_curve(ssb, 2 * ssb)
    assert (fit.curve, fit.at_limit) == ("hockey_stick", True)
    assert fit.scale == pytest.approx(100)
