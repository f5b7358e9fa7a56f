"""Phrases that the readers' notes and errors share."""

import logging
from collections.abc import Collection, Iterable
from itertools import islice
from pathlib import Path


def listed(items: Iterable[object], most: int = 20) -> str:
    """The first items, parted by commas."""
    first = [str(item)[:80] for item in islice(items, most + 1)]
    return ", ".join(first[:most]) + ", …" * (len(first) > most)


def rows_named(numbers: Collection[int]) -> str:
    """Such as "2 rows (7, 9)"."""
    return f"{len(numbers):,} row{'s' * (len(numbers) != 1)} ({listed(numbers, 3)})"


def left_out(numbers: Collection[int], reason: str) -> tuple[str, ...]:
    """The note that accounts for these rows, if there are any."""
    verb = "is" if len(numbers) == 1 else "are"
    return (f"{rows_named(numbers)} {verb} left out {reason}.",) if len(numbers) else ()


def announce(path: Path, notes: Iterable[str]) -> None:
    """Show a file's notes, for readers whose callers print no summary of their own."""
    for note in notes:
        logging.getLogger("fishevo").warning("fishevo: %s: %s", path, note)
