"""Folders, Lowestoft files and long tables, and what is done with any format's tables."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from data.assessments import made_up
from data.assessments.made_up import AGES, YEARS, assert_reads_as, frame, says, write_folder

from fishevo._data.assessments.export import flr_long_table, lowestoft_text
from fishevo._data.assessments.reading import (
    assessment_files,
    is_assessment,
    read_assessment,
    stock_names,
)
from fishevo._errors import InputError

STOCK = made_up.stock()
SSB = made_up.ssb_t(STOCK)
CODES = {"stock.n": 28, "harvest": 27, "m": 5, "mat": 6, "stock.wt": 4, "catch.n": 2, "catch.wt": 3}


@pytest.fixture
def read(tmp_path):
    def read(changes=(), without=(), options=(), **series):
        without = (*without, "harvest.spwn", "m.spwn")
        tables = {s: table for s, table in (STOCK | dict(changes)).items() if s not in without}
        return read_assessment(write_folder(tmp_path / "cod", tables, **series), **dict(options))

    return read


def write_lowestoft(folder, names, title="Made up"):
    folder.mkdir(parents=True, exist_ok=True)
    for slot, name in names.items():
        (folder / name).write_text(lowestoft_text(title, CODES[slot], YEARS, AGES, STOCK[slot]))


def test_a_folder_is_read_and_checked(read, tmp_path):
    stock = read(SSB=SSB, fbar=STOCK["harvest"][:, 1:5].mean(axis=1).round(2))
    assert_reads_as(stock, STOCK)
    assert (stock.name, stock.fbar_ages, stock.plus_group) == ("cod", (2, 5), True)
    assert sum(note.startswith("Checked") for note in stock.notes) == 3
    (tmp_path / "cod" / "stock_summary.csv").write_text("year,ssb_t\n2001,1\n")
    assert len(assessment_files(tmp_path / "cod")) == 9


def test_taf_s_later_steps_prevail_over_its_raw_data(tmp_path):
    estimates = {slot: STOCK[slot] for slot in ("stock.n", "harvest")}
    write_folder(tmp_path / "output", estimates)
    write_folder(tmp_path / "data", {slot: STOCK[slot] for slot in ("mat", "stock.wt", "catch.wt")})
    write_lowestoft(tmp_path / "boot/data", {"m": "nm.dat"})
    write_folder(tmp_path / "boot/data", {"mat": STOCK["mat"] / 2})
    summary = np.c_[SSB, SSB / 2, STOCK["harvest"][:, 2:4].mean(axis=1)]
    frame(summary, ages=["SSB", "SSB_lo", "Fbar(3-4)"]).to_csv(tmp_path / "output/summary.csv")
    stock = read_assessment(tmp_path)
    assert_reads_as(stock, STOCK)
    assert says(stock.notes, "ages 3-4, as the files state")


def test_exported_lowestoft_files_are_known_by_their_type_codes(tmp_path):
    names = {slot: f"COD{code}.DAT" for slot, code in CODES.items()}
    write_lowestoft(tmp_path, names)
    assert_reads_as(read_assessment(tmp_path), STOCK)

    write_lowestoft(tmp_path, {"m": "other.dat"})
    with pytest.raises(InputError, match=r"COD5.DAT and other.dat could each hold the natural"):
        read_assessment(tmp_path)
    index = tmp_path / "index.txt"
    index.write_text("\r\n".join(["Cod", "1", *map(str.lower, names.values()), ""]))
    assert_reads_as(read_assessment(index), STOCK)
    (tmp_path / "COD4.DAT").unlink()
    with pytest.raises(InputError, match=r"lists cod4.dat, which is not in its folder"):
        read_assessment(index)


def test_a_lowestoft_title_states_the_unit(tmp_path):
    write_folder(tmp_path, {slot: table for slot, table in STOCK.items() if slot != "stock.n"})
    text = lowestoft_text("Stock\nnumbers (millions)", 28, YEARS, AGES, STOCK["stock.n"] / 1000)
    (tmp_path / "n.dat").write_text(text)
    assert_reads_as(read_assessment(tmp_path), STOCK)


def test_the_exported_long_table_is_read_back(tmp_path):
    slots = STOCK | {"stock.wt": 1000 * STOCK["stock.wt"]}
    table = flr_long_table(YEARS, AGES, slots, made_up.FLR_UNITS | {"stock.wt": "g"})
    assert list(table) == ["slot", "age", "year", "data", "units"]
    totals = pd.DataFrame({"slot": "ssb", "age": "all", "year": YEARS, "data": SSB, "units": "t"})
    pd.concat([table, totals]).assign(unit="unique", iter=1).to_csv(tmp_path / "flr.csv")
    stock = read_assessment(tmp_path / "flr.csv")
    assert_reads_as(stock, STOCK)
    np.testing.assert_allclose(stock.reported["ssb_t"], SSB)


def test_the_writers_refuse_a_table_the_wrong_way_round():
    with pytest.raises(ValueError, match="not 12 years by 6 ages"):
        lowestoft_text("M", 5, YEARS, AGES, STOCK["m"].T)
    with pytest.raises(ValueError, match="not one of an FLStock's slots"):
        flr_long_table(YEARS, AGES, {"weight": STOCK["m"]}, {})


def test_a_long_table_with_units_in_its_headers_and_several_stocks(tmp_path):
    other = made_up.long_table(made_up.stock(seed=2)).assign(stock="sole")
    table = pd.concat([other, made_up.long_table(STOCK).assign(stock="cod").iloc[::-1]])
    table = table.assign(
        **{"stock.n": table["stock.n"] / 1000, "stock.wt": table["stock.wt"] * 1e3}
    )
    names = {"stock.n": "N (millions)", "stock.wt": "weight_g", "harvest": "F", "mat": "Maturity"}
    path = tmp_path / "stocks.txt"
    table.rename(columns=names).to_csv(path, sep=";", decimal=",", index=False, encoding="utf-16")
    assert is_assessment(path)
    assert stock_names(path) == ["sole", "cod"]
    assert_reads_as(read_assessment(path, stock="Cod"), STOCK)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda t: pd.concat([t, t.iloc[[3]]]), r"row 74, year: 2001 at this age is also in row 5"),
        (lambda t: t.drop(index=20), "no value for age 3 in 2004"),
        (lambda t: pd.concat([t.assign(season=1), t.assign(season=2)]), "2 seasons"),
        (lambda t: t.assign(age=t["age"] + 0.5), "'1.5' is not a whole number"),
        (lambda t: t.assign(mat=2 * t["mat"]), "1.2 at age 3 in 2001 cannot be maturity"),
        (lambda t: t.assign(harvest=-t["harvest"]), "cannot be F at age"),
        (lambda t: t[t["age"] != 3], "no values at age 3"),
        (lambda t: t.assign(mat=0), "has no spawners"),
        (lambda t: t[["year", "age"]], "no column of an assessment"),
        (lambda t: t.drop(columns="age"), "is not an assessment in a format that we read"),
    ],
)
def test_faults_of_a_long_table(tmp_path, change, cause):
    change(made_up.long_table(STOCK)).to_csv(tmp_path / "cod.csv", index=False)
    with pytest.raises(InputError, match=cause):
        read_assessment(tmp_path / "cod.csv")


@pytest.mark.parametrize(
    ("factors", "ssb", "note"),
    [
        ({"stock.n": 1000, "catch.n": 1000}, 1, "Unit of numbers: fish"),
        ({"stock.n": 1e-3}, 1, "Unit of numbers: millions"),
        ({"stock.n": 1e-3}, 1e-3, "Unit of SSB: kt"),
        ({"stock.wt": 1000, "catch.wt": 1000}, 1, "Unit of weights: g"),
        ({"catch.wt": 1000}, 1, "Unit of catch weights: g"),
        ({}, 1000, "Unit of SSB: kg"),
        ({"mat": 100}, 1, "Maturity is read as a percentage"),
    ],
)
def test_units_are_found_from_the_files_own_totals(read, factors, ssb, note):
    stock = read({slot: factor * STOCK[slot] for slot, factor in factors.items()}, SSB=ssb * SSB)
    assert_reads_as(stock, STOCK)
    assert says(stock.notes, note)


@pytest.mark.parametrize(
    ("changes", "series", "option"),
    [
        ({}, {"SSB": SSB / 1000}, {"numbers_unit": "thousands"}),
        ({"stock.n": 1000 * STOCK["stock.n"]}, {}, {"numbers_unit": "fish"}),
    ],
)
def test_a_doubt_about_numbers_is_refused_and_the_remedy_works(read, changes, series, option):
    with pytest.raises(InputError, match="Say which with --numbers-unit"):
        read(changes, **series)
    assert_reads_as(read(changes, options=option, **series), STOCK)


def test_weights_of_a_tuna_or_a_herring_are_not_guessed(read):
    herring = {slot: 100 * STOCK[slot] for slot in ("stock.wt", "catch.wt")}
    with pytest.raises(InputError, match=r"could be kg or g. Say which with --weight-unit"):
        read(herring)
    np.testing.assert_allclose(read(herring, options={"weight_unit": "g"}).ssb_t(), SSB / 10)
    with pytest.raises(InputError, match="'stone' is not one of kg, g, t, lb"):
        read(options={"weight_unit": "stone"})


def test_a_missing_m_is_named_with_what_the_numbers_imply(read):
    with pytest.raises(InputError, match=r"natmort.*--natural-mortality.*median M of 0.20"):
        read(without=["m"])
    assert_reads_as(read(without=["m"], options={"natural_mortality": 0.2}), STOCK)
    wrong = read(without=["m"], options={"natural_mortality": [0.6] * 6})
    assert says(wrong.mismatches, "Cohorts do not decline by F + M")


LATE = STOCK | dict.fromkeys(("harvest.spwn", "m.spwn"), np.full(made_up.SHAPE, 0.25))


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        ({"SSB": made_up.ssb_t(LATE)}, "give --spawning-time 0.25"),
        ({"SSB": SSB / 2}, "females alone"),
        ({"SSB": 1.2 * SSB}, "catch weights, not stock weights"),
        ({"SSB": np.roll(SSB, 1)}, "one apart"),
        ({"SSB": SSB * np.where(YEARS == 2005, 10, 1)}, "mistyped"),
        ({"catch": made_up.catch_t(STOCK) / 2}, "not the sum of their catch at age"),
        ({"fbar": 2 * STOCK["harvest"][:, 3]}, "weighted by numbers or biomass"),
    ],
)
def test_a_mismatch_is_shown_with_its_cause(read, series, cause):
    (mismatch,) = read(**series).mismatches
    assert cause in mismatch


def test_the_remedies_of_mismatches_work(read):
    assert_reads_as(read(options={"spawning_time": 0.25}, SSB=made_up.ssb_t(LATE)), LATE)
    fbar = STOCK["harvest"][:, 2:4].mean(axis=1)
    options = {"spawning_time": 0.25, "fbar_ages": (1, 2)}
    assert says(read(options=options, fbar=fbar).mismatches, "Give --fbar-ages 3-4")
    with pytest.raises(InputError, match="2-9 is not a range within the stock's ages, 1-6"):
        read(options={"fbar_ages": (2, 9)})


def test_years_and_ages_without_estimates_are_dropped_and_gaps_filled(read):
    weights = frame(STOCK["stock.wt"].copy())
    weights.loc[2005, 3] = 0
    stock = read(
        {
            "harvest": frame(STOCK["harvest"]).loc[:2011, 2:],
            "m": frame(STOCK["m"]).loc[:2010, :4],
            "mat": frame(STOCK["mat"]).loc[[2001]],
            "stock.wt": weights,
        }
    )
    assert (stock.years[-1], stock.ages[0]) == (2011, 2)
    assert (stock.m == 0.2).all()
    assert stock.stock_weight_kg[4, 1] == pytest.approx(weights.loc[2004, 3])
    for note in ("Age 1 is left out", "are missing: 2012", "none at age 5-6", "age 3 in 2005"):
        assert says(stock.notes, note)


def test_ages_beyond_the_plus_group_are_gathered_into_it(read):
    catch, weight = frame(STOCK["catch.n"].copy()), frame(STOCK["catch.wt"].copy())
    catch[6], catch[7] = 0.75 * catch[6], 0.25 * catch[6]
    weight[6], weight[7] = 0.9 * weight[6], 1.3 * weight[6]
    assert_reads_as(read({"catch.n": catch, "catch.wt": weight}), STOCK)


def test_a_last_age_without_its_own_survivors_is_no_plus_group(read):
    assert not read({slot: frame(table).loc[:, :5] for slot, table in STOCK.items()}).plus_group


@pytest.mark.parametrize("slot", ["lf", "landfrac", "datage", "latage"])
def test_the_landed_share_comes_from_any_of_its_tables(read, slot):
    share = np.tile([0.1, 0.5, 1, 1, 1, 1], (len(YEARS), 1))
    landed = share * STOCK["catch.n"]
    tables = {"lf": landed, "latage": landed, "datage": STOCK["catch.n"] - landed}
    np.testing.assert_allclose(read({slot: tables.get(slot, share)}).landed_share, share)


def test_latage_is_lengths_if_it_grows_with_age(read):
    lengths_cm = 46 * STOCK["stock.wt"] ** (1 / 3)
    np.testing.assert_allclose(read({"latage": 10 * lengths_cm}).lengths_cm, lengths_cm)


def test_names_may_start_or_end_with_the_table_s_as_r_writes_them(tmp_path):
    names = {"stock.n": "ntable_2024", "harvest": "cod-fatage", "m": "M", "mat": "Maturity ogive"}
    for slot, name in (names | {"stock.wt": "sw", "catch.wt": "catch_weights"}).items():
        frame(STOCK[slot]).rename_axis(None).to_csv(tmp_path / f"{name}.csv", quoting=2)
    (tmp_path / "weight_length.csv").write_text("weight,length\n1,40\n")
    assert_reads_as(read_assessment(tmp_path), STOCK)


def test_a_column_unit_may_hold_units_and_what_is_not_used_is_named(tmp_path):
    slots = STOCK | {"stock.wt": 1000 * STOCK["stock.wt"]}
    table = flr_long_table(YEARS, AGES, slots, made_up.FLR_UNITS | {"stock.wt": "g"})
    table = table.rename(columns={"units": "unit"}).replace({"slot": {"m.spwn": "price"}})
    table.to_csv(tmp_path / "cod.csv", index=False)
    stock = read_assessment(tmp_path / "cod.csv")
    assert_reads_as(stock, STOCK)
    assert says(stock.notes, "Not used: price")


def test_an_assessment_is_validated_and_can_be_cut(read):
    stock = read(SSB=SSB)
    early = stock.until(2004)
    np.testing.assert_allclose(early.ssb_t(), SSB[:4])
    assert list(early.reported.index) == [2001, 2002, 2003, 2004]
    np.testing.assert_allclose(early.recruits(), 1000 * STOCK["stock.n"][:4, 0])
    np.testing.assert_allclose(early.since(2003).reported["ssb_t"], SSB[2:4])
    with pytest.raises(InputError, match="the last is 2004"):
        early.since(2005)
    with pytest.raises(InputError, match="the first is 2001"):
        stock.until(2000)
    with pytest.raises(InputError, match="m: nan at age 1 in 2001"):
        replace(stock, m=stock.m * np.nan)


def test_a_scenario_is_no_assessment(tmp_path):
    path = tmp_path / "scenario.yaml"
    path.write_text("# year, age\nmodel: stock\ntitle: year, age\nyears: 100\n")
    assert not any(map(is_assessment, (path, tmp_path, tmp_path / "absent")))


def test_listing_the_files_imports_no_pandas(tmp_path):
    code = (
        "import sys; from fishevo._data.assessments.reading import assessment_files as files;"
        "assert len(files(sys.argv[1])) == 9 and 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code, write_folder(tmp_path, STOCK)], check=True)
