import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishevo._errors import InputError
from fishevo._statistics.recruitment import fit_beverton_holt

SSB = np.geomspace(10, 1000, 30)
TEMPERATURE = np.random.default_rng(1).normal(4, 0.5, SSB.size)


def curve(log_saturation, log_slope, effect=0.0):
    return np.exp(log_slope + effect * TEMPERATURE) * SSB / (1 + np.exp(log_saturation) * SSB)


@given(st.floats(-7, -2), st.floats(-3, 3), st.floats(-1, 1))
def test_recovers_an_exact_curve(log_saturation, log_slope, effect):
    fit = fit_beverton_holt(SSB, curve(log_saturation, log_slope, effect), TEMPERATURE)
    expected = [log_saturation, log_slope, effect]
    assert fit.estimates["estimate"].tolist() == pytest.approx(expected, abs=1e-4)


def test_temperature_is_optional():
    found = fit_beverton_holt(SSB, curve(-4, 1)).estimates["estimate"].to_dict()
    assert found == pytest.approx({"log_saturation": -4, "log_slope": 1}, abs=1e-4)


def test_intervals_cover_the_truth_19_times_in_20():
    truth, rng = np.array([-4.5, 0.7, 0.4]), np.random.default_rng(2)
    covered = []
    for _ in range(200):
        recruits = curve(*truth) * rng.lognormal(0, 0.4, SSB.size)
        found = fit_beverton_holt(SSB, recruits, TEMPERATURE).estimates
        covered.append((found["low"] <= truth) & (truth <= found["high"]))
    assert np.mean(covered, axis=0) == pytest.approx(0.95, abs=0.046)  # three standard errors


def test_an_arm_that_the_data_do_not_show_leaves_the_interval_open():
    noise = np.resize([0.7, 1.4], SSB.size)
    flat = fit_beverton_holt(SSB, 100 * noise).estimates
    proportional = fit_beverton_holt(SSB, SSB * noise).estimates
    assert flat["high"].tolist() == [np.inf, np.inf]
    assert proportional.loc["log_saturation", "low"] == -np.inf
    assert np.isfinite(proportional.loc["log_slope"]).all()


def test_refuses_a_year_without_recruits():
    with pytest.raises(InputError, match="recruits: value 3 is 0"):
        fit_beverton_holt([1, 2, 3, 4], [5, 6, 0, 8])
