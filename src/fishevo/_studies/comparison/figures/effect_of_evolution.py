"""The economic effect of evolution in both models.

NPV with evolution less NPV without, in percent of each variant's greatest NPV without evolution:
in the model of Zimmermann & Jørgensen (A), in that of Eikeset et al. (B), and in the latter with
one or all of three assumptions changed (C). Stars mark the best F without evolution, and bars ± 2
standard errors.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.comparison import protocol
from fishevo._studies.comparison.summaries import runs_at

_PANELS = {
    "Zimmermann & Jørgensen": {
        protocol.ZIMMERMANN_PUBLISHED: ("As published", style.GREY, "--"),
        protocol.MATCHED: ("Valued like Eikeset", style.INK, "-"),
        protocol.LOW_HERITABILITY: ("Likewise, h² = 0.02", style.INK, ":"),
    },
    "Eikeset et al.": {
        protocol.EIKESET_PUBLISHED: ("As published", style.GREY, "--"),
        protocol.BASELINE: ("Same variation without\nevolution", style.INK, "-"),
    },
    "Eikeset et al., changed": {
        protocol.BASELINE: ("Unchanged", style.INK, "-"),
        protocol.MORE_VARIANCE: ("More variance in maturation", style.GREEN, "-"),
        protocol.FIXED_GROWTH: ("No growth evolution", style.ORANGE, "-"),
        protocol.NO_CROWDING: ("No density-dependent growth", style.SKY, "-"),
        protocol.ALL_THREE: ("All three", style.PURPLE, "--"),
    },
}


def draw(effects: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 3, row_height_in=3.8, sharex=True, sharey=True)
    for ax, (title, lines) in zip(axes[0], _PANELS.items(), strict=True):
        for variant, (label, colour, dashes) in lines.items():
            runs = effects[effects["variant"] == variant]
            look = {"color": colour, "ls": dashes, "lw": 1.2, "label": label}
            if variant in protocol.EIKESET:
                style.points(ax, runs, "f", "effect_percent", ms=2, **look)
            else:
                ax.plot(runs["f"], runs["effect_percent"], **look)
            best = runs["best_f"].iloc[0], runs_at(effects, variant).mean()
            ax.plot(*best, "*", color=colour, ms=9, mec="white", mew=0.4, zorder=5)
        ax.axhline(0, **style.GUIDE)
        ax.set_xlabel("Fishing mortality F (per year)")
        ax.legend(loc="upper left", bbox_to_anchor=(-0.05, -0.17), fontsize=7)
        style.add_title(ax, title)
    axes[0, 0].set_ylabel("Effect of evolution (% of peak NPV)")
    return figure
