"""Real copies of the project, for tests that run Snakemake."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
SNAKEMAKE = [sys.executable, "-m", "snakemake"]

# One study, as small as it can be: its harvest is given, so that nothing has to be fitted.
QUICK = {
    "scale": "smoke",
    "eikeset2013": {"spawning_harvest": {"until_2005": 0.24, "after_2005": 0.16}},
}
STUDY = "results/smoke/eikeset2013"
TABLE, FIGURE = f"{STUDY}/tables/table_s5.csv", f"{STUDY}/figures/value_of_evolution.png"


class Copy:
    """A folder with the workflow and its own source, which are copied there unless they are."""

    def __init__(self, folder, settings=None, original=None):
        self.folder = folder
        if original:
            shutil.copytree(original.folder, folder)
            return
        if (folder / "Snakefile").exists():
            return
        for name in ("src", "workflow", "profiles", "config", "examples"):
            shutil.copytree(
                ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        shutil.copy(ROOT / "Snakefile", folder)
        (folder / "test.yaml").write_text(json.dumps(settings or {}))

    def __truediv__(self, path):
        return self.folder / path

    def start(self, *arguments, prefix=(), **options):
        environment = os.environ | {"PYTHONPATH": str(self / "src"), "NO_PROXY": "127.0.0.1"}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        command = [*prefix, *SNAKEMAKE, "--configfile", "test.yaml", "--cores", "2", *arguments]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        return subprocess.Popen(command, cwd=self.folder, env=environment, **pipes, **options)

    def run(self, *arguments, fails=False, **options):
        with self.start(*arguments, **options) as process:
            output = process.communicate(timeout=800)[0]
        assert (process.returncode != 0) == fails, output[-6000:]
        return output

    def planned(self, *arguments):
        return rules_in(self.run("--dry-run", *arguments))

    def reasons(self, *arguments):
        """The reason that a dry run gives for each rule."""
        return {job["rule"]: job["reason"] for job in jobs_in(self.run("--dry-run", *arguments))}

    def append(self, path, text):
        with (self / path).open("a") as file:
            file.write(text)

    def edit(self, path, old, new):
        text = (self / path).read_text()
        assert old in text
        (self / path).write_text(text.replace(old, new))


def jobs_in(output):
    """What a run said of each job: its rule, input, output, reason and so on."""
    blocks = re.findall(r"^(?:local)?rule (\w+):\n((?:    .*\n)+)", output, re.MULTILINE)
    return [dict(re.findall(r"    (\w+): (.*)", lines), rule=rule) for rule, lines in blocks]


def rules_in(output):
    """The rules of the jobs that a run announced."""
    return set(re.findall(r"^(?:local)?rule (\w+):", output, re.MULTILINE))
