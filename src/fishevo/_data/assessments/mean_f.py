"""The ages over which F is averaged."""

import itertools

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft

_BULK_OF_CATCH = (0.15, 0.85)
_ROUNDING = 0.006  # of an F printed to two decimals, with some to spare


def choose_ages(
    draft: Draft, f: pd.DataFrame, catch_kg: pd.DataFrame, plus_group: bool
) -> tuple[int, int]:
    """The ages that the files state, or that give their mean F, or that bear most of the catch."""
    youngest, oldest = int(f.columns[0]), int(f.columns[-1])
    if draft.fbar_ages:
        first, last = max(draft.fbar_ages[0], youngest), min(draft.fbar_ages[1], oldest)
        if first <= last:
            cut = "as the files state"
            if (first, last) != draft.fbar_ages:
                cut = "the part of the files' {}-{} that has values".format(*draft.fbar_ages)
            elif (first, last) == (youngest, oldest):
                cut += ", though that is every age and may be a default (--fbar-ages changes it)"
            draft.notes.append(f"Mean F is over ages {first}-{last}, {cut}.")
            return first, last
    if "fbar" in draft.series and (ages := matching_ages(f, draft.series["fbar"])):
        draft.notes.append("Mean F is over ages {}-{}, which give the files' own.".format(*ages))
        return ages
    by_age = catch_kg.sum().to_numpy()
    reached = np.searchsorted(by_age.cumsum(), np.multiply(_BULK_OF_CATCH, by_age.sum()))
    first, last = (min(youngest + int(i), oldest - plus_group) for i in reached)
    draft.notes.append(
        f"Mean F is over ages {first}-{last}, which bear the bulk of the catch, because the files "
        "do not say. Give the assessment's own with --fbar-ages."
    )
    return first, last


def matching_ages(f: pd.DataFrame, fbar: pd.Series) -> tuple[int, int] | None:
    """The range of ages whose mean F is nearest to `fbar`, if that is within rounding."""
    fbar = fbar.reindex(f.index).dropna()
    if fbar.empty:
        return None
    values, wanted = f.loc[fbar.index].to_numpy(), fbar.to_numpy()
    errors = {
        (first, last): np.abs(values[:, first : last + 1].mean(axis=1) - wanted).mean()
        for first, last in itertools.combinations_with_replacement(range(f.shape[1]), 2)
    }
    first, last = min(errors, key=errors.__getitem__)
    if errors[first, last] > max(0.02 * wanted.mean(), min(_ROUNDING, 0.1 * wanted.mean())):
        return None
    return int(f.columns[first]), int(f.columns[last])
