"""Whether each fish is mature, from the code of its stage."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.numbers import as_code
from fishevo._data.user_files.table import UserTable
from fishevo._data.user_files.wording import listed
from fishevo._errors import InputError

_ADVICE = "List each stage that you want to use under --immature or --mature, parted by commas"


class Scale(NamedTuple):
    """Codes of stages. Fish at the `unusable` ones are left out, and any other code is a fault."""

    immature: Sequence[str]
    mature: Sequence[str]
    unusable: Sequence[str] = ()


PLAIN_SCALE = Scale(
    ("0", "false", "no", "n", "immature", "juvenile"),
    ("1", "true", "yes", "y", "mature", "maturing", "spawning", "spent", "resting", "adult"),
)

# The scales 1–6, 61–66, I/M and, since 2020, A–F. Ba is developing but will not spawn this season.
DATRAS_SCALE = Scale(
    ("1", "61", "I", "A", "Ba"),
    ("2", "3", "4", "5", "62", "63", "64", "65", "M",
     "B", "Bb", "C", "Ca", "Cb", "D", "Da", "Db", "E"),
    ("6", "66", "F"),
)  # fmt: skip

# National scales, whose stage II holds both virgin and resting fish.
_ROMAN = ("ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")


def given_scale(immature: Sequence[str] | None, mature: Sequence[str] | None) -> Scale | None:
    """The scale that the user has spelled out, if any."""
    if immature is None and mature is None:
        return None
    if immature is None or mature is None:
        raise InputError("--immature and --mature: give both, or neither")
    # A lone code is no list of its characters.
    scale = Scale(
        *(c.split(",") if isinstance(c, str) else list(map(str, c)) for c in (immature, mature))
    )
    if both := set(map(as_code, scale.immature)) & set(map(as_code, scale.mature)):
        raise InputError(f"--immature and --mature: both have {min(both)}")
    return scale


def read_maturity(
    table: UserTable, column: Column, usual: Scale, given: Scale | None
) -> tuple[pd.Series, list[str]]:
    """1 for mature, 0 for immature and NaN for neither, with notes on how the codes were read."""
    spellings = [cell for cell in sorted(table.texts(column).unique()) if cell]
    scale, notes = given or usual, []
    state = {as_code(code): float(mature) for mature in (0, 1) for code in scale[mature]}
    unusable = set(map(as_code, scale.unusable))
    if scale is DATRAS_SCALE and not set(_ROMAN).isdisjoint(map(as_code, spellings)):
        # Keeping a scale's stage I without its later stages would bias the share mature.
        unusable |= {"i", *_ROMAN}
        del state["i"]
        notes.append(f"Roman numerals are national scales, and are not interpreted. {_ADVICE}.")

    found = [cell for cell in spellings if as_code(cell) in state or not table.is_missing(cell)]
    others = [cell for cell in found if as_code(cell) not in state]
    for cell in () if given else (cell for cell in others if as_code(cell) not in unusable):
        row = (table.texts(column) == cell).idxmax()
        cause = f"{cell!r} is no known stage. The column has {listed(found, 40)}. {_ADVICE}"
        raise table.fault(row, column, cause)

    immature, mature = (
        listed((cell for cell in found if state.get(as_code(cell)) == value), 40) or "none"
        for value in (0, 1)
    )
    rest = f"; neither, and so left out: {listed(others, 40)}" if others else ""
    notes.insert(0, f"Stages taken as immature: {immature}; as mature: {mature}{rest}.")
    return table.decoded(column, lambda cell: state.get(as_code(cell))).astype(float), notes
