"""Factorial experiments, and the batches that they are run in."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from fishevo._schema import Schema

Scale = Literal["smoke", "standard", "paper"]
Level = bool | int | float | str


class Experiment(NamedTuple):
    """Replicated runs of every treatment, that is, of every combination of the axes' levels.

    Treatments are numbered from 0, with the last axis varying fastest. Stored runs have that
    number in their column `scenario`. `function` simulates a batch, if its name is not that of the
    experiment.
    """

    axes: Mapping[str, Sequence[Level]]
    replicates: int
    runs_per_batch: int
    function: str = ""

    @property
    def treatments(self) -> int:
        """The number of treatments."""
        return math.prod(len(levels) for levels in self.axes.values())

    @property
    def runs(self) -> int:
        """The number of runs."""
        return self.treatments * self.replicates


class Batch(Schema):
    """The runs of one job: a range of treatments (`scenarios`) and one of replicates.

    Both ranges include their ends, and count from zero.
    """

    axes: dict[str, list[Level]]
    scenarios: tuple[int, int]
    replicates: tuple[int, int]

    def runs(self) -> Iterator[dict[str, Any]]:
        """The labels of each run, replicate by replicate: its levels, treatment and replicate."""
        first, last = self.scenarios
        chosen = list(itertools.islice(itertools.product(*self.axes.values()), first, last + 1))
        for replicate in range(self.replicates[0], self.replicates[1] + 1):
            for treatment, levels in enumerate(chosen, first):
                labels = dict(zip(self.axes, levels, strict=True))
                yield labels | {"scenario": treatment, "replicate": replicate}


def steps(first: float, last: float, step: float) -> tuple[float, ...]:
    """Evenly spaced levels, both ends included, free of rounding noise."""
    return tuple(round(first + i * step, 10) for i in range(round((last - first) / step) + 1))
