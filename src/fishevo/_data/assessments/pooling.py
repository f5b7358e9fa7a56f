"""Sexes or morphs made into one stock with the same numbers, survivors and SSB."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Tables
from fishevo._data.assessments.mortality import caught, survival_to_spawning

_COUNTS = ("stock.n", "catch.n", "landings.n", "discards.n")
_NOTABLE_DISTORTION = 0.1


def pooled(draft: Draft) -> Tables:
    """The tables of all groups as one. Sets the draft's `spawning_share`.

    Maturity and lengths are those of the groups that spawn. Stock weights are theirs too, times
    whatever keeps SSB as it was where their share of the fish changes with age.
    """
    groups = draft.groups
    if len(groups) == 1:
        return groups[0]
    spawners = [group for group in groups if (group["mat"] > 0).any(axis=None)] or groups
    tables = _numbers_and_mortality(groups) | _catch_tables(groups)
    numbers = [group["stock.n"] for group in spawners]
    for slot in ("stock.wt", "harvest.spwn", "m.spwn", "length"):
        if all(slot in group for group in spawners):
            tables[slot] = _mean([group[slot] for group in spawners], numbers)
    biomasses = [group["stock.n"] * group["stock.wt"] for group in spawners]
    tables["mat"] = _mean([group["mat"] for group in spawners], biomasses)

    spawning_fraction = _total(numbers) / tables["stock.n"]
    share = round(float(spawning_fraction.median().dropna().iloc[0]), 3)
    ssb = _total([_spawning_biomass(group) for group in spawners])
    factor = (ssb / _spawning_biomass(tables)).fillna(spawning_fraction) / share
    factor = factor.where(factor > 0, 1.0)
    tables["stock.wt"] *= factor
    draft.spawning_share *= share

    draft.notes.append(f"{len(groups)} sexes or morphs are pooled by their numbers.")
    if len(spawners) < len(groups):
        draft.notes.append(f"SSB and maturity are those of the females, {share:.0%} of recruits.")
    distortion = float((abs(factor - 1) * ssb).sum(axis=None) / ssb.sum(axis=None))
    if distortion > _NOTABLE_DISTORTION:
        draft.mismatches.append(
            f"Stock weights differ from the spawners' own by {distortion:.0%} on average, so as to "
            "give the same SSB. Cause: the sex ratio changes with age, which one pooled stock "
            "cannot show. Growth fitted to these weights is distorted."
        )
    return tables


def _numbers_and_mortality(groups: list[Tables]) -> Tables:
    tables = {
        slot: _total([group[slot] for group in groups if slot in group])
        for slot in _COUNTS
        if any(slot in group for group in groups)
    }
    numbers = [group["stock.n"] for group in groups]
    m = -np.log(_mean([np.exp(-group["m"]) for group in groups], numbers))
    z = -np.log(_mean([np.exp(-group["m"] - group["harvest"]) for group in groups], numbers))
    return tables | {"m": m, "harvest": (z - m).clip(lower=0)}


def _catch_tables(groups: list[Tables]) -> Tables:
    catches = [caught(group["stock.n"], group["harvest"], group["m"]) for group in groups]
    tables = {}
    for slot in ("catch.wt", "landings.wt", "discards.wt", "landed.share"):
        if all(slot in group for group in groups):
            counts = slot.split(".")[0] + ".n"
            shares = [group.get(counts, c) for group, c in zip(groups, catches, strict=True)]
            tables[slot] = _mean([group[slot] for group in groups], shares)
    return tables


def _spawning_biomass(tables: Tables) -> pd.DataFrame:
    return tables["stock.n"] * survival_to_spawning(tables) * tables["mat"] * tables["stock.wt"]


def _total(tables: Sequence[pd.DataFrame]) -> pd.DataFrame:
    return reduce(lambda total, table: total + table, tables)


def _mean(values: Sequence[pd.DataFrame], weights: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Weighted, or plain where nothing has any weight."""
    products = [(v * w).mask(w == 0, 0.0) for v, w in zip(values, weights, strict=True)]
    return (_total(products) / _total(weights)).fillna(_total(values) / len(values))
