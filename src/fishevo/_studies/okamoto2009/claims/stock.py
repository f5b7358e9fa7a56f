"""What the paper says of its unfished stock and its growth model."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar

from fishevo._report.claims import Claim, Tolerance, statement, untestable, value, within
from fishevo._studies.okamoto2009 import published

_NAMES = {"pmrn_intercept_mm": "PMRN intercept", "pmrn_slope_mm_per_year": "PMRN slope"}
_PUBLISHED_RUNS, _FEW_RUNS = 100, 10
_COEFFICIENT_RATIOS = (2 / 3, 1.5)


def genetics(unfished: pd.DataFrame) -> Iterator[Claim]:
    """The genetic variation of the stock in year 100 (Methods)."""
    source = "Methods, Initial genetic structure"
    for trait, name in _NAMES.items():
        cv = 100 * unfished[f"cv_{trait}"]
        yield value(
            f"Genetic CV of the {name} in year 100 (%)",
            source,
            published.GENETIC_CV_PERCENT,
            cv.mean(),
            Tolerance(2, "the published SD"),
        )
        yield value(
            f"SD among runs of the genetic CV of the {name} (%)",
            source,
            published.GENETIC_CV_SD_PERCENT,
            cv.std(),
            Tolerance(0.5, "printed to one digit"),
        )
        yield value(
            f"The mean {name} in year 100 is near the field's",
            "Methods, Choosing suitable time horizons",
            published.FIELD_MEANS[trait],
            unfished[trait].mean(),
            Tolerance(0.1, "the field estimate's error is not printed", relative=True),
        ).as_input()
    yield value(
        "Heritability of the PMRN intercept",
        "Table 2",
        published.HERITABILITY,
        unfished["heritability_pmrn_intercept_mm"].mean(),
        Tolerance(0.05, "printed as approximate"),
    ).explained_by("A genetic CV of 14% needs an environmental CV of 0.33, not the printed 0.05.")


def long_term_evolution(long_term: pd.DataFrame) -> Iterator[Claim]:
    """The runs of 15,000 years."""
    source = "Methods, Choosing suitable time horizons"
    last = long_term[long_term["year"] == long_term["year"].max()]
    for trait, name in _NAMES.items():
        final = last[trait].dropna()
        error = final.std() * math.sqrt(1 / max(len(final), 1) + 1 / _PUBLISHED_RUNS)
        text, printed = f"Mean {name} after 15,000 unfished years", published.LONG_TERM_MEANS[trait]
        gap = Tolerance(round(2 * error, 2), "two standard errors of the gap between the two means")
        claim = value(text, source, printed, final.mean(), gap, published.FIELD_MEANS[trait])
        yield claim.if_decidable(len(final) >= _FEW_RUNS, "Too few runs.")
        paths = long_term.pivot(index="year", columns="replicate", values=trait).dropna(axis=1)
        change = paths.iloc[-1] - paths.iloc[0]
        yield value(
            f"Rate at which the {name} converges (% a year)",
            source,
            published.CONVERGENCE_PERCENT[trait],
            100 * convergence_rate(long_term, trait),
            Tolerance(0.5, "printed to one digit, from a fit not fully described", relative=True),
        ).if_decidable(
            len(change) >= _FEW_RUNS and abs(change.mean()) > 2 * change.sem(),
            "The runs' mean does not move by more than drift, so it has no rate.",
        )


def convergence_rate(long_term: pd.DataFrame, trait: str) -> float:
    """The rate of an exponential decay fitted to the runs' mean distance from their final value."""
    paths = long_term.pivot(index="year", columns="replicate", values=trait).dropna(axis=1)
    distance = (paths - paths.iloc[-1]).mean(axis=1)
    if not distance.abs().max() > 0:
        return math.nan

    def misfit(log_rate: float) -> float:
        decay = np.exp(-math.exp(log_rate) * distance.index.to_numpy())
        return float(-((decay @ distance) ** 2) / (decay @ decay))

    return math.exp(minimize_scalar(misfit, bounds=(math.log(1e-6), math.log(0.1))).x)


def growth(physiology: pd.DataFrame, allocation: pd.DataFrame) -> Iterator[Claim]:
    """The limit of growth, and the allocation surface (Fig. A4 and Appendix C)."""
    feeding = physiology["feeding_level"].iloc[0]
    yield value(
        "Mass at which growth stops with the resource at capacity (g)",
        "Fig. A4",
        published.LIMITING_MASS_G,
        physiology["limiting_mass_g"].iloc[0],
        Tolerance(0.1, "printed as approximate", relative=True),
    ).explained_by(f"The caption needs a feeding level of 1, and eq. 10 gives {feeding:.3f}.")

    printed, repaired = (allocation[allocation["design"] == key] for key in ("printed", "repaired"))
    for fit, name in ((printed, "printed"), (repaired, "repaired")):
        ratios = fit["estimate"] / fit["published"]
        close = ratios.between(*_COEFFICIENT_RATIOS)
        others = ", ".join(fit.loc[~close, "coefficient"])
        claim = statement(
            f"A refit over the {name} ranges gives every coefficient within a factor of 1.5",
            "Tables C2, C3",
            f"{len(fit)} coefficients",
            f"{close.sum()} of {len(fit)}",
            close.all(),
        ).if_failing(f"The others are {others}.")
        yield claim.as_fitted() if fit is repaired else claim.as_summary()
    for row in printed.itertuples():
        yield within(
            f"Coefficient {row.coefficient} in a refit over the printed ranges (ratio to print)",
            "Table C3", *_COEFFICIENT_RATIOS, row.estimate / row.published, "a factor of 1.5",
        ).explained_by("The table does not follow from the printed ranges.")  # fmt: skip
    yield value(
        "Adjusted R² of the allocation surface, over the repaired ranges",
        "Appendix C",
        published.SURFACE_R2,
        repaired["adjusted_r2"].iloc[0],
        Tolerance(0.005, "printed to two digits"),
    ).as_fitted()
    yield untestable(
        "The timing of intake has little effect on allocation (largest change in F_A)",
        "Appendix C",
        f"at most {published.SURFACE_RESIDUAL_SD:g}",
        "Eq. C-1 depends on total intake alone, so this cannot fail.",
        ours=f"{repaired['largest_timing_effect'].iloc[0]:.3g}",
    ).as_input()


def field_data() -> Iterator[Claim]:
    """What only the authors' catches could test."""
    reason = "The field data are unpublished."
    yield untestable(
        "The size structure fits the field's", "Appendix A.2", "p = 0.20, R² = 0.96", reason
    )
    yield untestable(
        "The field's PMRN", "Appendix B", "intercept 200, slope 7.68, width 110.3", reason
    )
