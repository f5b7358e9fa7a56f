"""The study's question, and its answer in the numbers of this run."""

import pandas as pd

from fishevo._studies.toy2030 import protocol
from fishevo._studies.toy2030.summaries import catch_lost_t

TITLE = "Toy (2030): a made-up paper"
QUESTION = "Does evolution lower the catch?"


def answer(last_year: pd.DataFrame) -> str:
    """At the highest F."""
    f = max(protocol.F)
    return f"At F = {f}, evolution changes the last catch by {-catch_lost_t(last_year, f)} t."
