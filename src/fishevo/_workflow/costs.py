"""The memory and time that a rule asks of a cluster."""

import math
from collections.abc import Mapping
from typing import Any

from fishevo._runs.batches import runs_in

# Measured costs are multiplied by these, as nodes are often slower than a laptop.
_MEMORY_MARGIN, _TIME_MARGIN = 1.5, 4
_START_S = 60  # Imports from a shared disk, and compiling a kernel or waiting for it.


def cost(memory_mb: float, seconds: float) -> dict[str, Any]:
    """A rule's `resources`, from its peak memory and CPU time at paper scale."""
    return {
        "mem_mb": lambda wildcards, attempt: _memory(memory_mb, attempt),
        "runtime": lambda wildcards, attempt: _minutes(seconds, attempt),
    }


def batch_cost(
    memory_mb: float, seconds_per_run: float | Mapping[str, float], mb_per_run: float = 0.0
) -> dict[str, Any]:
    """Like `cost`, for a rule with a `batch` wildcard. Times may be given by `experiment`."""

    def memory(wildcards: Any, attempt: int) -> int:
        return _memory(memory_mb + mb_per_run * runs_in(wildcards.batch), attempt)

    def minutes(wildcards: Any, attempt: int) -> int:
        each = seconds_per_run
        seconds = each[wildcards.experiment] if isinstance(each, Mapping) else each
        return _minutes(seconds * runs_in(wildcards.batch), attempt)

    return {"mem_mb": memory, "runtime": minutes}


def _memory(measured_mb: float, attempt: int) -> int:
    return math.ceil(_MEMORY_MARGIN * measured_mb) << (attempt - 1)


def _minutes(measured_s: float, attempt: int) -> int:
    return math.ceil(_TIME_MARGIN * (_START_S + measured_s) / 60) << (attempt - 1)
