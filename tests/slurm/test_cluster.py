import re

from harness import QUICK, STUDY, TABLE, Copy

# This Slurm has no accounting, without which the executor's default polling waits for ever.
ON_SLURM = (
    *("--profile", "workflow/profiles/slurm"),
    *("--slurm-status-command", "squeue"),
    *("--slurm-init-seconds-before-status-checks", "2", "--seconds-between-status-checks", "2"),
)


def test_a_study_gives_the_same_tables_on_slurm_as_locally(cluster, tmp_path):
    local, remote = Copy(tmp_path / "local", QUICK), Copy(tmp_path / "remote", QUICK)
    local.run("eikeset2013")
    output = remote.run("eikeset2013", *ON_SLURM, "--config", "name=007", prefix=cluster)
    results = remote / STUDY.replace("smoke", "007")
    assert len(re.findall("has been submitted with SLURM jobid", output)) >= 4

    tables = [path.name for path in (local / STUDY / "tables").iterdir()]
    assert len(tables) == 10
    for name in (*(f"tables/{table}" for table in tables), "scorecard.csv"):
        assert (results / name).read_bytes() == (local / STUDY / name).read_bytes()
    assert remote.planned("eikeset2013", "--config", "name=007") == set()


def test_a_failed_job_is_retried_with_more_memory_then_fails_and_names_its_log(cluster, tmp_path):
    project = Copy(tmp_path, QUICK)
    on_nodes = "import os\nif 'SLURM_JOB_ID' in os.environ:\n    1 / 0\n"
    project.append("src/fishevo/_studies/eikeset2013/simulation.py", on_nodes)
    output = project.run(TABLE, *ON_SLURM, "--retries", "1", prefix=cluster, fails=True)

    log = f"{STUDY}/logs/constant_f_s0-23_r0-1.log"
    assert re.search(rf"Error in rule eikeset2013_simulate:.*?log: {log}", output, re.DOTALL)
    assert "ZeroDivisionError" in (project / log).read_text()
    requests = re.findall(
        r"^rule eikeset2013_simulate:.*?mem_mb=(\d+)", output, re.DOTALL | re.MULTILINE
    )
    first, second = map(int, requests)
    assert second == 2 * first
    assert not (project / TABLE).exists()
