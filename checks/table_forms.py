"""Known tables, written in the many forms that people and programs give them.

The tests read these back, and `fuzz_readers.py` damages them first.
"""

import gzip
import io
import zipfile
from random import Random
from typing import NamedTuple

import numpy as np

_REMARKS = ("", "", "torn fin", "net, torn", '5" scar', "tag #7", "a;b", "two\nlines", "ærlig")


class Written(NamedTuple):
    """A file's content, and the values that it holds."""

    content: bytes
    values: list[list[float]]


def fish_table(rng: Random) -> Written:
    """Ages, lengths in cm and masses in g, among other columns, titles and comments."""
    values = [
        [rng.randint(0, 20), rng.randint(50, 1500) / 10, rng.randint(10, 900_000) / 10]
        for _ in range(rng.randint(2, 25))
    ]
    delimiter = rng.choice([",", ";", "\t", "|", " ", "   ", ", ", ",\t"])
    mark = rng.choice(".,") if delimiter == ";" else "."
    unit, per_cm = rng.choice([("cm", 1), ("mm", 10)])
    columns = {
        rng.choice(["age", "AGE", "Age (years)"]): [f"{row[0]}" for row in values],
        rng.choice(["length_{}", "Length ({})", "TL [{}]"]).format(unit): [
            f"{row[1] * per_cm:.1f}".replace(".", mark) for row in values
        ],
        rng.choice(["mass_g", "Weight in g"]): [f"{row[2]}".replace(".", mark) for row in values],
    }
    others = {
        rng.choice(["#", "ID", "Fish no."]): [f"#{i}" for i in range(len(values))],
        "Remark": [rng.choice(_REMARKS) for _ in values],
        "Rectangle": ["44E3"] * len(values),
    }
    columns |= dict(rng.sample(sorted(others.items()), rng.randint(0, 3)))
    titles = rng.sample(list(columns), len(columns))
    quote_all = rng.random() < 0.3
    rows = [titles, *zip(*(columns[title] for title in titles), strict=True)]
    lines = [delimiter.join(_quoted(cell, delimiter, quote_all) for cell in row) for row in rows]
    for extra in ("", '# checked "by eye', lines[0]):
        if rng.random() < 0.2:
            lines.insert(rng.randint(2, len(lines)), extra)
    above = rng.choice([[], ["Survey of 2001"], ["# age, length_cm and mass_g", ""], ['"Cod']])
    return Written(_saved(rng, above + lines), values)


def lowestoft_file(rng: Random) -> Written:
    """F from 2001 and from age 1, in any layout, with what SAM and FLCore tolerate around it."""
    years, ages, layout = rng.randint(2, 8), rng.randint(1, 6), rng.choice([1, 1, 2, 3, 5])
    height, width = years if layout in (1, 5) else 1, ages if layout in (1, 2) else 1
    body = [[rng.randint(0, 2000) / 1000 for _ in range(width)] for _ in range(height)]
    gaps = [","] if rng.random() < 0.2 else [" ", "\t", "  \t", "\t\t"]
    surplus = [9.9] * rng.choice([0, 0, 2])

    def line(*cells: object) -> str:
        ends = ["", ",,"] if gaps == [","] else ["", " ", "\t\t\t", " # revised"]
        return rng.choice(gaps).join(map(str, cells)) + rng.choice(ends)

    lines = [rng.choice(["F at age", "", "# Cod, 2001 2002", "Torsk, år 1 6"])]
    lines += [rng.choice([line(1, 12), line(1, 27), "", "any remark"])]
    lines += [line(2001, 2000 + years), line(1, ages), line(layout)]
    lines += [line(*row, *surplus) for row in body]
    lines += rng.choice([[], [""], ["#'@weight", "##' 1"], [line(*body[0], *surplus)]])
    return Written(_saved(rng, lines), np.broadcast_to(body, (years, ages)).tolist())


def exchange_file(rng: Random) -> Written:
    """DATRAS records of species 1, as ages, midpoints in cm and masses, beside those of another."""
    values = [
        [rng.randint(0, 9), rng.randint(10, 90) + 0.5, rng.randint(10, 9000)]
        for _ in range(rng.randint(2, 25))
    ]
    names = rng.choice(
        [
            ("RecordType", "HaulNo", "SpecCode", "LngtCode", "LngtClas", "HLNoAtLngt", "Age"),
            ("RecordType", "HaulNo", "SpecCode", "LngtCode", "LngtClass", "HLNoAtLngt", "AgeRings"),
            ("RecordHeader", "HaulNumber", "SpecCode", "LengthCode", "LengthClass",
             "NumberAtLength", "IndividualAge"),
        ]
    )  # fmt: skip
    shared, unknown = ",".join(names[:5]), rng.choice([-1, -9])
    fish = [f"CA,1,1,1,{int(cm)},{age},{g}" for age, cm, g in values]
    for other in ("CA,1,2,0,125,1,14", f"CA,1,1,1,30,{unknown},270", f"CA,1,1,1,30,2,{unknown}"):
        fish.insert(rng.randint(0, len(fish)), other)
    blocks = [
        [f"{names[0]},{names[1]},HaulDur", "HH,1,30"],
        [f"{shared},{names[5]}", *(f"HL,1,1,1,{cm},{rng.randint(1, 50)}" for cm in range(10, 91))],
        [f"{shared},{names[6]},{rng.choice(['IndWgt', 'IndividualWeight'])}", *fish],
    ]
    rng.shuffle(blocks)
    if rng.random() < 0.3:
        files = {f"{i}.csv": "\n".join(block).encode() for i, block in enumerate(blocks)}
        return Written(_zipped(files), values)
    return Written(_saved(rng, [line for block in blocks for line in block]), values)


def _quoted(cell: str, delimiter: str, always: bool) -> str:
    is_plain = not any(mark in cell for mark in (delimiter[0], "\n", '"'))
    if is_plain and not always and (cell or delimiter[0] != " "):
        return cell
    return '"' + cell.replace('"', '""') + '"'


def _saved(rng: Random, lines: list[str]) -> bytes:
    end = rng.choice(["\n", "\r\n", "\r"])
    text = end.join(lines) + rng.choice(["", end])
    content = text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    packing = rng.random()
    if packing < 0.1:
        return _zipped(
            {
                "Disclaimer.txt": b"Has age and length and weight.\nCite us.",
                "data/table.csv": content,
                "a.pdf": b"\0",
            }
        )
    return gzip.compress(content, mtime=0) if packing < 0.15 else content


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
