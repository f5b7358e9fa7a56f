"""Births and inheritance."""

import math

import numpy as np
from numpy import uint32

from fishevo._biology.inheritance import (
    GENES,
    express,
    genotypes_of,
    hidden_sd,
    scatter,
    set_midparents,
)
from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, padded
from fishevo._engine.compilation import kernel
from fishevo._engine.counts import binomial, poisson
from fishevo._engine.sampling import fill_choices, table_among
from fishevo._engine.storage import CHUNK, FIRST, list_kept, scratch
from fishevo._engine.streams import Stream
from fishevo._engine.tape import Tape
from fishevo._models.nea_cod.life_history import (
    GROWTH,
    GSI,
    INTERCEPT,
    SLOPE,
    LifeHistory,
    birth_ceiling,
    expected_births,
)
from fishevo._models.nea_cod.schedule import INHERITED, STOCKED
from fishevo._models.nea_cod.tuned.stock import (
    FEMALE,
    LENGTH,
    PMRN_INTERCEPT,
    PMRN_SLOPE,
    Juveniles,
    with_newborns,
)


@kernel
def spawn(
    stream: Stream,
    tape: Tape,
    life: LifeHistory,
    temperature_c: float,
    origin: int,
    ssb_kg: float,
    adults: Singles,
    gonads: Singles,
    juveniles: Juveniles,
) -> tuple[Juveniles, int]:
    """Fill age 0 with the newborns that outlive background mortality; also return the births."""
    lanes = stream.lanes
    females, males = _fertile(adults, gonads, 1.0), _fertile(adults, gonads, 0.0)
    if origin == STOCKED:
        expected = birth_ceiling(life, temperature_c)
    elif females.size and males.size:
        expected = expected_births(life, ssb_kg, temperature_c)
    else:
        expected = 0.0
    births = poisson(stream.scalars, expected)
    count = binomial(stream.scalars, births, life.background_survival)

    juveniles = with_newborns(juveniles, count)
    table, start, hidden = juveniles.table, juveniles.starts[0], juveniles.hidden_sd
    # A stock without genetic variance never evolves, whatever fish it starts with.
    has_parents = origin == INHERITED and count > 0 and max(life.genetic_sd) > 0
    if has_parents:
        genotypes = genotypes_of(adults, gonads.size)
        of_females, of_males = table_among(females, gonads), table_among(males, gonads)
        mothers, fathers = scratch(uint32), scratch(uint32)
        for done in range(0, count, CHUNK):
            pairs = padded(min(CHUNK, count - done))
            fill_choices(lanes, of_females, mothers, pairs)
            fill_choices(lanes, of_males, fathers, pairs)
            set_midparents(genotypes, mothers[:pairs], fathers[:pairs], table, start + done)
    for i in range(start, start + count, WIDTH):
        store(table, (LENGTH, i), life.newborn_length_cm)
        for trait in range(0 if has_parents else GENES):
            store(table, (trait, i), life.trait_means[trait])

    # Half of the genetic variance is among mid-parent values, and a founder has none of those.
    share = math.sqrt(0.5) if has_parents else 1.0
    scatter(lanes, tape, share * life.genetic_sd[GROWTH], table[GROWTH, start:], count)
    hidden[0, GROWTH], hidden[0, GSI] = 0, share * life.genetic_sd[GSI]
    for trait, row in ((INTERCEPT, PMRN_INTERCEPT), (SLOPE, PMRN_SLOPE)):
        sd, noise_sd = share * life.genetic_sd[trait], life.environmental_sd[trait]
        express(lanes, tape, sd, noise_sd, table[trait, start:], table[row, start:], count)
        hidden[0, trait] = hidden_sd(sd, noise_sd)
    return juveniles, births


@kernel
def _fertile(adults: Singles, gonads: Singles, sex: float) -> Words:
    columns, found = np.empty(gonads.size, uint32), FIRST
    for i in range(0, gonads.size, WIDTH):
        chosen = (load(adults, (FEMALE, i)) == sex) & (load(gonads, i) > 0)
        found = list_kept(columns, found, i, chosen)
    return columns[:found]
