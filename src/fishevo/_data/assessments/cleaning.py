"""A draft's tables made sound one by one, before they are combined."""

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Overrides, Tables, spans
from fishevo._data.assessments.extent import cells
from fishevo._data.assessments.mortality import cohort_decline
from fishevo._data.assessments.slots import COUNTS, REQUIRED, TABLES, WEIGHTS
from fishevo._errors import InputError

_SPAWNING = ("harvest.spwn", "m.spwn")
_SHARES = ("mat", "landed.share", *_SPAWNING)
_SMOOTHING_OVERSHOOT = 1.1


def clean(draft: Draft, overrides: Overrides) -> None:
    """Apply the user's overrides, and refuse what is missing or impossible."""
    draft.series = {slot: s.dropna() for slot, s in draft.series.items() if (s > 0).any()}
    for tables in draft.groups:
        for slot in list(tables):
            tables[slot] = _without_missing_codes(slot, tables[slot])
            is_blank_at_0 = slot == "stock.n" and len(draft.groups) == 1
            known = tables[slot] > 0 if is_blank_at_0 else tables[slot].notna()
            if not known.any(axis=None):
                del tables[slot]
        if "stock.n" in tables:
            _override(draft, tables, overrides)
        _require(draft, tables)
        for slot, table in tables.items():
            _refuse_outside(draft, slot, table, TABLES[slot].highest)
        copied = _copies_f(draft, tables)
        for slot in (slot for slot in _SHARES if slot in tables):
            tables[slot] = _as_share(draft, slot, tables[slot], lenient=copied and slot != "mat")
        if draft.units.get("harvest", "").casefold() == "hr":
            _harvest_rate_to_f(draft, tables)
    if not any((tables["mat"] > 0).any(axis=None) for tables in draft.groups):
        raise draft.fault("maturity is 0 at every age, so the stock has no spawners", "mat")


def _without_missing_codes(slot: str, table: pd.DataFrame) -> pd.DataFrame:
    """Assessments write -1 for an unknown catch, and 0 for the size of fish never sampled."""
    table = table.sort_index().sort_index(axis=1)
    if TABLES[slot].units is COUNTS and slot != "stock.n":
        return table.where(table >= 0)
    if TABLES[slot].units is WEIGHTS or slot == "length":
        usable = table > 0
        # Fish of the first ages may really be given no weight at the start of the year.
        weightless = (table == 0) & (usable.any().cumsum() == 0) & usable.any(axis=None)
        return table.where(usable | (weightless & (slot == "stock.wt")))
    return table


def _override(draft: Draft, tables: Tables, overrides: Overrides) -> None:
    zeros = pd.DataFrame(0.0, tables["stock.n"].index, tables["stock.n"].columns)
    if overrides.natural_mortality is not None:
        m = np.atleast_1d(np.asarray(overrides.natural_mortality, dtype=float))
        if m.size not in (1, zeros.shape[1]) or not ((m > 0) & (m <= TABLES["m"].highest)).all():
            raise InputError(
                "--natural-mortality: should be one rate above 0, or one for each of the ages "
                + spans(zeros.columns)
            )
        tables["m"] = zeros + np.broadcast_to(m, zeros.shape)
        rates = ", ".join(f"{rate:g}" for rate in m)
        draft.notes.append(f"M is {rates}, as given with --natural-mortality.")
    if (time := overrides.spawning_time) is not None:
        if not 0 <= time <= 1:
            raise InputError(f"--spawning-time: {time:g} should be a share of the year, 0 to 1")
        tables.update(dict.fromkeys(_SPAWNING, zeros + time))
        draft.notes.append(f"{time:g} of F and M comes before spawning, as --spawning-time gives.")


def _require(draft: Draft, tables: Tables) -> None:
    missing = [slot for slot in REQUIRED if slot not in tables]
    if not missing:
        return
    wanted = ", ".join(f"{TABLES[s].words} ({s} or {TABLES[s].aliases()[0]})" for s in missing)
    message = f"has no {wanted}."
    if missing[:2] == ["stock.n", "harvest"] and tables:
        message += " It holds an assessment's inputs, but not its estimates."
    message += f" {draft.remedy}"
    if missing == ["m"]:
        message += " Or give M with --natural-mortality."
        implied = (cohort_decline(tables["stock.n"]) - tables["harvest"]).stack().dropna()
        if len(implied):
            low, middle, high = implied.quantile([0.1, 0.5, 0.9])
            message += (
                f" Numbers and F imply a median M of {middle:.2f}, and mostly {low:.2f} to "
                f"{high:.2f}."
            )
    raise draft.fault(message)


def _refuse_outside(draft: Draft, slot: str, table: pd.DataFrame, highest: float) -> None:
    values = table.to_numpy()
    for row, column in np.argwhere((values < 0) | (values > highest) | np.isinf(values)):
        limits = "0 or more" if np.isinf(highest) else f"between 0 and {highest:g}"
        raise draft.fault(
            f"{values[row, column]:g} at age {table.columns[column]} in {table.index[row]} cannot "
            f"be {TABLES[slot].words}, which should be {limits}",
            slot,
        )


def _copies_f(draft: Draft, tables: Tables) -> bool:
    """Whether F itself stands where its share before spawning should: a slip seen in FLStocks."""
    if "harvest.spwn" not in tables:
        return False
    share, f = (t.to_numpy() for t in tables["harvest.spwn"].align(tables["harvest"], "inner"))
    same = share[(share == f) & (share > 0)]
    if same.size < share.size / 2 or np.unique(same).size < 3:
        return False
    draft.mismatches.append(
        f"The share of F before spawning equals F itself in {same.size / share.size:.0%} of the "
        "table. Likely cause: the wrong table was copied there. SSB is computed with it as it "
        "stands, and is then too low or too high. Give the true share with --spawning-time."
    )
    return True


def _as_share(draft: Draft, slot: str, table: pd.DataFrame, lenient: bool) -> pd.DataFrame:
    words, greatest = TABLES[slot].title(), table.max(axis=None)
    if greatest <= 1:
        return table
    if slot == "mat" and table.max(axis=1).median() > 20 and greatest <= 100:
        draft.notes.append(f"{words} is read as a percentage.")
        return table / 100
    if not lenient and greatest > _SMOOTHING_OVERSHOOT:
        _refuse_outside(draft, slot, table.where(table > _SMOOTHING_OVERSHOOT), 1)
    draft.notes.append(f"{words}: up to {greatest:.7g} at {cells(table > 1)}, cut to 1.")
    return table.clip(upper=1)


def _harvest_rate_to_f(draft: Draft, tables: Tables) -> None:
    """The F that leaves as many survivors, at spawning and at the end of the year."""
    rate = tables["harvest"]
    _refuse_outside(draft, "harvest", rate, 1 - 1e-9)
    tables["harvest"] = f = -np.log1p(-rate)
    if "harvest.spwn" in tables:
        before = tables["harvest.spwn"]
        tables["harvest.spwn"] = (-np.log1p(-rate * before) / f).fillna(before)
    draft.notes.append("The harvest is a rate (hr), which is turned into F as -log(1 - rate).")
