"""Tables of individual fish, ICES DATRAS records among them."""

import math
import shlex
from collections.abc import Sequence

import pandas as pd

from fishevo._data.user_files import datras, raising
from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.counts import has_counts, read_counts
from fishevo._data.user_files.grids import Part, read_parts
from fishevo._data.user_files.maturity import DATRAS_SCALE, PLAIN_SCALE, given_scale, read_maturity
from fishevo._data.user_files.quantities import AGE, COUNT, DATRAS_MASSES, LENGTH, MASS, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.table import Condition, UserTable, table_in
from fishevo._data.user_files.wording import left_out, listed
from fishevo._errors import InputError

MAX_FISH = 5_000_000

_LACKS = {
    AGE.name: "an age",
    LENGTH.name: "a length above 0",
    MASS.name: "a mass above 0",
    "mature": "a usable stage of maturity",
    "count": "a count above 0",
}


def read_fish(
    source: TableSource,
    *columns: Column,
    immature: Sequence[str] | None = None,
    mature: Sequence[str] | None = None,
) -> tuple[pd.DataFrame, list[str]]:
    """The complete rows of one species, and notes that account for all the others.

    Each row has the `count` of fish that were sampled, and the `weight` that it has in a fit. The
    two differ where DATRAS's length records correct the choice of fish for ageing, but have the
    same sum.
    """
    scale = given_scale(immature, mature)
    parts = read_parts(source.path, source.sheet)
    given = [source.given(column) for column in columns]
    whole = table_in(source.path, parts, given)
    whole.require_distinct(given)
    rows = len(whole.body)
    if is_datras := datras.is_datras(whole):
        whole = datras.records(whole, "CA")
        if not len(whole.body):
            raise InputError(f"{source.path}: has no CA records, which are those of single fish")
    table, notes = _one_species(_chosen(whole, source), whole, source.conditions)
    if len(table.body) > MAX_FISH:
        raise InputError(f"{source.path}: has more rows than the limit of {MAX_FISH:,} fish")

    fish = pd.DataFrame()
    if AGE in columns:
        fish[AGE.name] = _ages(table, source.given(AGE))
    if LENGTH in columns:
        fish[LENGTH.name] = _lengths(table, source.given(LENGTH), notes)
    if MASS in columns:
        fish[MASS.name] = _masses(table, source.given(MASS))
    if MATURITY in columns:
        usual = DATRAS_SCALE if is_datras else PLAIN_SCALE
        fish["mature"], stages = read_maturity(table, source.given(MATURITY), usual, scale)
        notes += stages
    counts, counted = read_counts(table, source.given(COUNT), fish)
    fish, incomplete = _complete(fish.assign(count=counts.where(counts > 0)))
    notes = [*table.notes, *incomplete, *counted, *notes]
    if fish.empty:
        lack = f"{source.path}: no row has all of {', '.join(fish.columns)}."
        raise InputError(" ".join([lack, *notes]))
    if fish["count"].sum() > MAX_FISH:
        raise InputError(f"{source.path}: counts more than the limit of {MAX_FISH:,} fish")

    fish = fish.assign(weight=fish["count"]).astype({"count": int})
    if is_datras:
        notes += datras.pooling_notes(
            table.without(~counts.index.isin(fish.index), "as incomplete")
        )
        if AGE in columns:
            factors, raised = _raising(source, parts, whole, table, fish["weight"])
            fish["weight"] *= factors
            notes += raised
        notes += datras.other_blocks_notes(parts)
    share = f", of the table's {rows:,}" if len(fish) < rows else ""
    return fish, [f"{fish['count'].sum():,} fish in {len(fish):,} rows{share}.", *notes]


def _chosen(table: UserTable, source: TableSource) -> UserTable:
    """The rows that `--where` keeps. It must not compare lengths in mm with others in cm."""
    length = source.given(LENGTH)

    def is_on_length(condition: str) -> bool:
        return table.positions(Condition.parse(condition).column) == table.positions(length)

    for condition in sorted(source.where, key=is_on_length):
        is_coded = is_on_length(condition) and datras.is_coded(table, length)
        if is_coded and datras.length_classes(table, length)["unit_cm"].nunique() > 1:
            raise InputError(
                f"{source.path}: --where {condition} would compare lengths in mm and in cm alike. "
                f"Add --where {table.title(datras.LENGTH_CODE)}=1 to keep only the rows in cm."
            )
        table = table.where(condition)
    return table


def _one_species(
    table: UserTable, whole: UserTable, conditions: Sequence[Condition]
) -> tuple[UserTable, list[str]]:
    """Refuse several species. The note is for one that has more codes than `--where` chose."""
    titles = table.header.cells
    fields = [
        Column(titles[i], (), header=titles[i]) for f in datras.SPECIES for i in table.positions(f)
    ]
    for field in fields:
        codes = table.codes(field)
        if (codes == "").all():
            continue
        if codes[codes != ""].nunique() > 1:
            rows = table.texts(field)[codes != ""].value_counts()
            found = listed((f"{name} ({count:,})" for name, count in rows.items()), 60)
            example = shlex.quote(f"{field.name}={rows.index[0]}")
            raise InputError(
                f"{table.path}, {field.name}: has {len(rows)} species, here with their rows: "
                f"{found}. Choose one, as in --where {example}"
            )
        if not datras.is_datras(table):
            break
        table = table.without(codes == "", f"for lack of a species in {field.name}")
        same = whole.codes(field) == codes.max()
        notes = [
            f"This species has other codes in {other.name} too. Choose it by "
            f"--where {field.name}={codes.max()} to have them all."
            for other in fields
            if any(whole.positions(other) == whole.positions(c.column) for c in conditions)
            and whole.codes(other)[same].nunique() > table.codes(other).nunique()
        ]
        return table, notes
    return table, []


def _ages(table: UserTable, column: Column) -> pd.Series:
    ages = table.whole_numbers(column)
    return ages.mask(ages == datras.UNREADABLE_AGE) if datras.is_datras(table) else ages


def _lengths(table: UserTable, column: Column, notes: list[str]) -> pd.Series:
    if not datras.is_coded(table, column):
        if "clas" in plain(table.title(column)):
            notes.append("The classes' widths are unknown, so their lengths are used as written.")
        return table.numbers(column).where(lambda lengths: lengths > 0)
    classes = datras.length_classes(table, column)
    widths = listed(f"{width:g}" for width in sorted(classes["width_cm"].dropna().unique()))
    notes.append(
        f"Lengths are the midpoints of their classes, which are {widths} cm wide. "
        f"{table.title(datras.LENGTH_CODE)} gives each row's unit"
        + (", whatever --length-unit says." if column.unit else ".")
    )
    return classes["lower_cm"].where(lambda lower: lower > 0) + classes["width_cm"] / 2


def _masses(table: UserTable, column: Column) -> pd.Series:
    # Other formats have an IndividualWeight too, but not all in grams.
    in_grams = DATRAS_MASSES if datras.is_datras(table) else DATRAS_MASSES[:1]
    is_stated = column.unit or table.unit_column(column)
    if plain(table.title(column)) in map(plain, in_grams) and not is_stated:
        column = column._replace(unit="g")
    return table.numbers(column).where(lambda masses: masses > 0)


def _complete(fish: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The rows that lack nothing, and notes that count each other row once."""
    notes: list[str] = []
    for name in fish.columns:
        if (lacking := fish[name].isna()).any():
            notes += left_out(fish.index[lacking], f"for lack of {_LACKS[name]}")
            fish = fish[~lacking]
    return fish, notes


def _raising(
    source: TableSource, parts: Sequence[Part], whole: UserTable, chosen: UserTable, used: pd.Series
) -> tuple[pd.Series | float, list[str]]:
    """What multiplies the count of each `used` row to give its weight, and notes."""
    conditions = source.conditions
    length, count = source.given(LENGTH), source.given(COUNT)
    catch = raising.read_catch(parts, whole, chosen, conditions)
    if catch is None or not datras.is_coded(whole, length):
        return 1.0, [raising.NOT_RAISED]
    hl, per_hour, notes = catch

    sampled = raising.sampled_like(whole, chosen, conditions)
    aged = datras.length_classes(sampled, length)
    aged["age"] = _ages(sampled, source.given(AGE)._replace(low=-math.inf, high=math.inf))
    aged["count"] = sampled.numbers(count) if has_counts(sampled, count) else 1.0
    aged["is_chosen"] = aged.index.isin(chosen.body.numbers)
    factors, raised = raising.raising_factors(aged.dropna(), sampled, hl, per_hour, used)
    return factors, raised + notes
