"""Normal deviates that are drawn once and read by every run of a replicate.

Those runs start from the same random numbers anyway, and reading a deviate is faster than drawing
it. A tape's content depends on its stream alone, not on the runs that have read it.
"""

from typing import NamedTuple

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Integers, Singles, Words
from fishevo._engine.blocks import padded
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import CHUNK
from fishevo._engine.streams import Stream, fill_normals

_LENGTH = 2**24  # 64 MB, of which only the part that is read takes up memory.
_READ, _DRAWN = range(2)


class Tape(NamedTuple):
    """The first chunk of `values` is working room, and the rest is drawn when it is first read."""

    lanes: Words
    values: Singles
    counts: Integers

    def rewind(self) -> None:
        """Let the next run read from the beginning."""
        self.counts[_READ] = 0


def new_tape(stream: Stream, length: int = _LENGTH) -> Tape:
    """A tape for `length` deviates. Nothing else may draw from its stream."""
    return Tape(stream.lanes, np.zeros(CHUNK + length, float32), np.zeros(2, np.int64))


@kernel
def no_tape(lanes: Words) -> Tape:
    """A tape that is at its end from the start."""
    return Tape(lanes, np.zeros(CHUNK, float32), np.zeros(2, np.int64))


@borrowing
def next_normals(lanes: Words, tape: Tape, count: int, sd: float) -> int:
    """Where in `tape.values` to read up to a chunk of deviates, which will be multiplied by `sd`.

    Beyond the tape's end they come from the run's own `lanes`. None is spent if `sd` is 0.
    """
    if sd == 0:
        return 0
    first, drawn = tape.counts[_READ], tape.counts[_DRAWN]
    end = first + 2 * padded((count + 1) // 2)
    if CHUNK + end > tape.values.size:
        fill_normals(lanes, tape.values, count)
        return 0
    if end > drawn:
        fill_normals(tape.lanes, tape.values[CHUNK + drawn :], end - drawn)
        tape.counts[_DRAWN] = end
    tape.counts[_READ] = end
    return int(CHUNK + first)
