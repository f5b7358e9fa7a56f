"""Which file of a folder, or of a Lowestoft index, holds which table."""

import re
from pathlib import Path
from typing import NamedTuple

from fishevo._data.assessments.formats import head
from fishevo._data.assessments.slots import TABLES, slot_named

SUMMARY = "summary"

# In ICES's Transparent Assessment Framework, later steps hold what the model really used.
_FOLDERS = ("", "output", "data", "input", "model", "report", "boot/data", "bootstrap/data")
_SUFFIXES = ("", ".csv", ".tsv", ".txt", ".dat", ".prn", ".tab", ".xlsx", ".xls", ".ods")
_SHORTEST_AFFIX = 3  # a name such as n or m at the end of another says too little

# Codes above 8 are FLCore's. It means landings by 2 and 3 when it writes 25 and 26 too.
_TYPE_CODES = {
    **{1: "landings", 2: "catch.n", 3: "catch.wt", 4: "stock.wt", 5: "m", 6: "mat"},
    **{7: "harvest.spwn", 8: "m.spwn", 12: "harvest", 13: "stock.n", 21: "discards"},
    **{22: "discards.n", 23: "discards.wt", 24: "catch", 25: "catch.n", 26: "catch.wt"},
    **{27: "harvest", 28: "stock.n"},
}
_LOWESTOFT = re.compile(r"(.*)\n\s*\d+[\s,;]+(\d+)\b.*\n\s*\d{4}[\s,;]+\d{4}\b.*\n\s*\d+[\s,;]+\d")


class TableFile(NamedTuple):
    """A file, the slot that it holds, the unit in its name, and how surely: the lowest is best."""

    path: Path
    slot: str
    unit: str
    doubt: tuple[int, int]

    def is_sure(self) -> bool:
        """Whether the whole name is one of the slot's."""
        return self.doubt[1] == 0


def table_files(path: Path) -> list[TableFile]:
    """The best file for each slot, or several if they are equally good."""
    if path.is_dir():
        folders = [path / name for name in _FOLDERS if (path / name).is_dir()]
        listings = [
            [file for file in sorted(folder.iterdir()) if file.suffix.casefold() in _SUFFIXES]
            for folder in folders
        ]
    else:
        listings = [[file for file in indexed_files(path).values() if file]]
    found = [
        table
        for rank, files in enumerate(listings)
        for file in files
        if file.is_file() and file.name[0] not in ".~" and (table := _identified(file, rank))
    ]
    best = {file.slot: file.doubt for file in sorted(found, key=lambda f: f.doubt, reverse=True)}
    return [file for file in found if file.doubt == best[file.slot]]


def indexed_files(index: Path) -> dict[str, Path | None]:
    """The files that an index names, found beside it in any case of letters, as on Windows."""
    beside = {file.name.casefold(): file for file in index.parent.iterdir()}
    names = [line.strip() for line in head(index).split("\n")[2:] if re.search(r"\w\.\w", line)]
    return {name: beside.get(re.split(r"[\\/]", name)[-1].casefold()) for name in names}


def _identified(file: Path, rank: int) -> TableFile | None:
    """By its whole name, the end of its name, its Lowestoft type code, or its name's start."""
    words = re.findall(r"[^\W_]+", file.stem.casefold())
    if named := slot_named(file.stem):
        return TableFile(file, *named, (rank, 0))
    if words[-1:] == [SUMMARY] and words[0] != "stock":
        return TableFile(file, SUMMARY, "", (rank, min(len(words), 2)))
    lowestoft = _LOWESTOFT.match(head(file))
    if {"survey", "index"} & set(words):
        return None
    for ending in ("".join(words[start:]) for start in range(1, len(words))):
        telling = len(ending) >= _SHORTEST_AFFIX or (lowestoft and len(ending) > 1)
        if telling and (named := slot_named(ending)):
            return TableFile(file, *named, (rank, 1))
    # The files that SAM generates have one type code, whatever they hold.
    coded = lowestoft and not re.search(r"(?i)auto (generated|written)", lowestoft[1])
    if lowestoft and coded and (code := int(lowestoft[2])) in _TYPE_CODES:
        slot, title = _TYPE_CODES[code], lowestoft[1].casefold()
        if code in (2, 3) and "discard" in title and not re.search("land|incl|total", title):
            slot = slot.replace("catch", "discards")
        return TableFile(file, slot, "", (rank, 3 if code in (2, 3) else 2))
    # As natage_2024 is the table, but natage_sd is not, this counts only if no folder has better.
    for start in ("".join(words[:end]) for end in range(len(words) - 1, 0, -1)):
        if len(start) >= _SHORTEST_AFFIX and (named := slot_named(start)) and named[0] in TABLES:
            return TableFile(file, *named, (len(_FOLDERS) + rank, 4))
    return None
