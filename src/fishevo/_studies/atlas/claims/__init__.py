"""Tests of the model `stock`. Each was fixed before it was run, and nothing is fitted to any."""

import pandas as pd

from fishevo._report.claims import as_frame
from fishevo._studies.atlas.claims import literature, nature


def evaluate(
    stocks: pd.DataFrame, midpoints: pd.DataFrame, gears: pd.DataFrame, cod_rates: pd.DataFrame
) -> pd.DataFrame:
    """The atlas's own scorecard."""
    claims = [
        *nature.ogives(stocks),
        *nature.midpoints(midpoints),
        *literature.mollet(gears),
        *literature.heino(stocks),
        *literature.eikeset(cod_rates),
    ]
    return as_frame("atlas", claims)
