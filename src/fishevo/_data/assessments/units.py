"""Which units an assessment is in: as given, as stated, or as its own totals show."""

import math

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Overrides, Tables
from fishevo._data.assessments.mortality import caught
from fishevo._data.assessments.slots import (
    BIOMASSES,
    COUNTS,
    SLOTS,
    WEIGHTS,
    unit_factor,
    unit_name,
)
from fishevo._errors import InputError

_THOUSANDS = 1e3
_LARGEST_SSB_T = 2e7  # above that of any assessed stock
_SMALL_SSB_T = 1e3  # few assessed stocks never reach it
_SURELY_KG, _SURELY_G = 50, 1000  # of old fish: between them lie tunas and herrings
_RARE_AGE = 0.01  # of the biomass
_LONGEST_CM = 400


def convert(draft: Draft, tables: Tables, overrides: Overrides) -> None:
    """Put the tables into fish, kg and cm, and the draft's series into tonnes, with notes."""
    numbers = _known(draft, "stock.n", overrides.numbers_unit, "--numbers-unit")
    weight = _known(draft, "stock.wt", overrides.weight_unit, "--weight-unit")
    anchor = _anchor(draft, tables)
    weight = weight or _weight_unit(draft, tables, anchor, numbers and numbers[0])
    numbers = numbers or _numbers_unit(draft, tables, anchor, weight[0])
    tables["stock.n"] = tables["stock.n"] * numbers[0]
    tables["stock.wt"] = tables["stock.wt"] * weight[0]
    draft.notes[:0] = [
        f"Unit of numbers: {unit_name('stock.n', numbers[0])}, {numbers[1]}.",
        f"Unit of weights: {unit_name('stock.wt', weight[0])}, {weight[1]}.",
    ]

    catch = caught(tables["stock.n"], tables["harvest"], tables["m"])
    for slot in [slot for slot in tables if slot not in ("stock.n", "stock.wt")]:
        if SLOTS[slot].units is WEIGHTS:
            tables[slot] = _scaled(draft, slot, tables[slot], tables["stock.wt"], weight[0])
        elif slot == "catch.n":
            tables[slot] = _scaled(draft, slot, tables[slot], catch, numbers[0])
    if "length" in tables:
        tables["length"] = tables["length"] * _length_unit(draft, tables["length"])
    implied = _implied_totals(tables, draft.spawning_share)
    for slot in [slot for slot in draft.series if slot in implied]:
        draft.series[slot] = _scaled(draft, slot, draft.series[slot], implied[slot] / 1000, 1.0)


def _known(draft: Draft, slot: str, given: str | None, flag: str) -> tuple[float, str] | None:
    if given is not None:
        if (factor := unit_factor(slot, given)) is None:
            names = dict.fromkeys(unit_name(slot, value) for value in SLOTS[slot].units.values())
            raise InputError(f"{flag}: {given!r} is not one of {', '.join(names)}")
        # What the user corrects in one table is not to be trusted in its like.
        for other in [other for other in draft.units if SLOTS[other].units is SLOTS[slot].units]:
            del draft.units[other]
        return factor, f"as given with {flag}"
    factor = _stated(draft, slot)
    return None if factor is None else (factor, "as the files state")


def _stated(draft: Draft, slot: str) -> float | None:
    return unit_factor(slot, draft.units.get(slot, ""))


def _implied_totals(tables: Tables, spawning_share: float) -> dict[str, pd.Series]:
    """Rough totals in the tables' own units: good for a power of 1000, and no more."""
    biomass = tables["stock.n"] * tables["stock.wt"]
    catch = caught(biomass, tables["harvest"], tables["m"]).sum(axis=1)
    ssb = spawning_share * (biomass * tables["mat"]).sum(axis=1)
    return {"ssb": ssb, "stock": biomass.sum(axis=1), "catch": catch, "landings": catch}


def _power_of_1000(
    values: pd.DataFrame | pd.Series, like: pd.DataFrame | pd.Series
) -> float | None:
    """What brings `values` nearest to `like`."""
    ratios = np.asarray(like.where(like > 0) / values.where(values > 0), dtype=float)
    ratios = ratios[np.isfinite(ratios)]
    return 1000.0 ** round(math.log(np.median(ratios), 1000)) if ratios.size else None


def _anchor(draft: Draft, tables: Tables) -> tuple[str, float] | None:
    """The first series to judge by, and the kg in one unit of numbers times one of weight.

    A series without a unit is taken as tonnes, unless it is too large for that.
    """
    for slot, implied in _implied_totals(tables, draft.spawning_share).items():
        series = draft.series.get(slot)
        if series is not None and (power := _power_of_1000(implied, series)):
            usual = BIOMASSES["kg" if series.max() > 2 * _LARGEST_SSB_T else "t"]
            return slot, 1000 * power * (_stated(draft, slot) or usual)
    return None


def _weight_unit(
    draft: Draft, tables: Tables, anchor: tuple[str, float] | None, numbers: float | None
) -> tuple[float, str]:
    biomass = (tables["stock.n"] * tables["stock.wt"]).sum()
    common = biomass.index[biomass >= _RARE_AGE * biomass.sum()]
    heaviest = float(tables["stock.wt"].reindex(columns=common).median().max())
    if anchor and numbers and (_stated(draft, anchor[0]) or heaviest > _SURELY_KG):
        unit = anchor[1] / numbers
        if any(math.isclose(unit, known) for known in WEIGHTS.values()):
            return unit, f"since that gives the files' {SLOTS[anchor[0]].words}"
    if _SURELY_KG < heaviest <= _SURELY_G:
        raise draft.fault(
            f"old fish weigh {heaviest:.3g}, which could be kg or g. Say which with --weight-unit",
            "stock.wt",
        )
    unit = WEIGHTS["kg" if heaviest <= _SURELY_KG else "g"]
    return unit, (
        f"assumed, so that old fish weigh {heaviest * unit:.3g} kg (--weight-unit changes it)"
    )


def _numbers_unit(
    draft: Draft, tables: Tables, anchor: tuple[str, float] | None, weight: float
) -> tuple[float, str]:
    unit = _THOUSANDS
    if anchor:
        unit = 1000.0 ** round(math.log(anchor[1] / weight, 1000))
        words = SLOTS[anchor[0]].words
        if _stated(draft, anchor[0]) and unit in COUNTS.values():
            return unit, f"since that gives the files' {words}"
    peak_t = unit * weight * _implied_totals(tables, draft.spawning_share)["ssb"].max() / 1000
    reason = f"since that gives the files' {words}, read as tonnes" if anchor else "assumed"

    # Totals in kt look like totals in tonnes of a stock a thousandth the size.
    catch = caught(tables["stock.n"], tables["harvest"], tables["m"])
    finer_catch = "catch.n" in tables and _power_of_1000(catch, tables["catch.n"]) == 1000
    if finer_catch and unit == _THOUSANDS and peak_t < _SMALL_SSB_T:
        unit, peak_t = 1000 * unit, 1000 * peak_t
        reason = "since catch numbers, read as thousands, are in a unit 1000 times smaller"
    elif (unit < _THOUSANDS or (finer_catch and unit == _THOUSANDS)) and (
        1000 * peak_t < _LARGEST_SSB_T
    ):
        raise _doubt(draft, unit, peak_t)
    if peak_t > _LARGEST_SSB_T or unit not in COUNTS.values():
        raise _doubt(draft, unit / 1000, peak_t / 1000)
    peak = f"mature biomass then peaks near {_rounded(peak_t)} t"
    return unit, f"{reason}; {peak} (--numbers-unit changes it)"


def _doubt(draft: Draft, unit: float, peak_t: float) -> InputError:
    return draft.fault(
        f"no unit is stated. SSB peaks near {_rounded(peak_t)} t if numbers are in "
        f"{unit_name('stock.n', unit)}, and near {_rounded(1000 * peak_t)} t if in "
        f"{unit_name('stock.n', 1000 * unit)}. Say which with --numbers-unit; or give "
        "--weight-unit, if weights are not in kg",
        "stock.n",
    )


def _rounded(tonnes: float) -> str:
    return f"{float(f'{tonnes:.2g}'):,.12g}"


def _scaled(
    draft: Draft,
    slot: str,
    values: pd.DataFrame | pd.Series,
    like: pd.DataFrame | pd.Series,
    usual: float,
) -> pd.DataFrame | pd.Series:
    """In its stated unit, or else in `usual` times the power of 1000 that is nearest to `like`."""
    if (stated := _stated(draft, slot)) is not None:
        return values * stated
    power = _power_of_1000(values * usual, like) or 1.0
    if power != 1:
        name = unit_name(slot, usual * power)
        draft.notes.append(f"Unit of {SLOTS[slot].words}: {name}, to judge by the other tables.")
    return values * usual * power


def _length_unit(draft: Draft, lengths: pd.DataFrame) -> float:
    if (stated := _stated(draft, "length")) is not None:
        return stated
    longest = float(lengths.median().max())
    unit = 0.1 if longest > _LONGEST_CM else 1.0
    draft.notes.append(
        f"Unit of lengths: {unit_name('length', unit)}, assumed, so that the longest age measures "
        f"{longest * unit:.3g} cm."
    )
    return unit
