from collections import Counter
from pathlib import Path
from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from fishevo._runs.batches import batch_names, named_batch, runs_in
from fishevo._runs.experiment import Experiment
from fishevo._workflow.costs import batch_cost, cost, varying_cost
from fishevo._workflow.scenarios import Scenarios
from fishevo._workflow.settings import RunSettings


@given(st.integers(1, 5), st.integers(1, 7), st.integers(1, 9), st.integers(1, 80))
def test_batches_hold_every_run_once_and_respect_their_size(a, b, replicates, size):
    experiment = Experiment({"a": range(a), "b": range(b)}, replicates, 10)
    names = batch_names(experiment, size, Path("nowhere"))
    runs = [run for name in names for run in named_batch(experiment, name).runs()]
    counts = Counter((run["a"], run["b"], run["replicate"]) for run in runs)
    assert len(counts) == len(runs) == sum(map(runs_in, names)) == a * b * replicates
    assert all(run["scenario"] == run["a"] * b + run["b"] for run in runs)
    assert max(map(runs_in, names)) <= size


def test_stored_batches_are_reused_when_replicates_rise_and_dropped_when_they_fall(tmp_path):
    (tmp_path / "s0-1_r0-2.parquet").touch()
    assert batch_names(Experiment({"a": "xy"}, 5, 100), None, tmp_path) == [
        "s0-1_r0-2",
        "s0-1_r3-4",
    ]
    assert batch_names(Experiment({"a": "xy"}, 2, 100), None, tmp_path) == ["s0-1_r0-1"]


def test_resources_grow_with_the_batch_and_double_on_retry():
    class Small:
        batch = "s0-9_r0-0"

    class Large:
        batch = "s0-99_r0-9"

    for resource in batch_cost(300, 2.0, mb_per_run=0.1).values():
        assert resource(Large, attempt=1) > resource(Small, attempt=1)
        assert resource(Small, attempt=3) == 4 * resource(Small, attempt=1)


def test_a_request_includes_the_two_snakemake_processes():
    assert cost(memory_mb=300, seconds=1)["mem_mb"](None, attempt=1) == 1.5 * (300 + 2 * 200)


def test_a_scenarios_requests_grow_with_its_batch_and_its_stock(tmp_path):
    for name, scale in (("small", 0.3), ("large", 10)):
        text = f"model: nea_cod\nfishing: {{f: 0.3}}\nparameters: {{population_scale: {scale}}}"
        (tmp_path / f"{name}.yaml").write_text(text)
    scenarios = Scenarios(RunSettings(scenarios=sorted(tmp_path.iterdir())), tmp_path)

    for resource in varying_cost(scenarios.batch_cost).values():
        few, many, large = (
            resource(SimpleNamespace(scenario=name, experiment="fished", batch=batch), attempt=1)
            for name, batch in (
                ("small", "s0-1_r0-0"),
                ("small", "s0-1_r0-499"),
                ("large", "s0-1_r0-499"),
            )
        )
        assert few < many < large
