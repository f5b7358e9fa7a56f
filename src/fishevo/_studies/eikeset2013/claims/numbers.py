"""The supplement's tables, cell by cell, and the difference that evolution makes in each."""

from collections.abc import Iterator, Sequence

import pandas as pd

from fishevo._data.observations.catalogue import PERIOD_MEAN, USER
from fishevo._report.claims import Claim, Tolerance, effect, statement, untestable, value, within
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2013 import published
from fishevo._studies.eikeset2013.protocol import MAIN_SIZE_LIMIT_CM
from fishevo._studies.eikeset2013.summaries import compared, gain

Tolerances = dict[str, Tolerance]

_NAMES = {
    "tac_kt": "Mean TAC (kt)",
    "ssb_kt": "Mean SSB (kt)",
    "biomass_kt": "Mean biomass (kt)",
    "npv_busd": "NPV (billion USD)",
    "npv_constant_price_busd": "NPV at a constant price (billion USD)",
    "npv_weight_price_busd": "NPV at prices by weight (billion USD)",
    "tac_sd_kt": "SD of TAC over years (kt)",
    "ssb_sd_kt": "SD of SSB over years (kt)",
    "biomass_sd_kt": "SD of biomass over years (kt)",
}
# The last digit in print, or for stocks the most by which Tables S3 and S5 differ on the same case.
_PRECISION = {"tac": 1, "ssb": 3, "biomass": 3, "npv": 0.1}
_MODELS = {EVOLUTION: "with evolution", ECOLOGY: "without evolution"}
_STAND_IN = "Our fishing series are stand-ins for the unpublished ones."
_SD = Tolerance(0.1, "about twice the tolerance of a mean", relative=True)
# The cells with evolution that, with all those without, decided between readings of the paper.
_DECIDED_READINGS = {(45, 0.2), (45, 0.4), (45, 0.8), (25, 0.6)}
_DECIDED_PRICES = (0.2, 0.4)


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
        yield value(name, "Table S1", row.published, row.estimate, rounding).as_input()


def table_s2(optima: pd.DataFrame, limits: Tolerances) -> Iterator[Claim]:
    """The optimal rules, and the stock under them."""
    source = "Table S2"
    flat = Tolerance(0.03, "NPV changes by about its Monte Carlo error over this range")
    table = published.TABLE_S2.add_prefix("published_").reset_index()
    table = table.merge(optima, on=["model", "discount_rate"])
    for row in _with_no_effect(table, published.TABLE_S2):
        case = f"{_MODELS[row['model']]} at a discount rate of {row['discount_rate']:.0%}"
        yield _value(f"Optimal F_max {case}", source, row, "f_max", flat)
        yield _optimal_trigger(row, case)
        for column in ("tac_kt", "ssb_kt", "npv_busd", "tac_sd_kt", "ssb_sd_kt"):
            claim = _cell(row, column, f"under the optimal rule {case}", source, limits)
            moved_f = row["f_max"] - row["published_f_max"]
            moved_ssb = row["ssb_kt"] - row["published_ssb_kt"]
            if column == "ssb_kt" and round(moved_f, 6) * moved_ssb < 0:
                claim = claim.explained_by(
                    f"Our F_max is off by {moved_f:+.2f}, and SSB falls about 4% with each 0.01."
                )
            yield claim
    yield from _variability(table, ("tac", "ssb"), source)


def table_s3(constant_f: pd.DataFrame, limits: Tolerances) -> Iterator[Claim]:
    """The two other prices. The table's remaining columns repeat Table S5."""
    runs = rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM)
    for row in _with_no_effect(compared(runs, published.TABLE_S3), published.TABLE_S3):
        f, case = row["f"], f"at F = {row['f']}"
        for column in ("npv_constant_price_busd", "npv_weight_price_busd"):
            claim = _cell(row, column, f"{case} {_MODELS[row['model']]}", "Table S3", limits)
            yield claim.as_chosen("constant" in column and f in _DECIDED_PRICES)
            if row["model"] == EVOLUTION:
                yield _effect(row, column, case, "Table S3", rows(runs, f=f))


def table_s4(historic: pd.DataFrame, limits: Tolerances, f_basis: str) -> Iterator[Claim]:
    """Catch, stock and NPV under historic fishing."""
    source, case = "Table S4", "under historic fishing"
    table = compared(historic, published.TABLE_S4)
    digits = Tolerance(0.01, "it is printed to two decimals")
    mean_f = value(
        "Mean historic F", source, published.HISTORIC_MEAN_F, table["mean_f"].mean(), digits
    )
    yield mean_f.as_input() if f_basis == USER else mean_f.as_fitted()
    means = ("tac_kt", "ssb_kt", "biomass_kt", "npv_busd")
    for row in _with_no_effect(table, published.TABLE_S4):
        for column in (*means, "tac_sd_kt", "ssb_sd_kt", "biomass_sd_kt"):
            yield _cell(row, column, f"{case} {_MODELS[row['model']]}", source, limits)
        if row["model"] == EVOLUTION:
            yield from (_effect(row, column, case, source, historic) for column in means)
    yield from _variability(table, ("tac", "ssb", "biomass"), source)


def table_s5(
    constant_f: pd.DataFrame, limits: Tolerances, harvest_is_fitted: bool
) -> Iterator[Claim]:
    """Catch, biomass and NPV under constant fishing at three size limits."""
    source, printed = "Table S5", published.TABLE_S5.copy()
    misprinted = (0.2, EVOLUTION)
    printed.loc[(45, *misprinted), "tac_sd_kt"] = published.TABLE_S3.loc[misprinted, "tac_sd_kt"]
    table = compared(constant_f, printed)
    for row in _with_no_effect(table, printed):
        limit, f, evolves = row["size_limit_cm"], row["f"], row["model"] == EVOLUTION
        fishing = f"at {limit} cm and F = {f}"
        case = f"{fishing} {_MODELS[row['model']]}"
        if pd.isna(row["published_tac_kt"]):
            ours = f"{row['extinct_fraction']:.0%} of runs die out"
            claim = statement(f"The stock dies out {case}", source, "extinct", ours, row["extinct"])
            yield claim.as_no_test("It also does without.") if evolves else claim.as_chosen()
            continue
        calibrated = harvest_is_fitted and not evolves and limit == MAIN_SIZE_LIMIT_CM
        in_view = not evolves or (limit, f) in _DECIDED_READINGS
        for column in ("tac_kt", "biomass_kt", "npv_busd"):
            yield _cell(row, column, case, source, limits).as_chosen(in_view).as_fitted(calibrated)
            if evolves:
                runs = rows(constant_f, size_limit_cm=limit, f=f)
                yield _effect(row, column, fishing, source, runs).as_chosen(in_view)
        for column in ("tac_sd_kt", "biomass_sd_kt"):
            yield _cell(row, column, case, source, limits)
    yield from _variability(table, ("tac", "biomass"), source)


def _with_no_effect(table: pd.DataFrame, printed: pd.DataFrame) -> Iterator[pd.Series]:
    """The rows. One with evolution has the printed values without it in `no_effect_*`."""
    for _, row in table.iterrows():
        twin = tuple(ECOLOGY if key == "model" else row[key] for key in printed.index.names)
        without = printed.loc[twin if len(twin) > 1 else ECOLOGY].add_prefix("no_effect_")
        yield pd.concat([row, without]) if row["model"] == EVOLUTION else row


def _value(claim: str, source: str, row: pd.Series, column: str, tolerance: Tolerance) -> Claim:
    no_effect = row.get(f"no_effect_{column}", 0.0)
    return value(claim, source, row[f"published_{column}"], row[column], tolerance, no_effect)


def _cell(row: pd.Series, column: str, case: str, source: str, limits: Tolerances) -> Claim:
    tolerance = _SD if "_sd_" in column else limits[column.rpartition("_")[2]]
    return _value(f"{_NAMES[column]} {case}", source, row, column, tolerance).suspecting(_STAND_IN)


def _effect(row: pd.Series, column: str, case: str, source: str, runs: pd.DataFrame) -> Claim:
    claim = f"What evolution adds {case}: {_NAMES[column]}"
    printed = round(row[f"published_{column}"] - row[f"no_effect_{column}"], 2)
    precision = _PRECISION[column.partition("_")[0]]
    return effect(claim, source, printed, gain(runs, column), precision).suspecting(_STAND_IN)


def _optimal_trigger(row: pd.Series, case: str) -> Claim:
    claim, printed, ours = f"Optimal B_max (kt) {case}", row["published_b_max_kt"], row["b_max_kt"]
    if max(printed, ours) < row["lowest_ssb_kt"]:
        reason = f"SSB stays above {row['lowest_ssb_kt']:.0f} kt, so any lower B_max is the same."
        return untestable(claim, "Table S2", f"{printed:g}", reason, f"{ours:g}")
    result = value(
        claim, "Table S2", printed, ours, Tolerance(100, "the printed optima span this range")
    )
    return result.explained_by("NPV is nearly flat along B_max.", ours <= row["plateau_b_high_kt"])


def _variability(table: pd.DataFrame, names: Sequence[str], source: str) -> Iterator[Claim]:
    """The SDs over years, summed up for each quantity."""
    for name in names:
        ratio = (table[f"{name}_sd_kt"] / table[f"published_{name}_sd_kt"]).median()
        label = name if name == "biomass" else name.upper()
        yield within(
            f"SD of {label} over years, as a fraction of the printed one (median of the cells)",
            source, 1 - _SD.size, 1 + _SD.size, ratio, _SD.reason,
        ).as_summary()  # fmt: skip
