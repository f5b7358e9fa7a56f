import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress, t

from fishevo._errors import InputError
from fishevo._statistics.allometry import fit_allometry

LENGTHS = np.linspace(10, 120, 30)


@given(st.floats(1e-7, 1e-1), st.floats(2, 4))
def test_recovers_an_exact_relation(coefficient, exponent):
    masses = coefficient * LENGTHS**exponent
    fit = fit_allometry(LENGTHS, masses)
    assert fit.estimates["estimate"].tolist() == pytest.approx([coefficient, exponent])
    assert fit.fitted == pytest.approx(masses)


def test_interval_is_that_of_the_log_log_regression():
    masses = 1e-5 * LENGTHS**3 * np.random.default_rng(1).lognormal(0, 0.2, LENGTHS.size)
    line = linregress(np.log(LENGTHS), np.log(masses))
    reach = t.ppf(0.975, LENGTHS.size - 2) * line.stderr
    fit = fit_allometry(LENGTHS, masses)
    expected = [line.slope, line.slope - reach, line.slope + reach]
    assert fit.estimates.loc["exponent"].tolist() == pytest.approx(expected)
    assert fit.r_squared == pytest.approx(line.rvalue**2)


@pytest.mark.parametrize(
    ("lengths", "masses", "message"),
    [
        ([10, 20], [1, 2], "at least 3"),
        ([10, 20, 30], [1, 2], "same number"),
        ([10, 20, 30], [1, -9, 3], "mass: value 2 is -9"),
        ([10, np.nan, 30], [1, 2, 3], "length: value 2 is nan"),
        ([10, 10, 10], [1, 2, 3], "length: all values are equal"),
    ],
)
def test_refuses_what_cannot_be_fitted(lengths, masses, message):
    with pytest.raises(InputError, match=message):
        fit_allometry(lengths, masses)
