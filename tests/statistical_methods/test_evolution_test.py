import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from fishevo._errors import InputError
from fishevo._statistics.evolution_test import evolution_test, run_p_values, trait_shifts


def changes(rng, runs, traits=2, mean=0.0, sd=1.0):
    return pd.DataFrame(rng.normal(mean, sd, (runs, traits))).add_prefix("trait")


def test_p_is_the_share_of_unfished_changes_at_least_as_large_either_way():
    unfished = pd.DataFrame({"a": [-4, -1, 2, 3, np.nan], "b": [1, 2, 3, 4, 0]})
    p = run_p_values(pd.DataFrame({"a": [-3, 0], "b": [0.5, 9]}), unfished)
    assert p[["p_a", "p_b", "evolution_p"]].to_numpy().tolist() == [[0.5, 1, 0.5], [1, 0, 0]]


@pytest.mark.parametrize("traits", [1, 2, 4])
def test_it_is_calibrated_under_the_null(traits):
    rng = np.random.default_rng(traits)
    fished, unfished = changes(rng, 2000, traits, 0.7), changes(rng, 40_000, traits, 0.7)
    p = run_p_values(fished, unfished)
    assert stats.kstest(p["p_trait0"], "uniform").pvalue > 0.01
    assert stats.kstest(p["adjusted_p"], "uniform").pvalue > 0.01
    result = evolution_test(fished, unfished)
    assert result.evolution_p == pytest.approx(1 / (traits + 1), abs=3 * result.evolution_p_se)
    assert result.unfished_p == pytest.approx(1 / (traits + 1), abs=0.005)


def test_identical_traits_count_as_one():
    unfished = changes(np.random.default_rng(0), 500, 1).assign(twin=lambda t: t["trait0"])
    assert evolution_test(unfished, unfished).unfished_p == pytest.approx(0.5)


@pytest.mark.parametrize(("runs", "unfished_runs"), [(15, 1000), (500, 40)])
def test_the_standard_error_is_the_spread_among_repeats(runs, unfished_runs):
    rng = np.random.default_rng(2)
    repeats = pd.DataFrame(
        evolution_test(changes(rng, runs, sd=1.3), changes(rng, unfished_runs)) for _ in range(300)
    )
    assert repeats["evolution_p_se"].mean() == pytest.approx(repeats["evolution_p"].std(), rel=0.15)


def test_selection_and_drift_both_lower_e_and_the_shifts_tell_them_apart():
    rng = np.random.default_rng(3)
    unfished = changes(rng, 2000)
    selected, drifting = changes(rng, 2000, mean=-2), changes(rng, 2000, sd=3)
    assert max(evolution_test(runs, unfished).evolution_p for runs in (selected, drifting)) < 0.1
    for runs, expected in ((selected, [-2, 1]), (drifting, [0, 3])):
        shifts = trait_shifts(runs, unfished).loc["trait0", ["shift", "sd_ratio"]]
        assert shifts.tolist() == pytest.approx(expected, abs=0.2)


def test_extinct_runs_are_left_out_or_count_as_zero():
    unfished, fished = pd.DataFrame({"a": [1.0, 3.0]}), pd.DataFrame({"a": [2.0, np.nan]})
    assert evolution_test(fished, unfished).evolution_p == 0.5
    assert evolution_test(fished, unfished, "zero").evolution_p == 0.25
    assert evolution_test(fished, unfished).extinct_fraction == 0.5
    assert run_p_values(fished, unfished).iloc[1].isna().all()
    assert np.isnan(evolution_test(fished.iloc[1:], unfished).evolution_p)


def test_a_trait_that_cannot_change_is_no_evidence():
    still = pd.DataFrame({"a": np.zeros(5)})
    assert evolution_test(still, still)[:3] == (1, 0, 1)


@given(st.integers(0, 1000), st.floats(1, 100))
def test_larger_changes_never_raise_e(seed, factor):
    rng = np.random.default_rng(seed)
    fished, unfished = changes(rng, 10), changes(rng, 30)
    assert (run_p_values(-factor * fished, unfished) <= run_p_values(fished, unfished)).all().all()


@pytest.mark.parametrize(
    ("unfished", "message"), [({"b": [1, 2]}, "lack the traits a"), ({"a": [1, None]}, "survive")]
)
def test_an_unusable_null_is_refused(unfished, message):
    with pytest.raises(InputError, match=message):
        evolution_test(pd.DataFrame({"a": [1.0]}), pd.DataFrame(unfished))
