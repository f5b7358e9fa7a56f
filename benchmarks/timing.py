"""The measurements of one model."""

import importlib
import math
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks import models
from benchmarks.case import Case
from fishevo._memory import peak_memory_mb

ROUNDS = 3
_ROUND_S = 0.5
_LARGE = 10


def _case(name: str) -> Case:
    return importlib.import_module(f"{models.__name__}.{name}").CASE


def measure(name: str) -> dict[str, float | str | None]:
    case = _case(name)
    work = {"reference": case.reference, "tuned": lambda: case.tuned(1)}
    if case.floor:
        work["floor"] = case.floor
    if case.has_population:
        work["large"] = lambda: case.tuned(_LARGE)
    for function in work.values():
        function()  # compiles
    # Taking turns spreads any drift in the machine's speed over all of them.
    costs = dict.fromkeys(work, math.inf)
    for _ in range(ROUNDS):
        costs = {key: min(costs[key], _nanoseconds_per_unit(work[key])) for key in work}

    (alone,), together = _in_processes(name, 1), _in_processes(name, 2)
    return {
        "ns per": case.unit,
        "reference": costs["reference"],
        "tuned": costs["tuned"],
        "ratio": costs["reference"] / costs["tuned"],
        "required": case.required_ratio,
        "floor": costs.get("floor"),
        f"tuned at {_LARGE}× population": costs.get("large"),
        "speed-up on 2 cores": sum(alone[0] / cost for cost, _ in together),
        "peak MB": round(alone[1]),
    }


def tuned_cost(name: str, seconds: float = _ROUND_S) -> float:
    """The tuned kernel's nanoseconds for a unit, once it is compiled."""
    case = _case(name)
    case.tuned(1)
    return _nanoseconds_per_unit(lambda: case.tuned(1), seconds)


def _nanoseconds_per_unit(function: Callable[[], float], seconds: float = _ROUND_S) -> float:
    units, start = 0.0, time.perf_counter()
    while (elapsed := time.perf_counter() - start) < seconds or not units:
        units += function()
    return 1e9 * elapsed / units


def _in_processes(name: str, count: int) -> list[tuple[float, float]]:
    with ProcessPoolExecutor(count, mp_context=get_context("spawn")) as pool:
        return list(pool.map(_as_one_job, [name] * count))


def _as_one_job(name: str) -> tuple[float, float]:
    """The tuned kernel's cost, and the peak memory in MB of a process that runs nothing else."""
    return tuned_cost(name, 6 * _ROUND_S), peak_memory_mb()
