"""The comparison's question, and its answer in plain words."""

import pandas as pd

from fishevo._studies.comparison import protocol
from fishevo._studies.comparison.protocol import ALL_THREE, BASELINE, HISTORIC_F, MATCHED
from fishevo._studies.comparison.summaries import runs_at

TITLE = "Two models of one stock: why they disagree"
QUESTION = (
    "Eikeset et al. find that evolution does a well-run cod fishery no harm, and Zimmermann & "
    "Jørgensen that it lowers its value. Which assumptions make the difference?"
)


def answer(effects: pd.DataFrame) -> str:
    """The effect of evolution in each model, and the assumption that moves it most."""

    def effect(variant: str, f: float | None = None) -> float:
        return float(runs_at(effects, variant, f).mean())

    def shown(variant: str, f: float | None = None) -> str:
        return f"{effect(variant, f):+z.1f}%".replace("-", "−")

    strongest = max(protocol.MOVES, key=lambda move: abs(effect(move) - effect(BASELINE)))
    return (
        "At each model's best fishing mortality, and over the same years at the same discount "
        f"rate, evolution changes the fishery's value by "
        f"{shown(protocol.EIKESET_PUBLISHED)} in the Eikeset model as published and by "
        f"{shown(MATCHED)} in the other. If fish still vary when evolution is off, as in the other "
        f"model, the Eikeset model gives {shown(BASELINE)}. Of three further changes, the one "
        f"that moves this most is “{protocol.NAMES[strongest].lower()}”, to {shown(strongest)}, "
        "and all three together give "
        f"{shown(ALL_THREE)}. At the historic F of {HISTORIC_F} the Eikeset model gives "
        f"{shown(protocol.EIKESET_PUBLISHED, HISTORIC_F)} as published, "
        f"{shown(BASELINE, HISTORIC_F)} with that variation, "
        f"and {shown(ALL_THREE, HISTORIC_F)} with all three changes. The models also "
        "differ in gear, natural mortality and economics, which these runs do not vary."
    )
