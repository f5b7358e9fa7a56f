"""What the supplement's text says of its results."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishevo._report.claims import (
    Claim,
    Estimate,
    Tolerance,
    at_least,
    at_most,
    positive,
    value,
    within,
)
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2013.protocol import MAIN_SIZE_LIMIT_CM, VARYING
from fishevo._studies.eikeset2013.published import TABLE_S3
from fishevo._studies.eikeset2013.summaries import cell_means, gain

_NPV = "billion USD"
_PRICES = {
    "npv_busd": "a price that falls with landings",
    "npv_constant_price_busd": "a constant price",
    "npv_weight_price_busd": "prices by weight",
}
_TRAITS = {
    "pmrn_intercept_cm": ("the PMRN intercept", "cm"),
    "pmrn_slope_cm_per_year": ("the PMRN slope", "cm/year"),
    "gsi": ("the GSI", ""),
    "growth_capacity_cm": ("growth capacity", "cm/year"),
}
_FIRST_GENERATION_ENDS = 1950


def historic_fishing(
    historic: pd.DataFrame, varying: pd.DataFrame, trajectories: pd.DataFrame
) -> Iterator[Claim]:
    """SI Results, "Historic Fishing Pressure"."""
    source = "SI Results, Table S4"
    for column, name, unit in (
        ("tac_kt", "TAC", "kt"),
        ("biomass_kt", "biomass", "kt"),
        ("npv_busd", "NPV", _NPV),
    ):
        loss = -gain(historic, column)
        yield positive(f"Under historic fishing, evolution lowers {name}", source, loss, unit)
    loss = -gain(pd.concat([historic, varying]), "npv_busd", VARYING)
    yield positive(
        "Historic fishing also costs NPV against a control that varies, but inherits nothing",
        "Our test of the abstract", loss, _NPV,
    ).if_failing("The paper's control has no variation among fish either.")  # fmt: skip
    yield positive(
        "Under historic fishing, evolution raises SSB", source, gain(historic, "ssb_kt"), "kt"
    )

    for trait in ("gsi", "growth_capacity_cm"):
        name, unit = _TRAITS[trait]
        rise = gain(historic, f"final_{trait}")
        yield positive(f"Historic fishing makes {name} evolve upwards", "Fig. S1", rise, unit)
    later = trajectories[trajectories["year"] > _FIRST_GENERATION_ENDS]
    for column, name in (
        ("gonad_mass_kg", "larger gonads"),
        ("length_increment_cm", "faster growth"),
    ):
        means = later.groupby(["year", "model"])[column].mean().unstack("model")
        yield within(
            f"The evolving stock has consistently {name} (fraction of years after 1950)",
            "Fig. S1", 0.9, 1, (means["evolution"] > means["ecology"]).mean(),
            "'consistently' is read as nine years in ten",
        )  # fmt: skip
    shares = historic.assign(ssb_share=historic["ssb_kt"] / historic["biomass_kt"])
    claim = "Evolution raises the spawning stock's share of the biomass"
    yield positive(claim, "Table S4, Fig. S4", gain(shares, "ssb_share"))
    yield value(
        "The model follows about 50,000 individuals (mean under historic fishing)",
        "SI Methods", 50_000, historic["individuals"].mean(),
        Tolerance(0.25, "the figure is approximate", relative=True),
    ).suspecting("The paper does not say for which scenario or time of year it holds.")  # fmt: skip


def discounting(optima: pd.DataFrame) -> Iterator[Claim]:
    """SI Results, "Alternative Discount Rates"."""
    for row in optima[optima["discount_rate"] == 0.04].itertuples():
        case = "with evolution" if row.model == "evolution" else "without evolution"
        shift = Estimate(row.peak_shift_f, row.peak_shift_se_f)
        yield positive(
            f"The optimal F is higher at 4% than at 0% {case}", "SI Results", shift, "per year"
        )
        yield within(
            f"Discounting at 4% moves the optimal F only marginally {case}",
            "SI Results", -0.05, 0.05, shift.mean, "the printed shifts are 0.02 and 0.03",
        )  # fmt: skip


def value_of_evolution(constant_f: pd.DataFrame) -> Iterator[Claim]:
    """SI Results, on constant fishing mortalities."""
    source = "SI Results, Table S3"
    main = rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    for column, price in _PRICES.items():
        for change, difference in (
            ("raises NPV at F = 0.2", gain(main, column, f=0.2)),
            ("lowers NPV at F = 0.8", -gain(main, column, f=0.8)),
        ):
            yield positive(f"Evolution {change} with {price}", source, difference, _NPV).as_chosen()

    source = "SI Results, Table S5"
    loss = -gain(main, "npv_busd", f=0.6)
    yield positive("At 45 cm and F = 0.6, evolution lowers NPV", source, loss, _NPV)
    added = gain(constant_f, "npv_busd", size_limit_cm=25, f=0.6)
    claim = "At 25 cm and F = 0.6, the loss from evolution is gone"
    yield positive(claim, source, added, _NPV).as_chosen()
    loss_at_85 = -gain(constant_f, "npv_busd", size_limit_cm=85, f=0.8)
    yield positive(
        "At 85 cm and F = 0.8, NPV is higher without evolution", source, loss_at_85, _NPV
    )
    excess = (-gain(main, "npv_busd", f=0.8)).minus(loss_at_85)
    yield positive(
        "At F = 0.8, evolution costs more at 45 cm than at 85 cm", source, excess, _NPV
    ).as_chosen()
    printed_f = constant_f[constant_f["f"].isin(TABLE_S3.index.unique("f"))]
    npv = cell_means(printed_f, ["size_limit_cm", "f", "model"], ["npv_busd"])["npv_busd"]
    yield at_least(
        "NPV is lower at 25 cm than at 45 cm (smallest gap, billion USD)",
        source, 0, (npv[45] - npv[25]).min(), "it has to hold in every cell",
    ).as_chosen()  # fmt: skip


def trait_changes(constant_f: pd.DataFrame) -> Iterator[Claim]:
    """How far the traits evolve, by fishing mortality and size limit (Fig. S2)."""

    def change(trait: str, **labels: Any) -> Estimate:
        final = gain(constant_f, f"final_{trait}", **labels)
        return Estimate(abs(final.mean), final.error)

    for trait, (name, unit) in _TRAITS.items():
        light, heavy = (change(trait, size_limit_cm=MAIN_SIZE_LIMIT_CM, f=f) for f in (0.4, 0.8))
        excess = heavy.minus(light)
        if trait == "growth_capacity_cm":
            yield at_most(
                f"At 45 cm, {name} evolves no more at F = 0.8 than at 0.4 (excess, {unit})",
                "Fig. S2", 2 * excess.error, excess.mean, "two standard errors",
            )  # fmt: skip
        else:
            claim = f"At 45 cm, {name} evolves more at F = 0.8 than at 0.4"
            yield positive(claim, "Fig. S2", excess, unit)
        low, high = (change(trait, size_limit_cm=limit, f=0.4) for limit in (25, 85))
        claim = f"At F = 0.4, {name} evolves less at 85 cm than at 25 cm"
        yield positive(claim, "Fig. S2", low.minus(high), unit)


def genetic_variation(constant_f: pd.DataFrame, genetic_cv: pd.DataFrame) -> Iterator[Claim]:
    """Fig. S3. Differences in 2100 are averaged over the levels of F."""
    main = rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    effects = (
        ("maturation_age_years", -1, "fish mature younger", "years"),
        ("maturation_length_cm", -1, "fish mature smaller", "cm"),
        ("length_increment_cm", 1, "fish grow faster", "cm/year"),
        ("tac_kt", 1, "the TAC is higher", "kt"),
    )
    for cv, runs in genetic_cv.groupby("genetic_cv"):
        for column, sign, effect, unit in effects:
            varied, calibrated = (
                Estimate.of(sign * frame.groupby("replicate")[f"final_{column}"].mean())
                for frame in (runs, rows(main, model="evolution"))
            )
            claim = f"With genetic CVs of {cv:.0%}, {effect} in 2100 than with the calibrated CVs"
            yield positive(claim, "Fig. S3", varied.minus(calibrated), unit)
    light, heavy = (
        _mean(main, "final_maturation_age_years", model="ecology", f=f) for f in (0.2, 0.8)
    )
    claim = "Without evolution, fish mature younger at F = 0.8 than at 0.2"
    yield positive(claim, "Fig. S3", light.minus(heavy), "years")


def _mean(runs: pd.DataFrame, column: str, **labels: Any) -> Estimate:
    return Estimate.of(rows(runs, **labels)[column])
