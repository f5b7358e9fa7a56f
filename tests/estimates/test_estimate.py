"""`fishevo estimate` on made-up fish with known answers, and on public files."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from fishevo._cli.main import main
from fishevo._models.nea_cod.life_history import expected_births, life_history
from fishevo._scenarios.loading import load_scenario
from fishevo._scenarios.models import NeaCodStock


@pytest.fixture
def estimate(tmp_path):
    """Run the command, and return the parameters of a scenario that includes its fragment."""

    def run(kind, table, *options, model="nea_cod"):
        if isinstance(table, pd.DataFrame):
            table.to_csv(tmp_path / "table.csv", index=False)
            table = tmp_path / "table.csv"
        assert (
            main(["estimate", kind, str(table), "--out", str(tmp_path), "--model", model, *options])
            == 0
        )
        (tmp_path / "s.yaml").write_text(
            f"include: {kind.replace('-', '_')}.yaml\nfishing: {{f: 0.1}}"
        )
        return load_scenario(tmp_path / "s.yaml").plan.cases[0].parameters

    return run


@pytest.fixture
def refusal(tmp_path, capsys):
    def run(kind, text, *options):
        (tmp_path / "t.csv").write_text(text)
        assert (
            main(
                ["estimate", kind, str(tmp_path / "t.csv"), "--out", str(tmp_path / "o"), *options]
            )
            == 1
        )
        assert not (tmp_path / "o").exists()
        return capsys.readouterr().err

    return run


def cohort(size=6000):
    """Fish that grow 8 cm a year, and mature on the norm 45 − 2·age with a width of 10 cm."""
    rng, rows = np.random.default_rng(1), []
    for sampled_age in range(1, 8):
        length, mature = rng.normal(5, 4, size), np.zeros(size, bool)
        for age in range(1, sampled_age + 1):
            length = length + 8
            mature |= rng.random(size) < expit((length - 45 + 2 * age) * math.log(9) / 10)
        rows.append(
            pd.DataFrame(
                {
                    "Age": sampled_age,
                    "Length (mm)": (10 * length).round(-1).clip(10),
                    "Mature": mature,
                }
            )
        )
    return pd.concat(rows)


def test_a_known_norm_is_recovered_in_the_models_units(estimate, tmp_path):
    cod = estimate("pmrn", cohort(), "--bootstraps", "50")
    assert cod["pmrn_intercept_cm"] + 4 * cod["pmrn_slope_cm_per_year"] == pytest.approx(
        37, abs=0.7
    )
    assert cod["pmrn_slope_cm_per_year"] == pytest.approx(-2, abs=0.7)
    assert cod["pmrn_width_cm"] == pytest.approx(10, abs=1.5)
    assert (tmp_path / "pmrn.png").exists()

    counted = cohort().value_counts().reset_index()
    charr = estimate("pmrn", counted, "--bootstraps", "50", model="charr")
    assert charr["pmrn_intercept_mm"] == pytest.approx(10 * cod["pmrn_intercept_cm"])


def test_growth_is_found_from_aged_fish(estimate):
    assert estimate("growth", cohort(500))["growth_capacity_cm"] == pytest.approx(8, abs=0.1)


def test_datras_lengths_in_mm_and_cm_give_one_relation(estimate):
    cm = np.arange(20, 60)
    in_mm = cm % 2 == 0
    records = {
        "LngtCode": np.where(in_mm, ".", "1"),
        "LngtClass": np.where(in_mm, 10 * cm, cm),
        "NoAtALK": 2,
    }
    table = pd.DataFrame(records | {"IndWgt": np.where(cm == 30, -9, 0.008 * cm**3.1)})
    fitted = estimate("length-mass", table)
    assert (fitted["mass_coefficient_kg"], fitted["mass_exponent"]) == pytest.approx((8e-6, 3.1))


def test_density_dependence_reaches_the_model_per_model_kg(estimate):
    biomass = np.linspace(100, 3000, 12)
    table = pd.DataFrame(
        {"year": range(12), "increment_mm": 110 * np.exp(-1e-4 * biomass), "TSB (t)": 1e3 * biomass}
    )
    life = life_history(NeaCodStock(**estimate("growth", table, "--fish-per-individual", "20000")))
    assert life.growth_decay_per_kg / life.kt_per_kg == pytest.approx(1e-4)
    assert life.trait_means[2] == pytest.approx(11)


def test_the_model_gives_back_the_recruits_of_the_table(estimate):
    rng = np.random.default_rng(2)
    ssb, warmth = rng.uniform(10, 900, 30), rng.uniform(3, 6, 30)
    at_age_1 = 4 * np.exp(0.3 * warmth) * ssb / (1 + ssb / 80)
    table = pd.DataFrame(
        {"Year": range(30), "SSB_t": 1e3 * ssb, "Temp": warmth, "R": 1e3 * np.roll(at_age_1, 1)}
    )
    options = (
        "--recruits-unit",
        "thousands",
        "--lag",
        "1",
        "--recruit-age",
        "1",
        "--fish-per-individual",
        "5e4",
    )
    life = life_history(NeaCodStock(**estimate("recruitment", table, *options)))
    births = (
        expected_births(life, ssb[0] / life.kt_per_kg, warmth[0]) * life.millions_per_individual
    )
    assert births * math.exp(-0.2) == pytest.approx(at_age_1[0], rel=1e-3)


@pytest.mark.parametrize(
    ("kind", "text", "options", "message"),
    [
        ("length-mass", "length,mass_g\n1,2\n", (), "t.csv, length: has no unit"),
        ("length-mass", "length_cm,mass_g\n1,2\n", ("--length-unit", "mm"), "the header says cm"),
        (
            "length-mass",
            "length_cm,mass_g\n1,2\n2,-3\n",
            (),
            "t.csv, row 3, mass_g: -3 is out of range",
        ),
        ("length-mass", "length_cm,mass_g\n1,2\n2,9\n", (), "t.csv: mass: has 2 values"),
        (
            "length-mass",
            "length_cm,mass_g\n1,2\n",
            ("--where", "sex=F"),
            "found no column for 'sex'",
        ),
        (
            "length-mass",
            "length_cm,mass_g\n1,1\n2,8\n3,26\n",
            ("--model", "charr"),
            "--model: charr has no",
        ),
        (
            "length-mass",
            "length_cm,mass_g,n\n" + "1,1,1e6\n" * 6,
            (),
            "the limit of 5,000,000 fish",
        ),
        (
            "pmrn",
            "age,length_cm,maturity\n1,9,1\n2,20,2\n",
            (),
            "row 3, maturity: '2' is no known stage",
        ),
        ("pmrn", "age,length_cm,maturity\n1.5,9,1\n", (), "row 2, age: 1.5 is not a whole number"),
        (
            "recruitment",
            "year,ssb_t,r_millions\n1,2,3\n1,3,4\n",
            (),
            "row 3, year: 1 is also in row 2",
        ),
        ("growth", "year,1,2\n2000,10,20\n", (), "needs --biomass-file"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(refusal, kind, text, options, message):
    assert message in refusal(kind, text, *options)


def test_the_public_files(estimate, reference_data):
    fish, summary = reference_data / "individual_fish", reference_data / "nea_cod_summary"
    units = ("--length-unit", "mm", "--mass-unit", "g", "--where", "enc=1")
    trout = estimate(
        "length-mass", fish / "brook_trout_stanley_brook.csv", *units, model="cod_recovery"
    )
    assert (trout["mass_coefficient_g"], trout["mass_exponent"]) == pytest.approx(
        (0.0099, 3.04), rel=0.005
    )

    datras = fish / "datras_bits_q1_cod_denmark.csv"
    assert estimate("length-mass", datras)["mass_exponent"] == pytest.approx(3, abs=0.15)
    norm = estimate("pmrn", datras, "--bootstraps", "30")
    assert 20 < norm["pmrn_intercept_cm"] + 2 * norm["pmrn_slope_cm_per_year"] < 45

    columns = ("--year", "1", "--ssb", "2", "--recruits", "3", "--recruit-age", "0")
    units = ("--ssb-unit", "kt", "--recruits-unit", "thousands")
    cod = estimate("recruitment", summary / "CODNEAR3.dat", *columns, *units)
    ceiling_millions = 0.1 * math.exp(
        cod["recruitment_log_slope"] - cod["recruitment_log_saturation"]
    )
    assert 400 < ceiling_millions < 900
