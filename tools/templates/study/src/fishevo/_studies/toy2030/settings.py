"""The study's settings, and its runs at each scale. This imports neither numba nor pandas."""

from fishevo._models.toy.parameters import ToyParameters
from fishevo._runs.experiment import Experiment
from fishevo._schema import Schema, setting
from fishevo._studies import MODELS
from fishevo._studies.toy2030 import protocol


class Design(Schema):
    """How many runs are made. The scale sets whatever the configuration leaves out."""

    replicates: int = setting(..., "Runs of each treatment", ge=2, le=1000)


class Settings(Schema):
    """The `toy2030` section of the configuration."""

    biology: ToyParameters = ToyParameters()
    design: Design


USES_OBSERVATIONS = False

SCALES = {
    "smoke": Design(replicates=4),
    "standard": Design(replicates=20),
    "paper": Design(replicates=100),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """Each is run by the function of its name in `simulation`."""
    replicates = settings.design.replicates
    return {"fishing": Experiment({"f": protocol.F, "model": MODELS}, replicates, 600)}
