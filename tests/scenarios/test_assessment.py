import numpy as np
import pandas as pd
import pytest
from harness import Copy, rules_in

import fishevo
from fishevo._cli.main import main
from fishevo._models.registry import facts
from fishevo._scenarios import curves, files
from fishevo._scenarios.schema import Market

SCENARIO = """
name: lake
title: <script>alert(1)</script> & co
model: nea_cod
first_year: 2001
years: 60
recovery_years: 30
replicates: 4
unfished_replicates: 12
curve_f: [0, 0.2, 0.4, 0.6, 1.5]
parameters: {population_scale: 0.3, cv_intercept: 0.08}
fishing: {f: 0.5, moratoria: [[2011, 2012]]}
sweep: {fishing.f: [0.6, 3]}
"""
SMALL = {"nea_cod": {"population_scale": 0.3}, "cod_recovery": {"population_scale": 0.1}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assessment")
    (folder / "s.yaml").write_text(SCENARIO)
    assert (
        main(["assess", str(folder / "s.yaml"), "--out", str(folder / "out"), "--cores", "2"]) == 0
    )
    return folder


def table(folder, name):
    return pd.read_csv(folder / "out" / "tables" / f"{name}.csv")


def test_fishing_follows_the_schedule(folder):
    bands = table(folder, "trajectories").query(
        "case == 0 and measure == 'f' and model == 'ecology'"
    )
    f = bands.pivot(index="year", columns="treatment", values="mean")
    assert f.index[f["fished"] == 0].tolist() == [2011, 2012, *range(2061, 2091)]
    assert (f["fished"].max(), f["unfished"].max()) == (0.6, 0)


def test_selection_is_detected_and_a_neutral_trait_is_not(folder):
    changes = table(folder, "trait_changes").query("case == 0").set_index("trait")
    assert changes.loc["pmrn_intercept_cm", "shift"] < -3
    assert changes.loc["pmrn_intercept_cm", "p_value"] < 0.05
    assert changes.loc["pmrn_slope_cm_per_year", "p_value"] > 0.1


def test_extinction_is_counted_and_its_recovery_is_censored(folder):
    risk = table(folder, "extinction").query("model == 'ecology'")
    assert risk[["fishing.f", "risk"]].to_numpy().tolist() == [[0.6, 0], [3, 1]]
    times = table(folder, "recovery_times").query("model == 'ecology' and measure == 'biomass_t'")
    assert times["censored"].tolist() == [False] * 3 + [True] * 3
    assert times["years"].isna().tolist() == times["censored"].tolist()
    assert times["years"].head(3).is_monotonic_increasing


def test_the_page_keeps_users_text_as_text(folder):
    page = (folder / "out" / "index.html").read_text()
    assert "&lt;script&gt;alert(1)&lt;/script&gt; &amp; co" in page
    assert "<script" not in page


def test_the_workflow_gives_the_same_tables_and_caches_its_runs(folder, tmp_path):
    project = Copy(tmp_path, {"scenarios": ["s.yaml"]})
    (project / "s.yaml").write_text(SCENARIO)
    project.run("lake")
    for name in files.TABLES:
        theirs = project / f"results/standard/scenarios/lake/tables/{name}.csv"
        assert theirs.read_bytes() == (folder / f"out/tables/{name}.csv").read_bytes()
    assert rules_in(project.run("lake")) == set()
    (project / "s.yaml").write_text(SCENARIO + "economy: {discount_rate: 0.05}")
    assert project.planned("scenarios") == {"scenario_report", "scenarios"}


def test_a_saved_population_gives_the_same_runs_and_suits_only_its_parameters(folder):
    stock = fishevo.parameters("nea_cod", population_scale=0.3, cv_intercept=0.08)
    saved = folder / "out" / "population.parquet"
    fresh, resumed = (
        fishevo.simulate(stock, f=0.3, years=10, population=path) for path in (None, saved)
    )
    pd.testing.assert_frame_equal(fresh, resumed, check_exact=True)
    with pytest.raises(fishevo.InputError, match=r"burnt in with gsi = 0\.09, not 0\.1"):
        fishevo.simulate(stock.replace(gsi=0.1), f=0.3, population=saved)


def test_a_folder_with_another_page_is_left_alone(folder, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(fishevo.InputError, match="Choose another folder"):
        fishevo.assess(folder / "s.yaml", tmp_path)
    assert (tmp_path / "index.html").read_text() == "mine"


def test_a_deterministic_model_is_assessed_from_single_runs(tmp_path):
    (tmp_path / "s.yaml").write_text("model: cod_npv\nfishing: {f: 0.4}\nrecovery_years: 0")
    tables = fishevo.assess(tmp_path / "s.yaml", tmp_path, cores=1, progress=False)
    f_msy = tables["reference_points"].query("quantity == 'f_msy'").set_index("model")["value"]
    assert f_msy["shift"] == f_msy["evolution"] - f_msy["ecology"] < 0
    assert tables["trait_changes"]["p_value"].isna().all()
    assert (tables["trait_changes"]["shift"] < 0).all()


@pytest.mark.parametrize("model", fishevo.MODELS)
def test_every_model_answers_to_the_same_controls(model):
    stock = fishevo.parameters(model, **SMALL.get(model, {}))

    def late(**fishing):
        return (
            fishevo.simulate(stock, years=30, evolution=False, **fishing)
            .tail(10)
            .mean(numeric_only=True)
        )

    unfished, fished = late(f=0), late(f=0.3)
    assert (
        unfished["catch_t"] == 0 < fished["catch_t"] < fished["biomass_t"] < unfished["biomass_t"]
    )
    assert set(facts(model).traits) < set(fished.index)
    assert late(f=0.3, size_limit_cm=900)["catch_t"] < 1e-3 * fished["catch_t"]
    ruled = late(f=0.3, b_max_t=3 * unfished["ssb_t"])
    assert ruled["f"] == pytest.approx(0.1 * ruled["ssb_t"] / unfished["ssb_t"], rel=0.5)


def test_reference_points_are_those_of_the_schaefer_model():
    """With yield F·(1 − F), F_MSY is 1/2. Costs of half the revenue there put F_MEY at 3/8."""
    levels = [
        (model, f, run)
        for model in ("evolution", "ecology")
        for f in (0, 0.3, 0.45, 0.7, 1)
        for run in (0, 1)
    ]
    runs = pd.DataFrame(levels, columns=["model", "constant_f", "replicate"]).assign(case=0)
    runs = runs.loc[np.repeat(runs.index, 10)].reset_index(drop=True)
    f = runs["constant_f"]
    runs = runs.assign(year=runs.index % 10, f=f, catch_t=f * (1 - f), extinct=False)
    valued = curves.discounted(runs, 10, Market())
    valued["npv"] = valued["revenue"] - curves.unit_cost(valued, Market()) * valued["effort"]
    points = curves.reference_points(valued, 1).query("model == 'ecology'").set_index("quantity")
    assert points.loc[["f_msy", "msy_t", "f_mey"], "value"].tolist() == pytest.approx(
        [0.5, 0.25, 0.375]
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"f": -1}, "f: should be a number from 0 to 5"),
        ({"f": [0.1, 0.2], "years": 3}, "f: has 2 values"),
        ({"f": 0.1, "replicates": 10**7}, "replicates: should be from 1 to 25,000"),
        ({"f": 0.1, "evolution": "no"}, "evolution: should be True, False or 'both'"),
        ({"f": 0.1, "years": 0}, "years: should be greater than or equal to 2"),
    ],
)
def test_the_python_interface_refuses_bad_arguments(options, message):
    with pytest.raises(fishevo.InputError, match=message):
        fishevo.simulate("nea_cod", **options)
