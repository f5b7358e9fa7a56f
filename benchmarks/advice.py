"""The cost of a fit and of an advice, and how that grows: `python -m benchmarks.advice [PATH]`."""

import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from tabulate import tabulate

from fishevo._memory import peak_memory_mb

EXAMPLE = Path(__file__).parent.parent / "examples" / "simulated_assessment.csv"
MOST_MB, GROWTH = 1000, 10


def main() -> int:
    """Print the table. The exit status is 1 if the default is too large, or cost outgrows work."""
    from fishevo._advice.schema import Uncertainty

    path = Path(sys.argv[1]) if len(sys.argv) > 1 else EXAMPLE
    requests: dict[str, dict[str, Any] | None] = {
        "fit alone": None,
        "default advice": {},
        # 2.5 × 2 × 2
        f"{GROWTH} × draws × options × years": {
            "uncertainty": {"draws": round(2.5 * Uncertainty().draws)},
            "options": {f"F = {i / 10}": {"f": i / 10} for i in range(1, 6)},
            "years": 200,
        },
    }
    costs = {}
    for name, settings in {"compiling": None, **requests}.items():
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            costs[name] = pool.submit(_run, path, settings).result()
    default = costs["default advice"]
    rows = [[name, *costs[name], costs[name][1] / default[1]] for name in requests]
    headers = ["", "wall s", "CPU s", "peak MB", "CPU over the default's"]
    print(tabulate(rows, headers, tablefmt="github", floatfmt=".1f"))
    return int(default[2] > MOST_MB or max(row[-1] for row in rows) > GROWTH)


def _run(path: Path, settings: dict[str, Any] | None) -> tuple[float, float, int]:
    """One call in a new process, with its imports."""
    start = time.perf_counter()
    import fishevo

    with tempfile.TemporaryDirectory() as folder:
        if settings is None:
            fishevo.estimate_stock(path).save(folder)
        else:
            fishevo.assess(path, folder, cores=2, progress=False, **settings)
    return time.perf_counter() - start, time.process_time(), round(peak_memory_mb())


if __name__ == "__main__":
    sys.exit(main())
