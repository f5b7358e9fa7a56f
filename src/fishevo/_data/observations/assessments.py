"""The stock assessments among the manifest's files."""

from pathlib import Path

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._data.assessments.formats.r_objects import attributes, load, strings
from fishevo._data.assessments.reading import read_assessment
from fishevo._data.observations.manifest import COD_3NO_FILES, lacking, manifest


def ices_stock(mirror: Path, code: str) -> StockAssessment:
    """One stock of the ICES collection. The file is parsed only once for several."""
    return read_assessment(mirror / manifest()["ices_stocks"].location, stock=code)


def ices_species(mirror: Path) -> dict[str, str]:
    """The common name of each stock's species, by its code."""
    table = load(mirror / manifest()["ices_species"].location)["info"]
    columns = dict(zip(strings(attributes(table)["names"]), table.value, strict=True))
    return dict(zip(strings(columns[".id"]), strings(columns["Common.name"]), strict=True))


def cod_3no(mirror: Path) -> StockAssessment | None:
    """Cod of the southern Grand Bank, 1959–2017, if the mirror has its tables."""
    if lacking(mirror, COD_3NO_FILES):
        return None
    folder = (mirror / manifest()[COD_3NO_FILES[0]].location).parent
    return read_assessment(folder, numbers_unit="thousands", weight_unit="kg")
