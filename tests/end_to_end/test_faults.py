import os
import resource
import shutil
import signal
import time

import pytest
from harness import FIGURE, QUICK, STUDY, TABLE, Copy, rules_in
from loopback import serving

BATCH = f"{STUDY}/runs/constant_f/s0-23_r0-1.parquet"
SUMMARY = f"{STUDY}/summaries/constant_f.parquet"


def test_a_killed_run_resumes_and_keeps_its_finished_batches(finished, tmp_path):
    project, options = Copy(tmp_path, QUICK), (TABLE, "--cores", "1", "--config", "batch_size=24")
    logs, runs = project / STUDY / "logs", (project / BATCH).parent
    with project.start(*options, start_new_session=True) as process:
        while len(list(logs.glob("constant_f_s*"))) < 2:
            assert process.poll() is None
            time.sleep(0.02)
        os.killpg(process.pid, signal.SIGKILL)
    (done,) = runs.glob("*.parquet")
    written = done.stat().st_mtime_ns

    project.run("--unlock")
    project.run("--rerun-incomplete", *options)
    assert done.stat().st_mtime_ns == written
    assert (project / TABLE).read_bytes() == (finished / TABLE).read_bytes()


def test_a_full_disk_is_named_and_leaves_no_part_of_a_file(project):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    options = (TABLE, "--logger", "fishevo", "--config", "seed=2")
    output = project.run(*options, fails=True, preexec_fn=limit_file_size)
    assert f"Error in rule eikeset2013_simulate. Log: {STUDY}/logs/constant_f_s0" in output
    assert "code_hash" not in output
    assert f"{BATCH}: could not be written: File too large. Make room" in output
    assert not list((project / BATCH).parent.glob("*"))


def test_a_truncated_batch_is_named_and_made_again(finished, project):
    dates = (project / BATCH).stat()
    os.truncate(project / BATCH, 5000)
    os.utime(project / BATCH, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    assert f"{BATCH}: is damaged" in project.run(TABLE)
    assert (project / TABLE).read_bytes() == (finished / TABLE).read_bytes()


def test_without_snakemakes_records_only_current_results_are_kept(project):
    shutil.rmtree(project / ".snakemake")
    project.append("src/fishevo/_studies/eikeset2013/tables/table_s5.py", "EDITED = True\n")
    assert project.planned(TABLE, FIGURE) == {"table"}
    # Keeping results of earlier code keeps none of other settings.
    other_seed = project.reasons(TABLE, "--config", "seed=2", "changed_code=keep")
    assert other_seed["eikeset2013_simulate"] == "Settings have changed: seed"
    project.append("src/fishevo/_biology/inheritance.py", "EDITED = True\n")
    reason = project.reasons(TABLE)["eikeset2013_simulate"]
    assert reason == "Code has changed: fishevo._biology.inheritance"


def test_a_batch_from_another_seed_is_not_mixed_in(finished, project):
    project.run(BATCH.replace("smoke", "007"), "--config", "name=007", "seed=2")
    shutil.copy(project / BATCH.replace("smoke", "007"), project / BATCH)
    assert "eikeset2013_simulate" in rules_in(project.run(TABLE))
    assert (project / TABLE).read_bytes() == (finished / TABLE).read_bytes()


def test_a_copied_table_or_figure_is_remade_if_its_summary_was(project):
    project.edit("config/eikeset2013.yaml", "nok_per_usd: 5.6", "nok_per_usd: 10")
    project.run(SUMMARY)
    shutil.rmtree(project / ".snakemake")
    for path in (project / "results").rglob("*"):
        os.utime(path, (1e9, 1e9))
    reasons = project.reasons(TABLE, FIGURE)
    assert set(reasons) == {"table", "figure"}
    assert all(reason.startswith("Its inputs have changed") for reason in reasons.values())


def test_a_csv_file_or_a_pdf_from_elsewhere_is_remade(project):
    project.append(TABLE, "a row of another run\n")
    (project / FIGURE).with_suffix(".pdf").write_text("%PDF of the first release %%EOF\n")
    reasons = project.reasons(TABLE, FIGURE)
    assert "and its CSV files are not of one run" in reasons["table"]
    assert ".pdf was not made by this version" in reasons["figure"]


@pytest.mark.parametrize(
    "faults",
    [
        {
            "sed=2": "--config: sed: unknown key; did you mean seed?",
            "scale=huge": "--config: scale: should be 'smoke', 'standard' or 'paper', not huge",
            "eikeset2013={discount_rates: [-0.02]}": "discount_rates[0]: should be greater than",
        },
        {"observations=config": "Kola section temperature.xlsx: is missing"},
    ],
)
def test_bad_input_stops_the_run_before_any_job(project, faults):
    output = project.run("--config", *faults, fails=True)
    assert [message for message in faults.values() if message not in output] == []
    assert "Traceback" not in output
    assert "Building DAG" not in output


def test_downloaded_observations_are_fetched_once_and_verified_ever_after(project, mirror):
    def respond(path):
        return 200, (mirror / path).read_bytes(), (mirror / path).stat().st_size

    series = "results/smoke/observations/temperature.parquet"
    with serving(respond) as url:
        options = (series, "--config", "observations=download", f"download_url={url}")
        assert rules_in(project.run(*options)) == {"download", "observations"}
    assert project.planned(*options) == set()

    original = next((project / "resources").rglob("*.dat"))
    original.write_text("altered")
    assert f"{original.name}: has been altered" in project.run(*options, fails=True)
