import logging
from types import SimpleNamespace

from snakemake_interface_logger_plugins.common import LogEvent

from snakemake_logger_plugin_fishevo import LogHandler, Progress

JOBS = {1: (90.0, "enberg2009"), 2: (5.0, "okamoto2009"), 3: (5.0, "page")}


def test_progress_is_weighted_by_cost_and_names_what_is_running():
    progress = Progress(JOBS)
    progress.finished, progress.running = {1}, {2}
    line = progress.line(None)
    assert line.startswith(" 90% 1/3 jobs")
    assert line.endswith("left, okamoto2009")
    assert len(progress.line(40)) == 39


def test_the_error_of_a_job_on_a_node_is_shown_from_its_log(tmp_path, capsys):
    (tmp_path / "job.log").write_text('{"the": "step"}\nTraceback\nZeroDivisionError\n')
    handler = LogHandler(SimpleNamespace(dryrun=False, verbose=False), None)
    job = {"jobid": 1, "rule_name": "simulate", "rule_msg": None, "log": [tmp_path / "job.log"]}
    for details in (
        {"fishevo_jobs": JOBS},
        {"msg": "Select jobs to execute..."},
        job | {"event": LogEvent.JOB_INFO, "local": False},
        job | {"event": LogEvent.JOB_ERROR},
    ):
        handler.handle(logging.makeLogRecord({"levelno": logging.INFO} | details))
    handler.close()
    shown = [line for line in capsys.readouterr().err.splitlines() if "0/3 jobs" not in line]
    error = f"Error in rule simulate. Log: {tmp_path / 'job.log'}"
    assert shown == [error, "Traceback", "ZeroDivisionError"]
