"""One table with a row for each year and age."""

from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._data.assessments.assessment import Floats, StockAssessment


def read(path: Path, fbar_ages: tuple[int, int] | None) -> StockAssessment:
    """A table with FLR's names, in thousands and kg."""
    table = pd.read_csv(path).pivot(index="year", columns="age")

    def values(name: str) -> Floats:
        return np.asarray(table[name].ffill().bfill().fillna(0))

    ages = table["m"].columns.to_numpy()
    caught = (values("catch.n") * values("catch.wt")).sum(axis=0).cumsum()
    first, last = ages[np.searchsorted(caught / caught[-1], [0.1, 0.9])]
    landed = (table["landings.n"] / table["catch.n"]).fillna(1).clip(0, 1)
    return StockAssessment(
        name=path.stem,
        source=path,
        format="long table",
        years=table.index.to_numpy(),
        ages=ages,
        numbers=1000 * values("stock.n"),
        f=values("harvest"),
        m=values("m"),
        maturity=values("mat").clip(0, 1),
        stock_weight_kg=values("stock.wt"),
        catch_weight_kg=values("catch.wt"),
        landed_share=landed.to_numpy(),
        landings_weight_kg=values("landings.wt"),
        f_before_spawning=values("harvest.spwn").clip(0, 1),
        m_before_spawning=values("m.spwn").clip(0, 1),
        fbar_ages=fbar_ages or (int(first), int(last)),
        notes=("Numbers are taken as thousands, and weights as kg.",),
    )
