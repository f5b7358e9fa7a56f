"""Marks inside results that say what made them, whatever Snakemake remembers.

A Parquet file's fingerprint covers its step and the fingerprints of its inputs, and so everything
upstream. A figure or table holds its step's digest alone, so that it is the same file however
its runs were batched.
"""

import mmap
from collections.abc import Iterable
from pathlib import Path

from fishevo._runs.step import digest

MARKED_SUFFIXES = (".parquet", ".png", ".md", ".html")

_PARQUET_END = b"PAR1"


def fingerprint(description: str, input_fingerprints: Iterable[str]) -> str:
    """The mark of a Parquet file made by this step from these Parquet inputs."""
    return digest("".join([description, *sorted(input_fingerprints)]))


def is_parquet(path: str | Path) -> bool:
    """Whether the name is that of a Parquet file."""
    return Path(path).suffix == ".parquet"


def bears(path: Path, mark: str) -> bool:
    """Whether the file holds the mark. It is sought as bytes, as importing readers is slow."""
    if path.stat().st_size == 0:
        return False
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return content.rfind(mark.encode()) >= 0


def is_cut_short(path: Path) -> bool:
    """Whether a Parquet file lacks its end."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - len(_PARQUET_END)))
        return is_parquet(path) and file.read() != _PARQUET_END
