import re

import numpy as np
import pandas as pd
import pytest
import yaml
from harness import ROOT

import fishevo
from fishevo._cli.main import main
from fishevo._data.assessments.reading import read_assessment, read_assessments
from fishevo._estimates.conditioning import from_numbers
from fishevo._estimates.conditioning.from_assessment import condition, given_by_age
from fishevo._estimates.conditioning.life_fit import fit_life, inadequacies
from fishevo._estimates.conditioning.period import period_of
from fishevo._estimates.conditioning.sources import LifeHistoryNumbers
from fishevo._estimates.result import EstimateWarning
from fishevo._models.stock.life_history import LENGTHS_CM, selectivity
from fishevo._validation import Layer
from tools.simulated_assessment import TRUTH

EXAMPLE = ROOT / "examples" / "simulated_assessment.csv"
NOTHING = Layer("parameters", {})


@pytest.fixture(scope="module")
def example():
    return condition(read_assessment(EXAMPLE), NOTHING)


def test_the_fit_recovers_the_parameters_that_made_the_example(example):
    stock = example.stock
    assert example.warnings == []
    for name in ("first_length_cm", "growth_cm_per_year", "pmrn_intercept_cm"):
        assert getattr(stock, name) == pytest.approx(getattr(TRUTH, name), rel=0.05), name
    # Means at age tell r from a decline in growth only by the bend at maturation.
    assert stock.reproductive_investment == pytest.approx(TRUTH.reproductive_investment, rel=0.2)
    assert stock.growth_decline == pytest.approx(0, abs=0.03)
    fished = (LENGTHS_CM > 22) & (LENGTHS_CM < 80)
    assert selectivity(stock)[fished] == pytest.approx(selectivity(TRUTH)[fished], abs=0.1)
    assert stock.recruitment_log_sd == pytest.approx(TRUTH.recruitment_log_sd, rel=0.25)


def test_a_projection_starts_with_the_assessments_survivors(example):
    assessment = example.assessment
    runs = fishevo.simulate(
        fishevo.parameters("stock", **example.stock.model_dump()), f=example.fit.period.f, years=2
    )
    alive = assessment.numbers[-1] * np.exp(-assessment.f[-1] - assessment.m[-1])
    vectors = example.fit.period.vectors
    per_fish_t = vectors.maturity * vectors.stock_weight_kg / 1e3
    assert runs["year"].iloc[0] == assessment.years[-1] + 1
    expected = alive @ np.append(per_fish_t[1:], per_fish_t[-1])
    assert runs["ssb_t"].iloc[0] == pytest.approx(expected, rel=0.02)


def test_the_command_writes_its_tables_and_marks_every_parameter(tmp_path, capsys):
    fragment = tmp_path / "pmrn.yaml"
    fragment.write_text("model: stock\nparameters: {pmrn_slope_cm_per_year: -1}")
    command = ["estimate", "stock", str(EXAMPLE), "--out", str(tmp_path), "--years", "5"]

    assert main([*command, "--include", str(fragment), "--fbar-ages", "3-3"]) == 0

    fit, summary, points, table = (
        pd.read_csv(tmp_path / f"stock{name}.csv") for name in ("_fit", "_summary", "_points", "")
    )
    assert fit.set_index("measure")["adequate"].to_dict() == dict.fromkeys(
        ["weight", "maturity", "f", "ssb"], True
    )
    assert list(summary) == ["year", "ssb_t", "fbar", "recruits"]
    rows = pd.read_csv(EXAMPLE, comment="#")
    assert summary["fbar"].to_numpy() == pytest.approx(rows.query("age == 3")["F"], rel=1e-5)
    assert list(points) == ["source", "point", "f"]
    assert len(points) == 10
    status = table.set_index("parameter")["status"]
    assert set(status.index) == set(fishevo.parameters("stock"))
    expected = {
        "pmrn_slope_cm_per_year": "given",
        "first_length_cm": "fitted",
        "heritability": "assumed",
    }
    assert status[list(expected)].to_dict() == expected
    written = yaml.safe_load((tmp_path / "stock.yaml").read_text())
    assert written["parameters"]["pmrn_slope_cm_per_year"] == -1
    assert "thousands" in capsys.readouterr().out


def test_a_length_mass_relation_changes_the_lengths_and_not_the_weights(example):
    slender = condition(example.assessment, Layer("x", {"mass_coefficient_g": 0.01 / 8}))
    assert slender.stock.pmrn_intercept_cm == pytest.approx(
        2 * example.stock.pmrn_intercept_cm, rel=0.01
    )
    assert slender.errors == pytest.approx(example.errors, abs=0.003)
    assert [any("nominal" in text for text in c.cautions) for c in (example, slender)] == [
        True,
        False,
    ]


def test_a_fit_that_is_not_adequate_says_so_first(tmp_path):
    rows = pd.read_csv(EXAMPLE, comment="#")
    rows.loc[rows["age"] == 7, "maturity"] = 0.3
    rows.to_csv(tmp_path / "dip.csv", index=False)
    with pytest.warns(EstimateWarning, match="not adequate"):
        estimate = fishevo.estimate_stock(tmp_path / "dip.csv")
    assert repr(estimate).startswith("Warning: The fit is not adequate for maturity at age")
    assert not estimate.tables["fit"].set_index("measure").loc["maturity", "adequate"]


def test_life_history_numbers_give_a_stock_that_has_them():
    numbers = LifeHistoryNumbers(
        asymptotic_length_cm=60, k_per_year=0.2, maturity_length_cm=38, steepness=0.6,
        natural_mortality_per_year=0.25, unfished_ssb_t=500, recent_f=0,
    )  # fmt: skip
    fitted = from_numbers.condition("lake", numbers, NOTHING)
    stock, modelled = fitted.stock, fitted.fit.modelled()
    lengths = (1e3 * modelled["weight_kg"] / 0.01) ** (1 / 3)
    assert lengths[1:12] == pytest.approx(60 * -np.expm1(-0.2 * np.arange(2, 13)), rel=0.03)
    assert np.interp(0.5, modelled["maturity"], lengths) == pytest.approx(38, rel=0.03)
    assert fitted.points()["model"]["unfished_ssb_t"] == pytest.approx(500, rel=1e-3)
    assert 0.2 * (stock.recruitment_scale_t + 500) / (
        stock.recruitment_scale_t + 100
    ) == pytest.approx(0.6)
    assert fitted.warnings == [from_numbers.UNCHECKED]


@pytest.mark.parametrize("name", ["GOMCOD_ASAP", "POLLOCK_ASAP", "ASAP_USATLHERRING_"])
def test_each_asap_run_has_its_own_f40(reference_data, name):
    path = reference_data / "assessments" / "asap" / f"{name}.RDAT"
    printed = float(re.search(r"F40 = ([^,]+),", path.read_text())[1])
    fitted = condition(read_assessment(path), NOTHING, recent_years=1)
    assert fitted.points()["assessment"]["f40"] == pytest.approx(printed, rel=0.005)


def test_seventy_of_the_ices_stocks_are_fitted_adequately(mirror):
    stocks = read_assessments(next(mirror.rglob("icesdata.RData")))
    fits = [
        fit_life(period := period_of(a, slice(-10, None)), given_by_age(period), NOTHING)
        for a in stocks.values()
    ]
    assert len(fits) == 82
    assert sum(not inadequacies(fit) for fit in fits) >= 70
