"""Cuts an experiment into jobs. No result depends on how it is cut."""

import itertools
import math
import re
from pathlib import Path

from fishevo._runs.experiment import Batch, Experiment

NAME_PATTERN = r"s(\d+)-(\d+)_r(\d+)-(\d+)"


def batch_names(
    experiment: Experiment, batch_size: int | None, folder: Path | None = None
) -> list[str]:
    """Names that cover each run once, such as `s0-99_r4-7`: treatments 0–99, replicates 4–7.

    Batches already in `folder` are kept, so that more replicates cost only the new ones.
    """
    size = batch_size or experiment.runs_per_batch
    pieces = math.ceil(experiment.treatments / size)
    edges = [experiment.treatments * piece // pieces for piece in range(pieces + 1)]
    replicates_per_batch = max(1, size // experiment.treatments)
    existing = _last_replicates(folder, experiment.replicates) if folder else {}

    names = []
    for first, end in itertools.pairwise(edges):
        replicate = 0
        while replicate < experiment.replicates:
            planned = min(replicate + replicates_per_batch, experiment.replicates) - 1
            last = existing.get((first, end - 1, replicate), planned)
            names.append(f"s{first}-{end - 1}_r{replicate}-{last}")
            replicate = last + 1
    return names


def named_batch(experiment: Experiment, name: str) -> Batch:
    """The runs that a name stands for."""
    first, last, first_replicate, last_replicate = _ranges(name)
    return Batch(
        axes={axis: list(levels) for axis, levels in experiment.axes.items()},
        scenarios=(first, last),
        replicates=(first_replicate, last_replicate),
    )


def runs_in(name: str) -> int:
    """How many runs a name stands for."""
    first, last, first_replicate, last_replicate = _ranges(name)
    return (last - first + 1) * (last_replicate - first_replicate + 1)


def _last_replicates(folder: Path, replicates: int) -> dict[tuple[int, ...], int]:
    """For each start of a stored batch that is within the experiment, its furthest end."""
    names = (path.stem for path in folder.glob("*.parquet"))
    stored = sorted(_ranges(name) for name in names if re.fullmatch(NAME_PATTERN, name))
    return {ranges[:3]: ranges[3] for ranges in stored if ranges[2] <= ranges[3] < replicates}


def _ranges(name: str) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"\d+", name)))
