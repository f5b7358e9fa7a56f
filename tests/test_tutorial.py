"""The tutorial's code, in a project from `fishevo init`, against the numbers that it quotes."""

import re

import pandas as pd
import pytest
from matplotlib.figure import Figure

from fishevo._advice import run
from fishevo._report import figures
from fishevo._validation import Layer
from tools.tutorial import ADVICE, PAGE, PICTURES, follow

TEXT = PAGE.read_text(encoding="utf-8")
NUMBER = r"(-?\d+(?:,\d{3})*(?:\.\d+)?)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tutorial")


@pytest.fixture(scope="module")
def printed(folder):
    """Two slow things that the page quotes nothing of are cut short, as `tests/advice` has them.

    They are the rendering of figures, and the runs behind the tables that any scenario has.
    """
    save, scenario_from = figures.save, run.scenario_from
    few = Layer("test", {"replicates": 2, "unfished_replicates": 2, "curve_f": [0, 0.3, 1]})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(figures, "save", lambda _, *rest: save(Figure(figsize=(1, 1)), *rest))
        patch.setattr(run, "scenario_from", lambda given, path: scenario_from([*given, few], path))
        patch.setattr(run, "cpu_count", lambda: 1)  # The other cores are running other tests.
        return follow(folder)


def quoted_as(number):
    """A number of the page may be off by one in its last digit, as rounding can tip it."""
    whole, point, decimals = number.replace(",", "").partition(".")
    zeros = min(len(whole) - len(whole.rstrip("0")), max(len(whole) - 2, 0))
    unit = 10 ** (-len(decimals) if point else zeros)
    return pytest.approx(float(whole + point + decimals), abs=1.01 * unit)


def numbers_in(text, template):
    """The numbers that stand for each {} of the template, whatever the spacing."""
    pattern = r"\s+".join(map(re.escape, template.split())).replace(r"\{\}", NUMBER)
    found = re.search(pattern, text)
    assert found, template
    return found.groups()


def test_the_code_prints_what_the_page_shows(printed):
    shown = re.findall(r"(?m)^> (.*)", TEXT) + re.findall(r"(?ms)^```text\n(.*?)^```", TEXT)
    assert len(shown) == 7
    for passage in shown:
        found = numbers_in(printed, re.sub(NUMBER, "{}", passage))
        ours = [float(number.replace(",", "")) for number in found]
        assert ours == list(map(quoted_as, re.findall(NUMBER, passage))), passage


@pytest.mark.usefixtures("printed")
def test_the_prose_agrees_with_the_tables(folder):
    def table(name, results=ADVICE):
        return pd.read_csv(folder / results / "tables" / f"{name}.csv")

    ssb = table("stock_summary")["ssb_t"]
    rate = table("selection").set_index("trait").loc["maturation"]
    points = table("stock_points").set_index(["source", "point"])["f"]
    options, runs = (
        table(name, "results/tutorial").query("model == 'evolution'").set_index("option")
        for name in ("options", "projections")
    )
    catch_kt, change = runs["catch_t"] / 1e3, options["change_percent"]
    yields, risk = options["mean_yield_t"], 100 * options["risk_below_blim"]
    for template, value in {
        "It has fallen by {}%": 100 * (1 - ssb.iloc[-1] / ssb.iloc[0]),
        "that is {} mm in a decade": -500 * 10 * rate["percent_per_year"] / 100,
        "by a factor of {}": rate["low"] / rate["high"],
        "maximum sustainable yield, here {}": points["model", "fmsy"],
        "its risk of {}% is just": risk["larger minimum size"],
        "the catch above {} thousand": catch_kt["step down"].min(),
        "F_MSY starts at {}": catch_kt["F_MSY"].iloc[0],
        "It gives up {}% of": 100 * (1 - yields["step down"] / yields["F_MSY"]),
    }.items():
        assert value == quoted_as(*numbers_in(TEXT, template)), template

    assert table("stock_fit")["adequate"].all()
    assert (yields.drop("no fishing").idxmin(), change.idxmax()) == ("as now", "as now")
    assert change["larger minimum size"] / change["F_MSY"] == pytest.approx(2, abs=0.3)
    assert change["F_MSY"] < change["as now"] / 2
    assert catch_kt["F_MSY"].iloc[0] < catch_kt["as now"].iloc[0] / 2
    assert min(risk["step down"], risk["larger minimum size"]) > 5
    adapted = table("balance").set_index("balance").loc["adapted to its mean past F"]
    assert adapted["maturation_percent_per_year"] >= 0


@pytest.mark.usefixtures("printed")
def test_the_code_makes_every_picture_of_the_page(folder):
    assert sorted(re.findall(r"\]\(images/(.*?)\)", TEXT)) == sorted(PICTURES)
    assert [path for path in PICTURES.values() if not (folder / path).is_file()] == []
