"""The records of ICES DATRAS: hauls (HH), numbers at length (HL) and single fish (CA).

Each field is known by its names both before and after DATRAS renamed them.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from fishevo._data.user_files.columns import LENGTH_CM, Column, plain
from fishevo._data.user_files.grids import Part
from fishevo._data.user_files.numbers import MISSING_CODES, as_code
from fishevo._data.user_files.quantities import DATRAS_LENGTHS, LENGTH
from fishevo._data.user_files.table import UserTable
from fishevo._data.user_files.wording import listed

RECORD = Column("RecordType", ("RecordHeader",))
LENGTH_CODE = Column("LngtCode", ("LengthCode",))
LENGTH_CLASS = LENGTH._replace(name="LngtClass", aliases=DATRAS_LENGTHS, flag=None)
SURVEY, YEAR, QUARTER = Column("Survey", ()), Column("Year", ()), Column("Quarter", ())
COUNTRY, SHIP = Column("Country", ()), Column("Ship", ("Platform",))
HAUL_KEY = (
    *(SURVEY, YEAR, QUARTER, COUNTRY, SHIP),
    *(Column("Gear", ()), Column("StNo", ("StationName",)), Column("HaulNo", ("HaulNumber",))),
)

# The surest first: one species may have a SpecCode in each of several registers.
SPECIES = (
    Column("ValidAphiaID", ("Valid_Aphia", "AphiaID", "aphia")),
    Column("ScientificName_WoRMS", ("scientific name", "latin name")),
    Column("SpecCode", ("SpeciesCode", "species id")),
    Column("species", ("species name", "taxon", "common name")),
)

UNREADABLE_AGE = 99

# By length code: the unit that the class is given in, and the class's width.
_UNIT_CM = {".": 0.1, "0": 0.1, "1": 1.0, "2": 1.0, "5": 1.0, "mm": 0.1, "cm": 1.0}
_WIDTH_CM = {".": 0.1, "0": 0.5, "1": 1.0, "2": 2.0, "5": 5.0, "mm": 0.1, "cm": 1.0}
_BY_CHANCE = 1e-3


def is_datras(table: UserTable) -> bool:
    """Whether the table has DATRAS's fields."""
    return table.has(LENGTH_CODE) or (table.has(RECORD) and table.has(LENGTH_CLASS))


def records(table: UserTable, kind: str) -> UserTable:
    """The records of one kind, such as CA, in which −1 is missing too."""
    table = replace(table, missing_codes=(-1.0, *MISSING_CODES))
    if not table.has(RECORD):
        return table
    return table.without(table.codes(RECORD) != kind.casefold(), f"as no {kind} records")


def keys(table: UserTable, fields: Sequence[Column]) -> pd.Series:
    """One text a row that joins its codes in these fields."""
    joined = pd.Series("", pd.Index(table.body.numbers, name="row"), dtype=str)
    for field in fields:
        joined += table.codes(field) + " "
    return joined


def is_coded(table: UserTable, length: Column) -> bool:
    """Whether LngtCode gives this column's unit. It does not for lengths converted beside it."""
    if not table.has(LENGTH_CODE):
        return False
    if plain(table.title(length)) in map(plain, DATRAS_LENGTHS):
        return True
    own_unit = length._replace(unit=None).stated_unit(table.title(length))
    return not own_unit and not table.has(LENGTH_CLASS)


def length_classes(table: UserTable, length: Column) -> pd.DataFrame:
    """Each row's class as its `lower_cm` end and its `width_cm`, and the `unit_cm` it came in."""
    unit = table.decoded(LENGTH_CODE, lambda code: _UNIT_CM.get(as_code(code))).astype(float)
    width = table.decoded(LENGTH_CODE, lambda code: _WIDTH_CM.get(as_code(code))).astype(float)
    for row in unit.index[unit.isna() & (table.codes(LENGTH_CODE) != "")]:
        cause = f"{table.texts(LENGTH_CODE)[row]!r} should be . or 0 (mm), or 1, 2 or 5 (cm)"
        raise table.fault(row, LENGTH_CODE, cause)
    lower = table.numbers(length, unit)
    if length.unit and plain(table.title(length)) not in map(plain, DATRAS_LENGTHS):
        for row in unit.index[lower.notna() & (unit != LENGTH_CM[length.unit])]:
            raise table.fault(
                row,
                length,
                f"{table.title(LENGTH_CODE)} says that this is not in {length.unit}. Leave out "
                "--length-unit, unless you have converted the lengths: then end their header with "
                "the unit.",
            )
    width = _as_measured(table, lower, width)
    return pd.DataFrame({"lower_cm": lower, "width_cm": width, "unit_cm": unit})


def pooling_notes(table: UserTable) -> list[str]:
    """Name the quarters and surveys, if there are several."""
    notes = []
    for field, why in ((QUARTER, "Fish grow and ripen between them"), (SURVEY, "Gears differ")):
        if table.has(field) and len(found := sorted(set(table.texts(field).unique()) - {""})) > 1:
            notes.append(
                f"{field.name}s {listed(found)} are pooled. {why}; choose one with "
                f"--where {table.title(field)}={found[0]}."
            )
    return notes


def other_blocks_notes(parts: Sequence[Part]) -> list[str]:
    """Account for the lines of an exchange file that are not about single fish."""
    kinds = [(part.name.rpartition("/")[2], len(part.content.numbers)) for part in parts]
    blocks = [f"{lines:,} lines of {kind}" for kind, lines in kinds if kind in ("HH", "HL", "LT")]
    return [f"The fish are the CA records. The file also has {listed(blocks)}."] * bool(blocks)


def _as_measured(table: UserTable, lower_cm: pd.Series, width_cm: pd.Series) -> pd.Series:
    """Some ships measure to the cm or half cm below, and report that as classes of 1 mm."""
    fine = (width_cm < 1) & lower_cm.notna()
    if not fine.any():
        return width_cm
    cruise = keys(table, [field for field in (YEAR, QUARTER, COUNTRY, SHIP) if table.has(field)])
    mm, stated = (10 * lower_cm[fine]).round(), width_cm[fine]
    for groups in ([stated], [stated, cruise[fine]]):
        distinct = mm.groupby(groups).transform("nunique")
        for step_cm in (0.5, 1.0):
            on_steps = (mm % (10 * step_cm) == 0).groupby(groups).transform("all")
            is_sure = on_steps & (np.minimum(stated / step_cm, 1) ** distinct < _BY_CHANCE)
            width_cm = np.maximum(
                width_cm, step_cm * is_sure.reindex(width_cm.index, fill_value=False)
            )
    return width_cm
