"""What jobs cost: the memory and time to ask of a cluster, and their weight in the progress bar."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from fishevo._runs.batches import runs_in

Cost = Callable[[Any], tuple[float, float]]  # From a job's wildcards to its peak MB and CPU s.

# Measured costs are multiplied by these, as nodes are often slower than a laptop.
_MEMORY_MARGIN, _TIME_MARGIN = 1.5, 4
_SNAKEMAKE_MB = 2 * 200  # In a Slurm job, one Snakemake starts another, which starts the step.
_START_ON_NODE_S = 60  # Imports from a shared disk, and compiling a kernel or waiting for it.
_START_S = 2.5  # Imports. It is also about all that a figure or a table takes.


def cost(memory_mb: float, seconds: float) -> dict[str, Any]:
    """A rule's `resources`, from its peak memory and CPU time at paper scale."""
    return varying_cost(lambda wildcards: (memory_mb, seconds))


def batch_cost(
    memory_mb: float, seconds_per_run: float | Mapping[str, float], mb_per_run: float = 0.0
) -> dict[str, Any]:
    """Like `cost`, for a rule with a `batch` wildcard. Times may be given by `experiment`."""

    def of_batch(wildcards: Any) -> tuple[float, float]:
        runs, each = runs_in(wildcards.batch), seconds_per_run
        seconds = each[wildcards.experiment] if isinstance(each, Mapping) else each
        return memory_mb + mb_per_run * runs, seconds * runs

    return varying_cost(of_batch)


def varying_cost(of_job: Cost) -> dict[str, Any]:
    """Like `cost`, for a rule whose jobs differ. Each retry doubles the memory and the time."""

    def memory(wildcards: Any, attempt: int) -> int:
        return math.ceil(_MEMORY_MARGIN * (of_job(wildcards)[0] + _SNAKEMAKE_MB)) << (attempt - 1)

    return {"mem_mb": memory, "runtime": _Minutes(of_job)}


def expected_seconds(job: Any) -> float:
    """How long one of Snakemake's jobs should take."""
    runtime = getattr(job.rule.resources.get("runtime"), "_value", None)
    seconds = runtime.of_job(job.wildcards)[1] if isinstance(runtime, _Minutes) else 0.0
    return 0.0 if job.rule.norun else _START_S + seconds


@dataclass
class _Minutes:
    """The resource `runtime`, as an object so that the seconds behind it can be looked up."""

    of_job: Cost

    def __call__(self, wildcards: Any, attempt: int) -> int:
        seconds = _TIME_MARGIN * (_START_ON_NODE_S + self.of_job(wildcards)[1])
        return math.ceil(seconds / 60) << (attempt - 1)
