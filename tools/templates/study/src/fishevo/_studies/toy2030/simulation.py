"""Runs one batch. The workflow passes the settings that a function names as arguments."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._engine.streams import new_stream
from fishevo._models.interface import Effort, Heredity
from fishevo._models.toy.adapter import runner, starting_stock
from fishevo._models.toy.parameters import ToyParameters
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import Run, stacked
from fishevo._studies import EVOLUTION
from fishevo._studies.toy2030 import protocol


def fishing(batch: Batch, biology: ToyParameters, seed: int) -> pd.DataFrame:
    """Constant fishing on the unfished stock."""

    def runs() -> Iterator[Run]:
        always = np.ones(protocol.YEARS)
        for labels in batch.runs():
            stream = new_stream(seed, "toy2030", labels["f"], labels["model"], labels["replicate"])
            heredity: Heredity = "evolution" if labels["model"] == EVOLUTION else "matched"
            run = runner(biology, heredity, starting_stock(biology, stream))
            series = run(Effort(labels["f"] * always, always, 0, None, None), stream)
            yield labels, {"year": always.cumsum(), "catch_t": series["catch_t"]}

    return stacked(runs())
