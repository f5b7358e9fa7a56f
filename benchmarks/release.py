"""Cold times beside those of an earlier commit: `python -m benchmarks.release COMMIT [PART ...]`.

Both versions are copied to new folders, without results or compiled kernels, and are run in turn
with the installed libraries. The parts are `first`, for a model's first answer; `standard`, for the
whole workflow at that scale; and `batches`, for a sample of the paper scale's largest experiments.
"""

import argparse
import os
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from tabulate import tabulate

ROOT = Path(__file__).parent.parent
_PROJECT = ("Snakefile", "workflow", "profiles", "config", "examples", "src")
_MODELS = ("nea_cod", "cod_recovery", "charr", "cod_npv")
# The control rule makes `cod_npv` use its kernel.
_FIRST_ANSWER = "import fishevo; fishevo.simulate({!r}, f=0.2, b_max_t=0.001, years=20)"
_WARM_ROUNDS = 3
_PAPER_BATCHES = {  # Two of each, for two cores.
    "eikeset2016/runs/grid": ("s0-2729_r0-0", "s5461-8191_r1-1"),
    "enberg2009/runs/recovery": ("s0-17_r0-0", "s0-17_r1-1"),
    "eikeset2013/runs/control_rules": ("s1183-1773_r0-0", "s5915-6506_r1-1"),
}
_SNAKEMAKE = ("-m", "snakemake", "--cores", "all")

Cost = tuple[float, float]  # Seconds on the clock, and of CPU.


def main() -> None:
    """Print a row for each piece of work."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("parts", nargs="*", default=list(_PARTS), metavar="PART")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave both projects")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(_PARTS):
        parser.error(f"the parts are {', '.join(_PARTS)}, not {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        projects = _projects(arguments.commit, arguments.keep or Path(scratch))
        rows = [
            [work, then[0], now[0], now[0] / then[0], then[1], now[1], now[1] / then[1]]
            for part in arguments.parts
            for work, then, now in _PARTS[part](*projects)
        ]
    headers = ["", "s then", "s now", "ratio", "CPU s then", "CPU s now", "ratio"]
    print(tabulate(rows, headers, tablefmt="github", floatfmt=".2f"))


def _projects(commit: str, folder: Path) -> tuple[Path, Path]:
    then, now = folder.absolute() / "then", folder.absolute() / "now"
    then.mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=then, check=True)
    now.mkdir()
    subprocess.run(["cp", "-R", *_PROJECT, now], cwd=ROOT, check=True)
    # As pip would, so that neither pays for bytecode.
    subprocess.run(
        [sys.executable, "-m", "compileall", "-q", then / "src", now / "src"], check=True
    )
    return then, now


def _first_answers(*projects: Path) -> Iterator[tuple[str, Cost, Cost]]:
    for model in _MODELS:
        _forget_kernels(projects)
        rounds = [
            [_cost(project, "-c", _FIRST_ANSWER.format(model)) for project in projects]
            for _ in range(1 + _WARM_ROUNDS)
        ]
        then, now = rounds[0]
        yield f"{model}, first answer", then, now
        then, now = map(min, zip(*rounds[1:], strict=True))
        yield f"{model}, next process", then, now


def _standard_scale(*projects: Path) -> Iterator[tuple[str, Cost, Cost]]:
    _forget_kernels(projects)
    then, now = (_cost(project, *_SNAKEMAKE) for project in projects)
    yield "standard scale", then, now


def _paper_batches(*projects: Path) -> Iterator[tuple[str, Cost, Cost]]:
    def made(project: Path, *batches: str) -> Cost:
        targets = (f"results/paper/{batch}.parquet" for batch in batches)
        return _cost(project, *_SNAKEMAKE, *targets, "--config", "scale=paper")

    for project in projects:  # One run of each makes its inputs and its kernel.
        made(project, *(f"{folder}/s0-0_r0-0" for folder in _PAPER_BATCHES))
    for folder, names in _PAPER_BATCHES.items():
        then, now = (made(each, *(f"{folder}/{name}" for name in names)) for each in projects)
        yield folder, then, now


def _forget_kernels(projects: tuple[Path, ...]) -> None:
    for project in projects:
        shutil.rmtree(project / ".cache", ignore_errors=True)


def _cost(project: Path, *arguments: str) -> Cost:
    """Of Python with these arguments, and of all the processes that it starts."""
    settings = {"PYTHONPATH": project / "src", "NUMBA_CACHE_DIR": project / ".cache" / "numba"}
    environment = os.environ | {name: str(path) for name, path in settings.items()}
    start, cpu = time.perf_counter(), _cpu_of_children()
    done = subprocess.run(
        [sys.executable, *arguments], cwd=project, env=environment, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{done.stderr[-3000:]}\nThat failed in the project {project.name!r}.")
    return time.perf_counter() - start, _cpu_of_children() - cpu


def _cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


_PARTS = {"first": _first_answers, "standard": _standard_scale, "batches": _paper_batches}

if __name__ == "__main__":
    main()
