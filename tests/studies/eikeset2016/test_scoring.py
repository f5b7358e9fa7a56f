import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from fishevo._data.observations.series import load
from fishevo._errors import InputError
from fishevo._runs.tables import stacked
from fishevo._studies.eikeset2016.analysis import score, score_before_gonads, select
from fishevo._studies.eikeset2016.claims import dynamics
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS, MATURATION, OBSERVED_YEARS

AGE, LENGTH = MATURATION
YEARS = np.array(OBSERVED_YEARS)
TRUTH = {AGE: np.linspace(9, 7, 74), LENGTH: np.linspace(86, 74, 74)}
OBSERVED = pd.DataFrame({"year": YEARS, **TRUTH, "basis": "annual"})


def run(scenario, replicate, bias=1.0, noise=0.0, last_year=2005, truth=TRUTH, **cvs):
    rng = np.random.default_rng([scenario, replicate])
    extinct = last_year < YEARS
    series = {
        name: np.where(extinct, np.nan, values + rng.normal(bias, noise, 74))
        for name, values in truth.items()
    }
    zeros = dict.fromkeys(("cv_intercept", "cv_slope", "cv_growth", "cv_gsi"), 0.0)
    labels = {"growth_model": "historical", **zeros, **cvs}
    labels |= {"scenario": scenario, "replicate": replicate}
    return labels, {"year": YEARS, "extinct": extinct} | series


def scored(runs, observed=OBSERVED):
    return score(iter([stacked(runs)]), observed).table


def test_likelihood_is_that_of_the_mean_run():
    runs = [run(0, replicate, noise=1) for replicate in range(5)]
    expected = 0
    for name in MATURATION:
        residuals = np.mean([series[name] for _, series in runs], axis=0) - TRUTH[name]
        expected += norm.logpdf(residuals, scale=np.sqrt(np.mean(residuals**2))).sum()
    row = scored(runs).iloc[0]
    assert row["log_likelihood_with_2pi"] == pytest.approx(expected, abs=1e-3)
    assert row["log_likelihood"] - expected == pytest.approx(74 * np.log(2 * np.pi), abs=1e-3)


def test_monte_carlo_error_matches_the_spread_of_repeated_experiments():
    table = scored(run(s, r, noise=0.5) for s in range(200) for r in range(10))
    typical_error = np.sqrt(np.mean(table["log_likelihood_se"] ** 2))
    assert typical_error == pytest.approx(table["log_likelihood"].std(), rel=0.15)


def test_runs_that_die_out_are_left_out_and_half_of_them_exclude_the_scenario():
    runs = [run(0, 0), run(0, 1), run(0, 2), run(0, 3, bias=50, last_year=1980)]
    runs += [run(1, 0), run(1, 1), run(1, 2, last_year=1980), run(1, 3, last_year=1984)]
    table = scored(runs)
    assert table["extinct"].tolist() == [False, True]
    assert table["last_year"].tolist() == [1980, 1982]
    assert table["age_rmse_years"][0] == pytest.approx(1)
    assert np.isnan(table["log_likelihood"][1])


def test_period_means_count_once_each():
    builtin = load("maturation")
    truth = {name: builtin[name].to_numpy() for name in MATURATION}
    row = scored([run(0, r, bias=2, truth=truth) for r in range(2)], builtin).iloc[0]
    assert row["likelihood"] == "coarse"
    assert row["log_likelihood"] == pytest.approx(-8 * (np.log(4) + 1), abs=1e-3)


def test_own_series_may_have_gaps_but_not_too_many():
    runs = [run(0, r) for r in range(2)]
    assert scored(runs, OBSERVED[::2])["log_likelihood"][0] == pytest.approx(-37, abs=1e-3)
    with pytest.raises(InputError, match="at least 3"):
        scored(runs, OBSERVED[:2])


def test_selection_ranks_variants_whatever_the_batches():
    scenarios = [
        {"bias": 1.0},
        {"bias": 1.0, "cv_slope": 0.02},
        {"bias": 2.0, "cv_growth": 0.02},
        {"bias": 0.5, "cv_growth": 0.04},
        {"last_year": 1970, "cv_gsi": 0.02},
    ]
    runs = [run(s, r, noise=0.3, **how) for r in range(8) for s, how in enumerate(scenarios)]
    result = select(iter([stacked(runs)]), OBSERVED)
    variants = result["variants"]
    assert result["best"]["cv_growth"].tolist() == [0.04]
    assert variants["rank_at_best"][:3].tolist() == [1, 2, 2]
    assert variants["rank_at_worst"][:3].tolist() == [1, 3, 3]
    assert variants["extinct"].tolist() == [False, False, False, True]
    fixed = variants[(variants[["cv_slope", "cv_growth", "cv_gsi"]] == 0).all(axis=1)].iloc[0]
    assert fixed["aic_difference"] == pytest.approx(2 * fixed["log_likelihood_gap"] - 2)
    pieces = select(iter([stacked(runs[17:]), stacked(runs[:17])]), OBSERVED)
    pd.testing.assert_frame_equal(pieces["variants"], variants)


def test_each_definition_of_length_selects_by_its_own_column():
    runs = stacked(
        run(s, r, bias=1 - 3 * s, cv_growth=0.02 * s) for r in range(2) for s in range(2)
    )
    runs[AGE] = np.tile(TRUTH[AGE] + 1, 4)
    runs = runs.assign(narrowed=False, maturation_length_before_gonads_cm=runs[LENGTH] + 2.5)
    before = score_before_gonads(*(iter([runs]) for _ in range(3)), OBSERVED)
    assert select(iter([runs]), OBSERVED)["variants"]["cv_growth"].tolist() == [0, 0.02]
    assert before["variants_before_gonads"]["cv_growth"].tolist() == [0.02, 0]
    for name in ("cases_before_gonads", "widths_before_gonads"):
        assert before[name]["length_rmse_cm"].tolist() == pytest.approx([3.5, 0.5], abs=1e-4)


def test_a_best_variant_without_variance_disagrees_with_the_printed_evolution():
    traits = ("pmrn_intercept_cm", "gsi", "growth_capacity_cm")
    runs = [run(0, r, growth_model=model, case="best") for model in GROWTH_MODELS for r in range(2)]
    verdicts = {
        c.verdict for c in dynamics.traits(stacked(runs).assign(**dict.fromkeys(traits, 1)))
    }
    assert verdicts == {"not_reproduced"}


def test_the_longest_lived_stands_for_a_grid_that_dies_out():
    runs = [run(s, r, last_year=1970 + s, cv_growth=0.02 * s) for r in range(2) for s in range(3)]
    assert select(iter([stacked(runs)]), OBSERVED)["best"]["cv_growth"].tolist() == [0.04]
