"""One small advice on the example, and the same with its cause switched off."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
from harness import ROOT, Copy, rules_in

import fishevo
from fishevo._advice import files
from fishevo._cli.main import main
from fishevo._data.assessments.reading import read_assessment
from fishevo._data.user_files.by_age import read_age_table

EXAMPLE = ROOT / "examples" / "simulated_assessment.csv"
SMALL = {
    "uncertainty": {"draws": 3},
    "replicates": 2,
    "unfished_replicates": 2,
    "recovery_years": 0,
    "curve_f": [0.1, 0.3, 0.9],
    "progress": False,
}
TINY = (
    "years: 30\nrecovery_years: 0\nuncertainty: {draws: 2}\n"
    "replicates: 2\nunfished_replicates: 2\ncurve_f: [0, 0.3, 1]"
)
DEFAULTS = ["as now", "F_MSY", "larger minimum size", "slot", "no fishing"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("advice")


@pytest.fixture(scope="module")
def results(folder):
    options = {
        "rule": {"f": lambda state: 0.3 * min(1, state.ssb_t / 150_000)},
        "hockey stick": {"control_rule": {"f_max": 0.3, "b_max_t": 150_000}},
        "bell": {"f": 0.4, "gear": lambda cm: np.exp(-0.5 * ((cm - 55) / 9) ** 2)},
        "dome": {"f": 0.4, "gear": {"kind": "dome", "peak_cm": 55, "sd_cm": 9}},
        "pause": {"moratoria": [[2030, 2034]]},
    }
    return fishevo.assess(EXAMPLE, folder, options=options, economy={"price_per_kg": 2}, **SMALL)


def option(results, name, model="evolution"):
    return results["options"].set_index(["option", "model"]).loc[name, model]


def test_every_file_is_written_and_the_page_needs_no_other(results, folder):
    assert [name for name in files.report(True) if not (folder / name).stat().st_size] == []
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert re.search(r'class="answer">(.*?)</div>', page, re.DOTALL)[1].count("<p>") == 5
    assert [
        link for link in re.findall(r'href="([^"#:]+)"', page) if not (folder / link).exists()
    ] == []
    assert not re.search(r'src="(?!data:)|<script|\bnan\b', re.sub(r"base64,[^\"]*", "", page))
    assert "Plasticity could explain" in page


def test_the_hindcast_finds_the_evolution_that_made_the_example(results):
    past = results["past_summary"].set_index("quantity")["value"]
    ages = results["past"].query("measure == 'maturation_age_years'").groupby("source")["value"]
    change = ages.apply(lambda years: np.polyfit(np.linspace(0, 1, 50), years, 1)[0])
    # Rising F also delays maturation a little without evolution, by taking the fast growers.
    assert change["evolution"] == pytest.approx(change["assessment"], rel=0.2)
    assert change["ecology"] > 0 > change["assessment"]
    explained = (change["evolution"] - change["ecology"]) / change["assessment"]
    assert past["share_explained"] == pytest.approx(explained, rel=1e-3)
    ssb = (
        results["past"]
        .query("measure == 'ssb_t'")
        .pivot(index="year", columns="source", values="value")
    )
    assert (ssb["evolution"] / ssb["assessment"] - 1).abs().median() < 0.05


def test_selection_now_is_the_rate_at_which_the_projection_evolves(results):
    selection = results["selection"].set_index("trait")
    assert list(results["selection"])[:4] == ["trait", "percent_per_year", "low", "high"]
    assert (selection["low"] < selection["high"]).all()
    run = results["projections"].query("option == 'as now' and model == 'evolution'")
    for trait, rate in selection["percent_per_year"].items():
        course = run[f"{trait}_percent"].to_numpy()
        assert (course[40] - course[15]) / 25 == pytest.approx(rate, rel=0.1)
    row = selection.loc["growth"]
    assert row["haldanes"] == pytest.approx(
        row["percent_per_year"] / 100 * row["generation_years"] / 0.1, rel=0.01
    )


def test_the_options_do_what_they_say(results):
    table = results["options"]
    assert list(table["option"].unique()[:5]) == DEFAULTS
    assert (table.query("model == 'ecology'")[["change_percent", "undo_years"]] == 0).all(axis=None)
    for name in ("mean_yield_t", "npv", "risk_below_blim", "undo_years"):
        assert table[name].between(table[f"{name}_low"], table[f"{name}_high"]).all()
    now, closed = option(results, "as now"), option(results, "no fishing")
    assert closed["mean_yield_t"] == closed["undo_years"] == 0 < now["undo_years"]
    assert option(results, "slot")["maturation_percent"] > now["maturation_percent"]
    assert option(results, "F_MSY", "ecology")["final_yield_t"] == pytest.approx(
        results["reference_points_by_year"].query("point == 'msy_t'")["model_value"].iloc[0],
        rel=0.01,
    )
    pause = results["projections"].query("option == 'pause' and model == 'evolution' and f == 0")
    assert pause["year"].tolist() == list(range(2030, 2035))


@pytest.mark.parametrize("names", [("rule", "hockey stick"), ("bell", "dome")])
def test_a_function_gives_what_its_built_in_twin_does(results, names):
    own, twin = (option(results, name)[["mean_yield_t", "growth_percent"]] for name in names)
    assert own.to_numpy(float) == pytest.approx(twin.to_numpy(float), rel=0.01)


def test_no_constant_policy_beats_the_best(results):
    best = results["optimum"].set_index(["scope", "managed_for"])
    assert (best["cost_if_wrong_percent_low"] >= 0).all()
    for model in ("evolution", "ecology"):
        assert best.loc[("f", model), "value"] >= max(
            option(results, n, model)["npv"] for n in DEFAULTS[:2]
        )
        limited = option(results, "larger minimum size", model)["npv"]
        assert best.loc[("f and gear", model), "value"] >= max(
            limited, best.loc[("f", model), "value"]
        )


def test_reference_points_start_at_the_assessments_own(results):
    today = results["reference_points_by_year"].query("year == 2026").set_index("point")["value"]
    own = results["stock_points"].query("source == 'assessment'").set_index("point")["f"]
    names = ["fmsy", "f0.1", "f40"]
    assert today[names].to_numpy() == pytest.approx(own[names].to_numpy(), rel=1e-4)


def test_results_plot_and_show_themselves(results):
    assert results.plot().axes[0].get_ylabel() == "Mean yield (t/year)"
    assert results.plot("traits")._repr_png_().startswith(b"\x89PNG")
    assert results.sentences[0] in results._repr_html_().replace("&#39;", "'")
    with pytest.raises(fishevo.InputError, match="summary, fit"):
        results.plot("nothing")


def test_without_heritability_there_is_no_effect_at_all(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLE, "stock.csv")
    assert main(["estimate", "stock", "stock.csv"]) == 0
    (tmp_path / "s.yaml").write_text(
        f"include: estimates/stock.yaml\nparameters: {{heritability: 0}}\n{TINY}"
    )

    assert main(["assess", "s.yaml", "--out", "out", "--quiet"]) == 0

    assert "evolution does not matter" in capsys.readouterr().out
    table = {n: pd.read_csv(f"out/tables/{n}.csv") for n in (*files.TABLES, "outcomes")}
    assert (table["selection"][["percent_per_year", "low", "high"]] == 0).all(axis=None)
    for name, labels in (
        ("options", ["model"]),
        ("outcomes", ["model"]),
        ("optimum", ["managed_for"]),
    ):
        evolving, control = (
            table[name].drop(columns=labels).iloc[i::2].reset_index(drop=True) for i in (0, 1)
        )
        pd.testing.assert_frame_equal(evolving, control)
    status = table["stock_parameters"].set_index("parameter")["status"]
    assert status[["heritability", "first_length_cm"]].tolist() == ["given", "fitted"]
    assessment = read_assessment(EXAMPLE)
    flr = pd.read_csv("out/export/flr.csv").pivot(
        index=["slot", "year"], columns="age", values="data"
    )
    for file, slot, recent in (
        ("sw.dat", "stock.wt", assessment.stock_weight_kg),
        ("cw.dat", "catch.wt", assessment.catch_weight_kg),
        ("mo.dat", "mat", assessment.maturity),
        ("selectivity.dat", "harvest", assessment.f),
    ):
        expected = np.tile(recent[-10:].mean(axis=0), (30, 1))
        assert read_age_table(
            tmp_path / "out" / "export" / file
        ).values.to_numpy() == pytest.approx(expected)
        assert flr.loc[slot].to_numpy() == pytest.approx(expected)


def test_exports_follow_evolution(results, folder):
    maturity = read_age_table(folder / "export" / "mo.dat").values
    assert maturity.index[0] == 2026
    assert maturity[4].iloc[-1] > maturity[4].iloc[0] + 0.05


def test_advice_is_a_cached_target_of_the_workflow(tmp_path):
    project = Copy(tmp_path, {"scenarios": ["ours.yaml"]})
    (project / "ours.yaml").write_text(f"assessment: examples/{EXAMPLE.name}\n{TINY}")
    assert rules_in(project.run("ours")) == {"scenario_advice", "ours"}
    assert (project / "results/standard/scenarios/ours/export/flr.csv").exists()
    (project / f"examples/{EXAMPLE.name}").touch()
    assert project.planned("scenarios") == set()
    project.edit(f"examples/{EXAMPLE.name}", "\n2025,10,", "\n2025,10,1")
    assert project.planned("scenarios") == {"scenario_advice", "scenarios"}
