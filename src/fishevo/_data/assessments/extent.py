"""The years and ages that an assessment covers, and its tables cut or filled to them."""

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Tables, spans
from fishevo._data.assessments.slots import COUNTS, REQUIRED, TABLES, WEIGHTS

_NO_SURVIVORS = 0.25  # of the last age's own, found in it a year later
_BIOLOGY = ("m", "mat", "stock.wt")


def assessed_ages(draft: Draft, tables: Tables) -> range:
    """From the first age that every required table has, to the last that has numbers."""
    present = {slot: tables[slot].dropna(axis=1, how="all").columns for slot in REQUIRED}
    latest = max(REQUIRED, key=lambda slot: present[slot].min())
    counted = present["stock.n"]
    ages = range(present[latest].min(), counted.max() + 1)
    if len(ages) < 2:
        raise draft.fault(
            f"fewer than two ages have both numbers (ages {spans(counted)}) and "
            f"{TABLES[latest].words} (ages {spans(present[latest])})",
            latest,
        )
    for slot in ("stock.n", "harvest"):
        if gap := [age for age in ages if age < present[slot].max() and age not in present[slot]]:
            raise draft.fault(
                f"has no values at age {spans(gap)}, though older ages have them", slot
            )
    if younger := [age for age in counted if age < ages.start]:
        draft.notes.append(
            f"Age {spans(younger)} is left out, for want of {TABLES[latest].words}, so recruits "
            f"are of age {ages.start}."
        )
    return ages


def assessed_years(draft: Draft, tables: Tables, ages: range) -> range:
    """From the first to the last year with all numbers and F, as far as the biology reaches."""
    estimates = {
        "stock.n": tables["stock.n"].reindex(columns=ages),
        "harvest": tables["harvest"].reindex(columns=ages).dropna(axis=1, how="all"),
    }
    whole = {slot: table.dropna().index for slot, table in estimates.items()}
    stocked = estimates["stock.n"].index[(estimates["stock.n"] > 0).any(axis=1)]
    common = whole["stock.n"].intersection(whole["harvest"]).intersection(stocked)
    if common.empty or estimates["harvest"].empty:
        raise draft.fault(
            f"no year has both numbers (complete in {spans(whole['stock.n']) or 'no year'}) and F "
            f"(complete in {spans(whole['harvest']) or 'no year'}) at ages {spans(ages)}"
        )
    years = range(common.min(), common.max() + 1)
    for slot, table in estimates.items():
        for row, column in np.argwhere(table.reindex(years).isna()):
            raise draft.fault(
                f"has no value for age {table.columns[column]} in {years[row]}. Numbers and F are "
                f"needed in every year from {years[0]} to {years[-1]}",
                slot,
            )
    _note_dropped(draft, stocked, years, "numbers or F are missing")
    for slot in _BIOLOGY:
        years = _within_reach(draft, slot, tables[slot].dropna(how="all").index, years)
    return years


def _within_reach(draft: Draft, slot: str, known: pd.Index, years: range) -> range:
    """A table of one row holds for all years; any other for one year beyond its ends."""
    if len(known) == 1:
        return years
    reached = range(max(years[0], known.min() - 1), min(years[-1], known.max() + 1) + 1)
    if not reached:
        raise draft.fault(f"covers {spans(known)}, but numbers and F cover {spans(years)}", slot)
    _note_dropped(draft, pd.Index(years), reached, f"the files have no {TABLES[slot].words}")
    return reached


def _note_dropped(draft: Draft, before: pd.Index, after: range, reason: str) -> None:
    if dropped := [year for year in before if year not in after]:
        draft.notes.append(f"Left out, because {reason}: {spans(dropped)}.")


def has_plus_group(draft: Draft, tables: Tables) -> bool:
    """What the files say, or else whether the last age keeps its own survivors."""
    if draft.plus_group is not None:
        return draft.plus_group
    numbers = tables["stock.n"].dropna(axis=1, how="all")
    z = (tables["harvest"] + tables["m"]).reindex_like(numbers).ffill(axis=1)
    survivors = (numbers * np.exp(-z)).shift(1)
    entering, staying, found = survivors.iloc[:, -2], survivors.iloc[:, -1], numbers.iloc[:, -1]
    kept = ((found - entering) / staying).replace([np.inf, -np.inf], np.nan).dropna()
    plus_group = bool(kept.empty or abs(kept.median()) > _NO_SURVIVORS)
    verdict = "a plus group" if plus_group else "no plus group"
    draft.notes.append(f"Age {numbers.columns[-1]} is {verdict}, to judge by its numbers.")
    return plus_group


def fold_older_ages(draft: Draft, tables: Tables, last: int) -> None:
    """Where catches and weights go on beyond the plus group of the numbers, gather them into it."""
    counts = tables.get("catch.n")
    if counts is None or counts.columns.max() <= last:
        return
    older = counts.loc[:, last:].fillna(0)
    folded = []
    for slot, table in tables.items():
        if slot == "stock.n" or table.columns.max() <= last or last not in table.columns:
            continue
        beyond = table.loc[:, last:]
        if TABLES[slot].units is COUNTS:
            tables[slot] = _with_last(table, last, beyond.sum(axis=1, min_count=1))
        elif TABLES[slot].units is WEIGHTS:
            shares = older.reindex_like(beyond).where(beyond > 0)
            mean = (beyond * shares).sum(axis=1) / shares.sum(axis=1)
            tables[slot] = _with_last(table, last, mean.fillna(table[last]))
            folded.append(TABLES[slot].words)
    if folded:
        draft.notes.append(
            f"The plus group's {' and '.join(folded)} are means of ages {last} and over, "
            "weighted by catch numbers."
        )


def _with_last(table: pd.DataFrame, last: int, values: pd.Series) -> pd.DataFrame:
    return pd.concat([table.loc[:, : last - 1], values.rename(last)], axis=1)


def filled(
    draft: Draft,
    slot: str,
    table: pd.DataFrame,
    like: pd.DataFrame,
    fallback: tuple[pd.DataFrame, str] | None = None,
) -> pd.DataFrame:
    """The table on the years and ages of `like`, without gaps, and a note of what was filled.

    A gap takes the same age's value in the last year that has one, or the first. An age without
    any takes `fallback`, which is a value and its name, or else the age below.
    """
    words = TABLES[slot].title()
    cut = table.reindex_like(like)
    if not cut.isna().any(axis=None):
        return cut
    all_years = table.index.union(like.index)
    result = table.reindex(all_years, columns=like.columns).ffill().bfill().loc[like.index]
    borrowed = cut.isna() & result.notna()
    if count := int(borrowed.sum(axis=None)):
        draft.notes.append(
            f"{words}: {count} missing at {cells(borrowed)}, taken from a neighbouring year."
        )
    if empty := list(result.columns[result.isna().all()]):
        value, name = fallback or (
            result.ffill(axis=1).bfill(axis=1),
            "at the nearest age that has any",
        )
        draft.notes.append(f"{words}: none at age {spans(empty)}, so taken as {name}.")
        result = result.fillna(value)
    return result


def cells(marked: pd.DataFrame) -> str:
    """Where a table is true, in brief."""
    ages, years = marked.columns[marked.any()], marked.index[marked.any(axis=1)]
    return f"age {spans(ages)} in {spans(years)}"
