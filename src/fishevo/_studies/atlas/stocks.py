"""The jobs that assess stocks. Each gives a row a stock, with its page; a failure is a row too.

An advice is too large to store, so its page is drawn in the same job.
"""

import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._data.observations.assessments import ices_species, ices_stock
from fishevo._errors import InputError
from fishevo._estimates.conditioning import from_assessment
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.life_fit import TOLERANCES, inadequacies
from fishevo._estimates.conditioning.sources import AssessmentSource
from fishevo._runs.experiment import Batch
from fishevo._studies.atlas import pages, simulation

_log = logging.getLogger("fishevo")


def ices_batch(
    batch: Batch, seed: int, draws: int, assumptions: dict[str, float], mirror: Path
) -> pd.DataFrame:
    """Stocks of the collection."""
    species = ices_species(mirror)

    def fit(code: str) -> Conditioned:
        return from_assessment.condition(ices_stock(mirror, code), simulation.held(assumptions))

    codes = (run["stock"] for run in batch.runs())
    rows = (assessed(c, species[c], partial(fit, c), draws, seed) for c in codes)
    return pd.DataFrame(rows).assign(own=False)


def own_stock(
    name: str, source: AssessmentSource, seed: int, draws: int, assumptions: dict[str, float]
) -> pd.DataFrame:
    """A stock of the user's."""

    def fit() -> Conditioned:
        assessment, held = from_assessment.read(source), simulation.held(assumptions)
        return from_assessment.condition(assessment, held, source.years, source.recruitment_from)

    return pd.DataFrame([assessed(name, "", fit, draws, seed)]).assign(own=True)


def assessed(
    name: str, species: str, fit: Callable[[], Conditioned], draws: int, seed: int
) -> dict[str, Any]:
    """A stock's row. Without memory the job fails instead, as a retry may have more."""
    row = {"stock": name, "species": species}
    title = f"Fishing and evolution in {name}" + (f" ({species.lower()})" if species else "")
    try:
        advice = simulation.advised(fitted := fit(), draws, seed)
        page = pages.of_advice(advice, title)
        return row | _quality(fitted) | simulation.measures(advice) | {"page": page}
    except MemoryError:
        raise
    except InputError as error:
        cause = str(error)
    except Exception as error:
        _log.info("%s failed", name, exc_info=True)
        cause = f"{type(error).__name__}: {error}. The job's log has the details."
    _log.warning("fishevo: atlas: %s could not be assessed: %s", name, cause)
    cause = f"It could not be assessed: {cause}"
    return row | {"adequate": False, "cause": cause, "page": pages.of_failure(title, cause)}


def _quality(fitted: Conditioned) -> dict[str, Any]:
    assert fitted.assessment is not None
    return {
        "adequate": fitted.is_adequate,
        "cause": " ".join(inadequacies(fitted.fit)),
        **{f"{measure}_error": error for measure, error in fitted.errors.items()},
        "ssb_adequate": fitted.errors["ssb"] <= TOLERANCES["ssb"],
        "mismatches": " ".join(fitted.assessment.mismatches),
        "cautions": " ".join(fitted.cautions),
    }
