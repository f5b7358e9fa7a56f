"""Every rule, at smoke scale."""

import html
import re
import zipfile

import pandas as pd
import pytest
from harness import Copy, jobs_in

from fishevo._workflow.configuration import STUDIES, study_settings

REPORTED = [s for s in STUDIES if not getattr(study_settings(s), "NEEDS_ANNUAL_SERIES", False)]

COLUMNS = {
    "eikeset2013/tables/table_s5": "size_limit_cm f model tac_kt biomass_kt npv_busd extinct",
    "eikeset2013/tables/table_s2": "model discount_rate f_max b_max_kt tac_kt ssb_kt npv_busd",
    "enberg2009/tables/maturation_drop": "f_max drop_years",
    "enberg2009/tables/recovery_times": "model f_max measure level years censored",
    "okamoto2009/tables/regimes": "steepness size_fraction harvest_fraction evolution_p yield_kg "
    "extinct_fraction",
    "zimmermann2015/tables/optima": "start model l50_cm objective f value",
    "eikeset2016/tables/table_s1": "growth_model cv_intercept cv_slope cv_growth cv_gsi "
    "log_likelihood aic_difference",
    "scorecard": "study claim source published reproduced tolerance fitted verdict note "
    "headline evidence",
}


@pytest.fixture(scope="module")
def smoke(tmp_path_factory):
    project = Copy(tmp_path_factory.mktemp("smoke"), {"scale": "smoke"})
    project.output = project.run("--logger", "fishevo")
    return project


@pytest.mark.parametrize("table", COLUMNS)
def test_tables_have_their_promised_columns(smoke, table):
    frame = pd.read_csv(smoke / f"results/smoke/{table}.csv")
    assert len(frame)
    assert set(COLUMNS[table].split()) <= set(frame.columns)


def test_every_claim_has_a_verdict_and_the_terminal_counts_them(smoke):
    claims = pd.read_csv(smoke / "results/smoke/scorecard.csv")
    assert claims["study"].unique().tolist() == REPORTED
    assert set(claims["verdict"]) == {"reproduced", "not_reproduced", "not_testable"}
    assert claims.loc[claims["verdict"] != "reproduced", "note"].notna().all()
    assert f"{(claims['verdict'] == 'reproduced').sum()} of {len(claims)} claims" in smoke.output
    assert "results/smoke/index.html" in smoke.output


def test_each_papers_conclusions_come_first_and_in_words(smoke):
    claims = pd.read_csv(smoke / "results/smoke/scorecard.csv")
    headlines = claims[claims["headline"]]
    counts = headlines["study"].value_counts()
    assert set(counts.index) == set(REPORTED) - {"comparison"}
    assert counts.between(3, 6).all()
    page = html.unescape((smoke / "results/smoke/index.html").read_text(encoding="utf-8"))
    for text, count in ((smoke.output, "claims reproduced"), (page, "Of which independent")):
        assert all(text.index(claim) < text.index(count) for claim in headlines["claim"])


def test_claims_are_distinct_and_say_what_was_tuned(smoke):
    claims = pd.read_csv(smoke / "results/smoke/scorecard.csv")
    assert not claims.duplicated(["study", "claim", "source"]).any()
    assert set(claims["evidence"]) == {"independent", "chosen", "fitted", "input"}
    assert (claims["fitted"] == (claims["evidence"] == "fitted")).all()
    assert claims.query("evidence == 'input' and verdict == 'reproduced'").empty
    assert claims["claim"].str.match(r"SD of \w+ over years \(kt\)").sum() == 62


def test_figures_without_observations_are_folded_beside_the_command_that_fills_them(smoke):
    command = "snakemake --cores all --config observations=download scale=smoke"
    page = (smoke / "results/smoke/index.html").read_text(encoding="utf-8")
    assert command in smoke.output
    assert command in page
    folded = re.search(r"Figures that lack observations.*?</details>", page, re.DOTALL)[0]
    figures = (smoke / "src/fishevo/_studies/eikeset2016/figures").glob("*.py")
    may_be_empty = {path.stem for path in figures if "say_if_empty" in path.read_text("utf-8")}
    assert set(re.findall(r"(\w+)\.pdf", folded)) == may_be_empty


def test_the_page_holds_every_figure_and_fetches_nothing(smoke):
    results = smoke / "results/smoke"
    page = (results / "index.html").read_text(encoding="utf-8")
    sources = re.findall(r'src="([^"]{5})', page)
    assert sources == ["data:"] * len(list(results.glob("*/figures/*.png")))
    links = re.findall(r'<a href="([^"#]+)"', page)
    assert [link for link in links if not (results / link).exists()] == []


def test_snakemakes_own_report_has_the_captions(smoke):
    smoke.run("--report", "report.zip")
    with zipfile.ZipFile(smoke / "report.zip") as archive:
        page = archive.read("report/report.html").decode()
    assert "Life history under historic fishing" in page
    assert all(study in page for study in REPORTED)


def test_the_logger_prints_little_but_its_progress(smoke):
    lines = smoke.output.splitlines()
    progress = [line for line in lines if re.match(r" *\d+% \d+/\d+ jobs", line)]
    assert progress[-1].startswith("100%")
    headlines = [line for line in lines if re.match(r"  (holds|FAILS|undecided) ", line)]
    assert len(lines) - len(progress) - len(headlines) < 10 + len(REPORTED)


def test_a_second_run_does_nothing_and_names_the_report(smoke):
    output = smoke.run()
    assert "Nothing to be done" in output
    assert f"Open {smoke / 'results/smoke/index.html'}" in output


def test_editing_a_model_reruns_just_the_studies_that_use_it(smoke):
    users = {
        "charr.tuned.growth": {"okamoto2009"},
        "cod_recovery.tuned.growth": {"enberg2009"},
        "cod_npv.renewal": {"zimmermann2015", "comparison"},
        "nea_cod.tuned.growth": {"eikeset2013", "eikeset2016", "comparison"},
    }
    sources = [smoke / f"src/fishevo/_models/{name.replace('.', '/')}.py" for name in users]
    originals = {source: source.read_bytes() for source in sources}
    try:
        for source in sources:
            smoke.append(source, "EDITED = True\n")
        jobs = [job for job in jobs_in(smoke.run("--dry-run")) if "output" in job]
    finally:
        for source, original in originals.items():
            source.write_bytes(original)

    explained = set()
    for module, studies in users.items():
        rules, files = set(), set()
        for job in jobs:  # A job is listed after those that make its inputs.
            if module in job["reason"] or files & set(job.get("input", "").split(", ")):
                rules.add(job["rule"])
                files |= set(job["output"].split(", "))
        assert {rule.partition("_")[0] for rule in rules} & set(STUDIES) == studies
        explained |= rules
    assert {job["rule"] for job in jobs if job["rule"].startswith(tuple(STUDIES))} <= explained


def test_paper_scale_is_some_hundreds_of_jobs_that_all_have_resources(smoke):
    output = smoke.run(
        "--dry-run", "--profile", "workflow/profiles/slurm", "--config", "scale=paper"
    )
    rules = "".join(path.read_text() for path in (smoke / "workflow/rules").iterdir())
    local = {
        "all",
        *re.findall(r"\w+", "".join(re.findall(r"localrules:(.*?\n)\n", rules, re.DOTALL))),
    }
    jobs = re.findall(r"^rule (\w+):.*?resources: (.*?)$", output, re.DOTALL | re.MULTILINE)
    submitted = [(name, asked) for name, asked in jobs if name not in local]
    assert 100 < len(submitted) < 1000
    assert [
        name for name, asked in submitted if "runtime=" not in asked or "mem_mb=" not in asked
    ] == []
