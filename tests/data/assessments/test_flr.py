import bz2
import lzma

import numpy as np
import pandas as pd
import pytest
import rdata
from data.assessments import made_up
from data.assessments.made_up import assert_reads_as, flstock, says, write_rdata, write_rds

from fishevo._data.assessments.formats import r_objects
from fishevo._data.assessments.reading import (
    is_assessment,
    read_assessment,
    read_assessments,
    stock_names,
)
from fishevo._errors import InputError

STOCK = made_up.stock()


@pytest.fixture
def read(tmp_path):
    def read(tables, **options):
        return read_assessment(write_rds(tmp_path / "stock.rds", flstock(tables, **options)))

    return read


def stacked(*stocks, axis):
    shape = [*made_up.SHAPE, 1, 1, 1, 1]
    return {slot: np.concatenate([s[slot].reshape(shape) for s in stocks], axis) for slot in STOCK}


@pytest.mark.parametrize("compress", [bytes, bz2.compress, lzma.compress])
def test_the_format_is_told_from_the_content(tmp_path, compress):
    paths = (
        write_rds(tmp_path / "a.bin", flstock(STOCK), compress),
        write_rdata(tmp_path / "b.rds", compress, cod=flstock(STOCK)),
    )
    for path, name in zip(paths, ("Made up", "cod"), strict=True):
        stock = read_assessment(path)
        assert_reads_as(stock, STOCK)
        assert is_assessment(path)
        assert (stock.name, stock.fbar_ages, stock.plus_group) == (name, (2, 4), True)


def test_the_public_parser_stands_in_for_the_quick_one(read, monkeypatch):
    monkeypatch.setattr(r_objects, "_parsed_quickly", lambda content: {}["gone"])
    other = made_up.stock(seed=9)
    assert_reads_as(read(other), other)


def test_stocks_are_found_in_lists_and_one_fault_spoils_no_other(tmp_path):
    unfitted = flstock(STOCK | {"stock.n": STOCK["m"] * np.nan, "harvest": STOCK["m"] * np.nan})
    path = write_rdata(
        tmp_path / "all.RData",
        old=made_up.r_list(cod=flstock(made_up.stock(seed=2)), sole=unfitted),
        new=made_up.r_list(cod=flstock(STOCK), note=made_up.r_strings("text")),
    )
    assert stock_names(path) == ["old/cod", "sole", "new/cod"]
    results = read_assessments(path)
    assert_reads_as(results["new/cod"], STOCK)
    assert "inputs, but not its estimates. Fill those slots" in str(results["sole"])
    with pytest.raises(InputError, match=r"holds 3 stocks. Choose one with --stock: old/cod, sole"):
        read_assessment(path)
    with pytest.raises(InputError, match=r"no stock 'soles'. --stock could be sole"):
        read_assessment(path, stock="soles")


def test_stated_units_are_obeyed(read):
    tables = STOCK | {"stock.n": STOCK["stock.n"] / 1000, "stock.wt": STOCK["stock.wt"] * 1000}
    assert_reads_as(read(tables, units={"stock.n": "10^6", "stock.wt": "g"}), STOCK)


def test_units_that_are_not_stated_follow_from_the_catch(read):
    tables = STOCK | {"stock.n": STOCK["stock.n"] * 1000, "catch": made_up.catch_t(STOCK)[:, None]}
    stock = read(tables, units={"stock.n": "NA", "catch": "t"})
    assert_reads_as(stock, STOCK)
    assert says(stock.notes, "Unit of numbers: fish, since that gives the files' catch")


def test_a_wrongly_stated_unit_shows_as_a_mismatch(read):
    tables = STOCK | {"catch": made_up.catch_t(STOCK)[:, None]}
    assert says(read(tables, units={"stock.n": "1", "catch": "t"}).mismatches, "a wrong unit")


def test_a_harvest_rate_gives_flr_s_ssb(read):
    rate, half = STOCK["harvest"] / 2, np.full(made_up.SHAPE, 0.5)
    stock = read(STOCK | {"harvest": rate, "harvest.spwn": half}, units={"harvest": "hr"})
    expected = STOCK["stock.n"] * (1 - rate / 2) * STOCK["mat"] * STOCK["stock.wt"]
    np.testing.assert_allclose(stock.ssb_t(), expected.sum(axis=1))
    np.testing.assert_allclose(np.exp(-stock.f), 1 - rate)


def test_iterations_give_their_median(read):
    runs = [STOCK | {"stock.n": factor * STOCK["stock.n"]} for factor in (5, 1, 0.9)]
    assert_reads_as(read(stacked(*runs, axis=5) | {"m": STOCK["m"]}), STOCK)


@pytest.mark.parametrize(("males_spawn", "share"), [(True, 1.0), (False, 0.5)])
def test_sexes_keep_their_numbers_survivors_and_ssb(read, males_spawn, share):
    males = made_up.stock(m=0.3, size=0.7)
    males["mat"] = males["mat"] * males_spawn
    stock = read(stacked(STOCK, males, axis=2))
    assert stock.spawning_share == share
    np.testing.assert_allclose(stock.maturity, STOCK["mat"])
    np.testing.assert_allclose(stock.ssb_t(), made_up.ssb_t(STOCK) + made_up.ssb_t(males))
    survivors = stock.numbers * np.exp(-stock.f - stock.m)
    np.testing.assert_allclose(survivors[:-1, :-2], stock.numbers[1:, 1:-1])
    catch_t = made_up.catch_t(STOCK) + made_up.catch_t(males)
    np.testing.assert_allclose(stock.catch_t(), catch_t, rtol=0.005)


def test_a_skewed_sex_ratio_is_shown(read):
    males = made_up.stock(m=0.8) | {"mat": STOCK["mat"] * 0}
    assert says(read(stacked(STOCK, males, axis=2)).mismatches, "sex ratio changes with age")


@pytest.mark.parametrize(("axis", "words"), [(3, "2 seasons"), (4, "2 areas")])
def test_seasons_and_areas_are_named_with_the_remedy(read, axis, words):
    with pytest.raises(InputError, match=f"{words}.*simplify"):
        read(stacked(STOCK, STOCK, axis=axis))


def test_a_stock_by_length_is_refused(read):
    with pytest.raises(InputError, match="is by len, and only stocks by age"):
        read(STOCK, quant="len")


@pytest.mark.parametrize(("blim", "expected"), [(20_000, 20_000), (20, None), (np.nan, None)])
def test_blim_is_taken_if_it_is_in_tonnes(read, blim, expected):
    assert read(STOCK, benchmark=made_up.r_named(Fmsy=0.3, Blim=blim)).blim_t == expected


def test_other_r_files_are_refused_with_their_cause(tmp_path):
    rdata.write_rda(tmp_path / "a.rda", {"catches": pd.DataFrame({"x": [1.0]})})
    with pytest.raises(InputError, match=r"holds no FLStock, but catches \(data.frame\)"):
        read_assessment(tmp_path / "a.rda")
    path = write_rds(tmp_path / "cut.rds", flstock(STOCK)[:2000])
    with pytest.raises(InputError, match="cannot be read as an R file"):
        read_assessment(path)
