"""FLR's FLStock, alone or in lists, in .RData, .rda and .rds files."""

import warnings
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Stocks
from fishevo._data.assessments.formats.r_objects import (
    RObject,
    attributes,
    floats,
    kind,
    load,
    strings,
)
from fishevo._data.assessments.slots import SERIES, SLOTS, TABLES
from fishevo._errors import InputError

_DEEPEST = 4  # lists within lists


def stocks(path: Path) -> Stocks:
    """Each FLStock under its name in R, with those of the lists around it if names repeat."""
    objects = load(path)
    found = [hit for name, item in objects.items() for hit in _search(item, (name,))]
    if not found:
        held = [f"{name} ({_class(item)})".strip() for name, item in objects.items()]
        raise InputError(
            f"{path}: holds no FLStock, but {', '.join(held[:10]) or 'nothing'}. In R, add the fit "
            "to its stock (stock + fit) and save that, or write its tables to a folder as CSV"
        )
    uses = Counter(names[-1] for names, _ in found)
    named = {}
    for names, slots in found:
        name = names[-1] if uses[names[-1]] == 1 else "/".join(filter(None, names))
        name = name or "".join(strings(slots.get("name"))).strip() or path.stem
        named[name] = partial(_draft, path, name, slots)
    return named


def _class(item: RObject) -> str:
    return "".join(strings(attributes(item).get("class"))[:1]) or "no class"


def _search(
    item: RObject, names: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], dict[str, RObject]]]:
    slots = attributes(item)
    if {"stock.n", "harvest", "stock.wt"} <= slots.keys():
        yield names, slots
    elif len(names) <= _DEEPEST and kind(item) == "S4":
        for name, slot in slots.items():
            yield from _search(slot, (*names, name))
    elif len(names) <= _DEEPEST and kind(item) == "VEC":
        labels = strings(slots.get("names")) or [""] * len(item.value)
        for i, (label, element) in enumerate(zip(labels, item.value, strict=True), 1):
            unique = label and labels.count(label) == 1
            yield from _search(element, (*names, label if unique else f"{label}{i}"))


def _draft(path: Path, name: str, slots: dict[str, RObject]) -> Draft:
    draft = Draft(name, path, "FLR", [])
    draft.remedy = "Fill those slots in R, where stock + fit sets numbers and F."
    # People attach series of their own to a stock, under any name.
    wanted = [s for s in SLOTS if s in slots and (s in TABLES or "units" in attributes(slots[s]))]
    quants = {slot: _quant(draft, slot, slots[slot]) for slot in wanted}
    count = len(quants["stock.n"])
    draft.groups = [{} for _ in range(count)]
    ages = _labels(draft, "stock.n", quants["stock.n"][0].columns, "age")
    for slot, parts in quants.items():
        draft.units[slot] = "".join(strings(attributes(slots[slot]).get("units")))
        if slot in SERIES:
            draft.series[slot] = sum(part.sum(axis=1, min_count=1) for part in parts)
        elif len(parts) not in (1, count):
            raise draft.fault(f"has {len(parts)} units, but stock.n has {count}", slot)
        else:
            for tables, part in zip(draft.groups, parts * count, strict=False):
                if part.shape[1] == 1:
                    part = pd.concat([part] * len(ages), axis=1).set_axis(ages, axis=1)
                tables[slot] = part.set_axis(_labels(draft, slot, part.columns, "age"), axis=1)
    if draft.units["harvest"].casefold() not in ("f", "hr"):
        draft.notes.append(f"The harvest's unit is {draft.units['harvest']!r}; it is read as F.")

    limits = _named_numbers(slots.get("range"))
    if "minfbar" in limits and "maxfbar" in limits:
        draft.fbar_ages = int(limits["minfbar"]), int(limits["maxfbar"])
    if "plusgroup" in limits:
        draft.plus_group = limits["plusgroup"] <= ages[-1]
    for holder in ("refpts", "benchmark"):
        draft.blim_t = _named_numbers(slots.get(holder)).get("blim", draft.blim_t)
    return draft


def _quant(draft: Draft, slot: str, item: RObject) -> list[pd.DataFrame]:
    """An FLQuant as one table for each of its units, which are sexes or morphs."""
    parts = attributes(item)
    if not {"dim", "dimnames"} <= parts.keys() or len(parts["dim"].value) not in (5, 6):
        raise draft.fault("is not an FLQuant", slot)
    shape = [*map(int, parts["dim"].value), 1][:6]
    first = [*strings(attributes(parts["dimnames"]).get("names")), "age"][0]
    if slot == "stock.n" and first not in ("age", "quant"):
        raise draft.fault(f"is by {first}, and only stocks by age can be read", slot)
    for dimension, size in (("seasons", shape[3]), ("areas", shape[4])):
        if size > 1:
            raise draft.fault(
                f"has {size} {dimension}, and we need one table a year for the whole stock. "
                "Collapse them in R with FLCore's simplify(stock), and save the result",
                slot,
            )
    values = floats(item).reshape(shape, order="F")[:, :, :, 0, 0, :]
    if shape[5] > 1:
        draft.notes.append(f"Each value is the median of the stock's {shape[5]} iterations.")
        with warnings.catch_warnings(action="ignore"):  # of cells that are NA in all of them
            values = np.nanmedian(values, axis=-1, keepdims=True)
    ages, years = (strings(labels) for labels in parts["dimnames"].value[:2])
    index = _labels(draft, slot, years, "year")
    return [pd.DataFrame(values[:, :, unit, 0].T, index, ages) for unit in range(shape[2])]


def _labels(draft: Draft, slot: str, labels: list[str], dimension: str) -> list[int]:
    try:
        numbers = [int(str(label).removesuffix("+")) for label in labels]
    except ValueError:
        numbers = []
    if not numbers or len(set(numbers)) < len(numbers):
        shown = ", ".join(map(str, labels[:5]))
        raise draft.fault(f"its {dimension}s ({shown}) should be distinct whole numbers", slot)
    return numbers


def _named_numbers(item: RObject | None) -> dict[str, float]:
    """A named vector, an FLPar or a data frame of one row, by name in lower case, without NA."""
    if item is None:
        return {}
    parts = attributes(item)
    names = strings(parts["dimnames"].value[0] if "dimnames" in parts else parts.get("names"))
    values = list(floats(item))
    if kind(item) == "VEC":
        values = [[*floats(column), np.nan][0] for column in item.value]
    return {n.casefold(): float(v) for n, v in zip(names, values, strict=False) if np.isfinite(v)}
