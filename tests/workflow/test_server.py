"""Jobs that the server forks behave as those that start afresh."""

import json
import os
import select
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import fishevo
from fishevo._workflow.client import ADDRESS
from fishevo._workflow.server import ONE_THREAD

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the server runs on Linux alone")

STEPS = """
import json, os, time
from pathlib import Path
from fishevo import InputError
from fishevo._data import parquet

IMPORTED_BY = os.getpid()
CALLS = []

def report(seconds: float, fail: bool) -> None:
    CALLS.append(1)
    facts = {"forked": IMPORTED_BY != os.getpid(), "calls": len(CALLS), "pid": os.getpid()}
    Path("part").write_text(json.dumps(facts | {"note": os.environ["NOTE"]}))
    Path("part").replace("facts.json")
    time.sleep(seconds)
    if fail:
        raise InputError("stock.csv: has no ages")
"""
REQUEST = """
import json, sys
from fishevo._runs.step import describe
from fishevo._workflow.marks import Mark

step = describe("fishevo.steps:report", json.loads(sys.argv[1]), writer=None)
print(step, json.dumps({"input": {}, "output": []}), json.dumps(Mark.of(step, {}, None)), sep="\\n")
"""


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Run:
    def __init__(self, folder):
        self.folder, self.address = folder, folder / "jobs"
        source = Path(fishevo.__file__).parent
        shutil.copytree(source, folder / "src" / "fishevo", ignore=lambda *_: ["_studies"])
        self.steps = folder / "src" / "fishevo" / "steps.py"
        self.steps.write_text(STEPS)
        self.environment = os.environ | ONE_THREAD | {"PYTHONPATH": str(folder / "src")}
        command = [sys.executable, "-m", "fishevo._workflow.server", self.address, "fishevo.steps"]
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, env=self.environment)
        wait_for(self.address.exists)

    def start(self, name, seconds=0, fail=False):
        folder = self.folder / name
        folder.mkdir()
        options = {"env": self.environment | {ADDRESS: str(self.address), "NOTE": name}}
        settings = json.dumps({"seconds": seconds, "fail": fail})
        with (folder / "request").open("w+") as request, (folder / "errors").open("w") as errors:
            subprocess.check_call(
                [sys.executable, "-c", REQUEST, settings], stdout=request, **options
            )
            request.seek(0)
            command = [sys.executable, "-m", "fishevo._workflow.client", "job.log"]
            return subprocess.Popen(command, stdin=request, stderr=errors, cwd=folder, **options)

    def facts(self, name):
        wait_for((self.folder / name / "facts.json").exists)
        return json.loads(self.text(name, "facts.json"))

    def text(self, name, file):
        return (self.folder / name / file).read_text()


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    run = Run(tmp_path_factory.mktemp("s"))
    yield run
    run.server.communicate(timeout=60)


def test_each_job_is_a_new_copy_with_its_own_folder_environment_and_log(run):
    for name in ("first", "second"):
        assert run.start(name).wait() == 0
        facts = run.facts(name)
        assert (facts["forked"], facts["calls"], facts["note"]) == (True, 1, name)
        assert "Finished in" in run.text(name, "job.log")


def test_the_server_has_no_second_thread_whose_locks_a_fork_could_inherit(run):
    assert len(list(Path(f"/proc/{run.server.pid}/task").iterdir())) == 1


def test_a_failure_reaches_the_client(run):
    assert run.start("failing", fail=True).wait() == 1
    assert run.facts("failing")["forked"]
    assert "stock.csv: has no ages" in run.text("failing", "errors")


def test_a_killed_job_fails(run):
    client = run.start("killed", seconds=600)
    os.kill(run.facts("killed")["pid"], signal.SIGKILL)
    assert client.wait() == 1
    assert "was killed" in run.text("killed", "errors")


def test_a_job_ends_with_its_client(run):
    client = run.start("orphan", seconds=600)
    job = os.pidfd_open(run.facts("orphan")["pid"])
    client.kill()
    client.wait()
    assert select.select([job], [], [], 60)[0]
    os.close(job)


def test_after_an_edit_or_without_a_server_a_job_starts_afresh(tmp_path):
    run = Run(tmp_path)
    run.steps.write_text(STEPS.replace("len(CALLS)", "7"))
    assert run.start("edited").wait() == 0
    assert (run.facts("edited")["forked"], run.facts("edited")["calls"]) == (False, 7)
    run.server.communicate(timeout=60)
    assert run.start("alone").wait() == 0
    assert not run.facts("alone")["forked"]
