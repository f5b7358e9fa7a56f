"""Eco-genetic models of fisheries-induced evolution.

The names below are the Python interface; docs/python.md introduces it, and docs/reference.md is
made from its docstrings. Every module whose name starts with an underscore is private, and may
change in any release.
"""

import importlib
from typing import TYPE_CHECKING, Any

from fishevo._errors import InputError
from fishevo._memory import without_collection
from fishevo._plot_backend import tolerate_missing_backend

if TYPE_CHECKING:
    from fishevo._advice.policies import StockState
    from fishevo._advice.results import Results
    from fishevo._api import (
        MODELS,
        Parameters,
        assess,
        evolution_test,
        parameters,
        reaction_norm,
        simulate,
    )
    from fishevo._estimates.growth import estimate_growth
    from fishevo._estimates.length_mass import estimate_length_mass
    from fishevo._estimates.pmrn import estimate_pmrn
    from fishevo._estimates.recruitment import estimate_recruitment
    from fishevo._estimates.result import Estimate
    from fishevo._estimates.stock import estimate_stock

    __version__: str

__all__ = [
    "MODELS",
    "Estimate",
    "InputError",
    "Parameters",
    "Results",
    "StockState",
    "assess",
    "estimate_growth",
    "estimate_length_mass",
    "estimate_pmrn",
    "estimate_recruitment",
    "estimate_stock",
    "evolution_test",
    "parameters",
    "reaction_norm",
    "simulate",
]

_OUTSIDE_API = {
    "Estimate": "_estimates.result",
    "Results": "_advice.results",
    "StockState": "_advice.policies",
    "estimate_growth": "_estimates.growth",
    "estimate_length_mass": "_estimates.length_mass",
    "estimate_pmrn": "_estimates.pmrn",
    "estimate_recruitment": "_estimates.recruitment",
    "estimate_stock": "_estimates.stock",
}

tolerate_missing_backend()


def __getattr__(name: str) -> Any:
    # Loaded on first use, since Snakemake and each of its jobs import this package too.
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("fishevo")
    if name in __all__:
        with without_collection():
            module = importlib.import_module(f"fishevo.{_OUTSIDE_API.get(name, '_api')}")
        return getattr(module, name)
    raise AttributeError(f"module 'fishevo' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
