"""The comparison's settings. Both stocks and both economies are those of the two studies."""

from typing import Annotated

from pydantic import Field

from fishevo._runs.experiment import Experiment, steps
from fishevo._schema import Levels, Schema, parameter, setting
from fishevo._studies import MODELS
from fishevo._studies.comparison.protocol import EIKESET, HISTORIC_F, REFERENCE_F


class Design(Schema):
    """How many runs of the Eikeset model are made. The scale sets what is left out."""

    replicates: int = setting(..., "Runs of each treatment", ge=2, le=10_000)
    f: Levels[Annotated[float, Field(ge=0, le=5)]] = setting(
        ..., "Constant F, beside 0.4 and 0.68", max_length=250
    )


class Settings(Schema):
    """The `comparison` section of the configuration."""

    discount_rate: float = parameter(
        0.02, "Fraction a year at which both models are valued", "Eikeset et al. (2013)", ge=0, lt=1
    )
    design: Design


SCALES = {
    "smoke": Design(replicates=2, f=(0.3,)),
    "standard": Design(replicates=5, f=(0.1, 0.2, 0.3, 0.35, 0.55, 0.8)),
    "paper": Design(replicates=16, f=steps(0.05, 0.8, 0.05)),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """The one experiment, which is run by the function of its name in `simulation`."""
    f = sorted({REFERENCE_F, HISTORIC_F, *settings.design.f})
    runs = Experiment(
        {"variant": EIKESET, "model": MODELS, "f": f}, settings.design.replicates, 500
    )
    return {"eikeset_variants": runs}
