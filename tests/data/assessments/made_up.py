"""A made-up stock, and the files that other programs would write of it."""

import gzip
import struct

import numpy as np
import pandas as pd

YEARS, AGES = np.arange(2001, 2013), np.arange(1, 7)
SHAPE = (len(YEARS), len(AGES))


def stock(m=0.2, size=1.0, seed=1):
    """Tables under FLR's names, in thousands and kg, with a plus group."""
    rng = np.random.default_rng(seed)
    f = np.outer(rng.uniform(0.2, 0.7, len(YEARS)), [0.1, 0.45, 0.8, 1.0, 0.9, 0.6])
    f *= rng.uniform(0.85, 1.15, SHAPE)
    numbers = np.empty(SHAPE)
    numbers[0] = 50_000 * np.exp(-0.5 * (AGES - 1))
    numbers[:, 0] = rng.uniform(20_000, 80_000, len(YEARS))
    for row in range(1, len(YEARS)):
        survivors = numbers[row - 1] * np.exp(-f[row - 1] - m)
        numbers[row, 1:] = survivors[:-1]
        numbers[row, -1] += survivors[-1]
    weight = size * 0.2 * AGES**1.5 * rng.uniform(0.95, 1.05, SHAPE)
    return {
        "stock.n": numbers,
        "harvest": f,
        "m": np.full(SHAPE, m),
        "mat": np.tile([0, 0.2, 0.6, 0.9, 1, 1], (len(YEARS), 1)),
        "stock.wt": weight,
        "catch.n": numbers * f / (f + m) * (1 - np.exp(-f - m)),
        "catch.wt": 1.2 * weight,
        "harvest.spwn": np.zeros(SHAPE),
        "m.spwn": np.zeros(SHAPE),
    }


def ssb_t(s):
    alive = s["stock.n"] * np.exp(-s["harvest"] * s["harvest.spwn"] - s["m"] * s["m.spwn"])
    return (alive * s["mat"] * s["stock.wt"]).sum(axis=1)


def catch_t(s):
    return (s["catch.n"] * s["catch.wt"]).sum(axis=1)


def assert_reads_as(read, s):
    np.testing.assert_array_equal(read.years, YEARS)
    np.testing.assert_allclose(read.numbers, 1000 * s["stock.n"], rtol=1e-6)
    np.testing.assert_allclose(read.f, s["harvest"], rtol=1e-6)
    np.testing.assert_allclose(read.ssb_t(), ssb_t(s), rtol=1e-6)
    np.testing.assert_allclose(read.catch_t(), catch_t(s), rtol=1e-6)
    assert read.mismatches == ()


def says(texts, words):
    return any(words in text for text in texts)


FILE_NAMES = {
    **{"stock.n": "natage", "harvest": "fatage", "m": "natmort", "mat": "maturity"},
    **{"stock.wt": "wstock", "catch.n": "catage", "catch.wt": "wcatch"},
    **{"harvest.spwn": "propf", "m.spwn": "propm"},
}


def frame(values, years=YEARS, ages=AGES):
    return pd.DataFrame(values, pd.Index(years, name="Year"), ages)


def write_folder(folder, s, **series):
    """`series` are written each to a file of its name, under a header of that name."""
    folder.mkdir(parents=True, exist_ok=True)
    for slot, values in s.items():
        table = values if isinstance(values, pd.DataFrame) else frame(values)
        table.to_csv(folder / f"{FILE_NAMES.get(slot, slot)}.csv")
    for name, values in series.items():
        frame(values, ages=[name]).to_csv(folder / f"{name}.csv")
    return folder


def long_table(s):
    index = pd.MultiIndex.from_product([YEARS, AGES], names=["year", "age"])
    return pd.DataFrame({slot: values.ravel() for slot, values in s.items()}, index).reset_index()


# R's serialisation, from the manual "R Internals". rdata cannot write S4 objects.
def _integers(*values):
    return struct.pack(f">{len(values)}i", *values)


def _chars(text):
    return _integers(9 | 64 << 12, len(text)) + text.encode()


def _pairs(items):
    cells = (_integers(2 | 1 << 10, 1) + _chars(name) + value for name, value in items.items())
    return b"".join(cells) + _integers(254)


def _object(code, body, attributes):
    return _integers(code | bool(attributes) << 9) + body + (_pairs(attributes) * bool(attributes))


def r_strings(*texts):
    return _object(16, _integers(len(texts)) + b"".join(_chars(str(t)) for t in texts), {})


def r_numbers(values, **attributes):
    values = np.asarray(values, ">f8")
    return _object(14, _integers(values.size) + values.tobytes(order="F"), attributes)


def r_named(**values):
    return r_numbers(list(values.values()), names=r_strings(*values))


def r_list(*items, **named):
    attributes = {"names": r_strings(*named)} if named else {}
    items = items or named.values()
    return _object(19, _integers(len(items)) + b"".join(items), attributes)


def flquant(values, unit, quant="age"):
    """`values` are by year and age, and then perhaps unit, season, area and iteration."""
    values = np.swapaxes(values, 0, 1)
    shape = (*values.shape, 1, 1, 1, 1)[:6]
    labels = {quant: AGES if shape[0] > 1 else ["all"], "year": YEARS}
    others = zip(("unit", "season", "area", "iter"), shape[2:], strict=True)
    labels |= {name: range(size) for name, size in others}
    return r_numbers(
        values,
        dim=_object(13, _integers(6, *shape), {}),
        dimnames=r_list(**{name: r_strings(*texts) for name, texts in labels.items()}),
        units=r_strings(unit),
    )


FLR_UNITS = {"stock.n": "1000", "catch.n": "1000", "stock.wt": "kg", "catch.wt": "kg"}


def flstock(s, units=(), quant="age", **others):
    units = FLR_UNITS | {"harvest": "f"} | dict(units)
    slots = {slot: flquant(values, units.get(slot, "NA"), quant) for slot, values in s.items()}
    limits = r_named(min=1, max=6, plusgroup=6, minfbar=2, maxfbar=4)
    usual = {"range": limits, "name": r_strings("Made up"), "class": r_strings("FLStock")}
    return _object(25 | 1 << 8, b"", slots | usual | others)


def write_rds(path, item, compress=gzip.compress):
    path.write_bytes(compress(b"X\n" + _integers(2, 0x40000, 0x20300) + item))
    return path


def write_rdata(path, compress=gzip.compress, **items):
    versions = _integers(3, 0x40000, 0x30500, 5) + b"UTF-8"
    path.write_bytes(compress(b"RDX3\nX\n" + versions + _pairs(items)))
    return path
