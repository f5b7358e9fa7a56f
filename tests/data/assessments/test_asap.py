import math
from pathlib import Path

import numpy as np
import pytest
from data.assessments import made_up
from data.assessments.made_up import assert_reads_as, says

from fishevo._data.assessments.formats.dput import parse_dput
from fishevo._data.assessments.reading import read_assessment
from fishevo._errors import InputError

STOCK = made_up.stock() | dict.fromkeys(("harvest.spwn", "m.spwn"), np.full(made_up.SHAPE, 0.25))


def dput(value):
    if isinstance(value, dict):
        items = "\n, ".join(f"{name} = {dput(item)}" for name, item in value.items())
        names = ", ".join(f'"{name}"' for name in value)
        return f"structure(list(\n{items}),\n.Names = c({names}))"
    if np.ndim(value) == 0:
        return f"{value:.9e}"
    marks = f".Dim = c{value.shape}" if value.ndim == 2 else ".Names = NULL"
    return f"structure(c({', '.join(map(dput, value.ravel(order='F')))}),\n{marks})"


def write_run(path, options=(), **changes):
    """Two fleets take half of F each, and the second discards half of its catch."""
    f, kg, catch = STOCK["harvest"], STOCK["catch.wt"], made_up.catch_t(STOCK)
    run = {
        "parms": {"styr": 2001, "endyr": 2012, "nages": 6, "nfleets": 2},
        "options": {"isfecund": 0, "frac.yr.spawn": 0.25, "Freport.wtopt": 1}
        | {"Freport.agemin": 3, "Freport.agemax": 4, **dict(options)},
        "WAA.mats": {"WAA.ssb": STOCK["stock.wt"], "WAA.catch.all": 9 * kg}
        | {"WAA.catch.fleet1": 1.25 * kg, "WAA.discard.fleet1": 9 * kg}
        | {"WAA.catch.fleet2": kg, "WAA.discard.fleet2": 0.5 * kg},
        "fleet.FAA": {"FAA.directed.fleet1": f / 2, "FAA.discarded.fleet1": 0 * f}
        | {"FAA.directed.fleet2": f / 4, "FAA.discarded.fleet2": f / 4},
        **{"N.age": STOCK["stock.n"], "F.age": f, "M.age": STOCK["m"], "maturity": STOCK["mat"]},
        "catch.obs": np.outer([0.625, 0.25], catch),
        "discard.obs": np.outer([0, 0.125], catch),
        "SSB": made_up.ssb_t(STOCK),
        "F.report": f[:, 2:4].mean(axis=1),
    }
    path.write_text(f"### Written by a test\r\n\r\n{dput(run | changes)}")
    return path


def test_fleets_and_discards_are_combined(tmp_path):
    stock = read_assessment(write_run(tmp_path / "run.txt"))
    assert_reads_as(stock, STOCK)
    assert (stock.format, stock.fbar_ages) == ("ASAP", (3, 4))
    np.testing.assert_allclose(stock.landed_share, 0.75)
    landed = stock.catch_numbers() * stock.landed_share * stock.landings_weight_kg / 1000
    np.testing.assert_allclose(landed.sum(axis=1), 0.875 * made_up.catch_t(STOCK))


def test_eggs_are_not_taken_for_tonnes(tmp_path):
    eggs = 3e5 * STOCK["mat"] * STOCK["stock.wt"]
    ssb = 3e5 * made_up.ssb_t(STOCK)
    stock = read_assessment(write_run(tmp_path / "a.rdat", {"isfecund": 1}, maturity=eggs, SSB=ssb))
    assert_reads_as(stock, STOCK)
    assert stock.reported["ssb_t"].isna().all()


def test_a_weighted_mean_f_is_named_as_the_cause(tmp_path):
    weighted = {"F.report": 0.8 * STOCK["harvest"][:, 2:4].mean(axis=1)}
    stock = read_assessment(write_run(tmp_path / "a.rdat", {"Freport.wtopt": 2}, **weighted))
    assert says(stock.mismatches, "weights its mean F by numbers")


def test_unfinished_and_foreign_files_are_refused(tmp_path):
    path = write_run(tmp_path / "a.rdat")
    path.write_text(path.read_text()[:5000])
    with pytest.raises(InputError, match="ends early"):
        read_assessment(path)
    path.write_text(dput({"parms": {"styr": 1, "endyr": 2}}))
    with pytest.raises(InputError, match=r"no parms\$nages, so it is not the RDAT of ASAP 3"):
        read_assessment(path)


def test_dput_of_newer_r_and_of_windows():
    text = 'list(`a b` = structure(1:6, dim = 2:3), c = c(-1.#IND00e+000, NA, 5L), d = "x # y")'
    value = parse_dput(text, Path("x"))
    assert value["a b"].tolist() == [[1, 3, 5], [2, 4, 6]]
    assert [math.isnan(number) for number in value["c"]] == [True, True, False]
    assert value["d"] == "x # y"
