"""The cases that the paper works through, and how its pristine stock becomes overfished."""

from fishevo._schema import Schema, parameter

STARTS = ("pristine", "overfished")
L50_CM = (40, 60, 80)
MAIN_L50_CM = 60
MAIN_DISCOUNT_RATE, HIGH_DISCOUNT_RATE = 0.01, 0.05

MODERATE_F, HIGH_F = 0.15, 0.4  # Figs 4 and S2
CONSTANT_MORTALITY = 0.2  # Fig. S3


class Overfishing(Schema):
    """The calibration run. It ends in the first year in which maturation is early enough."""

    f: float = parameter(0.53, "Fishing mortality that overfishes the stock", "text", gt=0, le=5)
    l50_cm: float = parameter(60.0, "L50 that overfishes the stock", "text", ge=0, le=1000)
    maturation_age_years: float = parameter(
        7.5, "Mean maturation age of the overfished stock", "7–8 years in the text", "assumed",
        gt=1, le=60,
    )  # fmt: skip
