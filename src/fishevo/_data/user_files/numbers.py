"""Numbers as people write them."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

_MISSING = ("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", ".", "-", "–", "—")
MISSING_CODES = (-9.0, -99.0, -999.0, -9999.0)

_PLAIN = r"^-?\d{1,30}(\.\d{1,30})?$"
_GROUPING = "[ '’\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}]"
_GROUPED_BY_SPACES = rf"[+-]?\d{{1,3}}(?:{_GROUPING}\d{{3}})+(?:[.,]\d*)?"
_EITHER_READING = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"
_THOUSANDS_MARK = {".": ",", ",": "."}
_NUMBER = {
    mark: rf"[+-]?(?:(?:[1-9]\d{{0,2}}(?:[{thousands}]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
    r"(?:[eE][+-]?\d{1,4})?"
    for mark, thousands in _THOUSANDS_MARK.items()
}
_ANY_NUMBER = re.compile(rf"(?:{'|'.join([*_NUMBER.values(), _GROUPED_BY_SPACES])})\+?", re.ASCII)


class CellError(ValueError):
    """The cell at `index` is not a number, or could be either of two."""

    def __init__(self, index: int, cause: str) -> None:
        super().__init__(cause)
        self.index = index


def parse_numbers(cells: Sequence[str], delimiter: str | None) -> list[float]:
    """One column, with NaN for missing values. All its cells must use the same decimal mark."""
    return list(map(float, parse_column(pd.Series(cells, dtype=str), delimiter)))


def parse_column(
    cells: pd.Series, delimiter: str | None, missing_codes: Sequence[float] = MISSING_CODES
) -> NDArray[np.float64]:
    """Like `parse_numbers`, for millions of cells."""
    texts = pa.array(cells, pa.large_string())
    is_empty = pc.is_in(texts, pa.array(["", "NA"]))
    is_plain = pc.or_(is_empty, pc.match_substring_regex(texts, _PLAIN))
    if delimiter != ";" and pc.all(is_plain).as_py():
        floats = pc.cast(pc.if_else(is_empty, None, texts), pa.float64())
        numbers = floats.to_numpy(zero_copy_only=False)
    else:
        spelling_of, spellings = pd.factorize(cells)  # Each distinct one is parsed once.
        try:
            numbers = _parse(pd.Series(spellings, dtype=str), delimiter)[spelling_of]
        except CellError as error:
            raise CellError(int(np.argmax(spelling_of == error.index)), str(error)) from None
    return np.where(np.isin(numbers, missing_codes), np.nan, numbers)


def is_number(cell: str) -> bool:
    """Whether the cell is a number, with either decimal mark."""
    return bool(_ANY_NUMBER.fullmatch(cell.replace("−", "-")))


def is_missing(cell: str, missing_codes: Sequence[float] = MISSING_CODES) -> bool:
    """Whether the cell is empty, or a usual sign for a missing value."""
    return cell.casefold() in _MISSING or cell in (f"{code:g}" for code in missing_codes)


def as_code(cell: str) -> str:
    """The form in which codes are compared. Case is lost, and the `.0` that programs add to 1."""
    return re.sub(r"^(-?\d+)[.,](?:0{1,2}|0{4,})$", r"\1", cell.strip().casefold())


def _parse(cells: pd.Series, delimiter: str | None) -> NDArray[np.float64]:
    cells = cells[~(missing := cells.str.lower().isin(_MISSING))]
    # A trailing plus marks a plus group, which counts as its lowest age.
    texts = cells.str.replace("−", "-").str.removesuffix("+").str.strip()
    grouped = texts.str.fullmatch(_GROUPED_BY_SPACES)
    if grouped.any():
        texts = texts.mask(grouped, texts.str.replace(_GROUPING, "", regex=True))
    fits = {mark: texts.str.fullmatch(pattern) for mark, pattern in _NUMBER.items()}
    mark = _decimal_mark(texts, fits, delimiter)
    other = _THOUSANDS_MARK[mark]
    for index in cells.index[~fits[mark]]:
        mixed = fits[other][index]
        cause = "has another decimal mark than the rows above" if mixed else "is not a number"
        raise CellError(index, f"{cells[index][:80]!r} {cause}")
    numbers = np.full(len(missing), np.nan)
    numbers[~missing] = texts.str.replace(other, "").str.replace(mark, ".").astype(float)
    for index in np.flatnonzero(np.isinf(numbers)):
        raise CellError(int(index), f"{cells[index][:80]!r} is too large")
    return numbers


def _decimal_mark(texts: pd.Series, fits: dict[str, pd.Series], delimiter: str | None) -> str:
    """The mark of the first cell that only one mark can explain."""
    for index in texts.index[fits["."] != fits[","]]:
        return "." if fits["."][index] else ","
    # Semicolons go with decimal commas; any other table is taken to have decimal points.
    usual = "," if delimiter == ";" else "."
    for index, text in texts[texts.str.fullmatch(_EITHER_READING)].items():
        if usual not in text:
            raise CellError(
                index,
                f"{text!r} could be {text.replace(',', '.')} or {re.sub('[.,]', '', text)}. "
                "Save the table with commas between cells, decimal points and no thousands marks",
            )
    return usual
