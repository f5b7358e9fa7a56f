"""Old names, until their last users import them from `_models`."""

from fishevo._models.nea_cod.parameters import NeaCodStock as NeaCodStock
from fishevo._models.registry import MODEL_NAMES as MODEL_NAMES
from fishevo._models.registry import facts
from fishevo._schema import Schema


def parameter_schema(model: str) -> type[Schema]:
    """What validates a model's parameters."""
    return facts(model).parameters
