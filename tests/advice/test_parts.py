import dataclasses

import numpy as np
import pandas as pd
import pytest
from harness import ROOT
from hypothesis import given
from hypothesis import strategies as st

from fishevo._advice.loading import load
from fishevo._advice.optimum import optima, wide_search
from fishevo._advice.outcomes import final_genes, mean_yield_t, undo_years
from fishevo._advice.past import Past, observed_trend
from fishevo._advice.policies import Policy, Projector
from fishevo._advice.run import prepare
from fishevo._advice.tables import on_pareto_front
from fishevo._advice.uncertainty import Ensemble, drawn, sensitivity
from fishevo._data.assessments.reading import read_assessment
from fishevo._errors import InputError
from fishevo._estimates.conditioning.from_assessment import condition, fit_years
from fishevo._estimates.conditioning.life_fit import refit
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import mean_genes
from fishevo._validation import Layer

EXAMPLE = ROOT / "examples" / "simulated_assessment.csv"


@pytest.fixture(scope="module")
def assessment():
    return read_assessment(EXAMPLE)


def test_the_search_finds_the_best_f_of_a_fine_grid_and_the_cost_of_the_wrong_one():
    projector = Projector(GeneralStock(heritability=0.8, cv_maturation=0.2, recent_f=0.2), 100)
    found = optima(projector, mean_yield_t, wide_search(projector))
    levels = np.geomspace(0.1, 0.4, 60)
    for variant in ("evolution", "ecology"):
        grid = [
            mean_yield_t(projector.run(Policy(np.array([f])), variant == "evolution"))
            for f in levels
        ]
        assert found["f", variant].choice.f == pytest.approx(levels[np.argmax(grid)], rel=0.03)
        assert found["f", variant].values[variant] >= 0.9999 * max(grid)
    assert found["f", "ecology"].values["evolution"] < found["f", "evolution"].values["evolution"]


def test_years_to_undo_are_those_of_a_run_without_fishing():
    stock = GeneralStock(heritability=0.5, stabilising_selection=0.05)
    f = np.append(np.full(100, 0.5), np.zeros(3000))
    run = Projector(stock, f.size).run(Policy(f), True)
    genes = mean_genes(run.by_age)
    years = np.flatnonzero(abs(genes).max(axis=1) > 0.01)[-1] - 100
    fished = Projector(stock, 100)
    assert undo_years(fished, final_genes(fished.run(Policy(f[:100]), True))) == pytest.approx(
        years, rel=0.1
    )


def test_the_genetic_cv_needed_explains_the_whole_trend(assessment):
    today = condition(assessment, Layer("", {"heritability_maturation": 0.02}))
    early = fit_years(assessment, today.fit, slice(10))
    trend = np.clip(assessment.maturity * np.linspace(1, 1.3, 50)[:, None], 0, 1)
    changed = dataclasses.replace(assessment, maturity=trend)
    numbers = Past(changed, early).numbers()
    assert 0 < numbers["share_explained"] < 0.7
    enough = refit(early, {"heritability_maturation": (numbers["genetic_cv_needed"] / 0.1) ** 2}, 1)
    assert Past(changed, enough).numbers()["share_explained"] == pytest.approx(1, abs=0.03)


def test_an_assumed_ogive_has_no_trend_and_noise_no_clear_one(assessment):
    def trend(maturity):
        return observed_trend(dataclasses.replace(assessment, maturity=maturity), 1.0)

    constant = np.tile(assessment.maturity[0], (50, 1))
    assert trend(constant) is None
    assert trend(np.vstack([constant[:25], np.sqrt(constant[25:])])) is None
    rng = np.random.default_rng(1)
    clear = [trend(constant ** rng.lognormal(0, 0.2, (50, 1))).is_clear for _ in range(100)]
    assert np.mean(clear) < 0.12
    assert trend(constant ** np.linspace(1, 0.5, 50)[:, None]).change_years < -0.3


def test_sensitivity_names_the_assumption_that_matters():
    draws = drawn({"a": (0.1, 0.4), "b": (0, 2), "c": (1, 2)}, None, 80, np.random.default_rng(1))
    values = pd.DataFrame(draws.parameters)
    assert values["a"].median() == pytest.approx(0.2, rel=0.03)
    table = sensitivity(
        draws, {"y": (values["b"] + 0.1 * values["a"]).to_numpy(), "flat": np.ones(80)}
    )
    assert table.set_index("assumption")["share_of_variance"].to_numpy() == pytest.approx(
        [0, 1, 0], abs=0.15
    )


def test_an_interval_spans_the_middle_draws_and_the_central_value():
    draws = [{("x",): i, ("y",): i, ("z",): np.inf if i > 90 else i} for i in range(101)]
    numbers = Ensemble({("x",): 50, ("y",): 0, ("z",): 50}, draws)
    assert [numbers[key,] for key in "xyz"] == [(50, 5, 95), (0, 0, 95), (50, 5, np.inf)]


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=20))
def test_along_the_pareto_front_yield_costs_change(points):
    table = pd.DataFrame(points, columns=["mean_yield_t", "change_percent"])
    front = table[on_pareto_front(table)].drop_duplicates().sort_values("change_percent")
    assert (np.diff(front, axis=0) > 0).all()
    for gain, change in points:
        assert ((front["mean_yield_t"] >= gain) & (front["change_percent"] <= change)).any()


def test_a_gear_and_a_series_come_from_files_beside_the_scenario(tmp_path):
    (tmp_path / "net.csv").write_text("length (mm);selectivity\n600;1\n300;0,25\n")
    (tmp_path / "f.csv").write_text("year,F\n2026,0.3\n2027,0.2\n")
    (tmp_path / "s.yaml").write_text(
        f"assessment: {EXAMPLE}\nyears: 4\n"
        "options: {ours: {series: f.csv, gear: {file: net.csv}}}"
    )
    request = load(tmp_path / "s.yaml")
    policy = prepare(request).question.policies["ours"]
    assert policy.f.tolist() == [0.3, 0.2, 0.2, 0.2]
    assert (policy.gear.lengths_cm, policy.gear.values) == ((30, 60), (0.25, 1))

    step = request.step()
    (tmp_path / "f.csv").write_text("year,F\n2026,0.3\n2027,0.25\n")
    assert load(tmp_path / "s.yaml").step() != step


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("options: {a: {f: 0.1}}", "exactly one of assessment and life_history"),
        ("assessment: gone.RData", r"s\.yaml: assessment: there is no file"),
        ("{A}model: charr", "model: should be 'stock'"),
        ("{A}parameters: {heritabilty: 0}", "did you mean heritability"),
        ("{A}uncertainty: {ranges: {heritability: [0.1, 2]}}", "uncertainty.ranges: heritability"),
        (
            "{A}options: {a: {gear: {kind: slot, from_cm: 50, to_cm: 40}}}",
            "options.a.gear: from_cm",
        ),
        ("{A}options: {a: {gear: trawl}}", "one of assessed, minimum_size"),
        ("{A}options: {a: {moratoria: [[1, 5]]}}", "options.a: moratoria.*2026 to 2125"),
        ("{A}first_year: 2000", "starts from today's stock, in 2026"),
        ("{A}years: 10000\nuncertainty: {draws: 1000}", "draws × options × years"),
    ],
)
def test_bad_requests_are_refused_before_the_long_work(tmp_path, text, cause):
    (tmp_path / "s.yaml").write_text(text.replace("{A}", f"assessment: {EXAMPLE}\n"))
    with pytest.raises(InputError, match=cause):
        prepare(load(tmp_path / "s.yaml"))
