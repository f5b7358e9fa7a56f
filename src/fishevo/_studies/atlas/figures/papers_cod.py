"""The papers' cod among the stocks.

A: the stocks at today's F, and the papers' three models at constant F with their own gear and
genetic variances. For those, the rate is the mean of a century from the unfished state, less the
rate without fishing; Zimmermann & Jørgensen's trait is an age, shown as the length at that age. F
is not the same pressure in every stock. The scale is logarithmic beyond 0.01%. B: Northeast Arctic
cod in the atlas's model and in that of Eikeset et al., both at the latter's genetic variances and
F = 0.4 from 45 cm. Error bars are two Monte Carlo standard errors.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.atlas.plotting import RATE, RATE_LABEL, spread_rates
from fishevo._studies.atlas.protocol import COD_F, COD_MODELS, NEA_COD
from fishevo._studies.atlas.summaries import fishing_effect, fitted

_LOOKS = dict(
    zip(COD_MODELS, ((style.ORANGE, "D"), (style.PURPLE, "s"), (style.SKY, "^")), strict=True)
)
_TRAITS = {"maturation": "Midpoint", "growth": "Growth", "reproduction": "Gonads"}


def draw(stocks: pd.DataFrame, cod_rates: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2, row_height_in=3.1, width_ratios=[3, 2])
    _among_stocks(axes[0, 0], fitted(stocks), cod_rates)
    _side_by_side(axes[0, 1], cod_rates)
    style.shared_legend(figure, 3)
    return figure


def _among_stocks(ax: Axes, stocks: pd.DataFrame, cod_rates: pd.DataFrame) -> None:
    is_cod = stocks["species"] == "Cod"
    for rows, colour, label in (
        (~is_cod, "0.75", "Other stocks"),
        (is_cod, style.INK, "Cod stocks"),
    ):
        ax.plot("f", RATE, "o", data=stocks[rows], color=colour, ms=3.5, mew=0, label=label)
    arctic = stocks[stocks["stock"] == NEA_COD]
    ax.plot("f", RATE, "*", data=arctic, color=style.GREEN, ms=10, label="Northeast Arctic cod")
    for model, paper in COD_MODELS.items():
        colour, marker = _LOOKS[model]
        means, errors = np.transpose(
            [fishing_effect(cod_rates, model, "maturation", f) for f in COD_F[1:]]
        )
        ax.errorbar(COD_F[1:], means, 2 * errors, marker=marker, color=colour, ms=5, label=paper)
    ax.axhline(0, **style.GUIDE)
    spread_rates(ax, "y")
    ax.set(xlabel="F (per year)", ylabel=RATE_LABEL)


def _side_by_side(ax: Axes, cod_rates: pd.DataFrame) -> None:
    places = np.arange(len(_TRAITS))
    models = {"stock": (style.GREEN, "The atlas's model"), "nea_cod": (_LOOKS["nea_cod"][0], None)}
    for shift, (model, (colour, label)) in zip((-0.18, 0.18), models.items(), strict=True):
        means, errors = np.transpose([fishing_effect(cod_rates, model, t) for t in _TRAITS])
        ax.bar(places + shift, means, 0.36, yerr=2 * errors, color=colour, label=label)
    ax.axhline(0, **style.GUIDE)
    ax.set_xticks(places, _TRAITS.values())
    ax.set_ylabel("Fishing's effect (% a year)")
