"""The paper's checkable statements."""

import pandas as pd

from fishevo._report.claims import as_frame, headline, positive
from fishevo._studies.toy2030 import protocol
from fishevo._studies.toy2030.summaries import catch_lost_t


def evaluate(last_year: pd.DataFrame) -> pd.DataFrame:
    """The study's rows of the scorecard."""
    claims = [
        positive(f"The catch is lower at F = {f}", "Fig. 1", catch_lost_t(last_year, f), "t")
        for f in protocol.F
    ]
    conclusion = headline("Evolution lowers the catch", claims, "The catch is lower")
    return as_frame("toy2030", [conclusion, *claims])
