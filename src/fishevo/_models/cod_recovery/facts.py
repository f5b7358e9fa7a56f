"""What scenarios know of the model of Enberg et al. (2009)."""

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.interface import PMRN_TRAITS, ModelFacts
from fishevo._schema import parameter


class RecoveryStock(RecoveryParameters):
    """A slow-growing cod in a noisy environment (Enberg et al. 2009)."""

    recruit_length_cm: float = parameter(
        19.4, "Length at age 1; the default suits the published stock", "Eq. 14", "fitted",
        ge=0.1, le=200,
    )  # fmt: skip
    noise: Noise = Noise()


FACTS = ModelFacts(
    RecoveryStock,
    traits=PMRN_TRAITS | {"growth_coefficient": "Growth coefficient", "gsi": "GSI"},
    terms={
        "F": "Rate on fully selected fish. Half of it applies at the size limit.",
        "Catch": "The fishery's share of the year's deaths, at their mid-year mass.",
        "Biomass": "Age 1 and older, at the start of the year.",
        "SSB": "Mature fish at spawning, which ends the year. The control rule looks at the "
        "mature fish at the start of the year.",
        "Recruits": "Fish of age 1.",
        "No evolution": "Recruits draw their genes from the burnt-in stock, not from parents.",
    },
    extra_columns=("maturation_length_cm",),
)
