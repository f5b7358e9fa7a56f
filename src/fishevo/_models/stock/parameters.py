"""The parameters of a general stock. The defaults are a made-up gadoid."""

from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from fishevo._biology.recruitment import CurveName
from fishevo._engine.arrays import Doubles
from fishevo._fishery.limits import MAX_F
from fishevo._schema import OneOrMore, Schema, parameter

TRAITS = ("maturation", "growth", "reproduction")
MATURATION, GROWTH, REPRODUCTION = range(3)
TRAIT_COLUMNS = tuple(f"{trait}_percent" for trait in TRAITS)
MAX_AGE = 150

Share = Annotated[float, Field(ge=0, le=1)]
Amount = Annotated[float, Field(ge=0, le=1e18)]
Mortality = Annotated[float, Field(gt=0, le=10)]


def _assumed(default: Any, meaning: str, **limits: Any) -> Any:
    return parameter(default, meaning, "illustrative", "assumed", **limits)


def _by_age(default: float, meaning: str) -> Any:
    meaning += ", by age from the first; the last value holds for older fish"
    return _assumed((default,), meaning, min_length=1, max_length=MAX_AGE)


def _correlation(traits: str) -> Any:
    return _assumed(0.0, f"Genetic correlation of {traits}", ge=-0.9, le=0.9)


def _own_heritability(trait: str) -> Any:
    return _assumed(None, f"Heritability of {trait}, if it is not `heritability`", ge=0, le=1)


class GeneralStock(Schema):
    """A stock whose maturation, growth and reproduction can evolve."""

    first_age: int = _assumed(1, "Age of recruits", ge=0, le=30)
    last_age: int = _assumed(
        20, "The model's last age, which holds all older fish. They grow no more.", ge=2, le=MAX_AGE
    )
    natural_mortality_per_year: OneOrMore[Mortality] = _by_age(0.2, "Natural mortality rate M")

    mass_coefficient_g: float = _assumed(0.01, "Mass of a fish of 1 cm", ge=1e-5, le=10)
    mass_exponent: float = _assumed(3.0, "Power of length in mass", ge=1.5, le=4.5)
    first_length_cm: float = _assumed(20.0, "Length of recruits", ge=0.1, le=500)
    growth_cm_per_year: float = _assumed(12.0, "Yearly gain h of small fish", ge=0.01, le=200)
    first_growth_factor: float = _assumed(1.0, "What multiplies h at the first age", ge=0.1, le=10)
    growth_decline: float = _assumed(
        0.0, "Share k of its length by which a fish gains less than h", ge=-0.2, le=0.95
    )
    reproductive_investment: float = _assumed(
        0.35,
        "Gonad over body mass, r; a mature fish's length is multiplied by 3 / (3 + r) each year",
        ge=0.01,
        le=5,
    )
    pmrn_intercept_cm: float = _assumed(
        55.0, "Length at which half of the immature fish of age 0 would mature", ge=-5000, le=5000
    )
    pmrn_slope_cm_per_year: float = _assumed(
        0.0, "Change of that midpoint with age", ge=-500, le=500
    )
    pmrn_width_cm: float = _assumed(
        12.0, "From the length at 25% maturation to that at 75%", ge=0.01, le=2000
    )
    spawner_share: float = _assumed(
        1.0, "Share of mature fish that the maturity ogive counts", gt=0, le=1
    )

    cv_maturation: float = _assumed(0.1, "Phenotypic CV of the midpoint", ge=0, le=0.5)
    cv_growth: float = _assumed(0.1, "Phenotypic CV of growth, and so of length", ge=0, le=0.3)
    cv_reproduction: float = _assumed(0.1, "Phenotypic CV of r", ge=0, le=0.5)
    heritability: float = _assumed(
        0.2, "Share of each trait's variance that is genetic", ge=0, le=1
    )
    heritability_maturation: float | None = _own_heritability("the midpoint")
    heritability_growth: float | None = _own_heritability("growth")
    heritability_reproduction: float | None = _own_heritability("r")
    correlation_maturation_growth: float = _correlation("the midpoint and growth")
    correlation_maturation_reproduction: float = _correlation("the midpoint and r")
    correlation_growth_reproduction: float = _correlation("growth and r")

    adapted_f: float = _assumed(0.0, "The mean F to which the stock is adapted", ge=0, le=MAX_F)
    tradeoff_strength: float = _assumed(
        1.0,
        "Mortality costs of growth and reproduction, over those that balance selection on them",
        ge=0,
        le=3,
    )

    stabilising_selection: float = _assumed(
        0.01, "Least share of its fitness that a stock loses when a trait is 10% off", ge=0, le=0.2
    )

    gear_lengths_cm: tuple[Annotated[float, Field(gt=0, le=1000)], ...] = _assumed(
        (25.0, 45.0),
        "Rising lengths at which the stock's own gear is given",
        min_length=1,
        max_length=500,
    )
    gear_selectivity: tuple[Annotated[float, Field(ge=0, le=1000)], ...] = _assumed(
        (0.0, 1.0), "F at each of those lengths, over mean F"
    )
    gear_landed_share: OneOrMore[Share] = _assumed(
        (1.0,), "Share of the catch landed, at each of those lengths or at all"
    )
    length_scatter_cv: float = _assumed(
        0.1,
        "CV of a fish's length as the gear meets it, through the year; it blurs every gear",
        ge=0.02,
        le=0.5,
    )
    f_before_spawning: OneOrMore[Share] = _by_age(0.0, "Share of F before spawning")
    m_before_spawning: OneOrMore[Share] = _by_age(0.0, "Share of M before spawning")

    recruitment_curve: CurveName = _assumed("beverton_holt", "The stock–recruitment curve")
    recruits_per_t: float = _assumed(
        2000.0, "Mean recruits a tonne of SSB, at low SSB", gt=0, le=1e15
    )
    recruitment_scale_t: float = _assumed(
        50_000.0,
        "SSB of half saturation (Beverton–Holt), of the peak (Ricker) or of the break",
        gt=0,
        le=1e12,
    )
    recruitment_log_sd: float = _assumed(0.5, "SD of log recruitment about the curve", ge=0, le=3)
    recruitment_autocorrelation: float = _assumed(0.3, "Of successive deviations", ge=0, le=0.99)
    recruitment_deviation: float = _assumed(
        0.0, "Log deviation of the last year class before the start", ge=-20, le=20
    )

    stock_weight_factor: OneOrMore[Amount] = _by_age(1.0, "Reported stock weight over the model's")
    landed_weight_factor: OneOrMore[Amount] = _by_age(1.0, "Reported landings over the model's")
    ssb_factor: float = _assumed(1.0, "Reported SSB over the model's", gt=0, le=1000)

    first_year: int = _assumed(1, "The first year of a projection", ge=0, le=100_000)
    recent_f: float = _assumed(
        0.0, "The mean F under which the starting fish have lived", ge=0, le=MAX_F
    )
    numbers_at_age: tuple[Amount, ...] = _assumed(
        (),
        "Starting numbers from the second age, the last with all older fish; if empty, the "
        "equilibrium at `recent_f`",
        max_length=MAX_AGE,
    )
    past_ssb_t: tuple[Amount, ...] = _assumed(
        (),
        "SSB of the years before the start, the latest last; needed with `numbers_at_age`",
        max_length=MAX_AGE,
    )
    reference_individuals: int = _assumed(
        20_000,
        "About how many fish the reference engine follows, if the stock has more",
        ge=100,
        le=2_000_000,
    )

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.last_age < self.first_age + max(2, len(self.numbers_at_age)):
            raise ValueError("last_age should be 2 above first_age, and cover numbers_at_age")
        knots = len(self.gear_lengths_cm)
        if len(self.gear_selectivity) != knots or len(self.gear_landed_share) not in (1, knots):
            raise ValueError("gear_selectivity and gear_landed_share need a value for each length")
        if (np.diff(self.gear_lengths_cm) <= 0).any() or not any(self.gear_selectivity):
            raise ValueError("gear_lengths_cm should rise, and gear_selectivity not be all 0")
        if self.numbers_at_age and len(self.past_ssb_t) < max(self.first_age, 1):
            raise ValueError(f"past_ssb_t needs {max(self.first_age, 1)} years")
        if np.linalg.eigvalsh(self.correlations()).min() < 0.01:
            raise ValueError("the three genetic correlations contradict each other")
        return self

    def log_sds(self) -> Doubles:
        """The phenotypic SD of the logarithm of each trait."""
        cvs = np.array([self.cv_maturation, self.cv_growth, self.cv_reproduction])
        return np.asarray(np.sqrt(np.log1p(cvs**2)))

    def heritabilities(self) -> Doubles:
        """Of each trait."""
        own = (getattr(self, f"heritability_{trait}") for trait in TRAITS)
        return np.array([self.heritability if value is None else value for value in own])

    def genetic_covariance(self) -> Doubles:
        """G, of the logarithms of the traits."""
        sds = self.log_sds() * np.sqrt(self.heritabilities())
        return np.asarray(self.correlations() * np.outer(sds, sds))

    def correlations(self) -> Doubles:
        """The genetic correlations, as a matrix."""
        a, b = self.correlation_maturation_growth, self.correlation_maturation_reproduction
        c = self.correlation_growth_reproduction
        return np.array([[1, a, b], [a, 1, c], [b, c, 1]])
