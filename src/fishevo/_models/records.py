"""Records: what a model reports, as a structured array with an element for each year."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

Record: TypeAlias = NDArray[np.void]
Year: TypeAlias = Any  # One element of a Record, whose fields compiled code reads as attributes.


class RecordLayout(NamedTuple):
    """The fields of one model's record.

    Attributes:
        year: The fields, one of which is the flag `extinct`.
        means: The fields that have no value without fish.
        split: For each field that holds several numbers, the names of their columns.
    """

    year: np.dtype[np.void]
    means: Sequence[str]
    split: Mapping[str, Sequence[str]] = {}

    def blank_record(self, years: int) -> Record:
        """Years as they stay after extinction: amounts are zero, and means over no fish are NaN."""
        record = np.zeros(years, self.year)
        record["extinct"] = True
        for name in self.means:
            record[name] = np.nan
        return record

    def columns(self, record: Record) -> dict[str, NDArray[Any]]:
        """The record as named one-dimensional arrays."""
        result: dict[str, NDArray[Any]] = {}
        for name in self.year.names or ():
            if name in self.split:
                result.update(zip(self.split[name], record[name].T, strict=True))
            else:
                result[name] = record[name]
        return result
