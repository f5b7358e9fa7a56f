"""Summaries of the spawners, and of the genes, which cost too much to take in every run."""

import math

from fishevo._biology.inheritance import GENES
from fishevo._engine.arrays import Doubles, Singles
from fishevo._engine.block_access import count_kept, load
from fishevo._engine.blocks import WIDTH, filled, lane_sum, where
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import CHUNK
from fishevo._engine.vector_maths import fma, total
from fishevo._models.nea_cod.life_history import LifeHistory
from fishevo._models.nea_cod.record import Year
from fishevo._models.nea_cod.tuned.stock import AGE, LENGTH, MASS, SCORE

# The rows of a tally, which has a column for each gene. Deviations are from the initial means.
COUNT, _DEVIATIONS, _SQUARES = range(3)
TALLY_SHAPE = (3, GENES)


@kernel
def record_grown_length(adults: Singles, count: int, repeaters: int, year: Year) -> None:
    """Record the length of the first-time spawners, who have grown but not yet built gonads."""
    if count > repeaters:
        grown_cm = total(adults[LENGTH, repeaters:count])
        year.maturation_length_before_gonads_cm = grown_cm / (count - repeaters)


@kernel
def record_spawners(
    life: LifeHistory, adults: Singles, count: int, repeaters: int, gonads: Singles, year: Year
) -> None:
    """Record SSB and the first-time spawners, who follow the `repeaters` among the adults."""
    year.extinct = False
    year.ssb_kt = total(adults[MASS, :count]) * life.kt_per_kg
    if count:
        year.gonad_mass_kg = total(gonads[:count]) / count
    if count > repeaters:
        year.maturation_age_years = total(adults[AGE, repeaters:count]) / (count - repeaters)
        year.maturation_length_cm = total(adults[LENGTH, repeaters:count]) / (count - repeaters)


@borrowing
def tally_genes(
    life: LifeHistory, table: Singles, start: int, end: int, hidden_sd: Doubles, tally: Doubles
) -> None:
    """Add the living fish's genes to the tally. What is not yet drawn counts with its variance."""
    for trait in range(GENES):
        origin = life.trait_means[trait]
        for first in range(start, end, CHUNK):
            count, sums, squares = 0, filled(0), filled(0)
            for i in range(first, min(first + CHUNK, end), WIDTH):
                alive = load(table, (SCORE, i)) < 1
                deviations = where(alive, load(table, (trait, i)) - origin, 0)
                count += count_kept(alive)
                sums, squares = sums + deviations, fma(deviations, deviations, squares)
            tally[COUNT, trait] += count
            tally[_DEVIATIONS, trait] += lane_sum(sums)
            tally[_SQUARES, trait] += lane_sum(squares) + count * hidden_sd[trait] ** 2


@kernel
def record_genes(life: LifeHistory, tally: Doubles, year: Year) -> None:
    """Record the genetic means and SDs of the fish in the tally."""
    for trait in range(GENES if tally[COUNT, 0] else 0):
        shift = tally[_DEVIATIONS, trait] / tally[COUNT, trait]
        variance = tally[_SQUARES, trait] / tally[COUNT, trait] - shift**2
        year.genetic_mean[trait] = life.trait_means[trait] + shift
        year.genetic_sd[trait] = math.sqrt(max(0.0, variance))
