"""The cost of a table of fish just below the limit on size: `python -m benchmarks.large_table`."""

import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stdout
from io import StringIO
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import pandas as pd
from tabulate import tabulate

from fishevo._memory import peak_memory_mb

SIZE_MB, MOST_CPU_S, MOST_MB = 98, 20, 1500

_ROWS_A_CHUNK = 20_000
_FORMS = ("narrow", "quoted", "DATRAS")
_ESTIMATES = ("length-mass", "growth")


def main() -> int:
    """Print the table. The exit status is 1 if a command takes too much time or memory."""
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for form in _FORMS:
            path = Path(folder, "fish.csv")
            fish = _write(path, form)
            for estimate in _ESTIMATES:
                with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
                    cpu_s, peak_mb = pool.submit(_run, estimate, path, fish).result()
                rows.append([form, fish, estimate, cpu_s, round(peak_mb)])
                print(f"{form}, {estimate}: {cpu_s:.1f} s, {peak_mb:.0f} MB", file=sys.stderr)
    print(f"`fishevo estimate` on {SIZE_MB} MB. The limits are {MOST_CPU_S} s and {MOST_MB} MB.\n")
    headers = ["table", "rows", "estimate", "CPU s", "peak MB"]
    print(tabulate(rows, headers, tablefmt="github", floatfmt=".1f", intfmt=","))
    return int(any(cpu_s > MOST_CPU_S or peak_mb > MOST_MB for *_, cpu_s, peak_mb in rows))


def _write(path: Path, form: str) -> int:
    """Fill the file with made-up fish, and return their number."""
    rng, rows = np.random.default_rng(1), 0
    with path.open("w") as file:
        while file.tell() < SIZE_MB * 1e6:
            quoting = 2 if form == "quoted" else 0  # 2 quotes all text, as R does.
            _fish(rng, form, rows).to_csv(file, header=not rows, index=False, quoting=quoting)
            rows += _ROWS_A_CHUNK
    return rows


def _fish(rng: np.random.Generator, form: str, before: int) -> pd.DataFrame:
    age = rng.integers(1, 9, _ROWS_A_CHUNK)
    length = (12 + 8 * age) * rng.lognormal(0, 0.1, len(age))
    mass = 0.01 * length**3 * rng.lognormal(0, 0.1, len(age))
    fish = pd.DataFrame({"age": age, "length_cm": length.round(3), "mass_g": mass.round(3)})
    if form == "narrow":
        return fish.assign(sex="male")
    if form == "quoted":
        return fish.assign(fish=before + fish.index, remark="net, torn")
    haul = {"RecordType": "CA", "Quarter": 1, "Country": "XX", "Year": 2001, "HaulNo": age + 7}
    lengths = {"LngtCode": ".", "LngtClass": 10 * length.astype(int), "CANoAtLngt": 1}
    return pd.DataFrame(haul | lengths | {"Age": age, "IndWgt": mass.round(1), "SpecCode": 126436})


def _run(estimate: str, path: Path, fish: int) -> tuple[float, float]:
    """The CPU seconds and peak MB of a new process that runs the whole command."""
    from fishevo._cli.main import main as fishevo

    with redirect_stdout(StringIO()) as output:
        status = fishevo(["estimate", estimate, str(path), "--out", str(path.parent / "out")])
    if status or f"{fish:,} fish" not in output.getvalue():
        raise RuntimeError(f"estimate {estimate} did not use all {fish:,} fish")
    return time.process_time(), peak_memory_mb()


if __name__ == "__main__":
    sys.exit(main())
