"""Lists the claims whose verdict differs between runs, such as those of other seeds or scales.

python checks/verdict_changes.py results/paper results/standard results/seed2
"""

import argparse
from pathlib import Path

import pandas as pd


def _outcomes(results: Path) -> pd.DataFrame:
    claims = pd.read_csv(results / "scorecard.csv", keep_default_na=False)
    return claims.set_index(["study", "claim", "source"])[["verdict", "reproduced"]]


def main() -> None:
    """Print each such claim, with every run's verdict and value."""
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("results", nargs="+", type=Path, help="folders that hold a scorecard.csv")
    folders = parser.parse_args().results
    runs = pd.concat({folder.name: _outcomes(folder) for folder in folders}, axis=1)
    verdicts = runs.xs("verdict", axis=1, level=1)
    changing = runs[verdicts.nunique(axis=1, dropna=False) > 1]
    for (study, claim, source), row in changing.iterrows():
        print(f"{study}: {claim} ({source})")
        for name in verdicts:
            print(f"    {name}: {row[name, 'verdict']}, {row[name, 'reproduced']}")
    print(f"{len(changing)} of {len(runs)} verdicts change.")


if __name__ == "__main__":
    main()
