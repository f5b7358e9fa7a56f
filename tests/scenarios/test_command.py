"""What `fishevo assess` says, and where it writes."""

import re
from pathlib import Path

import pandas as pd
import pytest

import fishevo
from fishevo._cli.main import main
from fishevo._scenarios.loading import load_scenario

TINY = "model: cod_npv\nyears: 30\nrecovery_years: 0\ncurve_f: [0, 0.1, 3]\nfishing: {f: 0.2}\n"
COD = "model: nea_cod\nfishing: {f: 0.3}\n"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path / "home"))


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return name


def assess(file, *options):
    return main(["assess", file, "--cores", "1", "--quiet", *options])


@pytest.mark.parametrize("name", ["sør", "sær", "треска", "鱈", "कॉड", "007", "1e5", "1.10", "no"])
def test_a_name_keeps_its_spelling(name):
    assert load_scenario(Path(write(f"{name}.yaml", TINY))).name == name
    assert load_scenario(Path(write("s.yaml", f"{TINY}name: {name}"))).name == name


def test_a_folder_holds_one_scenario(capsys):
    assert assess(write("a/my cod.yaml", TINY)) == 0
    assert Path("results/assessments/my_cod/index.html").exists()
    for other in ("b/my cod.yaml", "a/my_cod.yaml", "a/my cod.yml"):
        assert assess(write(other, TINY)) == 1
        assert re.search("holds the assessment of .*a/my cod.yaml", capsys.readouterr().err)
    assert assess(write("c.yaml", TINY + "name: my_cod"), "--check") == 1
    assert assess("b/../a/my cod.yaml", "--check") == 0
    assert assess("b/my cod.yaml", "--check", "--out", "elsewhere") == 0


def test_paths_mean_what_they_do_in_a_shell(capsys):
    write("home/gsi.yaml", "parameters: {gsi: 0.2}")
    write("home/f.csv", "year,f\n2001,0.1\n2002,0.2\n")
    write("real/up.yaml", "seed: 5")
    write("up.yaml", "seed: 6")
    text = "model: charr\nfishing: {series: $HOME/f.csv}\n"
    assert load_scenario(Path(write("home/s.yaml", text))).plan.first_year == 2001
    write("real/deep/s.yaml", COD + "include: [~/gsi.yaml, ../up.yaml]")
    Path("link").symlink_to("real/deep")
    plan = load_scenario(Path("link/s.yaml")).plan
    assert (plan.seed, plan.cases[0].parameters["gsi"]) == (5, 0.2)

    assert assess("~/s.yaml", "--check", "--out=~/out") == 0
    assert f"Folder: {Path.home() / 'out'}" in capsys.readouterr().out
    assert assess(write("s.yaml", COD + "include: ~nobody-at-all/x"), "--check") == 1


def test_the_check_describes_every_case(capsys):
    sweep = "sweep: {fishing.f: [0.1, 0.9], parameters.noise.recruitment: [0.1, 0.3]}"
    text = f"model: cod_recovery\nfishing: {{f: 0.1, moratoria: [[3, 4]]}}\n{sweep}"
    assert assess(write("s.yaml", text), "--check") == 0
    said = capsys.readouterr().out
    for part in (
        "a mean F of up to 0.9.",
        "fishing.f: 0.1 or 0.9",
        "parameters.noise.recruitment: 0.1 or 0.3",
        "fishing.moratoria: [[3, 4]]",
        "Case 3: f = 0.9, recruitment = 0.3",
        "GB on 1 core",
    ):
        assert part in said


@pytest.mark.parametrize(
    ("more", "remedy"),
    [
        ("parameters: {population_scale: 100, temperature_c: 7.9}", "fewer fish"),
        ("parameters: {temperature_c: 7.9}\nsweep: {parameters.population_scale: [1, 99]}", "fish"),
        (
            "years: 2\nrecovery_years: 10000\nreplicates: 2\nunfished_replicates: 2\n"
            f"sweep: {{fishing.size_limit_cm: {list(range(24))}}}",
            "fewer years",
        ),
    ],
)
def test_what_would_not_fit_in_memory_is_refused(capsys, more, remedy):
    assert assess(write("s.yaml", COD + more), "--check") == 1
    assert re.search(f"s.yaml: memory_gb: is 6, but .* GB.*{remedy}", capsys.readouterr().err)
    assert assess(write("s.yaml", f"{COD}{more}\nmemory_gb: 100"), "--check") == 0


def test_workers_are_limited_by_memory():
    scenario = load_scenario(Path(write("s.yaml", COD)))
    workers, memory = scenario.processes(64), scenario.memory()
    assert memory.total_mb(workers) <= 6000 < memory.total_mb(workers + 1)
    assert scenario.processes(2) == 2
    with pytest.raises(fishevo.InputError, match="memory_gb"):
        fishevo.simulate(
            fishevo.parameters("nea_cod", population_scale=100, temperature_c=7.9), f=0
        )


def test_the_page_shows_money_only_if_asked_and_sets_natural_selection_apart(capsys):
    def page(name, text):
        assert assess(write(f"{name}.yaml", text), "--out", name) == 0
        return re.sub(r"<img.*?>", "", Path(name, "index.html").read_text(encoding="utf-8"))

    plain = page("plain", TINY + "parameters: {initial_genotype_years: 16}")
    assert "NPV" not in plain
    assert "F_MEY" not in plain
    assert "also evolves without any fishing" in plain
    effects = pd.read_csv("plain/tables/evolution_effects.csv")
    assert ((1 + effects["unfished"]) * (1 + effects["due_to_fishing"])).tolist() == pytest.approx(
        1 + effects["fished"], rel=1e-4
    )
    assert (effects["unfished"] != 0).all()

    priced = page(
        "priced", TINY + "economy: {price_per_kg: 1}\nparameters: {segregation_sd_years: 0}"
    )
    assert "NPV at F_MEY" in priced
    assert "also evolves without any fishing" not in priced
