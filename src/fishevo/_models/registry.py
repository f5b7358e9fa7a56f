"""The list of models. They are loaded by name, so that a scenario depends on its own alone."""

import importlib
from typing import cast

from fishevo._models.interface import Adapter, Engine, ModelFacts

MODEL_NAMES = (
    "nea_cod",
    "cod_recovery",
    "cod_npv",
    "charr",
    "stock",
)


def facts_module(model: str) -> str:
    """The name of the module that holds a model's facts."""
    return f"fishevo._models.{model}.facts"


def adapter_module(model: str, engine: Engine) -> str:
    """The name of the module that runs a model on one engine."""
    name = "adapter" if engine == "tuned" else "reference_adapter"
    return f"fishevo._models.{model}.{name}"


def facts(model: str) -> ModelFacts:
    """A model's facts. This loads neither numba nor pandas."""
    return cast(ModelFacts, importlib.import_module(facts_module(model)).FACTS)


def adapter(model: str, engine: Engine) -> Adapter:
    """What runs a model on one engine."""
    return cast(Adapter, importlib.import_module(adapter_module(model, engine)))
