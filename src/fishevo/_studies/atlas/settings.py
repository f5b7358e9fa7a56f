"""The atlas's settings: which stocks, under which assumptions, and how many draws of them."""

import difflib
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, field_validator

from fishevo._advice.schema import DEFAULT_RANGES
from fishevo._data.observations.manifest import COLLECTION_FILES
from fishevo._data.user_files.text import user_path
from fishevo._estimates.conditioning.sources import AssessmentSource, as_section
from fishevo._models.stock.parameters import GeneralStock
from fishevo._runs.experiment import Experiment
from fishevo._schema import FolderName, Levels, Schema, setting
from fishevo._studies.atlas.protocol import COD_F, COD_MODELS, COLLECTION, NEA_COD, PLAICE

NEEDS_ANNUAL_SERIES = IS_SCORED_APART = True
ORIGINALS = COLLECTION_FILES
SUBJECT = f"The atlas of {len(COLLECTION)} ICES stocks"

# Those that mean the same in every stock.
_ASSUMPTIONS = [
    name
    for name in GeneralStock.model_fields
    if name in DEFAULT_RANGES or name.startswith(("heritability", "correlation", "adapted"))
]


def _in_collection(code: str) -> str:
    if code not in COLLECTION:
        nearest = difflib.get_close_matches(code, COLLECTION, cutoff=0)
        raise ValueError(f"the collection has no {code}; the nearest are {', '.join(nearest)}")
    return code


def _found(source: AssessmentSource) -> AssessmentSource:
    if not (file := user_path(source.file)).exists():
        raise ValueError(f"there is no file or folder {file}")
    return source.model_copy(update={"file": file})


OwnAssessment = Annotated[AssessmentSource, BeforeValidator(as_section), AfterValidator(_found)]


class Design(Schema):
    """How much is run. The scale sets what is left out."""

    stocks: Levels[Annotated[str, AfterValidator(_in_collection)]] = setting(
        ..., "ICES codes, such as `cod.27.47d20`; all of the collection if empty"
    )
    draws: int = setting(..., "Sets of assumptions behind each interval", ge=2, le=1000)
    replicates: int = setting(..., "Runs of each of the papers' models of cod", ge=2, le=10_000)


class Settings(Schema):
    """The `atlas` section of the configuration."""

    assessments: dict[FolderName, OwnAssessment] = setting(
        {}, "Your own, by name: a path, or the keys of a scenario's `assessment`"
    )
    assumptions: dict[str, float] = setting(
        {}, "Values that every stock takes and no draw varies, such as `heritability: 0.3`"
    )
    design: Design

    @field_validator("assessments")
    @classmethod
    def _have_pages_of_their_own(cls, own: dict[str, Any]) -> dict[str, Any]:
        taken = {code.casefold() for code in COLLECTION}
        for name in own:
            if name.casefold() in taken:
                raise ValueError(f"another stock is called {name}; choose another name")
            taken.add(name.casefold())
        return own

    @field_validator("assumptions")
    @classmethod
    def _suit_every_stock(cls, values: dict[str, float]) -> dict[str, float]:
        for name in values.keys() - _ASSUMPTIONS:
            raise ValueError(f"{name} is not one of {', '.join(_ASSUMPTIONS)}")
        GeneralStock.model_validate(values)
        return values


SCALES = {
    "smoke": Design(stocks=(NEA_COD, PLAICE, "cod.27.47d20", "her.27.28"), draws=2, replicates=2),
    "standard": Design(stocks=(), draws=8, replicates=16),
    "paper": Design(stocks=(), draws=80, replicates=100),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """The collection's stocks, and the papers' models of cod."""
    design = settings.design
    return {
        "stocks": Experiment({"stock": design.stocks or COLLECTION}, 1, 14, "ices_batch"),
        "papers_cod": Experiment({"cod_model": [*COD_MODELS], "f": COD_F}, design.replicates, 450),
    }


def pages(settings: Settings) -> list[str]:
    """Every stock has one, even if it says only why there is no more."""
    return [*(settings.design.stocks or COLLECTION), *settings.assessments]
