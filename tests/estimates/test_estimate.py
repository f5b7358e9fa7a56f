"""`fishevo estimate` on made-up fish with known answers, and on public files."""

import math

import numpy as np
import pandas as pd
import pytest

from fishevo import InputError
from fishevo._cli.main import main
from fishevo._estimates.growth import estimate_growth
from fishevo._estimates.length_mass import estimate_length_mass
from fishevo._estimates.pmrn import estimate_pmrn
from fishevo._estimates.recruitment import estimate_recruitment
from fishevo._estimates.result import EstimateWarning
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._scenarios.loading import load_scenario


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


def test_a_known_norm_is_recovered_in_the_models_units(estimate, survey):
    cod = estimate("pmrn", survey(6000), "--bootstraps", "50")
    assert cod["pmrn_intercept_cm"] + 4 * cod["pmrn_slope_cm_per_year"] == pytest.approx(
        37, abs=0.7
    )
    assert cod["pmrn_slope_cm_per_year"] == pytest.approx(-2, abs=0.7)
    assert cod["pmrn_width_cm"] == pytest.approx(10, abs=1.5)
    assert "Warning" not in estimate.output

    counted = survey(6000).value_counts().reset_index()
    charr = estimate("pmrn", counted, "--bootstraps", "50", model="charr")
    assert charr["pmrn_intercept_mm"] == pytest.approx(10 * cod["pmrn_intercept_cm"])


def test_growth_is_found_from_aged_fish(estimate, survey):
    assert estimate("growth", survey(500))["growth_capacity_cm"] == pytest.approx(8, abs=0.1)


def test_datras_lengths_in_mm_and_cm_give_one_relation(estimate):
    cm = np.arange(20, 60)
    in_mm = cm % 2 == 0
    records = {
        "LngtCode": np.where(in_mm, ".", "1"),
        "LngtClass": np.where(in_mm, 10 * cm, cm),
        "NoAtALK": 2,
    }
    midpoints = cm + 0.5
    table = pd.DataFrame(records | {"IndWgt": np.where(cm == 30, -9, 0.008 * midpoints**3.1)})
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


def summary(recruits="R", year="Year", shift=0, **more):
    """Recruits of 10 × S / (1 + S / 80), listed `shift` rows after their parents."""
    ssb = np.random.default_rng(2).uniform(10, 400, 25)
    millions = np.roll(10 * ssb / (1 + ssb / 80), shift)
    return pd.DataFrame({year: range(1990, 2015), "SSB_kt": ssb, recruits: millions} | more)


@pytest.mark.parametrize(
    ("table", "options", "age", "warning"),
    [
        (summary(shift=1, RecAge=1), (), 1, None),
        (summary("R(age 2)", shift=2), (), 2, None),
        (summary("R(age 2)", "Year class"), (), 2, None),
        (summary(shift=2), ("--lag", "2"), 2, None),
        (summary(), ("--lag", "0", "--recruit-age", "1"), 1, None),
        (summary(shift=1, RecAge=0), ("--lag", "1"), 0, "--lag is 1, but the file suggests 0"),
        (summary(), ("--recruit-age", "1"), 1, "assumed to stand in their parents' row"),
        (summary(), ("--lag", "0"), 3, "does not say how old"),
    ],
)
def test_the_recruits_age_and_lag_are_the_files_or_are_said_to_be_assumed(
    estimate, table, options, age, warning
):
    values = estimate("recruitment", table, "--recruits-unit", "millions", *options)
    assert values["recruit_age_years"] == age
    assert values["recruitment_log_slope"] == pytest.approx(math.log(10), abs=1e-3)
    first_line = estimate.output.splitlines()[0]
    assert warning in first_line if warning else "Warning" not in first_line


def test_a_curve_that_never_falls_is_given_a_stock_that_can_collapse(estimate):
    table = summary().assign(R=np.tile([90, 100, 110, 100, 100], 5)).eval("R = R * SSB_kt**-0.1")
    values = estimate("recruitment", table, "--recruits-unit", "millions", "--lag", "0")
    assert "could hardly collapse" in estimate.output
    half_saturation_kt = 0.1 * math.exp(-values["recruitment_log_saturation"])
    assert half_saturation_kt == pytest.approx(table["SSB_kt"].min() / 10, rel=0.01)


@pytest.mark.parametrize(("unit", "size"), [("fish", 1), ("millions", 1e5), ("billions", 1e8)])
def test_a_stock_of_any_size_gets_a_workable_number_of_individuals(estimate, unit, size):
    values = estimate("recruitment", summary(RecAge=0), "--recruits-unit", unit)
    assert values["fish_per_individual"] == size
    assert ("fish an individual instead" in estimate.output) == (size != 1e5)


def test_an_incredible_effect_of_temperature_is_dropped(estimate):
    table = summary(RecAge=0, Temp=20 + 1e-3 * np.tile([1, -1, 0, 1, -1], 5))
    table["R"] *= np.tile([1.3, 0.8, 1, 1.1, 0.9], 5)
    values = estimate("recruitment", table, "--recruits-unit", "millions")
    assert values["recruitment_temperature_effect"] == 0
    assert "fitted without it" in estimate.output.splitlines()[0]


def test_too_few_fish_of_an_age_are_warned_of(estimate, survey):
    estimate("pmrn", survey(80), "--bootstraps", "50")
    assert estimate.output.startswith("Warning: Barot et al. (2004) ask for about 100 fish")
    assert "80 of age 4" in estimate.output


@pytest.mark.parametrize("model", ["nea_cod", "cod_recovery", "charr"])
def test_fish_that_give_no_norm_give_a_flat_one(estimate, survey, model):
    one_age = survey(300, norm=(37, 0, 3), ages=[4])
    values = estimate("pmrn", one_age, model=model)
    assert estimate.output.startswith("Warning: A reaction norm needs two or more ages")
    midpoint = values.get("pmrn_intercept_cm") or values["pmrn_intercept_mm"] / 10
    assert midpoint == pytest.approx(37, abs=1)


def test_swapped_stages_are_suspected(estimate, survey):
    estimate("pmrn", survey(200).eval("mature = ~mature"), "--ages", "2-6")
    assert "check which stages are mature" in estimate.output.splitlines()[0]


def test_every_fish_is_fitted_or_accounted_for(estimate, survey):
    estimate("pmrn", survey(200, ages=range(1, 10)), "--ages", "4-6", "--bootstraps", "20")
    assert "Left out: 1,000 fish of ages outside --ages" in estimate.output
    estimate("pmrn", survey(200, ages=range(1, 10)), "--bootstraps", "20")
    assert "Left out: 800 fish older than 5" in estimate.output
    estimate("pmrn", survey(200, norm=(45, -2, 4), ages=range(1, 6)), "--bootstraps", "20")
    assert "Left out: 200 fish of age 1, where" in estimate.output


@pytest.mark.parametrize(
    ("lengths", "warning", "growth"),
    [
        ([30, 20, 10], "does not rise", 5),
        ([10, 20, 30, 40, 41, 42, 43, 44], "only in juveniles", None),
        ([30, 40, 50, 60], "runs to age 6", 10),
        ([5, 25, 45], "no length at age 1", 6.25),
    ],
)
def test_a_poor_line_of_growth_is_warned_of_and_usable(estimate, lengths, warning, growth):
    table = pd.DataFrame({"age": 3 + np.arange(len(lengths)), "length_cm": lengths, "count": 30})
    values = estimate("growth", table)
    assert warning in estimate.output.splitlines()[0]
    assert growth in (None, values["growth_capacity_cm"])


@pytest.mark.parametrize("model", ["nea_cod", "cod_recovery", "cod_npv"])
def test_an_impossible_exponent_falls_back_to_three(estimate, model):
    table = pd.DataFrame({"length_cm": [29, 30, 31, 30], "mass_g": [280, 270, 260, 275]})
    assert estimate("length-mass", table, model=model)["mass_exponent"] == 3
    assert estimate.output.startswith("Warning: The exponent is -1.11")


def test_the_include_line_works_for_any_folder_and_from_any(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("age,length_cm\n1,10\n2,20\n3,30\n")
    assert main(["estimate", "growth", "t.csv", "--out", "cod, 2020 [Ø] #1: x"]) == 0
    (tmp_path / "elsewhere").mkdir()
    scenario = tmp_path / "elsewhere" / "s.yaml"
    line = capsys.readouterr().out.splitlines()[-1]
    scenario.write_text(f"{line}\nfishing: {{f: 0.1}}", encoding="utf-8")
    assert load_scenario(scenario).plan.cases[0].parameters["growth_capacity_cm"] == 10


def test_python_gets_the_fragments_parameters_and_its_warnings(estimate, tmp_path):
    table = summary("Nachwuchs")
    values = estimate("recruitment", table, "--recruits", "3", "--recruits-unit", "millions")
    naming = {"columns": {"recruits": "Nachwuchs"}, "units": {"recruits": "millions"}}
    with pytest.warns(EstimateWarning) as issued:
        result = estimate_recruitment(tmp_path / "table.csv", **naming)
    assert [str(warning.message) for warning in issued] == result.warnings
    assert result.parameters.items() <= values.items()
    assert estimate.output.startswith(repr(result))


def test_saving_writes_four_files_but_never_over_the_table(tmp_path):
    (tmp_path / "length_mass.csv").write_text("length_cm,mass_g\n10,10\n20,80\n30,270\n")
    result = estimate_length_mass(tmp_path / "length_mass.csv")
    with pytest.raises(InputError, match="would replace"):
        result.save(tmp_path)
    paths = result.save(tmp_path / "out")
    assert set(paths.values()) == set((tmp_path / "out").iterdir())
    assert paths["pdf"].read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (estimate_pmrn, {"ages": (4, 2)}),
        (estimate_pmrn, {"bootstraps": 50.5}),
        (estimate_growth, {"ages": "2-4"}),
        (estimate_growth, {"fish_per_individual": math.nan}),
        (estimate_recruitment, {"lag": -1}),
        (estimate_recruitment, {"model": "charr"}),
    ],
)
def test_a_wrong_argument_is_refused_before_the_file_is_read(function, arguments):
    with pytest.raises(InputError, match=f"{next(iter(arguments))}: "):
        function("absent.csv", **arguments)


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
        (
            "recruitment",
            "year,ssb_t,r_millions,RecAge\n1,2,3,1\n",
            ("--recruit-age", "3"),
            "of age 1, not 3; leave out --recruit-age",
        ),
        ("pmrn", "age,length_cm,mature\n1,9,0\n2,20,0\n", (), "are all immature"),
        ("growth", "age,length_cm\n1,9\n2,20\n", ("--ages", "4-6"), "has the ages 1 to 2"),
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
    assert 400 < ceiling_millions * math.exp(-3 * 0.2) < 900  # From age 0 to the usual age 3.
