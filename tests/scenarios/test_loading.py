import re
from pathlib import Path

import pandas as pd
import pytest

from fishevo import InputError
from fishevo._advice import loading
from fishevo._scenarios.loading import load_scenario

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.yaml"))
BASE = "model: nea_cod\nfishing: {f: 0.4}\n"
LOWESTOFT = "F at age\n1 12\n2001 2003\n3 5\n{}\n"


@pytest.fixture
def load(tmp_path):
    def write_and_load(text, **files):
        for name, content in files.items():
            (tmp_path / name).write_text(content)
        (tmp_path / "my stock.yaml").write_text(text)
        return load_scenario(tmp_path / "my stock.yaml")

    return write_and_load


def test_the_examples_load():
    assert len({loading.load(path).name for path in EXAMPLES}) == 5


def test_a_sweep_gives_every_combination_and_shares_burn_ins(load):
    scenario = load(BASE + "sweep:\n  fishing.f: [0.1, 2e-1, 0.3]\n  parameters.gsi: [0.1, 0.2]")
    plan = scenario.plan
    assert scenario.name == "my_stock"
    assert (len(plan.cases), len(plan.stocks())) == (6, 2)
    assert plan.cases[3].levels == {"fishing.f": 0.2, "parameters.gsi": 0.2}
    assert (plan.cases[3].regime.f, plan.cases[3].parameters["gsi"]) == ((0.2,), 0.2)


def test_a_scenario_overrides_what_it_includes(load):
    fragment = "model: nea_cod\nparameters: {gsi: 0.2, mass_exponent: 3}"
    parameters = (
        load(BASE + "include: a\nparameters: {gsi: 0.3}", a=fragment).plan.cases[0].parameters
    )
    assert (parameters["gsi"], parameters["mass_exponent"]) == (0.3, 3)


@pytest.mark.parametrize(
    ("series", "table"),
    [
        ("t", "Year;Fbar\n2000;NA\n2002;0,2\n2001;0,1\n2003;0,3\n"),
        ("{file: t, column: F-2}", "YEAR,F-1,F-2\n2001,9,0.1\n2002,9,0.2\n2003,9,0.3\n"),
        ("{file: t, year_column: 1, column: 3}", " 2001 . 0.1\n 2002 7 0.2\n 2003 7 0.3\n"),
        (
            "{file: t, ages: [4, 5]}",
            "Table 3\nYear,3,4,5+\n2001,.,0,.2\n2002,1,.1,.3\n2003,1,.3,.3\n",
        ),
        ("{file: t, ages: [4, 5]}", LOWESTOFT.format(1) + "1 0 .2\n1\t.1 .3\n1 .3 .3\n"),
        ("{file: t, ages: [3, 5]}", LOWESTOFT.format(5) + "0.1\n0.2\n0.3\n"),
    ],
)
def test_a_series_may_come_in_any_usual_form(load, series, table):
    plan = load(f"model: charr\nfishing:\n  series: {series}", t=table).plan
    assert (plan.first_year, plan.years) == (2001, 3)
    assert plan.cases[0].regime.f == pytest.approx((0.1, 0.2, 0.3))


def test_the_public_tables_by_age_give_the_assessments_mean_f(load, reference_data):
    def f(path):
        return (
            load(f"model: charr\nfishing:\n  series: {{file: '{path}', ages: [5, 10]}}")
            .plan.cases[0]
            .regime.f
        )

    fbar = pd.read_csv(reference_data / "nea_cod_at_age/fbar.csv")["F5_10"]
    assert f(reference_data / "nea_cod_at_age/fatage.csv") == pytest.approx(tuple(fbar), abs=2e-4)


SERIES = "model: charr\nfishing: {series: t}\n"


@pytest.mark.parametrize(
    ("text", "other_file", "message"),
    [
        ("fishing: {f: 1}", "", "model: is missing"),
        ("model: haddock\nfishing: {f: 1}", "", "model: should be 'nea_cod'"),
        ("model: charr", "", "fishing: is missing"),
        (
            "model: charr\nfishing: {f: 1, control_rule: {f_max: 1, b_max_t: 1}}",
            "",
            "exactly one of",
        ),
        ("model: charr\nfishing: {f: -1}", "", "fishing.f: should be greater than or equal to 0"),
        ("model: charr\nfishing: {f: 1, spawning_harvest: 0.1}", "", "only the model nea_cod"),
        ("model: charr\nfishing: {f: 1, moratoria: [[2030, 2040]]}", "", "fishing, 1 to 100"),
        (BASE + "name: ../../outside", "", "name: should be up to 80 letters"),
        (BASE + "parameters: {GSI: 1}", "", "parameters.GSI: unknown key; did you mean gsi?"),
        (BASE + "parameters: {temperature_c: 25}", "", "the limit is 5,000,000"),
        (BASE + "years: 1000000", "", "years: should be less than or equal to 10000"),
        (BASE + "years: 10000\nreplicates: 1000", "", "simulated years; the limit is 5,000,000"),
        (BASE + f"sweep: {{fishing.f: {[0.1] * 25}}}", "", "25 combinations; the limit is 24"),
        (BASE + "sweep: {years: [5, 6]}", "", "sweep: years cannot be swept"),
        (
            BASE + "sweep: {parameters.gsi: [0.1, -1]}",
            "",
            "sweep: parameters.gsi: should be greater",
        ),
        (BASE + "include: t", "model: charr", "model: is nea_cod, but"),
        (
            BASE + "include: t\nparameters: {fish_per_individual: 5}",
            "parameters: {fish_per_individual: 1e5}",
            "is 5, but",
        ),
        (BASE + "population: t", "not parquet", "is damaged"),
        (SERIES, "year,f\n1,0.1\n3,0.1\n", "no row for 2"),
        (SERIES + "years: 3", "year,f\n1,0.1\n2,0.1\n", "no row for 3"),
        (SERIES, "year,3,4\n1,0.1,0.1\n", "give the `ages` to average"),
        (SERIES.replace(": t", ": {file: t, ages: [3, 9]}"), "year,3,4\n1,0,0\n", "it has 3, 4"),
        (
            SERIES.replace(": t", ": {file: t, ages: [3, 5]}"),
            LOWESTOFT.format(1) + "1 1 1\n",
            "promises 3",
        ),
    ],
)
def test_a_fault_is_refused_with_its_file_and_cause(load, tmp_path, text, other_file, message):
    with pytest.raises(InputError, match=re.escape(message)) as caught:
        load(text, t=other_file)
    assert str(tmp_path) in str(caught.value)
