"""The atlas's summaries, claims and place in the workflow, on made-up results."""

import importlib
import json
import re
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

from fishevo._data.observations.manifest import COLLECTION_FILES, manifest
from fishevo._data.parquet import write_frame
from fishevo._errors import InputError
from fishevo._report import page
from fishevo._report.claims import as_frame, statement
from fishevo._source import argument_names, submodules
from fishevo._studies.atlas import analysis, protocol, summaries
from fishevo._studies.atlas.claims import literature, nature
from fishevo._workflow.configuration import load_configuration
from fishevo._workflow.project import Project

CONFIG = Path(__file__).parents[3] / "config"
OBSERVED = [-2.0, -1.0, -0.5, 0.0, 0.5, -3.0]


def stocks_of(*rows):
    usual = {
        "adequate": True, "own": False, "todays_fishing": protocol.CONTINUES, "page": "",
        "ogive_years": 40, "early_fit_adequate": True, "maturation_age_years": 5,
    }  # fmt: skip
    frame = pd.DataFrame({"stock": f"cod.{i}"} | usual | row for i, row in enumerate(rows))
    return analysis.stocks(iter([frame]))


def hindcasts(factor, *more):
    rows = ({"observed_change_years": x, "predicted_change_years": factor * x} for x in OBSERVED)
    return stocks_of(*rows, *more)


def verdicts(claims):
    return [claim.verdict == "reproduced" for claim in claims]


def test_the_skill_is_of_long_adequate_ogives_in_the_collection_alone():
    wild = {"observed_change_years": 9, "predicted_change_years": -9}
    faults = {"adequate": False, "early_fit_adequate": False, "ogive_years": 39, "own": True}
    found = summaries.skill(
        summaries.long_ogives(hindcasts(0.25, *(wild | {k: v} for k, v in faults.items())))
    )
    assert (found.correlation, found.ratio) == pytest.approx((1, 0.25))
    assert found.no_change_error == pytest.approx(20 * (14.5 / 6) ** 0.5)
    assert found.error == pytest.approx(0.75 * found.no_change_error)


@pytest.mark.parametrize(
    ("factor", "held"),
    [(1, [1, 1, 1]), (0.25, [1, 0, 1]), (0.05, [1, 0, 0]), (0, [0, 0, 0]), (-1, [0, 0, 0])],
)
def test_each_claim_on_ogives_can_hold_and_fail(factor, held):
    assert verdicts(nature.ogives(hindcasts(factor))) == held


def test_too_few_stocks_decide_nothing():
    few = hindcasts(1).head(4).assign(f01_change_percent=9.0)
    assert {c.verdict for c in (*nature.ogives(few), *literature.heino(few))} == {"not_testable"}


def test_a_stand_in_or_a_missing_assessment_decides_nothing():
    row = {"population": "", "source": "", "observed_percent": -9, "predicted_percent": -9}
    row |= {"share_explained": 1, "genetic_cv": 0.05, "genetic_cv_needed": 0.05, "cause": ""}
    rows = [row, row | {"cause": "Stands in."}, row | {"share_explained": None, "cause": "Absent."}]
    found = [claim.verdict for claim in nature.midpoints(pd.DataFrame(rows))]
    assert found == ["reproduced"] * 2 + ["not_testable"] * 4


def test_models_of_cod_are_compared_by_what_fishing_adds():
    rows = [("stock", 0, 0, 0), ("stock", 0.4, 0, 1)]
    rows += [("nea_cod", 0, 0, 10), ("nea_cod", 0.4, 0, 11), ("nea_cod", 0, 1, 9)]
    rates = pd.DataFrame([*rows, ("nea_cod", 0.4, 1, 10.1)])
    rates.columns = ["cod_model", "f", "replicate", "maturation"]
    rates["growth"] = rates["maturation"] * (1 + 2 * (rates["cod_model"] == "stock"))
    rates["reproduction"] = rates["maturation"] * (1 - 2 * (rates["cod_model"] == "stock"))
    assert verdicts(literature.eikeset(rates)) == [True, False, False]


def test_a_collapsing_stock_counts_for_rates_but_not_for_a_century():
    def row(value, **more):
        return {"maturation_percent_per_year": value, "msy_change_percent": value} | more

    stocks = stocks_of(row(1), row(3, todays_fishing=protocol.COLLAPSES), row(99, adequate=False))
    assert summaries.across_stocks(stocks, "maturation_percent_per_year")[:2] == (2, 2)
    assert summaries.across_stocks(stocks, "msy_change_percent")[:2] == (1, 1)


@pytest.mark.parametrize(("part", "function"), [("tables", "build"), ("figures", "draw")])
def test_the_stocks_are_reported_even_if_all_fail(part, function):
    failed = stocks_of({"adequate": False, "cause": "Unreadable."})
    package = f"fishevo._studies.atlas.{part}"
    modules = [f"{package}.{name}" for name in submodules(package)]
    alone = [m for m in modules if argument_names(m, function) == ["stocks"]]
    made = [getattr(importlib.import_module(m), function)(failed) for m in alone]
    assert len(made) >= 3
    if part == "tables":
        assert sum("Unreadable." in table.tidy.to_csv() for table in made) == 2


def project(**settings):
    return Project(load_configuration(CONFIG, [], settings))


def test_the_atlas_is_reported_only_with_its_files_and_never_scored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("fishevo._workflow.configuration.verify", lambda *given, **more: None)
    builtin, lacking = project(), project(observations=str(tmp_path))
    assert "observations=download" in builtin.studies["atlas"].why_left_out
    assert "icesdata.RData, which is missing" in lacking.studies["atlas"].why_left_out
    assert [study.name for study in builtin.reported] == [s.name for s in lacking.reported]
    with pytest.raises(SystemExit, match="observations=download"):
        builtin.atlas.observations(None)
    for name in COLLECTION_FILES:
        (file := tmp_path / manifest()[name].location).parent.mkdir(parents=True, exist_ok=True)
        file.touch()
    for whole in (project(observations=str(tmp_path)), project(observations="download")):
        assert [study.name for study in whole.reported][-1] == "atlas"
        assert [study.name for study in whole.scored] == [s.name for s in builtin.reported]
        assert len(whole.studies["atlas"].chapter()["pages"]) == 82


def test_a_users_stock_reruns_with_its_content_and_reruns_no_other(tmp_path):
    file = tmp_path / "mine.csv"

    def steps(text, **assessments):
        file.write_text(text)
        atlas = project(observations="download", atlas={"assessments": assessments}).atlas
        batch = SimpleNamespace(experiment="stocks", batch="s0-9_r0-0")
        own = atlas.own_step()["step"](SimpleNamespace(stock="mine")) if assessments else ""
        return atlas.batch_step()["step"](batch), own

    first, edited = steps("1", mine=str(file)), steps("2", mine={"file": str(file)})
    assert first[0] == edited[0] == steps("")[0]
    assert json.loads(first[1])["settings"] == json.loads(edited[1])["settings"]
    assert first[1] != edited[1]


@pytest.mark.parametrize(
    ("section", "cause"),
    [
        ({"assessments": {"mine": "absent.rds"}}, "atlas.assessments.mine: there is no file"),
        ({"assessments": {"COD.27.7a": __file__}}, "another stock is called COD.27.7a"),
        ({"assessments": {"../x": __file__}}, "should be up to 80 letters"),
        ({"design": {"stocks": ["cod.27.47d"]}}, "the nearest are cod.27.47d20"),
        ({"assumptions": {"first_age": 1}}, "first_age is not one of"),
        ({"assumptions": {"heritability": 2}}, "atlas.assumptions.heritability: should be less"),
    ],
)
def test_bad_settings_are_refused_before_any_job(section, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        project(atlas=section)


def test_the_report_links_the_pages_and_keeps_the_atlas_out_of_its_totals(tmp_path):
    chapters, claims = [], []
    for name, count, more in (
        ("paper", 2, {}),
        ("atlas", 5, {"is_scored_apart": True, "pages": {"a.1": "atlas/pages/a.1.html"}}),
    ):
        claims.append(as_frame(name, [statement("", "", "", "", True)] * count))
        (tmp_path / name).mkdir()
        write_frame(claims[-1], tmp_path / name / "claims.parquet", {"fingerprint": ""})
        (tmp_path / name / "answer.md").write_text("")
        chapters.append(
            page.Chapter(id=name, title=name, question="", figures={}, tables={}, **more)
        )
    text = page.build(tmp_path, chapters, {"scale": "smoke"}, iter(claims), ("How to get it",))
    assert re.search(r'All claims</td><td class="count">(\d+)', text)[1] == "2"
    assert all(part in text for part in ("5 hold", 'href="atlas/pages/a.1.html"', "How to get it"))
