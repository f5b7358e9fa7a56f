"""The cells of a workbook, read in a process of its own.

The library sets memory aside for every cell between a sheet's corners, and aborts the process when
it gets none. One value in the far corner is enough for that. So this file also runs as a script,
within a limit on memory, and imports nothing of the package.
"""

import contextlib
import io
import json
import resource
import subprocess
import sys

MAX_CELLS = 10_000_000
_MAX_BYTES = 1_200_000_000

Sheet = list[tuple[int, list[str]]]


class WorkbookError(ValueError):
    """The workbook is damaged or too large."""


def read_sheets(content: bytes, only: str | None) -> dict[str, Sheet]:
    """Each sheet's rows that are not empty, with their numbers. Sheets but `only` stay empty."""
    command = [sys.executable, "-P", __file__, json.dumps(only)]
    process = subprocess.run(command, input=content, capture_output=True, check=False)
    # The script writes a sheet's name on one line, and then its rows on the next.
    lines = process.stdout.split(b"\n")[:-1]
    if process.returncode == 0:
        pairs = zip(lines[::2], lines[1::2], strict=True)
        return {json.loads(name): json.loads(rows) for name, rows in pairs}
    cause = (process.stderr.decode(errors="replace").strip().splitlines() or [""])[-1]
    # Later versions of the library refuse such a sheet themselves.
    is_too_large = process.returncode < 0 or cause == "MemoryError" or "Cell limit" in cause
    if len(lines) % 2 and is_too_large:
        raise WorkbookError(
            f"its sheet {json.loads(lines[-1])!r} brings it over the limit of {MAX_CELLS:,} cells, "
            "empty ones included. Delete any stray cells far from the table, or save the table's "
            "sheet as CSV."
        )
    raise WorkbookError(cause.rpartition("Error: ")[2])


def _text(cell: object) -> str:
    """A cell as the spreadsheet shows it, which is 7 for the number that is stored as 7.0."""
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def _write_sheets(only: str | None) -> None:
    from python_calamine import CalamineWorkbook

    for limit, size in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, _MAX_BYTES)):
        with contextlib.suppress(ValueError, OSError):  # A lower limit is in force.
            resource.setrlimit(limit, (size, size))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    cells = 0
    for name in workbook.sheet_names:
        print(json.dumps(name), flush=True)
        rows: Sheet = []
        if only in (None, name):
            sheet = workbook.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > MAX_CELLS:
                raise MemoryError
            for number, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
                if any(texts := list(map(_text, values))):
                    rows.append((number, texts))
        print(json.dumps(rows), flush=True)


if __name__ == "__main__":
    _write_sheets(json.loads(sys.argv[1]))
