import re
from pathlib import Path

import pytest
from snakemake.cli import parse_config

from fishevo._errors import InputError
from fishevo._workflow.configuration import STUDIES, as_typed, load_configuration

CONFIG = Path(__file__).parents[2] / "config"


def load(*files, **command_line):
    return load_configuration(CONFIG, files, command_line)


def cod(**sections):
    return {"eikeset2013": sections}


def test_the_shipped_files_hold_the_defaults(tmp_path):
    assert load().model_dump() == load_configuration(tmp_path, [], {}).model_dump()
    assert all((CONFIG / f"{study}.yaml").is_file() for study in STUDIES)


def test_later_layers_override_single_keys_and_text_is_coerced(tmp_path):
    (tmp_path / "mine.yaml").write_text(
        "scale: paper\nseed: 4\neikeset2013:\n  biology:\n    growth_decay_per_kg: 1e-5\n"
    )
    overrides = cod(
        biology={"growth_survival_tradeoff": "false"},
        design={"replicates": "3"},
        discount_rates="0.07",
    )
    settings = load(tmp_path / "mine.yaml", seed=5, name=2024, **overrides)
    study = settings.eikeset2013
    assert (settings.seed, settings.name) == (5, "2024")
    assert study.biology.growth_decay_per_kg == 1e-5
    assert study.biology.growth_survival_tradeoff is False
    assert study.discount_rates == (0.07,)
    assert study.design.replicates == 3
    assert len(study.design.grid_f_max) * len(study.design.grid_b_max_kt) == 4141


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"sclae": "smoke"}, "sclae: unknown key; did you mean scale?"),
        ({"scale": "huge"}, "scale: should be 'smoke', 'standard' or 'paper', not huge"),
        ({"scale": ["smoke"]}, "scale: should be 'smoke'"),
        ({"seed": -1}, "seed: should be greater than or equal to 0, not -1"),
        ({"seed": True}, "seed: should be a number"),
        ({"seed": None}, "seed: should be a valid integer, but is empty"),
        ({"name": "../elsewhere"}, "name: should be up to 80 letters"),
        ({"batch_size": 0}, "batch_size: should be greater than or equal to 1"),
        ({"format_version": 2}, "format_version: should be less than or equal to 1, not 2"),
        ({"observations": "bultin"}, "observations: should be builtin, download or a directory"),
        ({"series": {"temperature": "none.csv"}}, "series.temperature: none.csv: cannot be read"),
        ({"eikeset2013": 3}, "eikeset2013: should be a section"),
        (cod(discount_rates=[0.02, -0.1]), "eikeset2013.discount_rates[1]: should be greater"),
        (cod(biology={"gsii": 1}), "eikeset2013.biology.gsii: unknown key; did you mean gsi?"),
        (cod(biology={"gsi": "nan"}), "eikeset2013.biology.gsi: should be a finite number"),
        (cod(spawning_harvest={"after_2005": 0.1}), "eikeset2013.spawning_harvest: set both"),
    ],
)
def test_a_fault_gives_one_line_with_origin_field_and_cause(overrides, message):
    with pytest.raises(InputError, match=f"^--config: {re.escape(message)}") as caught:
        load(**overrides)
    assert "\n" not in str(caught.value)


def test_a_fault_in_a_file_names_that_file(tmp_path):
    (tmp_path / "mine.yaml").write_text("eikeset2013:\n  biology:\n    natural_mortality: -0.2\n")
    with pytest.raises(InputError, match=r"mine\.yaml: eikeset2013\.biology\.natural_mortality: "):
        load(tmp_path / "mine.yaml", **cod(biology={"gsi": 0.1}))


def typed(*entries):
    return load(**as_typed(parse_config(entries), entries))


@pytest.mark.parametrize("name", ["007", "1.10", "1e3", "1_000", "nan", "True", "null", "0x1F"])
def test_a_name_keeps_its_spelling(name, tmp_path):
    (tmp_path / "mine.yaml").write_text(f"name: {name if name != 'null' else repr(name)}")
    assert typed(f"name={name}").results == Path("results", name)
    assert typed(f"name='{name}'").name == load(tmp_path / "mine.yaml").name == name


@pytest.mark.parametrize("folder", ["2020.10", "run #2", "[old]", "a: b", "~nobody-at-all"])
def test_a_path_keeps_its_spelling(folder):
    with pytest.raises(InputError, match=f"there is no directory {re.escape(folder)}$"):
        typed(f"observations={folder}")


def test_paths_are_read_as_a_shell_would_and_numbers_as_before(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path))
    settings = typed("scenarios=[~/a.yaml, $HOME/b.yaml, 010]", "batch_size=1e3", "name=")
    assert settings.scenarios == (tmp_path / "a.yaml", tmp_path / "b.yaml", Path("010"))
    assert (settings.batch_size, settings.name) == (1000, None)
    assert typed("scenarios=1.50").scenarios == (Path("1.50"),)


def test_a_name_that_a_file_has_is_refused(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("results").mkdir()
    Path("results/README.md").touch()
    with pytest.raises(InputError, match="Choose another name"):
        typed("name=README.md")
