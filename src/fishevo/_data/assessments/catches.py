"""Catch weights, the landed share and the reported catch, from whichever tables the files have."""

import pandas as pd

from fishevo._data.assessments.draft import Draft, Tables


def complete_catch_tables(draft: Draft, tables: Tables) -> None:
    """Derive `catch.n`, `catch.wt` and `landed.share` from landings and discards, where needed."""
    landed, discarded = tables.get("landings.n"), tables.get("discards.n")
    if landed is not None and not (landed > 0).any(axis=None):
        landed = None
    if landed is not None and "catch.n" not in tables:
        tables["catch.n"] = landed if discarded is None else landed.add(discarded, fill_value=0)
        draft.units["catch.n"] = draft.units.get("landings.n", "")
    if landed is None and discarded is not None and "catch.n" in tables:
        landed = tables["catch.n"] - discarded
    if landed is not None and "landed.share" not in tables:
        share = landed / tables["catch.n"].where(tables["catch.n"] > 0)
        if (share < 0.999).any(axis=None):
            tables["landed.share"] = share.clip(0, 1)
    if "catch.wt" not in tables and "landings.wt" in tables:
        weight = tables["landings.wt"]
        if "landed.share" in tables and "discards.wt" in tables:
            share = tables["landed.share"]
            parts = share * weight, (1 - share) * tables["discards.wt"]
            weight = parts[0].add(parts[1], fill_value=0)
        tables["catch.wt"] = weight
        draft.units["catch.wt"] = draft.units.get("landings.wt", "")
    for slot in ("landings.n", "discards.n", "discards.wt"):
        tables.pop(slot, None)


def catch_at_age_t(tables: Tables) -> pd.Series | None:
    """Catch numbers times weights, by year."""
    if "catch.n" not in tables or "catch.wt" not in tables:
        return None
    return (tables["catch.n"] * tables["catch.wt"]).sum(axis=1, min_count=1) / 1000


def reported_catch_t(draft: Draft, summed_t: pd.Series | None) -> pd.Series | None:
    """The files' total catch, or the sum of their catch at age, or their landings."""
    if "catch" in draft.series:
        return draft.series["catch"]
    if summed_t is not None:
        return summed_t
    if "landings" in draft.series:
        draft.causes.setdefault("catch", "the files give landings, while F may include discards")
    return draft.series.get("landings")
