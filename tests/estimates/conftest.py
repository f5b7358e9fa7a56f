import math

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy.special import expit

from fishevo._cli.main import main
from fishevo._scenarios.loading import load_scenario


@pytest.fixture
def estimate(tmp_path, capsys, monkeypatch):
    """Run the command; return the parameters of a scenario with the `include` line it prints."""
    save = Figure.savefig

    def save_quickly(figure, path, **options):
        figure.set_layout_engine("none")
        save(figure, path, format="png", dpi=20) if options["format"] == "png" else path.touch()

    monkeypatch.setattr(Figure, "savefig", save_quickly)

    def run(kind, table, *options, model="nea_cod"):
        if isinstance(table, pd.DataFrame):
            table.to_csv(tmp_path / "table.csv", index=False)
            table = tmp_path / "table.csv"
        command = ["estimate", kind, str(table), "--out", str(tmp_path), "--model", model]
        status = main([*command, *options])
        run.output, errors = capsys.readouterr()
        assert (status, errors) == (0, "")
        assert (tmp_path / f"{kind.replace('-', '_')}.png").exists()
        (tmp_path / "s.yaml").write_text(f"{run.output.splitlines()[-1]}\nfishing: {{f: 0.1}}")
        return load_scenario(tmp_path / "s.yaml").plan.cases[0].parameters

    return run


@pytest.fixture
def survey():
    """Made-up fish: by default they grow 8 cm a year from 5, and mature on 45 − 2·age."""

    def fish(size, norm=(45, -2, 10), growth=(5, 8), ages=range(1, 8), earliest_age=1):
        (intercept, slope, width), rng, samples = norm, np.random.default_rng(1), []
        for sampled_age in ages:
            length, mature = rng.normal(growth[0], growth[1] / 2, size), np.zeros(size, bool)
            for age in range(1, sampled_age + 1):
                length = length + growth[1]
                chance = expit((length - intercept - slope * age) * math.log(9) / width)
                mature |= (rng.random(size) < chance) & (age >= earliest_age)
            columns = {"age": sampled_age, "length_cm": length.round().clip(1), "mature": mature}
            samples.append(pd.DataFrame(columns))
        return pd.concat(samples)

    return fish
