"""The model in scenarios, on its readable reference."""

import pandas as pd

from fishevo._models.interface import Heredity, Runner
from fishevo._models.toy import reference
from fishevo._models.toy.adapter import runner_with
from fishevo._models.toy.adapter import starting_stock as starting_stock
from fishevo._models.toy.parameters import ToyParameters


def runner(parameters: ToyParameters, heredity: Heredity, population: pd.DataFrame) -> Runner:
    """Runs from the starting stock."""
    return runner_with(reference.next_year, parameters, heredity, population)
