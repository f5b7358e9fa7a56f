"""The supplement's tables, cell by cell."""

from collections.abc import Iterator, Sequence

import pandas as pd

from fishevo._data.observations.catalogue import PERIOD_MEAN, USER
from fishevo._report.claims import Claim, Tolerance, statement, untestable, value, within
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2013 import published
from fishevo._studies.eikeset2013.protocol import MAIN_SIZE_LIMIT_CM
from fishevo._studies.eikeset2013.summaries import compared

Tolerances = dict[str, Tolerance]

_NAMES = {
    "tac_kt": "Mean TAC (kt)",
    "ssb_kt": "Mean SSB (kt)",
    "biomass_kt": "Mean biomass (kt)",
    "npv_busd": "NPV (billion USD)",
    "npv_constant_price_busd": "NPV at a constant price (billion USD)",
    "npv_weight_price_busd": "NPV at prices by weight (billion USD)",
}
_MODELS = {"evolution": "with evolution", "ecology": "without evolution"}
_STAND_IN = "Two constants stand in for the unpublished spawning-ground series."
# The cells with evolution that, with all those without, decided between readings of the paper.
_DECIDED_READINGS = {(45, 0.2), (45, 0.4), (45, 0.8), (25, 0.6)}


def tolerances(temperature_basis: str) -> Tolerances:
    """The tolerances of masses and of NPV, by the unit that ends a column's name.

    NPV is a difference of revenue and cost, so it inherits the errors of both.
    """
    mass, npv, reason = 0.04, 0.07, "the spawning-ground fishery is a stand-in"
    if temperature_basis == PERIOD_MEAN:
        mass, npv, reason = 0.05, 0.09, "the spawning-ground fishery and temperature are stand-ins"
    return {
        "kt": Tolerance(mass, reason, relative=True),
        "busd": Tolerance(npv, reason, relative=True),
    }


def table_s1(fleet: pd.DataFrame) -> Iterator[Claim]:
    """The three values that follow from other printed ones."""
    rounding = Tolerance(0.005, "the inputs are printed to three figures", relative=True)
    for row in fleet.itertuples():
        name = f"{row.quantity.replace('_', ' ').capitalize()} ({row.unit})"
        yield value(name, "Table S1", row.published, row.estimate, rounding)


def table_s2(optima: pd.DataFrame, limits: Tolerances) -> Iterator[Claim]:
    """The optimal rules, and the stock under them."""
    flat = Tolerance(0.03, "NPV changes by about its Monte Carlo error over this range")
    table = published.TABLE_S2.add_prefix("published_").reset_index()
    table = table.merge(optima, on=["model", "discount_rate"])
    for _, row in table.iterrows():
        case = f"{_MODELS[row['model']]} at a discount rate of {row['discount_rate']:.0%}"
        yield value(f"Optimal F_max {case}", "Table S2", row["published_f_max"], row["f_max"], flat)
        yield _optimal_trigger(row, case)
        for column in ("tac_kt", "ssb_kt", "npv_busd"):
            claim = _cell(row, column, f"under the optimal rule {case}", "Table S2", limits)
            yield claim.if_failing(
                "SSB moves about 4% with each 0.01 in F_max." if "ssb" in column else _STAND_IN
            )
    yield from _variability(table, ("tac", "ssb"), "Table S2")


def table_s3(constant_f: pd.DataFrame, limits: Tolerances) -> Iterator[Claim]:
    """The two other prices. The table's remaining columns repeat Table S5."""
    runs = rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    for _, row in compared(runs, published.TABLE_S3).iterrows():
        case = f"at F = {row['f']} {_MODELS[row['model']]}"
        for column in ("npv_constant_price_busd", "npv_weight_price_busd"):
            claim = _cell(row, column, case, "Table S3", limits)
            yield claim.if_failing("The cause is not known.")


def table_s4(historic: pd.DataFrame, limits: Tolerances, f_basis: str) -> Iterator[Claim]:
    """Catch, stock and NPV under historic fishing."""
    table = compared(historic, published.TABLE_S4)
    digits = Tolerance(0.01, "it is printed to two decimals")
    mean_f = value(
        "Mean historic F", "Table S4", published.HISTORIC_MEAN_F, table["mean_f"].mean(), digits
    )
    yield mean_f.as_fitted(f_basis != USER)
    for _, row in table.iterrows():
        for column in ("tac_kt", "ssb_kt", "biomass_kt", "npv_busd"):
            case = f"under historic fishing {_MODELS[row['model']]}"
            claim = _cell(row, column, case, "Table S4", limits)
            yield claim.if_failing(
                "Assessed F stands in for the unpublished feeding-ground series."
            )
    yield from _variability(table, ("tac", "ssb", "biomass"), "Table S4")


def table_s5(
    constant_f: pd.DataFrame, limits: Tolerances, harvest_is_fitted: bool
) -> Iterator[Claim]:
    """Catch, biomass and NPV under constant fishing at three size limits."""
    table = compared(constant_f, published.TABLE_S5)
    for _, row in table.iterrows():
        limit, f, model = row["size_limit_cm"], row["f"], row["model"]
        case = f"at {limit} cm and F = {f} {_MODELS[model]}"
        if pd.isna(row["published_tac_kt"]):
            ours = f"{row['extinct_fraction']:.0%} of runs die out"
            yield statement(
                f"The stock dies out {case}", "Table S5", "extinct", ours, row["extinct"]
            )
            continue
        calibrated = harvest_is_fitted and model == "ecology" and limit == MAIN_SIZE_LIMIT_CM
        for column in ("tac_kt", "biomass_kt", "npv_busd"):
            claim = _cell(row, column, case, "Table S5", limits)
            if column == "npv_busd":
                claim = claim.if_failing("A small NPV is the difference of two large sums.")
            if model == "ecology" or (limit, f) in _DECIDED_READINGS:
                claim = claim.noting("This cell helped to choose between readings of the paper.")
            yield claim.as_fitted(calibrated)
    yield from _variability(table, ("tac", "biomass"), "Table S5")


def _cell(row: pd.Series, column: str, case: str, source: str, limits: Tolerances) -> Claim:
    tolerance = limits[column.rpartition("_")[2]]
    return value(
        f"{_NAMES[column]} {case}", source, row[f"published_{column}"], row[column], tolerance
    )


def _optimal_trigger(row: pd.Series, case: str) -> Claim:
    claim, printed, ours = f"Optimal B_max (kt) {case}", row["published_b_max_kt"], row["b_max_kt"]
    if max(printed, ours) < row["lowest_ssb_kt"]:
        reason = f"SSB stays above {row['lowest_ssb_kt']:.0f} kt, so any lower B_max is the same."
        return untestable(claim, "Table S2", f"{printed:g}", reason, f"{ours:g}")
    result = value(
        claim, "Table S2", printed, ours, Tolerance(100, "the printed optima span this range")
    )
    return result.if_failing("NPV is nearly flat along B_max.")


def _variability(table: pd.DataFrame, names: Sequence[str], source: str) -> Iterator[Claim]:
    """The SDs over years, as one claim for each quantity."""
    for name in names:
        ratio = (table[f"{name}_sd_kt"] / table[f"published_{name}_sd_kt"]).median()
        label = name if name == "biomass" else name.upper()
        claim = within(
            f"SD of {label} over years, as a fraction of the printed one (median of the cells)",
            source, 0.9, 1.1, ratio, "about twice the tolerance of a mean",
        )  # fmt: skip
        yield claim.if_failing("The stand-in series vary less from year to year than real ones.")
