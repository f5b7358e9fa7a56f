import os
import shutil
import time

import pandas as pd
from harness import FIGURE, STUDY, TABLE, jobs_in, rules_in
from PIL import Image

from fishevo._data.parquet import read_provenance

SUMMARY = f"{STUDY}/summaries/constant_f.parquet"
ANALYSIS = {"eikeset2013_outcomes", "table"}
SIMULATION = {"eikeset2013_simulate", *ANALYSIS}


def catch(project):
    return pd.read_csv(project / TABLE)["tac_kt"].sum()


def pixels(project):
    with Image.open(project / FIGURE) as image:
        return image.tobytes()


def test_one_figure_builds_only_what_it_needs(finished):
    assert [path.name for path in (finished / STUDY / "runs").iterdir()] == ["constant_f"]
    assert {path.stem for path in (finished / STUDY / "figures").iterdir()} == {
        "value_of_evolution"
    }


def test_comments_docstrings_and_file_dates_rerun_nothing(project):
    for path in (project / "src").rglob("*.py"):
        text = path.read_text(encoding="utf-8").replace('"""', '"""Reworded. ', 1)
        path.write_text(f"# A comment.\n\n{text}", encoding="utf-8")
    for folder in ("workflow", "config"):
        for path in (project / folder).rglob("*"):
            os.utime(path)
    # Snakemake compares the content of small files, but only if it has recorded it.
    shutil.rmtree(project / ".snakemake")
    for hours, kind in enumerate(("summaries", "runs", "estimates", "../observations"), start=1):
        for path in (project / STUDY / kind).rglob("*.parquet"):
            os.utime(path, (time.time() + 3600 * hours,) * 2)
    assert "Nothing to be done" in project.run(TABLE, FIGURE)


def test_editing_a_figure_redraws_it_and_simulates_nothing(project):
    before = pixels(project)
    project.append(
        "src/fishevo/_studies/eikeset2013/figures/value_of_evolution.py",
        "import matplotlib\nmatplotlib.rcParams['axes.facecolor'] = 'yellow'\n",
    )
    tomorrow = time.time() + 86_400
    os.utime(project / SUMMARY, (tomorrow, tomorrow))
    assert rules_in(project.run(TABLE, FIGURE)) == {"figure"}
    assert pixels(project) != before


def test_editing_a_parameter_gives_new_numbers(project):
    before = catch(project)
    project.edit("config/eikeset2013.yaml", "natural_mortality: 0.18", "natural_mortality: 0.22")
    reasons = {job["rule"]: job["reason"] for job in jobs_in(project.run(TABLE))}
    assert set(reasons) == SIMULATION
    assert reasons["eikeset2013_simulate"] == "Settings have changed: biology.natural_mortality"
    assert catch(project) < 0.9 * before


def test_editing_a_file_deep_in_the_kernel_gives_new_numbers_unless_results_are_kept(project):
    before, keep = catch(project), ("--config", "changed_code=keep")
    markdown = (project / TABLE).with_suffix(".md")
    project.edit("src/fishevo/_fishery/control_rule.py", "return f_max if", "return 0.0 if")

    output = project.run(TABLE, *keep)
    assert rules_in(output) == {"table"}
    assert "jobs whose code has changed. Figures, tables and pages that use them say so" in output
    assert catch(project) == before
    assert pd.read_csv(project / TABLE)["earlier_code"].all()
    assert "made from results of earlier code" in markdown.read_text(encoding="utf-8")
    assert project.planned(TABLE, *keep) == set()

    assert "reason: Code has changed: fishevo._fishery.control_rule\n" in project.run(TABLE)
    assert catch(project) == 0 < before
    assert "earlier" not in markdown.read_text(encoding="utf-8") + (project / TABLE).read_text()


def test_a_new_price_simulates_nothing(project):
    project.edit("config/eikeset2013.yaml", "nok_per_usd: 5.6", "nok_per_usd: 10")
    assert project.planned(TABLE) == {"eikeset2013_fleet", *ANALYSIS}


def test_cores_and_batch_size_change_no_table(project):
    table = TABLE.replace("smoke", "other")
    project.run(table, "--cores", "1", "--config", "name=other", "batch_size=17")
    assert len(list(project.folder.glob("results/other/*/runs/*/*.parquet"))) == 4
    for suffix in (".csv", ".md"):
        ours, theirs = ((project / name).with_suffix(suffix) for name in (TABLE, table))
        assert ours.read_bytes() == theirs.read_bytes()


def test_more_replicates_reuse_the_batches_already_made(project):
    (old,) = (project / STUDY / "runs/constant_f").iterdir()
    written = old.stat().st_mtime_ns
    project.run(TABLE, "--config", "eikeset2013={design: {replicates: 3}}")
    assert old.stat().st_mtime_ns == written
    assert sorted(path.stem for path in old.parent.iterdir()) == ["s0-23_r0-1", "s0-23_r2-2"]
    assert (pd.read_csv(project / TABLE)["replicates"] == 3).all()


def test_a_summary_records_the_seed_parameters_and_code_of_its_runs(finished):
    record = read_provenance(finished / SUMMARY)
    simulation = record["upstream"]["fishevo._studies.eikeset2013.simulation:constant_f"]
    assert simulation["settings"]["seed"] == 1
    assert simulation["settings"]["biology"]["natural_mortality"] == 0.18
    assert simulation["code_hash"] != record["code_hash"]
