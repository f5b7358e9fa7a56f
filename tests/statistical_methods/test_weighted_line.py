"""Fits to fish that stand for unequal numbers of others."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from fishevo._statistics.reaction_norm import estimate_reaction_norm
from fishevo._statistics.regression import coefficients, fit_line, least_squares


def test_counted_rows_give_the_ordinary_regression_of_their_repeats():
    rng = np.random.default_rng(1)
    x, counts = rng.uniform(1, 6, 40), rng.integers(1, 5, 40)
    y = rng.normal(5 + 8 * x, 3)
    repeats = pd.DataFrame({"x": np.repeat(x, counts), "y": np.repeat(y, counts)})
    expected = least_squares(repeats["y"], repeats[["x"]])
    table, r_squared = fit_line(x, y, counts, counts)
    assert table.to_numpy() == pytest.approx(coefficients(expected).to_numpy())
    assert r_squared == pytest.approx(expected.rsquared)


@pytest.fixture(scope="module")
def aged_by_length_class():
    """Fish that grow 8 cm a year and mature on 40 cm, of which 300 a class are aged."""
    rng = np.random.default_rng(1)
    ages = rng.choice([2, 3, 4, 5], 400_000, p=[0.7, 0.2, 0.07, 0.03])
    lengths = rng.normal(5 + 8 * ages, 5)
    mature = np.zeros(ages.size, bool)
    for years_ago in range(5):
        chance = expit((lengths - 8 * years_ago - 40) * np.log(9) / 10)
        mature |= (rng.random(ages.size) < chance) & (years_ago < ages)
    fish = pd.DataFrame({"age": ages, "length": lengths.round(), "mature": mature})
    aged = fish.groupby("length").head(300)
    raising = fish["length"].value_counts() / aged["length"].value_counts()
    return aged, raising[aged["length"]].to_numpy()


def test_raising_removes_the_bias_of_length_classes_from_growth(aged_by_length_class):
    fish, raised = aged_by_length_class
    ones = np.ones(len(fish))
    assert fit_line(fish["age"], fish["length"], ones, ones)[0].loc["slope", "low"] > 9
    _, low, high = fit_line(fish["age"], fish["length"], ones, raised)[0].loc["slope"]
    assert 7.5 < low < 8 < high < 8.5


def test_raising_removes_it_from_the_norms_increments(aged_by_length_class):
    fish, raised = aged_by_length_class
    plain, corrected = (
        estimate_reaction_norm(fish, bootstraps=20, raised=weights).by_age
        for weights in (None, raised)
    )
    assert plain.loc[3, "increment"] > 10
    assert list(corrected["increment"]) == pytest.approx([8, 8, 8], abs=0.4)
    assert ((corrected["midpoint"] - 40).abs() < 3 * corrected["midpoint_se"]).all()
