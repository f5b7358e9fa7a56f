"""Undoes the length-stratified ageing of DATRAS surveys.

A survey measures its whole catch (HL), but ages about as many fish from each length class (CA).
The aged fish are then too often extreme for their age. Each therefore stands for the fish caught
in its length class, survey, year and quarter, divided by the number aged there.
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fishevo._data.user_files import datras
from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.grids import Part
from fishevo._data.user_files.table import Condition, UserTable, header_in
from fishevo._data.user_files.wording import rows_named

_NUMBER = Column("HLNoAtLngt", ("NumberAtLength",), low=0)
_SUBSAMPLING = Column("SubFactor", ("SubsamplingFactor",), low=0)
_SPECIES_VALIDITY = Column("SpecVal", ("SpeciesValidity",))
_HAUL_VALIDITY = Column("HaulVal", ("HaulValidity",))
_DURATION = Column("HaulDur", ("HaulDuration",))
_DATA_TYPE = Column("DataType", ())
_AREA = Column("AreaCode", ())
_FINEST_CLASS_CM = 0.5

NOT_RAISED = (
    "No HL records go with these lengths. If the fish were chosen for ageing by length, as is "
    "usual, their mean lengths at age are biased. Use a download that has HH, HL and CA records."
)


def sampled_like(ca: UserTable, chosen: UserTable, conditions: Sequence[Condition]) -> UserTable:
    """The records of the chosen species and hauls, before any choice among fish, as by sex."""
    for condition in conditions:
        if _field_of(ca, condition):
            ca = ca.without(~ca.meets(condition), "by --where")
    return _same_species(ca, chosen)


def read_catch(
    parts: Sequence[Part], ca: UserTable, chosen: UserTable, conditions: Sequence[Condition]
) -> tuple[UserTable, pd.Series, list[str]] | None:
    """The HL records that go with the `chosen` ones of `ca`, each one's fish an hour, and notes."""
    hl = _block(parts, ca, "HL", [datras.LENGTH_CODE, datras.LENGTH_CLASS, _NUMBER])
    if hl is None:
        return None
    hl = _same_species(hl, chosen)
    if any(hl.codes(field).nunique() > 1 for field in _shared(datras.SPECIES, hl)[:1]) and not (
        _shared(datras.SPECIES, hl, chosen)
    ):
        return None  # Nothing says which of the species caught these fish are.
    for condition in conditions:
        field = _field_of(ca, condition)
        if field and hl.has(field):
            hl = hl.without(~hl.meets(condition._replace(column=field)), "by --where")
        elif field is _AREA:
            key = _shared(datras.HAUL_KEY, ca, hl)
            hauls = datras.keys(ca, key)[ca.meets(condition)].unique()
            hl = hl.without(~datras.keys(hl, key).isin(hauls), "by --where")
    if not len(hl.body):
        return None

    per_hour = hl.numbers(_NUMBER)
    if hl.has(_SUBSAMPLING):
        per_hour *= hl.numbers(_SUBSAMPLING).replace(0, 1).fillna(1)
    if hl.has(_SPECIES_VALIDITY):
        per_hour = per_hour.mask(hl.codes(_SPECIES_VALIDITY) == "0")
    if hh := _block(parts, ca, "HH", [_DURATION]):
        per_hour *= _hauls_in_an_hour(hh, hl)
    unusable = per_hour.index[per_hour.isna()]
    note = f"Of the HL records, {rows_named(unusable)} are invalid or incomplete, and not used."
    return hl, per_hour, [note] * bool(len(unusable))


def raising_factors(
    aged: pd.DataFrame, ca: UserTable, hl: UserTable, per_hour: pd.Series, used: pd.Series
) -> tuple[pd.Series, list[str]]:
    """The fish that each aged fish stands for, and notes.

    `aged` has the `lower_cm`, `width_cm`, `count` and `is_chosen` of the rows of `ca` with an age.
    `used` has the counts of those chosen rows that lack nothing else either. Within a survey, year
    and quarter the factors average 1, so that a year of great catches does not drown the others.
    """
    fields = _shared((datras.SURVEY, datras.YEAR, datras.QUARTER), ca, hl)
    aged = aged.assign(stratum=datras.keys(ca, fields), used=used).fillna({"used": 0})
    caught = datras.length_classes(hl, datras.LENGTH_CLASS)
    caught = caught.assign(stratum=datras.keys(hl, fields), caught=per_hour).dropna()
    caught = caught[caught["stratum"].isin(aged["stratum"].unique()) & (caught["caught"] > 0)]
    if caught.empty:
        return pd.Series(1.0, used.index), [NOT_RAISED]

    # Ships differ in their classes, so all are put into the widest.
    widths = pd.concat([aged, caught]).groupby("stratum")["width_cm"].max()
    widths = widths.mask(widths < _FINEST_CLASS_CM, 1.0)
    for frame in (aged, caught):
        frame["class"] = np.floor(frame["lower_cm"] / frame["stratum"].map(widths) + 1e-6)
    key = ["stratum", "class"]
    aged["chosen"] = aged["count"] * aged["is_chosen"]
    classes = aged.groupby(key)[["count", "chosen", "used"]].sum()
    classes["caught"] = caught.groupby(key)["caught"].sum()
    # An aged fish was caught, even if the length sample missed its class.
    raised = classes["caught"].fillna(classes["count"])
    classes["factor"] = raised / classes["count"] * classes["chosen"] / classes["used"]

    fish = aged.loc[used.index].join(classes["factor"], on=key)
    has_catch = fish["stratum"].isin(caught["stratum"].unique())
    factors = fish["factor"].where(has_catch, 1.0)
    sampled, weighted = (
        x.groupby(fish["stratum"]).transform("sum") for x in (used, used * factors)
    )
    factors *= sampled / weighted

    covered = classes["caught"].sum() / caught["caught"].sum()
    notes = [
        "The ageing is corrected for its stratification by length: each fish is weighted by the "
        "HL records' catch in its length class, year and quarter, over the number aged there. "
        f"Classes with aged fish hold {covered:.1%} of the catch."
    ]
    if not has_catch.all():
        lacking = rows_named(fish.index[~has_catch])
        notes.append(f"No HL records have the year and quarter of {lacking}: those are as sampled.")
    return factors, notes


def _block(
    parts: Sequence[Part], ca: UserTable, kind: str, columns: list[Column]
) -> UserTable | None:
    for part in parts:
        if header := header_in(part, [datras.RECORD, *columns]):
            table = datras.records(UserTable.below(ca.path, header, columns), kind)
            if len(table.body):
                return table
    return None


def _same_species(table: UserTable, chosen: UserTable) -> UserTable:
    for field in _shared(datras.SPECIES, table, chosen):
        if species := set(chosen.codes(field).unique()) - {""}:
            return table.without(~table.codes(field).isin(species), "as other species")
    return table


def _shared(fields: Sequence[Column], *tables: UserTable) -> list[Column]:
    return [field for field in fields if all(table.has(field) for table in tables)]


def _field_of(ca: UserTable, condition: Condition) -> Column | None:
    """The field that a condition is on, if it chooses a species or hauls, and not among fish."""
    fields = (*datras.SPECIES, *datras.HAUL_KEY, _AREA)
    return next((f for f in fields if ca.positions(f) == ca.positions(condition.column)), None)


def _hauls_in_an_hour(hh: UserTable, hl: UserTable) -> pd.Series:
    """What turns each HL record into fish an hour, or NaN for an invalid haul.

    A haul of unknown length is taken to be a usual one.
    """
    minutes = hh.numbers(_DURATION)
    hauls = 60 / minutes.where(minutes > 0)
    if hh.has(_DATA_TYPE):
        hauls = hauls.mask(hh.codes(_DATA_TYPE) == "c", 1.0)  # These come as fish an hour.
    key = _shared(datras.HAUL_KEY, hh, hl)
    haul_of, described = datras.keys(hl, key), datras.keys(hh, key)
    usual = hauls.median() if hauls.notna().any() else 1.0
    factors = haul_of.map(hauls.groupby(described).first()).astype(float).fillna(usual)
    if hh.has(_HAUL_VALIDITY):
        return factors.mask(haul_of.isin(described[hh.codes(_HAUL_VALIDITY) == "i"]))
    return factors
