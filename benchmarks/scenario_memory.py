"""Sets the memory that `--check` states beside the measured peak of the same assessment.

Run `python -m benchmarks.scenario_memory [case ...]`. The exit status is 1 if a peak is the larger.
"""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from tabulate import tabulate

from fishevo._scenarios.loading import load_scenario

_BRIEF = "years: 4\nrecovery_years: 0\n"
_FEW_RUNS = "replicates: 2\nunfished_replicates: 2\n"
_LARGE_COD = _BRIEF + _FEW_RUNS + "model: nea_cod\nparameters: {population_scale: %s}\n"
_LARGE_RECOVERY = _BRIEF + _FEW_RUNS + "model: cod_recovery\nparameters: {population_scale: %s}\n"
_LARGE_CHARR = (
    f"{_BRIEF}{_FEW_RUNS}model: charr\n"
    "parameters: {half_saturation_eggs: 2.6e8, habitat_litres: 4e9, resource_capacity: 4e11}\n"
)
_FINE_GRID = (
    f"{_BRIEF}model: cod_npv\n"
    "parameters: {genotypes: 500, max_age_years: 60, max_maturation_age_years: 60}\n"
)
_REFERENCE = "engine: reference\n"

# Each is a scenario, its number of cores, and whether it starts with no compiled kernel.
CASES = {
    "compiling": (_LARGE_RECOVERY % 0.1, 1, True),
    "nea_cod": (_LARGE_COD % 100 + "memory_gb: 20", 1, False),
    "sweep_two_cores": (_LARGE_COD % 20 + "sweep: {parameters.gsi: [0.08, 0.1, 0.12]}", 2, False),
    "cod_recovery": (_LARGE_RECOVERY % 10, 1, False),
    "charr": (_LARGE_CHARR, 1, False),
    "cod_npv": (_FINE_GRID, 1, False),
    "many_runs": ("model: charr\nrecovery_years: 400\nunfished_replicates: 1000", 1, False),
    "many_years_and_cases": (
        f"model: cod_npv\nyears: 1000\nsweep: {{fishing.size_limit_cm: {list(range(40, 64))}}}",
        1,
        False,
    ),
    "nea_cod_reference": (_REFERENCE + _LARGE_COD % 10, 1, False),
    "cod_recovery_reference": (_REFERENCE + _LARGE_RECOVERY % 3, 1, False),
    "charr_reference": (_REFERENCE + _LARGE_CHARR, 1, False),
}  # fmt: skip


def measure(text: str, cores: int, compiles: bool) -> tuple[float, float]:
    """The estimate, and the sum of every process's own peak, in MB."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "scenario.yaml")
        file.write_text(text + "\ncurve_f: [0, 0.1, 0.3]\nfishing: {f: 0.1}\n")
        scenario = load_scenario(file)
        environment = os.environ | ({"NUMBA_CACHE_DIR": folder} if compiles else {})
        arguments = ["assess", file, "--out", Path(folder, "out"), "--cores", str(cores), "--quiet"]
        command = [sys.executable, "-m", "fishevo", *arguments]
        run = psutil.Popen(command, env=environment, stdout=subprocess.DEVNULL)
        peaks: dict[int, float] = {}
        while run.poll() is None:
            with contextlib.suppress(psutil.Error, OSError, IndexError):
                for process in (run, *run.children(recursive=True)):
                    status = Path(f"/proc/{process.pid}/status").read_text()
                    peaks[process.pid] = int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
            time.sleep(0.2)
        if run.returncode:
            raise subprocess.CalledProcessError(run.returncode, command)
        return scenario.memory().total_mb(scenario.processes(cores)), sum(peaks.values())


def main() -> int:
    """Print the table."""
    rows = [(name, *measure(*CASES[name])) for name in sys.argv[1:] or CASES]
    print(tabulate(rows, ["case", "estimate (MB)", "peak (MB)"], "github", floatfmt=".0f"))
    return int(any(peak > estimate for _, estimate, peak in rows))


if __name__ == "__main__":
    sys.exit(main())
