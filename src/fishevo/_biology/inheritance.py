"""Quantitative traits under the infinitesimal model: inheritance and expression.

Few newborns live to spawn, and until then most genes matter only as they are expressed. So a
newborn gets its expressed trait and the expectation of its gene, given that and its parents. The
rest of the gene is drawn if it matures. Genes and expressed traits keep their joint distribution.
"""

import math

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, load_rows, store
from fishevo._engine.blocks import WIDTH
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import CHUNK
from fishevo._engine.tape import Tape, next_normals
from fishevo._engine.vector_maths import HALF, fma

GENES = 4  # The first rows of a table of fish.


@kernel
def genotypes_of(fish: Singles, count: int) -> Singles:
    """A row for each fish, so that a parent's genes are read together."""
    genotypes = np.empty((count, GENES), float32)
    values = genotypes.ravel()
    for i in range(count):
        for trait in range(GENES):
            values[GENES * i + trait] = fish[trait, i]
    return genotypes


@borrowing
def set_midparents(
    genotypes: Singles, mothers: Words, fathers: Words, young: Singles, start: int
) -> None:
    """Give the fish from column `start` their parents' mean genes. Parents come in whole blocks."""
    for i in range(0, mothers.size, WIDTH):
        maternal, paternal = load_rows(genotypes, mothers, i), load_rows(genotypes, fathers, i)
        for trait in range(GENES):
            store(young, (trait, start + i), HALF * (maternal[trait] + paternal[trait]))


@borrowing
def express(
    lanes: Words,
    tape: Tape,
    genetic_sd: float,
    environmental_sd: float,
    genes: Singles,
    expressed: Singles,
    count: int,
) -> None:
    """Draw both noises as one, and move each gene to its expectation given their sum."""
    sd = math.hypot(genetic_sd, environmental_sd)
    genetic_part = genetic_sd**2 / sd if sd > 0 else 0.0
    for start in range(0, count, CHUNK):
        end = min(start + CHUNK, count)
        noise = tape.values[next_normals(lanes, tape, end - start, sd) :]
        for i in range(start, end, WIDTH):
            centres, draws = load(genes, i), load(noise, i - start)
            store(expressed, i, fma(sd, draws, centres))
            store(genes, i, fma(genetic_part, draws, centres))


@kernel
def hidden_sd(genetic_sd: float, environmental_sd: float) -> float:
    """The SD of a gene around the expectation that `express` leaves."""
    sd = math.hypot(genetic_sd, environmental_sd)
    return genetic_sd * environmental_sd / sd if sd > 0 else 0.0


@borrowing
def scatter(lanes: Words, tape: Tape, sd: float, values: Singles, count: int) -> None:
    """Add normal noise to the first `count` values, and to the rest of their last block."""
    for start in range(0, count, CHUNK):
        end = min(start + CHUNK, count)
        noise = tape.values[next_normals(lanes, tape, end - start, sd) :]
        for i in range(start, end, WIDTH):
            store(values, i, fma(sd, load(noise, i - start), load(values, i)))
