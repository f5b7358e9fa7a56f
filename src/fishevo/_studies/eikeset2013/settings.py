"""The study's settings, and which runs it makes at each scale."""

from typing import Annotated

from pydantic import Field

from fishevo._fishery.economy import Economy
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._runs.experiment import Experiment, steps
from fishevo._schema import Levels, Schema, setting
from fishevo._studies import MODELS
from fishevo._studies.eikeset2013.protocol import VARYING, SpawningHarvest

_PUBLISHED_F = (0.2, 0.4, 0.6, 0.8)

Rate = Annotated[float, Field(ge=0, le=5)]


class Design(Schema):
    """How many runs are made. The scale sets whatever the configuration leaves out."""

    replicates: int = setting(..., "Runs of each treatment outside the grid", ge=2, le=10_000)
    constant_f: Levels[Rate] = setting(..., "Constant F, beside the paper's 0.2, 0.4, 0.6 and 0.8")
    grid_replicates: int = setting(
        ..., "Runs of each control rule; half choose the optimum and half test it", ge=4, le=1000
    )
    grid_f_max: Levels[Rate] = setting(..., "F_max of the control rules", min_length=3)
    grid_b_max_kt: Levels[Annotated[float, Field(ge=0)]] = setting(
        ..., "B_max of the control rules", min_length=2
    )


class Settings(Schema):
    """The `eikeset2013` section of the configuration."""

    biology: CodParameters = CodParameters()
    fishery: CodFishery = CodFishery()
    spawning_harvest: SpawningHarvest = SpawningHarvest()
    economy: Economy = Economy()
    discount_rates: Levels[Annotated[float, Field(ge=0, lt=1)]] = setting(
        (0.0, 0.02, 0.04), "Fractions a year. The paper's 0, 0.02 and 0.04 are always included"
    )
    design: Design


SCALES = {
    "smoke": Design(
        replicates=2,
        constant_f=(),
        grid_replicates=4,
        grid_f_max=(0.2, 0.3, 0.35, 0.4, 0.6, 1.2),
        grid_b_max_kt=(0, 800),
    ),
    "standard": Design(
        replicates=8,
        constant_f=steps(0.2, 0.8, 0.1),
        grid_replicates=6,
        grid_f_max=(0.2, 0.24, 0.28, *steps(0.3, 0.4, 0.01), 0.43, 0.46, *steps(0.5, 1.2, 0.1)),
        grid_b_max_kt=(0, 100, 200, 400, 600, 800),
    ),
    "paper": Design(
        replicates=30,
        constant_f=steps(0.2, 0.8, 0.05),
        grid_replicates=4,
        grid_f_max=steps(0.2, 1.2, 0.01),
        grid_b_max_kt=steps(0, 800, 20),
    ),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """Each is run by the function of its name in `simulation`, unless it names another."""
    design = settings.design
    f = sorted({*_PUBLISHED_F, *design.constant_f})
    varied = {"genetic_cv": (0.06, 0.08), "size_limit_cm": (45,), "f": f}
    # B_max comes last, so that rules which may share a run share a batch.
    rules = {"f_max": design.grid_f_max, "b_max_kt": design.grid_b_max_kt}
    return {
        "historic": Experiment({"model": MODELS}, design.replicates, 400),
        "historic_varying": Experiment(
            {"model": (VARYING,)}, design.replicates, 400, function="historic"
        ),
        "constant_f": Experiment(
            {"model": MODELS, "size_limit_cm": (25, 45, 85), "f": f}, design.replicates, 200
        ),
        "genetic_cv": Experiment(varied, design.replicates, 200, function="constant_f"),
        "control_rules": Experiment({"model": MODELS, **rules}, design.grid_replicates, 600),
    }
