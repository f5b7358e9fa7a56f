"""The study's steps, chained in memory at smoke scale."""

import numpy as np
import pandas as pd
import pytest
from pydantic import ValidationError

from fishevo._errors import InputError
from fishevo._fishery.effort_cost import EffortCost, stored_costs
from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._runs.experiment import Batch
from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015 import analysis, calibration, claims, costs, simulation
from fishevo._studies.zimmermann2015.answer import answer
from fishevo._studies.zimmermann2015.calibration import overfish
from fishevo._studies.zimmermann2015.optimisation import Fishery, best_f, climb, optimise
from fishevo._studies.zimmermann2015.settings import SCALES, Settings, experiments
from fishevo._studies.zimmermann2015.simulation import Stock
from fishevo._studies.zimmermann2015.summaries import at_main_rate, bias_percent

S = Settings(design=SCALES["smoke"])


def batch(experiment, last=None):
    design = experiments(S)[experiment]
    scenarios = (0, design.treatments - 1 if last is None else last)
    return Batch(axes=dict(design.axes), scenarios=scenarios, replicates=(0, 0))


@pytest.fixture(scope="module")
def made():
    made = calibration.estimate_stock(S.biology, None, S.overfishing)
    stock = made["recruitment"], made["starts"]
    made["costs"] = costs.estimate_costs(S.biology, S.overfishing, S.economy, stock[0])
    runs = [
        simulation.constant_f(batch("constant_f"), S.biology, S.years, *stock),
        simulation.constant_f(batch("regimes"), S.biology, S.years, *stock),
        simulation.constant_mortality(batch("constant_mortality"), S.biology, S.years, stock[0]),
        simulation.endpoints(batch("endpoints", 1), S.biology, *stock),
    ]
    made |= analysis.summarise(*(iter([r]) for r in runs), made["costs"], S.economy, S.design)
    made |= simulation.time_series(S.biology, S.years, *stock)
    made |= optimise(
        S.biology, S.economy, S.years, S.design, *stock, made["costs"], made["surface"]
    )
    return made


@pytest.fixture(scope="module")
def fishery(made):
    stock = Stock.stored(S.biology, made["recruitment"], made["starts"])
    return Fishery(stock, stored_costs(made["costs"])["main"], 17, S.years)


def scorecard(made):
    names = "optima curves trajectories initial_ages best_regimes constant_mortality recruitment"
    tables = (made[name] for name in (*names.split(), "calibration_run", "costs"))
    return claims.evaluate(*tables, S.biology, S.economy, S.overfishing).set_index("claim")


def test_the_fitted_factor_is_the_least_that_works_and_the_models_default(made):
    factor = made["recruitment"]["factor"].item()
    assert factor == StockParameters().recruitment_factor
    weaker = StockParameters(recruitment_factor=factor - 0.1)
    assert not overfish(weaker, S.overfishing).outlasts_high_f(1000)


def test_a_configured_factor_is_used_and_not_called_fitted():
    recruitment = calibration.estimate_stock(S.biology, 3.0, S.overfishing)["recruitment"]
    assert recruitment.to_dict("records") == [{"factor": 3.0, "fitted": False}]


def test_a_stock_that_cannot_evolve_has_no_overfished_state():
    with pytest.raises(InputError, match="no overfished state"):
        overfish(StockParameters(segregation_sd_years=0), S.overfishing)


@pytest.mark.parametrize("name", ["main", "high_catch_exponent", "low_stock_exponent"])
def test_the_stored_overfished_stock_earns_the_margin(made, fishery, name):
    year = fishery.stock.run("overfished", "evolution", 0.53, 60, 1).record()
    profit = stored_costs(made["costs"])[name].profits_nok(year, 17)
    assert profit / (17 * year["catch_kg"]) == pytest.approx(0.07)
    assert 7.3 < year["maturation_age_years"][0] < 7.5


def test_effort_follows_equation_20_and_stops_with_the_catch():
    stock = {"catch_kg": [4.0, 0], "harvestable_kg": [9.0, 0], "biomass_kg": [27.0, 0]}
    assert EffortCost(2, 1.5, 0.5).profits_nok(stock, 10) == pytest.approx([40 - 2 * 8, 0])
    assert EffortCost(2, 1, 1, varying_catchability=False).effort(stock) == pytest.approx(
        [4 / 9, 0]
    )


@pytest.mark.parametrize("rate", [0.0, 0.1])
def test_stored_runs_are_worth_what_the_model_says(made, fishery, rate):
    run = {"start": "overfished", "model": "evolution", "f": 0.2, "l50_cm": 80}
    stored = rows(made["curves"], cost_function="main", discount_rate=rate, **run)["npv_nok"]
    assert stored.item() == pytest.approx(fishery.npv_nok(**run, rate=rate), rel=1e-6)


def test_no_stored_run_beats_an_optimum(made):
    keys = ["start", "model", "l50_cm"]
    best = made["optima"].pivot(index=keys, columns="objective", values="value")
    peaks = at_main_rate(made["curves"]).groupby(keys)[["npv_nok", "yield_kg"]].max()
    assert (best[["npv", "yield"]].to_numpy() >= peaks.to_numpy() * (1 - 1e-6)).all()


def test_no_neighbour_beats_a_best_regime(made, fishery):
    for best in rows(made["best_regimes"], discount_rate=0.05).itertuples():
        for df, dl in [(0.01, 0), (-0.01, 0), (0, 1), (0, -1), (0.01, 1), (-0.01, -1)]:
            other = fishery.npv_nok(best.start, best.model, best.f + df, best.l50_cm + dl, 0.05)
            assert other < best.npv_nok


def test_the_search_finds_the_higher_of_two_peaks_and_an_optimum_at_zero():
    peak = best_f(lambda f: max(1 - 50 * (f - 0.1) ** 2, 2 - 9 * (f - 0.7) ** 2))
    assert peak == pytest.approx((0.7, 2), abs=1e-3)
    assert best_f(lambda f: -f) == (0, 0)


@pytest.mark.parametrize(("peak", "found"), [((0.3, 70), (0.3, 70)), ((2, 70), (1, 70))])
def test_the_climb_leaves_a_corner_and_respects_the_bounds(peak, found):
    low, high = np.array([0.0, 30]), np.array([1.0, 130])
    point, _ = climb(lambda x: -(((x - peak) / (high - low)) ** 2).sum(), high, low, high)
    assert point == pytest.approx(found, rel=0.02)


def test_the_papers_main_results_hold(made):
    optima = rows(made["optima"], start="pristine")
    f = by_model(rows(optima, objective="yield"), "l50_cm", "f").loc[60]
    assert 0.55 < f["evolution"] / f["ecology"] < 0.75
    assert bias_percent(rows(optima, objective="npv"), "l50_cm", "value").is_monotonic_increasing
    regimes = rows(made["best_regimes"], start="pristine")
    assert bias_percent(regimes, "discount_rate", "npv_nok").is_monotonic_decreasing


def test_a_stock_that_already_matures_early_enough_is_overfished_at_once():
    early_enough = S.overfishing.model_copy(update={"maturation_age_years": 12})
    stock, _, year = calibration.overfish(S.biology.with_recruitment_factor(2.5), early_enough)
    assert year == 0
    assert stock.starts["overfished"] is stock.starts["pristine"]


def swapped(made):
    other = {"evolution": "ecology", "ecology": "evolution"}
    return {
        name: frame.assign(model=frame["model"].map(other)) if "model" in frame else frame
        for name, frame in made.items()
    }


def test_no_conclusion_holds_if_both_models_give_the_same(made):
    def without_evolution(frame):
        fixed = rows(frame, model="ecology")
        return pd.concat([fixed, fixed.assign(model="evolution")], ignore_index=True)

    same = {name: without_evolution(f) if "model" in f else f for name, f in made.items()}
    assert set(scorecard(same).query("headline")["verdict"]) == {"not_reproduced"}


def test_the_scorecard_has_every_statement_and_its_verdicts_follow_the_runs(made):
    ours, reversed_ = scorecard(made)["verdict"], scorecard(swapped(made))["verdict"]
    assert ours.index.nunique() == 40
    assert ours["Cost coefficient c"] == "not_reproduced"
    assert ((ours == "reproduced") & (reversed_ == "not_reproduced")).sum() >= 12


def test_the_answer_follows_the_runs(made):
    for results, word, other in [(made, "high", "low"), (swapped(made), "low", "high")]:
        text = answer(results["optima"], results["best_regimes"])
        assert f"too {word}" in text
        assert f"too {other}" not in text


def test_results_do_not_depend_on_the_batch(made):
    whole = batch("constant_f", 3)
    arguments = S.biology, 120, made["recruitment"], made["starts"]
    parts = [whole.model_copy(update={"scenarios": ends}) for ends in [(0, 0), (1, 3)]]
    joined = pd.concat(
        [simulation.constant_f(part, *arguments) for part in parts], ignore_index=True
    )
    pd.testing.assert_frame_equal(
        joined, simulation.constant_f(whole, *arguments), check_exact=True
    )


def test_initial_ages_off_the_genotype_grid_are_refused():
    with pytest.raises(ValidationError, match="should include"):
        Settings(biology={"min_genotype_years": 6}, design=S.design)
