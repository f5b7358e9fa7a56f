"""From a reader's draft to a complete and checked assessment."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishevo._data.assessments import catches, extent, units
from fishevo._data.assessments.assessment import StockAssessment
from fishevo._data.assessments.checks import checked
from fishevo._data.assessments.cleaning import clean
from fishevo._data.assessments.draft import Draft, Overrides, Tables
from fishevo._data.assessments.mean_f import choose_ages
from fishevo._data.assessments.mortality import caught
from fishevo._data.assessments.pooling import pooled
from fishevo._data.assessments.slots import TABLES

_BLIM_RANGE = (0.002, 50)  # times the greatest SSB; beyond it, Blim is in another unit


def assemble(draft: Draft, overrides: Overrides) -> StockAssessment:
    """The assessment, with a note of everything that was assumed, dropped or filled."""
    clean(draft, overrides)
    tables = pooled(draft)
    ages = extent.assessed_ages(draft, tables)
    years = extent.assessed_years(draft, tables, ages)
    plus_group = extent.has_plus_group(draft, tables)
    catches.complete_catch_tables(draft, tables)
    units.convert(draft, tables, overrides)
    summed_t = catches.catch_at_age_t(tables)
    reported = {
        "ssb_t": draft.series.get("ssb"),
        "catch_t": catches.reported_catch_t(draft, summed_t),
        "fbar": draft.series.get("fbar"),
    }
    if plus_group:
        extent.fold_older_ages(draft, tables, ages[-1])
    full = _filled(draft, tables, tables["stock.n"].reindex(years, columns=ages))

    catch_kg = caught(full["stock.n"], full["harvest"], full["m"]) * full["catch.wt"]
    notes_before = len(draft.notes)
    own_ages = choose_ages(draft, full["harvest"], catch_kg, plus_group)
    if overrides.fbar_ages:
        draft.notes[notes_before:] = [
            "Mean F is over ages {}-{}, as given with --fbar-ages.".format(*overrides.fbar_ages)
        ]
    stock = StockAssessment(
        name=draft.name,
        source=draft.source,
        format=draft.format,
        years=np.array(years),
        ages=np.array(ages),
        numbers=full["stock.n"],
        f=full["harvest"],
        m=full["m"],
        maturity=full["mat"],
        stock_weight_kg=full["stock.wt"],
        catch_weight_kg=full["catch.wt"],
        landed_share=full["landed.share"],
        landings_weight_kg=full["landings.wt"],
        f_before_spawning=full["harvest.spwn"],
        m_before_spawning=full["m.spwn"],
        lengths_cm=full.get("length"),
        spawning_share=draft.spawning_share,
        plus_group=plus_group,
        fbar_ages=overrides.fbar_ages or own_ages,
        reported=pd.DataFrame({name: s for name, s in reported.items() if s is not None}),
        notes=tuple(dict.fromkeys(draft.notes)),
        mismatches=tuple(dict.fromkeys(draft.mismatches)),
    )
    return checked(_with_blim(stock, draft.blim_t), draft, summed_t)


def _filled(draft: Draft, tables: Tables, numbers: pd.DataFrame) -> Tables:
    full = {"stock.n": numbers}

    for slot in ("harvest", "m", "mat", "stock.wt"):
        full[slot] = extent.filled(draft, slot, tables[slot], numbers)
    for slot, model in (("catch.wt", "stock.wt"), ("landings.wt", "catch.wt")):
        full[slot] = full[model]
        if slot in tables:
            fallback = full[model], f"the {TABLES[model].words}"
            full[slot] = extent.filled(draft, slot, tables[slot], numbers, fallback)
    for slot, usual in (("landed.share", 1.0), ("harvest.spwn", 0.0), ("m.spwn", 0.0)):
        full[slot] = numbers * 0 + usual
        if slot in tables:
            full[slot] = extent.filled(draft, slot, tables[slot], numbers).fillna(usual)
    if "catch.wt" not in tables:
        draft.notes.append("The files have no catch weights, so stock weights are taken.")
    if rates := [r for r, slot in (("F", "harvest.spwn"), ("M", "m.spwn")) if slot not in tables]:
        draft.notes.append(
            f"No {' or '.join(rates)} comes before spawning: assumed (--spawning-time changes it)."
        )
    if "length" in tables and (lengths := tables["length"].reindex_like(numbers)).count().any():
        full["length"] = lengths
    return full


def _with_blim(stock: StockAssessment, blim_t: float | None) -> StockAssessment:
    if blim_t is None:
        return stock
    if _BLIM_RANGE[0] < blim_t / stock.ssb_t().max() < _BLIM_RANGE[1]:
        return replace(stock, blim_t=blim_t)
    note = f"The files' Blim of {blim_t:g} is left out: beside this SSB it cannot be in tonnes."
    return replace(stock, notes=(*stock.notes, note))
