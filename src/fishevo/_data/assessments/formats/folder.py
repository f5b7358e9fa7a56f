"""A folder of tables by year and age: ICES's TAF layout, Lowestoft files, or CSV."""

import itertools
import re
from pathlib import Path

import pandas as pd

from fishevo._data.assessments.draft import Draft, Stocks
from fishevo._data.assessments.formats import recognise
from fishevo._data.assessments.formats.folder_files import (
    SUMMARY,
    TableFile,
    indexed_files,
    table_files,
)
from fishevo._data.assessments.formats.long_table import YEAR, slot_column, stated_unit
from fishevo._data.assessments.slots import (
    REQUIRED,
    SERIES,
    SLOTS,
    TABLES,
    header_units,
    unit_factor,
)
from fishevo._data.user_files.annual import by_year
from fishevo._data.user_files.by_age import AgeTable, read_age_table
from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.table import MissingColumnsError, UserTable, find_table
from fishevo._errors import InputError

_OVER_AGES = r"(?:[Aa]ges?)?\W*(?<!\d)(?!0[._]1\b)(\d{1,2})\s*(?:[-–_:.]|to)\s*(\d{1,2})(?!\d)"
_GREATEST_SHARE, _LONGEST_MM = 1.1, 4000
_REMEDY = (
    "Add what is missing under that name{}, as a Lowestoft file or as CSV with years down and "
    "ages across."
)


def stocks(path: Path) -> Stocks:
    """The folder's one stock, under the folder's name."""
    name = path.resolve().name if path.is_dir() else path.stem
    return {name: lambda: _draft(path, name)}


def _draft(path: Path, name: str) -> Draft:
    files = table_files(path)
    _refuse_unclear(path, files)
    draft = Draft(name, path, "folder of tables", [{}])
    draft.remedy = _REMEDY.format("" if path.is_dir() else " and to this index")
    if len(lengths := [file for file in files if file.slot == "length"]) > 1:
        draft.notes.append(f"No lengths are taken, since {len(lengths)} files could hold them.")
        files = [file for file in files if file not in lengths]
    # A file named for one table or series prevails over one that only might hold it.
    for file in sorted(files, key=lambda file: (file.slot in SERIES) + 2 * (file.slot == SUMMARY)):
        if file.slot in TABLES:
            _read_table(draft, file)
        else:
            _add_series(draft, file)
    if not {"stock.n", "harvest"} <= draft.origins.keys():
        draft.remedy += " In SAM, numbers and F are ntable(fit) and faytable(fit)."
    used = [file.path for file in files if file.path in draft.origins.values()]
    root = path if path.is_dir() else path.parent
    draft.notes.append(f"Read: {', '.join(file.relative_to(root).as_posix() for file in used)}.")
    return draft


def _refuse_unclear(path: Path, files: list[TableFile]) -> None:
    if not path.is_dir():
        for name in (name for name, file in indexed_files(path).items() if file is None):
            raise InputError(f"{path}: lists {name}, which is not in its folder")
    elif not any(file.slot in TABLES for file in files):
        inside = [
            item.name
            for item in sorted(path.iterdir())
            if (table_files(item) if item.is_dir() else recognise(item))
        ]
        hint = f" Give one of those in it: {', '.join(inside[:10])}" if inside else ""
        raise InputError(
            f"{path}: has no tables by year and age under names that we know, such as natage.csv, "
            f"fatage.csv, natmort.csv, maturity.csv and wstock.csv.{hint}"
        )
    for first, second in itertools.combinations(files, 2):
        if first.slot == second.slot and first.slot in TABLES and first.slot != "length":
            raise InputError(
                f"{path}: {first.path.name} and {second.path.name} could each hold the "
                f"{TABLES[first.slot].words}. Rename the right one to "
                f"{TABLES[first.slot].aliases()[0]}{first.path.suffix}, or remove the other"
            )


def _read_table(draft: Draft, file: TableFile) -> None:
    try:
        _add_table(draft, file, read_age_table(file.path))
    except MissingColumnsError:
        if file.slot in REQUIRED or file.is_sure():
            raise
        draft.notes.append(f"{file.path.name} is not used: it is no table by year and age.")


def _slot_by_content(slot: str, values: pd.DataFrame) -> str:
    """SAM's lf.dat is a share or numbers landed; latage is lengths, but in TAF numbers landed."""
    if slot == "landed.share" and values.max(axis=None) > _GREATEST_SHARE:
        return "landings.n"
    if slot == "length":
        usual = values.median().dropna()
        grows = usual.is_monotonic_increasing or (usual.diff() > 0).sum() > 0.6 * len(usual)
        return slot if grows and usual.max() < _LONGEST_MM else "landings.n"
    return slot


def _add_table(draft: Draft, file: TableFile, table: AgeTable) -> None:
    slot, tables = _slot_by_content(file.slot, table.values), draft.groups[0]
    if slot != file.slot:
        draft.notes.append(f"{file.path.name} holds {TABLES[slot].words}, to judge by its values.")
        if slot in tables:
            return
    tables[slot] = table.values
    draft.origins[slot] = file.path
    draft.units[slot] = file.unit or _unit_in_title(slot, table.title)
    draft.notes += [f"{file.path.name}: {note}" for note in table.notes]
    if slot == "stock.n" and table.plus_group:
        draft.plus_group = True


def _unit_in_title(slot: str, title: str) -> str:
    """As in "Catch numbers (thousands)". Bare digits count only after FLCore's "units :"."""
    if (stated := re.search(r"units *: *([^)]*)", title)) and unit_factor(slot, stated[1]):
        return stated[1].strip()
    words = [unit for unit in header_units(slot) if len(unit) > 1 and unit[0].isalpha()]
    named = [w for w in words if w != "fish" and re.search(rf"(?i)\b{re.escape(w)}\b", title)]
    return max(named, key=len, default="")


def _add_series(draft: Draft, file: TableFile) -> None:
    if file.slot != SUMMARY and _add_by_age_instead(draft, file):
        return
    try:
        table = find_table(file.path, [YEAR])
    except MissingColumnsError:
        draft.notes.append(f"{file.path.name} is not used: it has no column of years.")
        return
    columns = {slot: slot_column(slot) for slot in SERIES} | {"fbar": _mean_f_column(draft, table)}
    for slot, column in columns.items():
        if slot not in draft.series and table.has(column):
            draft.series[slot] = by_year(table, [column], YEAR)[column.name]
            own = file.unit if slot == file.slot else ""
            draft.units[slot] = stated_unit(table, column) or own
            draft.origins[slot] = file.path
            if slot == "fbar" and (ages := re.search(_OVER_AGES, table.title(column))):
                draft.fbar_ages = int(ages[1]), int(ages[2])
    if file.path not in draft.origins.values() and file.slot != SUMMARY:
        draft.notes.append(f"{file.path.name} is not used: no column is {SLOTS[file.slot].words}.")


def _add_by_age_instead(draft: Draft, file: TableFile) -> bool:
    """Read a file that is named like a total but is a Lowestoft file, or numbers by age."""
    try:
        table = read_age_table(file.path)
    except MissingColumnsError:
        return False
    if (table.values.nunique(axis=1) <= 1).all():
        draft.series[file.slot] = table.values.iloc[:, 0]
        draft.units[file.slot] = file.unit or _unit_in_title(file.slot, table.title)
        draft.origins[file.slot] = file.path
    elif (slot := f"{file.slot}.n") in TABLES and slot not in draft.groups[0] and slot != "stock.n":
        _add_table(draft, file._replace(slot=slot), table)
    return True


def _mean_f_column(draft: Draft, table: UserTable) -> Column:
    """Headed like Fbar, F5_10 or Fbar(2-4). Of several ranges of ages, the first is taken."""
    column = Column("fbar", ("f", *SERIES["fbar"].aliases()), qualifier=_OVER_AGES)
    titles = [table.header.cells[position] for position in table.positions(column)]
    if len(titles) < 2:
        return column
    draft.notes.append(f"{table.path.name} has {' and '.join(titles)}; the first is taken.")
    return column._replace(header=titles[0])
