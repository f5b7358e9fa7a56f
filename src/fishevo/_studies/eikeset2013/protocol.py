"""The paper's main case, and our stand-in for its unpublished spawning-ground fishery."""

from typing import Self

from pydantic import model_validator

from fishevo._schema import Schema, parameter

DISCOUNT_RATES = (0.0, 0.02, 0.04)
MAIN_DISCOUNT_RATE = 0.02
MAIN_SIZE_LIMIT_CM = 45
# A control of ours, beside the paper's two models: its fish vary, but inherit nothing.
VARYING = "varying"


class SpawningHarvest(Schema):
    """The probability that a mature fish is caught. Left empty, both values are fitted."""

    until_2005: float | None = parameter(
        None, "Spawning-ground harvest probability, 1932–2005", "2013 Table S5", "fitted",
        ge=0, lt=1,
    )  # fmt: skip
    after_2005: float | None = parameter(
        None, "Spawning-ground harvest probability after 2005", "2013 Table S5", "fitted",
        ge=0, lt=1,
    )  # fmt: skip

    @model_validator(mode="after")
    def _both_or_neither(self) -> Self:
        if (self.until_2005 is None) != (self.after_2005 is None):
            raise ValueError("set both until_2005 and after_2005, or neither")
        return self
