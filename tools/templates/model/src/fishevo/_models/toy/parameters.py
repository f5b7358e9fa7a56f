"""The parameters, each with its meaning, source and limits."""

from fishevo._schema import Schema, parameter


class ToyParameters(Schema):
    """A stock that is one biomass."""

    growth_per_year: float = parameter(0.8, "Growth rate, r", "made up", "assumed", gt=0, le=1)
    capacity_t: float = parameter(1000, "Unfished biomass, K", "made up", "assumed", gt=0)
    noise_sd: float = parameter(0.05, "SD of log growth", "made up", "assumed", ge=0, le=1)
    length_cm: float = parameter(50, "Mean length", "made up", "assumed", gt=0)
    age_years: float = parameter(5, "First age at maturation", "made up", "assumed", gt=0)
    response: float = parameter(
        0.01, "Yearly fall in the log of that age, per unit F", "made up", "assumed", ge=0, le=1
    )
