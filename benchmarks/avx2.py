"""The tuned kernels compiled for any processor with AVX2, against those for this processor."""

import math
import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from unittest import mock

from tabulate import tabulate

from benchmarks.records import RUNS, agreement
from benchmarks.timing import ROUNDS, tuned_cost
from fishevo._engine.blocks import FEATURES

_TARGET = {"NUMBA_CPU_NAME": "x86-64-v3", "NUMBA_CPU_FEATURES": "+avx2,+fma"}


def report(names: list[str]) -> bool:
    """Print a row for each model, and return whether the results agree."""
    if "+avx2" not in FEATURES:
        print("AVX2: skipped, as the kernels are compiled for a processor without it.")
        return True
    if "+avx512f" in FEATURES:
        print("The kernels above use AVX-512. Here they are compiled again for AVX2.\n")
    else:
        print(
            "The kernels above already use AVX2, and not AVX-512. Here they are compiled again for "
            "any\nprocessor with AVX2, so the ratio shows only LLVM's tuning, and noise.\n"
        )
    rows, agrees = [], True
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as narrow:
        # The first task starts the process, whose numba reads its target from the environment.
        with mock.patch.dict(os.environ, _TARGET):
            narrow.submit(os.getpid).result()
        for name in names:
            own = other = math.inf
            for _ in range(ROUNDS):
                own = min(own, tuned_cost(name))
                other = min(other, narrow.submit(tuned_cost, name).result())
            found = "not compared"
            if run := RUNS.get(name):
                found = agreement(run(), narrow.submit(run).result())
                agrees &= found.holds
            rows.append((f"{name}, AVX2", other / own, str(found)))
    print(tabulate(rows, ("model", "time / tuned", "results"), tablefmt="github", floatfmt=".2f"))
    return agrees
