"""Fuzzes the readers of users' files: `python -m checks.fuzz_readers [SECONDS [FIRST_SEED]]`.

A known table must come back exactly. With a stray mark in a cell that is not read, it must come
back, or be refused, or have its missing rows counted. With any other damage, the right table is
unknown, and the reader must give a table or an `InputError`.
"""

import itertools
import logging
import re
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from random import Random

import numpy as np

from checks.table_forms import Written, exchange_file, fish_table, lowestoft_file
from fishevo._data.user_files.annual import read_annual
from fishevo._data.user_files.by_age import read_age_table
from fishevo._data.user_files.columns import FISHING_MORTALITY
from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, LENGTH, MASS
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.yaml_files import read_yaml
from fishevo._errors import InputError

_PIECES = [
    *(bytes([byte]) for byte in b'"""#,,;;\t\t  \n\n\r|.-+e019:&*![{\'\0\xff'),
    *(b"1e999", b"-9", b"NA", b"99999", b'""', b"RecordType,", b"\xc2\xa0", b"\xd9\xa3", b"<<: "),
]
_OTHER_FILES = (
    b"Year,1,2,3+\n2001,0.1,0.2,0.3\n2002,0.2,0.3,0.4\n",
    b'"","2001","2002"\n"1",0.1,0.2\n"2",0.2,0.3\n',
    b'"R(age 1)" "Fbar(2-4)"\n"2001" 5 0.3\n"2002" 6 0.4\n',
    b"year;f\n2001;0,3\n2002;0,4\n",
    b"1 20 80\n2 30 270\n3 40 640\n",
    b"n,age,length,length_unit,mass_g,species\n1,1,20,cm,80,cod\n1,2,300,mm,270,cod\n",
    b"a: &x {b: 1, c: [2, '3']}\nd:\n  <<: *x\n  e: |\n    text\n",
)


def _fish(path: Path, **options: object) -> tuple[np.ndarray, list[str]]:
    fish, notes = read_fish(TableSource.of(path, **options), AGE, LENGTH, MASS)
    assert np.isfinite(fish).all(axis=None)
    assert (fish["weight"] > 0).all()
    return fish[[AGE.name, LENGTH.name, MASS.name]].to_numpy(), notes


_BY_NUMBER = {"columns": {"age": 1, "length": 2, "mass": 3}, "units": {"length": "cm", "mass": "g"}}
READERS: dict[Callable[[Random], Written], Callable[[Path], np.ndarray]] = {
    fish_table: lambda path: _fish(path)[0],
    exchange_file: lambda path: _fish(path, where="SpecCode=1")[0],
    lowestoft_file: lambda path: read_age_table(path).values.to_numpy(),
}
_ALL_READERS = (
    *READERS.values(),
    lambda path: _fish(path, **_BY_NUMBER),
    lambda path: read_annual(path, [FISHING_MORTALITY], range(0)),
    read_yaml,
)


def read_back(rng: Random, path: Path) -> None:
    """An undamaged file gives its table."""
    form = rng.choice(list(READERS))
    content, values = form(rng)
    path.write_bytes(content)
    try:
        np.testing.assert_allclose(READERS[form](path), values)
    except InputError as error:
        raise AssertionError("a sound file was refused") from error


def stray_marks(rng: Random, path: Path) -> None:
    """Marks in the columns that are not read change no value, and lose no row in silence."""
    delimiter, count = rng.choice(",;\t"), rng.randint(3, 12)
    values = [[age, 10.0 + age, 100.0 + age] for age in range(count)]
    rows = [["age", "length_cm", "mass_g"], *([f"{value:g}" for value in row] for row in values)]
    for name in ("tag", "remark"):
        place = rng.randint(0, len(rows[0]))
        for number, row in enumerate(rows):
            marks = rng.choices('""#\' a', k=rng.randint(1, 3)) if rng.random() < 0.2 else "a"
            row.insert(place, "".join(marks) if number else name)
    path.write_text("\n".join(map(delimiter.join, rows)))
    read, notes = _fish(path)
    counted = sum(map(int, re.findall(r"(\d+) rows? \([^)]*\) \w+ left out", " ".join(notes))))
    assert all(row in values for row in read.tolist())
    assert len(read) + counted == count


def damage(rng: Random, path: Path) -> None:
    """Whatever the bytes, a reader does not crash."""
    form = rng.choice([*READERS, None])
    content = bytearray(form(rng).content if form else rng.choice(_OTHER_FILES))
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, min(len(content), rng.choice([60, 10_000])))
        length = rng.choice([0, 0, 1, 1, 5, 10_000])
        content[start : start + length] = rng.choice([b"", *_PIECES])
    path.write_bytes(content)
    (READERS[form] if form and rng.random() < 0.7 else rng.choice(_ALL_READERS))(path)


def main(seconds: int = 180, first_seed: int = 0) -> int:
    """Print the outcomes, and each kind of failure with its seed. Return 1 if there was any."""
    warnings.simplefilter("error")
    logging.disable()
    outcomes: Counter[str] = Counter()
    failures: set[str] = set()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table")
        for seed in itertools.count(first_seed):
            if time.process_time() > seconds:
                break
            trial = (read_back, stray_marks, damage, damage)[seed % 4]
            try:
                trial(Random(seed), path)
                outcome = "read"
            except InputError:
                outcome = "refused"
            except Exception:
                outcome, trace = "FAILED", traceback.format_exc(limit=12)
                if (place := "".join(re.findall(r"line \d+", trace))) not in failures:
                    failures.add(place)
                    print(f"Seed {seed}: {path.read_bytes()[:600]!r}\n{trace}", flush=True)
            outcomes[f"{trial.__name__}, {outcome}"] += 1
    for outcome, count in sorted(outcomes.items()):
        print(f"{outcome}: {count:,}")
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
