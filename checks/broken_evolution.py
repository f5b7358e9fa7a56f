"""Runs the five papers with and without genetic variance, and compares their headline claims.

    python checks/broken_evolution.py [CORES]

Run it in the project's folder. It takes about seven CPU minutes, and fills results/evolving and
results/broken. Both use the same small design, so that the first shows which claims can pass on
it. The exit status is 1 if a headline claim holds in a stock that cannot evolve.
"""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from fishevo._models.cod_recovery.parameters import Noise
from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._report.claims import REPRODUCED

Studies = dict[str, dict[str, dict[str, Any]]]

# Smoke scale, with enough runs to decide most headline claims.
DESIGN: Studies = {
    "enberg2009": {"design": {"replicates": 8, "population_share": 0.05, "trait_years": 1200}},
    "okamoto2009": {"design": {"grid_replicates": 150, "unfished_replicates": 400}},
    "eikeset2013": {"design": {"replicates": 8}},
    "zimmermann2015": {},
    "eikeset2016": {"design": {"replicates": 8, "grid_cv_growth": [0.04, 0.12]}},
}
BROKEN: Studies = {
    "enberg2009": {"noise": {name: 0 for name, _ in Noise() if name.startswith("inheritance")}},
    "okamoto2009": {"biology": {"founder_cv": 0, "mutation_probability": 0}},
    "eikeset2013": {"biology": dict.fromkeys(CV_FIELDS, 0)},
    # Only evolution can lower the maturation age, so the stock counts as overfished at once.
    "zimmermann2015": {
        "biology": {"segregation_sd_years": 0},
        "overfishing": {"maturation_age_years": 12},
    },
    "eikeset2016": {"design": {f"grid_{name}": [0] for name in CV_FIELDS}},
}


def scored(name: str, cores: str, *layers: Studies) -> pd.DataFrame:
    """Run the workflow as far as the claims, with each layer's settings over those before it."""
    targets = [f"results/{name}/{study}/claims.parquet" for study in DESIGN]
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.yaml") for number in range(len(layers))]
        for file, layer in zip(files, layers, strict=True):
            file.write_text(yaml.safe_dump({"scale": "smoke", "name": name} | layer))
        command = [sys.executable, "-m", "snakemake", *targets, "--cores", cores, "--quiet", "all"]
        subprocess.run([*command, "--configfile", *files], check=True)
    return pd.concat(map(pd.read_parquet, targets)).set_index(["study", "claim"])


def main(cores: str = "1") -> int:
    """Print both verdicts of each headline claim, and how Table S5's claims on evolution fare."""
    runs = {
        "evolving": scored("evolving", cores, DESIGN),
        "broken": scored("broken", cores, DESIGN, BROKEN),
    }
    verdicts = pd.DataFrame({name: run["verdict"][run["headline"]] for name, run in runs.items()})
    print(verdicts.to_string())
    for name, run in runs.items():
        table = run[run["source"] == "Table S5"].filter(regex="with evolution|adds", axis=0)
        print(
            f"{name}: {(verdicts[name] == REPRODUCED).sum()} of {len(verdicts)} headline claims "
            f"hold, and {(table['verdict'] == REPRODUCED).sum()} of Table S5's {len(table)} on "
            "evolution"
        )
    return int((verdicts["broken"] == REPRODUCED).any())


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
