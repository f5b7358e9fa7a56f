"""The probabilistic maturation reaction norm, from the age, length and maturity of fish."""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import brentq
from scipy.special import expit

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, LENGTH, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._estimates.pmrn_parameters import PARAMETERS_OF, Norm
from fishevo._estimates.result import Estimate, Remarks, estimator
from fishevo._report import style
from fishevo._statistics.logistic import fit_logistic
from fishevo._statistics.reaction_norm import NoNormError, estimate_reaction_norm, obstacles

_NAMES = ["pmrn_intercept_cm", "pmrn_slope_cm_per_year", "pmrn_width_cm"]
_ENOUGH_FISH = 100  # at each age (Barot et al. 2004)
_FEW_FISH = 20  # The share mature of fewer says little.
_MOST, _HARDLY_ANY = 0.9, 0.1  # shares mature
_LARGE_MISS = 0.2  # of the share mature at an age
_RANKS = (np.arange(50) + 0.5) / 50
_CAVEATS = [
    "If maturity slows growth, the method is biased by more than its intervals show.",
    "All years are pooled. Intervals come from resampling fish, so they ignore clustering by haul.",
]


@estimator(models=PARAMETERS_OF)
def estimate_pmrn(
    file: str | Path,
    *,
    model: str = "nea_cod",
    ages: tuple[int, int] | None = None,
    immature: Sequence[str] | None = None,
    mature: Sequence[str] | None = None,
    bootstraps: int = 1000,
    seed: int = 1,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    sheet: str | None = None,
) -> Estimate:
    """Fit a linear probabilistic maturation reaction norm by the method of Barot et al. (2004).

    Fish that give no such norm give a warning, and a flat norm that matures as many of them.

    Args:
        file: A table with the age, length and maturity of each fish.
        model: Whose parameters to give: `nea_cod`, `cod_recovery`, `charr` or `stock`.
        ages: The first and last age to fit, in years. By default the fit ends at the first age at
            which 90% are mature. Each age also needs fish that are a year younger.
        immature: The immature stages, such as `["1", "61"]`, if the codes are not the usual ones.
        mature: The mature stages, given with `immature`. Other stages are left out.
        bootstraps: The number of resamples for the intervals.
        seed: The seed of the resampling.
        columns: The header or number of the `age`, `length`, `maturity` or `count`, if it is
            unusual.
        units: The unit of the `length` (`mm`, `cm`, `m`), if its header has none.
        where: Conditions on the rows to use, such as `"sex=F"`.
        sheet: The sheet of a workbook.

    Returns:
        The estimate. Its table has the intercept in cm, the slope in cm a year, and the width in
        cm between the lengths at which 25% and 75% mature.

    Example:
        >>> norm = fishevo.estimate_pmrn("examples/simulated_fish.csv", bootstraps=100)
        >>> round(norm.parameters["pmrn_intercept_cm"])
        60
        >>> print(norm.warnings[0])  # This table is too small for the method.
        Barot et al. (2004) ask for about 100 fish of each age. ...
    """
    source = TableSource.of(file, columns, units, where, sheet)
    rows, notes = read_fish(source, AGE, LENGTH, MATURITY, immature=immature, mature=mature)
    remarks = Remarks(notes)
    like_fish = rows.rename(columns={LENGTH.name: "length"}).groupby(["age", "length", "mature"])
    all_fish = like_fish[["count", "weight"]].sum().reset_index().astype({"age": int})
    fish = _of_fitted_ages(all_fish, ages, remarks)
    try:
        norm, table, midpoints = _barot_norm(fish, bootstraps, seed, remarks)
    except NoNormError as error:
        norm, midpoints = _flat_norm(fish, str(error), remarks), None
        table = pd.DataFrame({"estimate": norm[:3], "low": np.nan, "high": np.nan}, _NAMES)

    observed = _shares_mature(all_fish[all_fish["age"] <= fish["age"].max()])
    norm, shares = _against_observed(norm, all_fish, observed, model, remarks)
    parameters = PARAMETERS_OF[model](norm, remarks)
    figure = _draw(fish, norm, midpoints, shares)
    return Estimate("pmrn", (source.path,), model, parameters, table, figure, **vars(remarks))


def _shares_mature(fish: pd.DataFrame) -> pd.DataFrame:
    """The `count` of fish sampled at each age, and the `observed` share that is mature."""
    sums = fish.assign(mature=fish["mature"] * fish["weight"]).groupby("age").sum()
    return sums[["count"]].assign(observed=sums["mature"] / sums["weight"])


def _of_fitted_ages(
    fish: pd.DataFrame, ages: tuple[int, int] | None, remarks: Remarks
) -> pd.DataFrame:
    """The fish of the ages to fit, and those a year younger than the first."""
    if ages:
        is_kept, reason = fish["age"].between(ages[0] - 1, ages[1]), "of ages outside --ages"
    else:
        # Later, the few immature fish are largely staging errors and skipped spawners.
        late = _shares_mature(fish).query(f"observed > {_MOST} and count >= {_FEW_FISH}").index
        last = late[0] if len(late) else math.inf
        is_kept, reason = fish["age"] <= last, f"older than {last}, by when {_MOST:.0%} are mature"
    if not is_kept.any():
        raise InputError(
            f"--ages: the table has only the ages {fish['age'].min()} to {fish['age'].max()}"
        )
    remarks.left_out(fish["count"][~is_kept].sum(), f"fish {reason}")
    return fish[is_kept]


def _barot_norm(
    fish: pd.DataFrame, bootstraps: int, seed: int, remarks: Remarks
) -> tuple[Norm, pd.DataFrame, pd.DataFrame]:
    """The norm, its table of estimates, and the midpoint of each age."""
    fit = estimate_reaction_norm(fish, bootstraps=bootstraps, seed=seed, raised=fish["weight"])
    ages = list(fit.by_age.index)
    intercept, slope, width = fit.coefficients["estimate"]
    norm = Norm(intercept, slope, width, ages)
    line, longest = norm.midpoint_cm(np.array(ages)), fish["length"].max()
    if line.min() <= 0 or max(line.max(), norm.width_cm) > 2 * longest:
        raise NoNormError(
            f"The fitted norm has midpoints of {line.min():.3g} to {line.max():.3g} cm and a width "
            f"of {norm.width_cm:.3g} cm, though no fish is longer than {longest:g} cm."
        )

    remarks.notes.append(f"Fitted at the ages {', '.join(map(str, ages))}.")
    counts = fish.groupby("age")["count"].sum()
    used = counts[counts.index.isin([*ages, *(age - 1 for age in ages)])]
    for age, obstacle in obstacles(fish).items():
        if age not in used:
            remarks.left_out(counts[age], f"fish of age {age}, where {obstacle}")
    remarks.notes += _CAVEATS
    if (sparse := used[used < _ENOUGH_FISH]).size:
        remarks.warnings.append(
            f"Barot et al. (2004) ask for about {_ENOUGH_FISH} fish of each age. There are "
            f"{', '.join(f'{count} of age {age}' for age, count in sparse.items())}."
        )
    uncertain = fit.by_age.query("midpoint_upper - midpoint_lower > midpoint").index
    if uncertain.size:
        remarks.warnings.append(
            f"The interval of the midpoint at age {uncertain[0]} is as wide as the fish are long."
        )
    if fit.failed_fraction > 0.01:
        remarks.warnings.append(
            f"{fit.failed_fraction:.0%} of resamples failed, so the intervals are too narrow."
        )
    table = fit.coefficients[["estimate", "lower", "upper"]].set_axis(_NAMES)
    return norm, table.set_axis(["estimate", "low", "high"], axis=1), fit.by_age


def _flat_norm(fish: pd.DataFrame, cause: str, remarks: Remarks) -> Norm:
    """The fallback: one midpoint for all ages, and the width of maturity at length."""
    lengths, is_mature, counts = fish[["length", "mature", "count"]].to_numpy(float).T
    share = np.average(is_mature, weights=counts)
    if share in (0, 1) or np.ptp(lengths) == 0:
        state = {0: "all immature", 1: "all mature"}.get(share, "all of one length")
        raise InputError(
            f"maturity: the fish of ages {fish['age'].min()} to {fish['age'].max()} are {state}, "
            "so they do not show at what length fish mature"
        )
    slope = fit_logistic(lengths, is_mature, counts[None], firth=True).slope.item()
    rises = slope * np.ptp(lengths) > 1
    width = math.log(9) / slope if rises else np.ptp(lengths) / 4
    observed = _shares_mature(fish)
    flat = Norm(0.0, 0.0, float(width), ages=list(observed.index))

    def surplus(midpoint_cm: float) -> float:
        modelled = _modelled_shares(flat._replace(intercept_cm=midpoint_cm), fish)
        misses = modelled.reindex(observed.index, fill_value=0) - observed["observed"]
        return float(misses @ observed["count"])

    low, high = lengths.min() / 2, lengths.max() + 10 * width
    midpoint = brentq(surplus, low, high, xtol=1e-3) if surplus(low) > 0 > surplus(high) else low
    doubt = "" if rises else " Maturity hardly rises with length, so check which stages are mature."
    remarks.warnings.append(
        f"{cause}{doubt} The fragment has a flat norm at {midpoint:.3g} cm instead, which matures "
        "the same share of these fish. It is no estimate of the reaction norm, for which Barot et "
        f"al. (2004) ask for about {_ENOUGH_FISH} fish of each age."
    )
    return flat._replace(intercept_cm=float(midpoint))


def _against_observed(
    norm: Norm, fish: pd.DataFrame, observed: pd.DataFrame, model: str, remarks: Remarks
) -> tuple[Norm, pd.DataFrame]:
    """Warn where the norm gives another share mature than the table, or mend its young ages.

    A steep line, extended to ages at which hardly any fish is mature, may mature them all.
    """
    sampled = observed[observed["count"] >= _FEW_FISH]
    modelled = _modelled_shares(norm, fish)
    young = sampled[(sampled.index < norm.ages[0]) & (sampled["observed"] < _HARDLY_ANY)]
    too_early = (modelled.reindex(young.index) - young["observed"]).max() > _HARDLY_ANY / 2
    if too_early and model == "nea_cod":
        norm = norm._replace(earliest_age=int(young.index[-1]) + 1)
        modelled = _modelled_shares(norm, fish)
        remarks.notes.append(
            f"No fish of the model matures before age {norm.earliest_age}. The line would mature "
            "more of them than the table has."
        )
    misses = (modelled - sampled["observed"]).abs()
    if misses.max() > _LARGE_MISS:
        age = misses.idxmax()
        remarks.warnings.append(
            f"At the table's lengths the norm makes {modelled[age]:.0%} mature by age {age}, where "
            f"{sampled['observed'][age]:.0%} are. The model will mature wrongly too: a straight "
            "norm does not suit these fish. Try one sex, season or area, with --where."
        )
    return norm, observed.join(modelled.rename("modelled"))


def _modelled_shares(norm: Norm, fish: pd.DataFrame) -> pd.Series:
    """The share mature by age, of fish that keep their rank among the lengths of their age.

    At ages without fish, lengths are interpolated from a length of 0 at age 0.
    """
    by_age = {0: 0 * _RANKS} | {
        age: _length_quantiles(group, _RANKS) for age, group in fish.groupby("age")
    }
    ages = np.arange(1, max(by_age) + 1)
    lengths = np.array(
        [np.interp(ages, list(by_age), rank) for rank in zip(*by_age.values(), strict=True)]
    )
    maturing = expit((lengths - norm.midpoint_cm(ages)) * math.log(9) / norm.width_cm)
    immature = np.cumprod(1 - maturing * (ages >= norm.earliest_age), axis=1)
    return pd.Series(1 - immature.mean(axis=0), ages)


def _length_quantiles(fish: pd.DataFrame, shares: Iterable[float]) -> Doubles:
    lengths, weights = fish[["length", "weight"]].to_numpy().T
    return np.asarray(np.quantile(lengths, list(shares), weights=weights, method="inverted_cdf"))


def _draw(
    fish: pd.DataFrame, norm: Norm, midpoints: pd.DataFrame | None, shares: pd.DataFrame
) -> Figure:
    figure, axes = style.panels(1, 2, row_height_in=3.4, width_ratios=[3, 2])
    by_length, by_share = axes[0]
    _draw_lengths(by_length, fish[fish["age"].between(norm.ages[0] - 1, norm.ages[-1])])
    ages = np.array([norm.ages[0] - 0.25, norm.ages[-1] + 0.25])
    line, half = norm.midpoint_cm(ages), norm.width_cm / 2
    kind = "Fallback" if midpoints is None else "Norm"
    by_length.plot(ages, line, color=style.INK, label=f"{kind}, with 25–75%")
    by_length.fill_between(ages, line - half, line + half, color=style.GREY, alpha=0.2, lw=0)
    if midpoints is not None:
        limits = midpoints["midpoint_lower"], midpoints["midpoint_upper"]
        by_length.vlines(midpoints.index, *limits, color=style.INK)
        by_length.plot(
            midpoints["midpoint"], "o", color=style.INK, ms=4, label="Midpoint, 95% interval"
        )

    by_share.plot(shares["observed"], "D", color=style.GREEN, ms=4, label="Share in the table")
    by_share.plot(shares["modelled"], ".--", color=style.INK, label="Share by the norm")
    by_length.set(ylabel="Length (cm)")
    by_share.set(ylabel="Share mature", ylim=(-0.03, 1.03))
    for ax in axes[0]:
        ax.set(xlabel="Age (years)")
        ax.locator_params(axis="x", integer=True, min_n_ticks=1)
    style.shared_legend(figure, columns=3)
    return figure


def _draw_lengths(ax: Axes, fish: pd.DataFrame) -> None:
    for mature, offset, colour, state in (
        (0, -0.14, style.SKY, "Immature"),
        (1, 0.14, style.ORANGE, "Mature"),
    ):
        groups = fish[fish["mature"] == mature].groupby("age")
        quantiles = {age: _length_quantiles(group, [0.05, 0.5, 0.95]) for age, group in groups}
        low, middle, high = np.reshape(list(quantiles.values()), (-1, 3)).T
        look: style.Look = {
            "fmt": "s",
            "ms": 3,
            "color": colour,
            "label": f"{state}: median, 5–95%",
        }
        ax.errorbar(np.add(list(quantiles), offset), middle, [middle - low, high - middle], **look)
