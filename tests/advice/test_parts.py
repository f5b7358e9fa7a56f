import dataclasses
import re

import numpy as np
import pandas as pd
import pytest
from harness import ROOT
from hypothesis import given
from hypothesis import strategies as st

import fishevo
from fishevo._advice.analysis import Effort, advise
from fishevo._advice.loading import load
from fishevo._advice.optimum import near, optima, wide_search
from fishevo._advice.outcomes import final_genes, mean_yield_t, undo_years
from fishevo._advice.page import advice_page
from fishevo._advice.past import Past, observed_trend
from fishevo._advice.policies import Policy, Projector
from fishevo._advice.run import prepare
from fishevo._advice.tables import all_tables, on_pareto_front
from fishevo._advice.uncertainty import Ensemble, drawn, sensitivity
from fishevo._data.assessments.reading import read_assessment
from fishevo._errors import InputError
from fishevo._estimates.conditioning.from_assessment import condition, fit_years
from fishevo._estimates.conditioning.life_fit import refit
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.record import mean_genes
from fishevo._validation import Layer

EXAMPLE = ROOT / "examples" / "simulated_assessment.csv"
LAKE = (
    "life_history: {asymptotic_length_cm: 55, k_per_year: 0.22, maturity_length_cm: 36, "
    "natural_mortality_per_year: 0.3}\n"
)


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


def test_a_draw_that_collapses_at_the_central_optimum_finds_its_own():
    central = Projector(GeneralStock(recruitment_curve="hockey_stick", recruits_per_t=20_000), 100)
    search = wide_search(central)
    found = optima(central, mean_yield_t, search)
    frail = Projector(central.stock.model_copy(update={"recruits_per_t": 250.0}), 100)
    quick, thorough = (
        optima(frail, mean_yield_t, s)["f", "ecology"].values["ecology"]
        for s in (near(search, found, frail), wide_search(frail))
    )
    assert quick == pytest.approx(thorough, rel=0.005)
    assert mean_yield_t(frail.run(found["f", "ecology"].choice.policy(), False)) < 0.7 * thorough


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
    enough = refit(early, {"heritability_maturation": (numbers["genetic_cv_needed"] / 0.1) ** 2})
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
        "options: {ours: {series: f.csv, gear: {file: net.csv}}}\nfishing: {series: f.csv}"
    )
    request = load(tmp_path / "s.yaml")
    _, _, question, plain = prepare(request)
    policy = question.policies["ours"]
    assert plain.plan.cases[0].regime.f == (0.3, 0.2, 0.2, 0.2)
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
        ("{A}parameters: {natural_mortality_per_year: 0.1}", "give it in assessment.natural_mort"),
        ("{A}sweep: {parameters.natural_mortality_per_year: [0.1]}", "the stock's own data"),
        ("{A}parameters: {recruits_per_t: 9, recruitment_scale_t: 9}", "all of recruitment_curve"),
        ("{L}parameters: {recruitment_curve: ricker}", "needs recruits_per_t"),
        ("{A}options: {as now: {f: 0.1}}", "others are compared with"),
        ("{A}uncertainty: {ranges: {mass_exponent: [2.9, 3]}}", "can have none"),
        (
            "{A}parameters: {correlation_maturation_growth: 0.7, "
            "correlation_growth_reproduction: 0.7}"
            "\nuncertainty: {ranges: {correlation_maturation_reproduction: [-0.7, 0.7]}}",
            "contradict",
        ),
        ("{A}first_year: 2000", "starts from today's stock, in 2026"),
        ("{A}years: 10000\nuncertainty: {draws: 1000}", "draws × options × years"),
    ],
)
def test_bad_requests_are_refused_before_the_long_work(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        prepared(tmp_path, text)


def prepared(folder, text):
    (folder / "s.yaml").write_text(
        text.replace("{A}", f"assessment: {EXAMPLE}\n").replace("{L}", LAKE)
    )
    return prepare(load(folder / "s.yaml"))


def test_what_the_user_states_outlives_a_fitted_fragment(tmp_path):
    fragment = fishevo.estimate_stock(EXAMPLE, parameters={"recruitment_curve": "ricker"}).save(
        tmp_path
    )["yaml"]
    fragment.write_text(
        re.sub("recruitment_scale_t: .*", "recruitment_scale_t: 90000", fragment.read_text())
    )
    (tmp_path / "own.yaml").write_text("parameters: {first_length_cm: 17}")
    stock = prepared(tmp_path, "include: [own.yaml, stock.yaml]").conditioned.stock
    assert (stock.first_length_cm, stock.recruitment_curve, stock.recruitment_scale_t) == (
        17,
        "ricker",
        90_000,
    )


def test_a_swept_curve_is_fitted_and_the_cost_is_the_stocks_own(tmp_path):
    priced = "{A}economy: {price_per_kg: 2}\n"
    swept = prepared(
        tmp_path,
        priced + "curve_f: [0, 0.01, 0.02]\nsweep: {parameters.recruitment_curve: [ricker]}",
    )
    stated = prepared(tmp_path, priced + "parameters: {recruitment_curve: ricker}")
    assert swept.scenario.plan.cases[0].parameters == stated.scenario.plan.cases[0].parameters
    points = swept.conditioned.points()["model"]
    cost = swept.scenario.settings.economy.cost_per_unit_f
    assert (
        cost
        == swept.question.economy.cost_per_unit_f
        == pytest.approx(1e3 * points["msy_t"] / points["fmsy"], rel=1e-3)
    )


def test_a_life_history_keeps_its_lengths_and_has_a_range_of_steepness(tmp_path):
    usual, slender = (
        prepared(tmp_path, "{L}" + more) for more in ("", "parameters: {mass_coefficient_g: 0.005}")
    )
    midpoints = (p.conditioned.stock.pmrn_intercept_cm for p in (usual, slender))
    assert next(midpoints) == pytest.approx(next(midpoints), rel=0.01)
    question = usual.question._replace(draws=3, central=Effort(1, 2), per_draw=Effort(0, 2))
    advice = advise(
        usual.conditioned, question._replace(ranges={"steepness": question.ranges["steepness"]})
    )
    unfished, f_msy = (
        advice.numbers["points", name, 1, "value"] for name in ("unfished_ssb_t", "fmsy")
    )
    assert unfished == pytest.approx((1000,) * 3, rel=0.01)
    assert f_msy.high > 1.3 * f_msy.low
    page = advice_page(advice, all_tables(advice), {}, "Lake")
    assert page.index("Nothing here was checked against data") < page.index("Without an assessment")
