"""What a reader found in the files, and what the user says of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fishevo._errors import InputError

# By slot: floats with years down, ages across, and NaN for what is missing.
Tables = dict[str, pd.DataFrame]


@dataclass
class Draft:
    """One stock as its files have it: any years, ages, units and gaps.

    Attributes:
        groups: The tables of each sex or morph. Most stocks have one.
        series: By slot, what the files say of each year as a whole.
        units: By slot, the units that the files state.
        origins: By slot, the file that it came from, if that is not `source`.
        causes: By slot of a series, why this format's may differ from what the tables give.
        remedy: How to supply a table that is missing.
    """

    name: str
    source: Path
    format: str
    groups: list[Tables]
    series: dict[str, pd.Series] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    fbar_ages: tuple[int, int] | None = None
    plus_group: bool | None = None
    spawning_share: float = 1.0
    blim_t: float | None = None
    notes: list[str] = field(default_factory=list)
    mismatches: list[str] = field(default_factory=list)
    origins: dict[str, Path] = field(default_factory=dict)
    causes: dict[str, str] = field(default_factory=dict)
    remedy: str = ""

    def fault(self, cause: str, slot: str | None = None) -> InputError:
        """An error that names the file, the stock if the file's name does not, and the slot."""
        if slot in self.origins:
            return InputError(f"{self.origins[slot]}: {cause}")
        names = (self.source.stem, self.source.name, self.source.resolve().parent.name)
        where = [str(self.source), "" if self.name in names else self.name, slot]
        return InputError(f"{', '.join(filter(None, where))}: {cause}")


# By name. A draft is made only when it is wanted, so one faulty stock does not spoil the others.
Stocks = Mapping[str, Callable[[], Draft]]


class Overrides(NamedTuple):
    """The optional arguments of `read_assessment`."""

    fbar_ages: tuple[int, int] | None = None
    numbers_unit: str | None = None
    weight_unit: str | None = None
    natural_mortality: float | Sequence[float] | None = None
    spawning_time: float | None = None


def spans(values: Sequence[int]) -> str:
    """Ascending years or ages in brief, such as "1963-1965, 1970"."""
    runs: list[list[int]] = []
    for value in values:
        if runs and value == runs[-1][1] + 1:
            runs[-1][1] = value
        else:
            runs.append([value, value])
    texts = [str(first) if first == last else f"{first}-{last}" for first, last in runs]
    return ", ".join(texts if len(texts) <= 5 else [*texts[:3], "...", texts[-1]])
