"""How many fish each row of a table stands for."""

import pandas as pd

from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.table import UserTable
from fishevo._errors import InputError

_ONE_A_ROW = "none"
_ALSO_IDENTIFIERS = ("n", "number")
_FEW_ROWS = 10


def has_counts(table: UserTable, column: Column) -> bool:
    """Whether there is a column of counts, which `--count none` has not switched off."""
    return column.header != _ONE_A_ROW and table.has(column)


def read_counts(
    table: UserTable, column: Column, measured: pd.DataFrame
) -> tuple[pd.Series, list[str]]:
    """Each row's count, and a note on its source. A column that may number the fish is refused."""
    if not has_counts(table, column):
        return pd.Series(1.0, measured.index), []
    title = table.title(column)
    doubt = InputError(
        f"{table.path}, {title}: may number the fish rather than count them. If each row is one "
        f"fish, give --count {_ONE_A_ROW}. If the column says how many fish a row stands for, give "
        f"--count {table.positions(column)[0] + 1}."
    )
    is_vague = column.header is None and plain(title) in _ALSO_IDENTIFIERS
    try:
        counts = table.whole_numbers(column)
    except InputError as error:
        raise (InputError(f"{error}\n{doubt}") if is_vague else error) from None
    known = counts.dropna()
    is_sample_size = plain(title) == "n" and known.nunique() == 1
    is_running = (
        len(known) > _FEW_ROWS and (known.diff().abs().iloc[1:] == 1).all() and known.is_unique
    )
    if (column.header is None and is_running) or (
        is_vague and not is_sample_size and not _is_tally(known, measured)
    ):
        raise doubt
    return counts, [f"Each row stands for as many fish as {title} says."]


def _is_tally(counts: pd.Series, measured: pd.DataFrame) -> bool:
    """Whether the values are unlike any numbering of fish, even one that restarts in each haul."""
    if counts.empty or (counts == 1).mean() > 0.5:
        return True
    times = counts.value_counts()
    follows_on = (counts.diff().iloc[1:] == 1).mean() >= 0.5
    never_repeats = len(times) > max(0.9 * len(counts), _FEW_ROWS)
    has_no_gaps = len(times) == counts.max() - counts.min() + 1
    # A tally has one row for each kind of fish, and no kind has a mass of its own.
    has_kinds = "mass_g" not in measured and not measured.dropna().duplicated().any()
    return has_kinds and not (follows_on or never_repeats or has_no_gaps)
