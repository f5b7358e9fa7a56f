import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from fishevo._studies.enberg2009.analysis import first_year_at, smoothed, weighted_means

YEARS = np.arange(1001.0)


@given(st.floats(2, 200))
def test_smoothing_hardly_moves_the_crossing_of_a_smooth_recovery(timescale):
    found = first_year_at(smoothed(1 - np.exp(-YEARS / timescale)), 0.9)
    exact = timescale * np.log(10)
    # Averaging a concave curve delays it by 1.5%, and the record rounds up to a whole year.
    assert exact <= found <= 1.02 * exact + 1


def test_one_good_year_is_no_recovery():
    series = np.where(YEARS == 300, 1.5, 0.8)
    assert first_year_at(smoothed(series), 0.9) == np.inf


def test_years_and_runs_without_a_value_are_left_out():
    assert smoothed(np.where(YEARS == 50, np.nan, 1.0))[50] == 1
    means = weighted_means(np.array([[1.0, 3.0]]), np.array([[0, 2, np.nan], [4, np.nan, np.nan]]))
    np.testing.assert_array_equal(means, [[3, 2, np.nan]])
