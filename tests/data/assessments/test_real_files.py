"""Real assessments, against the values that their own files hold."""

import re

import numpy as np
import pandas as pd
import pytest
from data.assessments.made_up import says

from fishevo._data.assessments.reading import read_assessment, read_assessments, stock_names
from fishevo._errors import InputError


@pytest.fixture
def folder(reference_data):
    return reference_data / "assessments"


@pytest.mark.parametrize(
    "run", ["pacific_hake_2015", "petrale_sole_simplified", "simple_small_SIMULATED"]
)
def test_stock_synthesis_gives_its_own_spawning_output_and_z(folder, run):
    """Neither the derived quantities nor Z at age are read. The latter mixes the last two ages."""
    stock = read_assessment(folder / "ss3" / run)
    text = stock.source.read_text()
    output = dict(re.findall(r"\n ?S[SP]B_(\d{4}) (\S+)", text))
    np.testing.assert_allclose(stock.ssb_t(), [float(output[str(y)]) for y in stock.years], 1e-4)
    rows = text.split("\nZ_AT_AGE_Annual_2")[1].split("\n")[2 : 2 + len(stock.years)]
    z = np.array([row.split()[3:-2] for row in rows], dtype=float)
    np.testing.assert_allclose((stock.f + stock.m)[:, :-2], z, rtol=1e-4)
    assert stock.mismatches == ()


@pytest.mark.parametrize("run", ["ASAP_USATLHERRING_", "GOMCOD_ASAP", "POLLOCK_ASAP"])
def test_asap_gives_its_own_ssb_and_mean_f(folder, run):
    stock = read_assessment(folder / "asap" / f"{run}.RDAT")
    np.testing.assert_allclose(stock.ssb_t(), stock.reported["ssb_t"], rtol=1e-4)
    np.testing.assert_allclose(stock.fbar(), stock.reported["fbar"], rtol=1e-5)
    assert stock.mismatches == ()


def test_flr_s_plaice_gives_its_own_catch(folder):
    stock = read_assessment(folder / "flr" / "ple4.RData")
    np.testing.assert_allclose(stock.catch_t(), stock.reported["catch_t"], rtol=1e-3)


def test_ices_stocks_are_the_same_from_r_and_from_their_tables(folder, mirror):
    (path,) = mirror.glob("laurieKell/icesdata/*/data/icesdata.RData")
    listed = pd.read_csv(folder / "ices_stocks.csv", index_col="stock")
    assert stock_names(path) == list(listed.index)
    awkward = ["cod.27.24-32", "had.27.5b", "had.27.6b", "mon.27.8c9a", "tur.27.4", "wit.27.3a47d"]
    for name, stock in read_assessments(path, awkward).items():
        table = read_assessment(folder / "ices" / f"{name}.csv")
        np.testing.assert_allclose(stock.ssb_t(), table.ssb_t(), rtol=1e-6)
        np.testing.assert_allclose(stock.catch_t(), table.catch_t(), rtol=1e-6)
        assert stock.fbar_ages == tuple(listed.loc[name, ["minfbar", "maxfbar"]])
        assert stock.blim_t == listed.loc[name, "benchmark_Blim"]
        assert says(stock.mismatches, "equals F itself") == (name == "had.27.6b")


def test_northeast_arctic_cod(reference_data):
    stock = read_assessment(reference_data / "nea_cod_at_age")
    assert stock.ssb_t()[0] == pytest.approx(990_934, rel=2e-4)
    assert (stock.years[-1], stock.fbar_ages) == (2017, (5, 10))
    with pytest.raises(InputError, match="inputs, but not its estimates"):
        read_assessment(reference_data / "nea_cod_lowestoft")


def test_taf_gives_its_summary_and_the_ages_of_its_mean_f(folder):
    stock = read_assessment(folder / "folders" / "taf_cod-347d")
    np.testing.assert_allclose(stock.ssb_t(), stock.reported["ssb_t"], rtol=1e-3)
    assert (stock.years[-1], stock.fbar_ages, stock.mismatches) == (2015, (2, 4), ())


def test_3ps_lacks_m_and_is_in_millions(folder):
    path = folder / "folders" / "cod_nafo_3ps"
    with pytest.raises(InputError, match="no natural mortality"):
        read_assessment(path)
    stock = read_assessment(path, natural_mortality=0.3)
    assert stock.ssb_t()[0] == pytest.approx(233_700, rel=0.01)


@pytest.mark.parametrize("name", ["georges_bank", "iceland", "norway"])
def test_folders_whose_tables_do_not_give_their_ssb_say_so(folder, name):
    assert says(read_assessment(folder / "folders" / f"cod_{name}").mismatches, "SSB differs")
