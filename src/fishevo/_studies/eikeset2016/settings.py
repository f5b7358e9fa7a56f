"""The study's settings, and which runs it makes at each scale."""

from typing import Annotated, Literal

from pydantic import Field

from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._runs.experiment import Experiment, steps
from fishevo._schema import Levels, Schema, setting
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS, Biology, Fishery, PooledPmrn

CASES = ("best", "no_evolution", "pooled_pmrn", "cv_8", "cv_14")
# These have panels that stay empty with the built-in observations.
FIGURES_OF_ANNUAL_SERIES = (
    "body_fit",
    "calibration_fit",
    "fig_s1",
    "growth_fit",
    "recruitment_fit",
)

Cvs = Levels[Annotated[float, Field(ge=0, le=1)]]


class Design(Schema):
    """How many runs are made. Every list of CVs also holds 0."""

    replicates: int = setting(..., "Runs of each treatment outside the grid", ge=2, le=1000)
    grid_replicates: int = setting(..., "Runs of each combination of CVs", ge=2, le=200)
    grid_cv_intercept: Cvs = setting(..., "CVs of the PMRN intercept", max_length=11)
    grid_cv_slope: Cvs = setting(..., "CVs of the PMRN slope", max_length=11)
    grid_cv_growth: Cvs = setting(..., "CVs of growth capacity", max_length=11)
    grid_cv_gsi: Cvs = setting(..., "CVs of the gonadosomatic index", max_length=11)
    width_cv_intercept: Cvs = setting(
        ..., "CVs of the PMRN intercept in the test of narrowed PMRNs", max_length=30
    )
    width_cv_slope: Cvs = setting(
        ..., "CVs of the PMRN slope in the test of narrowed PMRNs", max_length=30
    )


class Settings(Schema):
    """The `eikeset2016` section of the configuration."""

    biology: Biology = Biology()
    pooled_pmrn: PooledPmrn = PooledPmrn()
    fishery: Fishery = Fishery()
    fishing_history: Literal["best", "constants", "at_age", "at_age_rescaled"] = setting(
        "best", "Stand-in for the fishing of 1932–2005: best, constants, at_age or at_age_rescaled"
    )
    design: Design


_PUBLISHED_CVS = steps(0.02, 0.14, 0.02)

SCALES = {
    "smoke": Design(
        replicates=2,
        grid_replicates=2,
        grid_cv_intercept=(0.02,),
        grid_cv_slope=(0.06,),
        grid_cv_growth=(0.14,),
        grid_cv_gsi=(0.02,),
        width_cv_intercept=(0.04, 0.08),
        width_cv_slope=(),
    ),
    # The grid holds the paper's best combination for each growth model.
    "standard": Design(
        replicates=12,
        grid_replicates=12,
        grid_cv_intercept=(0.02, 0.04, 0.08),
        grid_cv_slope=(0.06, 0.10),
        grid_cv_growth=_PUBLISHED_CVS,
        grid_cv_gsi=(0.02, 0.12),
        width_cv_intercept=(*steps(0.01, 0.06, 0.01), 0.08, 0.14),
        width_cv_slope=(0.06, 0.14),
    ),
    "paper": Design(
        replicates=30,
        grid_replicates=30,
        grid_cv_intercept=_PUBLISHED_CVS,
        grid_cv_slope=_PUBLISHED_CVS,
        grid_cv_growth=_PUBLISHED_CVS,
        grid_cv_gsi=_PUBLISHED_CVS,
        width_cv_intercept=(0.01, 0.03, 0.05, *_PUBLISHED_CVS),
        width_cv_slope=(0.06, 0.14),
    ),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """Each is run by the function of its name in `simulation`."""
    design = settings.design

    def cvs(prefix: str, names: tuple[str, ...]) -> dict[str, list[float]]:
        return {name: sorted({0.0, *getattr(design, f"{prefix}_{name}")}) for name in names}

    models = {"growth_model": GROWTH_MODELS}
    widths = {"narrowed": (False, True)} | cvs("width", CV_FIELDS[:2])
    return {
        "grid": Experiment({**models, **cvs("grid", CV_FIELDS)}, design.grid_replicates, 2800),
        "cases": Experiment({**models, "case": CASES}, design.replicates, 400),
        "widths": Experiment({**models, **widths}, design.replicates, 2000),
    }
