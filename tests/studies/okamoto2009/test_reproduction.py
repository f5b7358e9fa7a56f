import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fishevo._errors import InputError
from fishevo._models.charr.parameters import FITTED_SEASON_DAYS, CharrParameters
from fishevo._runs.experiment import Batch
from fishevo._studies.okamoto2009 import (
    analysis,
    calibration,
    physiology,
    reaction_norm,
    simulation,
)
from fishevo._studies.okamoto2009.analysis import on_pareto_front, steepness_correlation
from fishevo._studies.okamoto2009.claims.stock import convergence_rate
from fishevo._studies.okamoto2009.protocol import CharrFishery
from fishevo._studies.okamoto2009.settings import SCALES
from fishevo._studies.okamoto2009.summaries import contrast, desirability_kg, directional_share

SEASON = pd.DataFrame({"growing_season_days": [FITTED_SEASON_DAYS]})


def unfished(runs, **changes):
    batch = Batch(axes={}, scenarios=(0, 0), replicates=(0, runs - 1))
    return simulation.unfished(batch, 1, CharrParameters(**changes), SEASON)


def grid(harvest_fractions, scenarios, replicates, stocks=1):
    axes = {"stocks": [stocks], "steepness": [25], "size_fraction": [0.17]}
    axes["harvest_fraction"] = harvest_fractions
    batch = Batch(axes=axes, scenarios=scenarios, replicates=replicates)
    return simulation.grid(batch, 1, CharrParameters(), CharrFishery(), SEASON)


@pytest.fixture(scope="module")
def null():
    return unfished(150)


def test_the_stored_season_is_the_fitted_one():
    fitted = calibration.fit_growing_season(CharrParameters(egg_mass_g=0.02))
    assert fitted.iloc[0].tolist() == [FITTED_SEASON_DAYS, True]
    given_days = calibration.fit_growing_season(CharrParameters(growing_season_days=200))
    assert given_days.iloc[0].tolist() == [200, False]


def test_the_genetic_cv_is_the_published_one(null):
    for trait in ("pmrn_intercept_mm", "pmrn_slope_mm_per_year"):
        assert null[f"cv_{trait}"].mean() == pytest.approx(0.14, abs=0.02)


def test_e_is_a_third_without_fishing_and_lower_with_heavy_fishing(null):
    runs = analysis.scored(grid([0, 0.2], (0, 1), (0, 99)), null)
    spared, heavy = analysis.regime_means(runs, null).itertuples()
    assert spared.evolution_p == pytest.approx(1 / 3, abs=3 * spared.evolution_p_se)
    gap = contrast(analysis.region_means(runs), "evolution_p", "light", "intense_small")
    assert gap.mean > 3 * gap.error
    assert heavy.drift_ratio_pmrn_intercept_mm > 1.5


def test_runs_do_not_depend_on_their_batch():
    levels = [0.05, 0.1, 0.15, 0.2]
    whole = grid(levels, (0, 3), (0, 1), stocks=3).query("replicate == 1 and scenario >= 2")
    pd.testing.assert_frame_equal(whole.reset_index(drop=True), grid(levels, (2, 3), (1, 1), 3))


def test_extinct_runs_count_in_the_yield_only(null):
    (regime,) = analysis.regime_means(
        analysis.scored(grid([1], (0, 0), (0, 3)), null), null
    ).itertuples()
    assert (regime.extinct_fraction, regime.pareto) == (1, False)
    assert regime.yield_kg > 0
    assert np.isnan(regime.evolution_p)


def test_a_stock_that_dies_unfished_is_explained():
    dead = unfished(3, resource_reading="printed")
    with pytest.raises(InputError, match="dies out without fishing"):
        analysis.summarise(iter([dead]), iter([]), iter([]), iter([]), SCALES["smoke"], 1)


@pytest.mark.parametrize(("mean", "sd", "share"), [(-3, 1, 1), (0, 3, 0), (-2, 5**0.5, 0.5)])
def test_the_directional_share_tells_selection_from_drift(mean, sd, share):
    rng, shift = np.random.default_rng(0), "shift_pmrn_intercept_mm"
    fished = rng.normal(mean, sd, 20_000)
    regions = pd.DataFrame(
        {"region": "x", "replicate": 0, shift: fished, "squared_shift_mm2": fished**2}
    )
    null = pd.DataFrame({shift: rng.normal(0, 1, 20_000)})
    assert directional_share(regions, null, "x") == pytest.approx(share, abs=0.03)


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(0, 5)), min_size=1, max_size=20))
def test_the_pareto_front_is_what_nothing_dominates(points):
    regimes = pd.DataFrame(points, columns=["yield_kg", "evolution_p"], dtype=float)
    expected = [not any(q != p and q[0] >= p[0] and q[1] >= p[1] for q in points) for p in points]
    assert on_pareto_front(regimes).tolist() == expected


def test_desirability_and_its_correlation_with_steepness():
    regimes = pd.DataFrame(
        {"steepness": range(30), "yield_kg": range(30, 0, -1), "evolution_p": 0.5}
    )
    assert desirability_kg(regimes, 2)[0] == 7.5
    result = steepness_correlation(regimes, 50, 0).iloc[0]
    assert result[["spearman", "lower", "upper"]].tolist() == pytest.approx([-1, -1, -1])


def test_a_known_rate_of_convergence_is_found():
    years = np.arange(0, 15_001, 50)
    path = pd.DataFrame({"year": years, "replicate": 0, "trait": 283 - 83 * np.exp(-0.001 * years)})
    assert convergence_rate(path, "trait") == pytest.approx(0.001, rel=0.01)


def test_the_repaired_design_gives_the_large_terms_of_table_c3():
    fits = physiology.fit_surfaces(1)["allocation"].set_index(["design", "coefficient"])
    ratios = fits["estimate"] / fits["published"]
    large = ["B3", "B4", "B7", "B8", "B11"]
    assert ratios["repaired"][large].between(0.75, 1.25).all()
    assert not ratios["printed"][large].between(0.5, 2).any()
    assert fits["largest_timing_effect"].max() < 1e-3


def test_the_models_norm_is_recovered_where_the_assumptions_hold():
    norms = reaction_norm.estimate_norms(1, SCALES["smoke"])["reaction_norm"].set_index("case")
    met = norms.loc["assumptions_met"]
    assert (abs(met["estimate"] - met["true"]) < 3 * met["se"]).all()
    assert (met["se"] < [10, 5, 4]).all()
