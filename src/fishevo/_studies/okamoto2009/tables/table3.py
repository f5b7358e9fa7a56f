"""Harvesting parameters.

The levels of the regime grid at this scale, beside the published ranges.
"""

from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table
from fishevo._studies.okamoto2009.protocol import CharrFishery
from fishevo._studies.okamoto2009.settings import Design


def build(design: Design, fishery: CharrFishery, aversions: tuple[float, ...]) -> Table:
    levels = [
        ("size_fraction", "Size at selection, M_S", design.size_fraction, "0.17 to 0.43"),
        ("steepness", "Steepness of selectivity, a", design.all_steepness, "0.5 to 25"),
        ("harvest_fraction", "Quota per biomass, b_H", design.harvest_fraction, "0.01 to 0.2"),
        ("aversions", "Weight on avoiding evolution, φ", aversions, "0.1 to 2"),
    ]
    rows = [(*row, "assumed", "Table 3") for row in levels] + parameter_rows(fishery)
    note = (
        f"The paper prints ranges, not levels. Each regime has {design.grid_replicates} runs here, "
        "and 15 in the paper."
    )
    return parameter_table("Table 3. Harvesting parameters", rows, note)
