"""The tape, and deaths from the end of a cohort, against runs without them."""

import numpy as np
from models.agreement import disagreements, outcomes, sample

from fishevo._engine.streams import new_stream
from fishevo._engine.tape import new_tape
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._models.nea_cod.population import from_frame, to_frame
from fishevo._models.nea_cod.record import columns
from fishevo._models.nea_cod.schedule import Schedule, burn_in_schedule, fishing_schedule
from fishevo._models.nea_cod.tuned.annual_cycle import simulate

LIFE = life_history(CodParameters(growth_survival_tradeoff=True, cv_growth=0.2))
BURN_IN = burn_in_schedule(CodFishery(burn_in_years=30), 4.1, 45)
FISHING = fishing_schedule(16, temperature_c=4.1, f_max=0.5, size_limit_cm=45, spawning_harvest=0.2)


def test_a_run_does_not_depend_on_those_that_shared_its_tape():
    fresh, used = new_tape(new_stream(2)), new_tape(new_stream(2))
    smaller = life_history(CodParameters(population_scale=0.3, cv_gsi=0))
    simulate(smaller, BURN_IN, new_stream(1), tape=used)
    first, second = (simulate(LIFE, BURN_IN, new_stream(1), tape=t)[0] for t in (fresh, used))
    for name, values in columns(first).items():
        np.testing.assert_array_equal(values, columns(second)[name])


def test_the_shortcuts_leave_the_distribution_as_it_was():
    """A run of one year knows no cohort's order. The first fish are sorted, to punish a guess."""
    fish = to_frame(simulate(LIFE, BURN_IN, new_stream(1))[1], np.random.default_rng(1))
    start = from_frame(fish.sort_values("growth_capacity_cm"), LIFE)

    def measured(record, stock, stream):
        fish = to_frame(stock, stream.scalars)
        mature = fish.pop("mature")
        return outcomes(columns(record), fish, {"adults": mature, "juveniles": ~mature})

    def with_shortcuts(seed):
        stream, tape = new_stream(seed), new_tape(new_stream(seed, "tape"))
        return measured(*simulate(LIFE, FISHING, stream, start, tape=tape), stream)

    def year_by_year(seed):
        stream, stock, records = new_stream(seed, "plain"), start, []
        for t in range(FISHING.f_max.size):
            year = Schedule._make(values[t : t + 1] for values in FISHING)
            record, stock = simulate(LIFE, year, stream, stock)
            records.append(record)
        return measured(np.concatenate(records), stock, stream)

    assert disagreements(sample(year_by_year, 100), sample(with_shortcuts, 100)) == {}
