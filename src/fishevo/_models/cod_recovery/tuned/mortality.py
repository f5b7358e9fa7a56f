"""Natural and fishing mortality, eqs 7 to 10."""

from numpy import float32

from fishevo._engine.arrays import Singles
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, where
from fishevo._engine.compilation import borrowing
from fishevo._engine.storage import scratch
from fishevo._engine.vector_maths import LOG2_E, at_least, exp2, fma, log2
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.cod_recovery.record import Year
from fishevo._models.cod_recovery.tuned.growth import masses_g


@borrowing
def face_death(
    life: LifeHistory,
    mean_lengths: Singles,
    risks: Singles,
    l50_cm: float,
    scores: Singles,
    year: Year,
) -> None:
    """Divide a chunk's scores by the chance of survival, so that the dead score 1 or more.

    Books the catch. A fish whose score is already 1 or more has left, and is not caught.
    """
    exponent, background = -life.predation_exponent, life.background_mortality
    rates, blocks = scratch(float32), range(0, scores.size, WIDTH)
    for i in blocks:
        store(rates, i, log2(load(mean_lengths, i)) * exponent)
    for i in blocks:
        # The floor keeps the lanes beyond the last fish dead, whatever they hold.
        store(rates, i, at_least(fma(load(risks, i), exp2(load(rates, i)), background), 0))
    if year.f == 0:
        for i in blocks:
            store(scores, i, load(scores, i) * exp2(load(rates, i) * LOG2_E))
        return

    f, steepness = year.f, LOG2_E * life.selectivity_steepness_per_cm
    coefficient_g, mass_exponent = life.mass_coefficient_g, life.mass_exponent
    fishing, catch_g = scratch(float32), filled(0)
    for i in blocks:
        store(fishing, i, f / (exp2((l50_cm - load(mean_lengths, i)) * steepness) + 1))
    for i in blocks:
        fished, earlier = load(fishing, i), load(scores, i)
        mortality = load(rates, i) + fished
        later = earlier * exp2(mortality * LOG2_E)
        store(scores, i, later)
        masses = masses_g(load(mean_lengths, i), coefficient_g, mass_exponent)
        dies = (earlier < 1) & (later >= 1) & (fished > 0)
        catch_g += where(dies, masses * (fished / mortality), 0)
    year.catch_t += lane_sum(catch_g) * life.tonnes_per_g
