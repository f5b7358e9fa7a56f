import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress, t

from fishevo._errors import InputError
from fishevo._statistics.growth import fit_growth

BIOMASS = np.random.default_rng(1).uniform(0.5, 4, 60)


@given(st.floats(1, 30), st.floats(-0.2, 0.2), st.sampled_from([1e-3, 1, 1e9]))
def test_recovers_both_forms_in_any_unit(capacity, strength, unit):
    for form, increments in (
        ("exponential", capacity * np.exp(-strength * BIOMASS)),
        ("linear", capacity - strength * BIOMASS),
    ):
        found = fit_growth(increments, BIOMASS * unit, form).estimates["estimate"]
        assert found["capacity"] == pytest.approx(capacity)
        assert found["density_dependence"] * unit == pytest.approx(strength, abs=1e-9)


def test_interval_of_the_density_dependence_has_its_sign_turned():
    increments = 10 - 0.5 * BIOMASS + np.random.default_rng(2).normal(0, 0.3, BIOMASS.size)
    line = linregress(BIOMASS, increments)
    reach = t.ppf(0.975, BIOMASS.size - 2) * line.stderr
    row = fit_growth(increments, BIOMASS, "linear").estimates.loc["density_dependence"]
    assert row.tolist() == pytest.approx([-line.slope, -line.slope - reach, -line.slope + reach])


def test_aic_finds_the_true_interaction_and_no_other():
    warmth, food, noise = np.random.default_rng(3).normal(size=(3, BIOMASS.size))
    increments = 11 * np.exp(-0.05 * BIOMASS + 0.1 * warmth + 0.03 * warmth * food)
    fit = fit_growth(increments, BIOMASS, covariates={"warmth": warmth, "food": food, "x": noise})
    assert fit.terms == ("biomass", "warmth", "food", "warmth:food")
    assert fit.estimates["estimate"].tolist() == pytest.approx([11, 0.05, 0.1, 0, 0.03], abs=1e-9)


def test_few_years_do_not_buy_a_perfect_fit():
    rng = np.random.default_rng(4)
    covariates = dict(zip("abc", rng.normal(size=(3, 6)), strict=True))
    assert len(fit_growth(rng.uniform(8, 12, 6), BIOMASS[:6], covariates=covariates).terms) <= 2


@pytest.mark.parametrize(
    ("increments", "covariates", "message"),
    [
        ([9, 0, 8, 7], {}, "increment: value 2 is 0"),
        ([9, 9, 8, 7], {"nao": [1, 1, 1, 1]}, "nao: all values are equal"),
        ([9, 9, 8, 7], {"biomass": [1, 2, 1, 1]}, "cannot be the name"),
        ([9, 9, 8, 7], {name: [1, 2, 3, 5] for name in "abcde"}, "the limit is 4"),
    ],
)
def test_refuses_what_cannot_be_fitted(increments, covariates, message):
    with pytest.raises(InputError, match=message):
        fit_growth(increments, BIOMASS[:4], covariates=covariates)
