"""Reads a scenario, and checks it and every file that it names before anything runs."""

import itertools
import math
import operator
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pydantic import create_model

from fishevo._data.user_files.text import user_path
from fishevo._data.user_files.yaml_files import read_yaml
from fishevo._errors import InputError
from fishevo._models.registry import MODEL_NAMES, facts
from fishevo._scenarios.memory import Memory
from fishevo._scenarios.plan import Case, Plan, Regime
from fishevo._scenarios.scenario import Scenario as Scenario
from fishevo._scenarios.schema import ScenarioFile
from fishevo._schema import folder_name
from fishevo._validation import Layer, origin_of, validated

Key = tuple[str, ...]  # The sections that lead to a setting, and its name.

MAX_CASES = 24
MAX_SIMULATED_YEARS = 5_000_000

DEFAULT_YEARS = 100
_PATH_KEYS = (("population",), ("fishing", "series", "file"))


def load_scenario(path: Path) -> Scenario:
    """From a YAML file."""
    path = user_path(path)
    return scenario_from(read_layers(path), path)


def read_layers(path: Path, more_paths: Sequence[Key] = ()) -> list[Layer]:
    """The files that a scenario includes, and then the scenario itself, not yet validated.

    Paths, those at the keys `more_paths` too, are taken from the folder of the file that has them.
    """
    keys = (*_PATH_KEYS, *more_paths)
    own = _layer(path, keys)
    if not isinstance(included := own.values.get("include") or [], list):
        included = [included]
    fragments = [_layer(user_path(str(name), path.parent), keys) for name in included]
    _check_fragments(fragments, own)
    return [*fragments, own]


def scenario_from(layers: list[Layer], path: Path) -> Scenario:
    """From the settings that were read from `path`."""
    settings, plan = checked_plan(layers)
    scenario = Scenario(settings.name or folder_name(path.stem), path, settings, plan)
    _check_size(scenario)
    return scenario


def checked_plan(layers: list[Layer]) -> tuple[ScenarioFile, Plan]:
    """From settings, of which later layers override earlier ones."""
    settings = _validated(layers)
    if settings.control not in facts(settings.model).controls:
        origin = origin_of(["control"], layers)
        raise InputError(f"{origin}: control: {settings.model} has no {settings.control} control")
    if settings.population:
        from fishevo._scenarios import saved  # It loads pyarrow, which is slow.

        layers = [saved.implied_values(settings, layers), *layers]
        settings = _validated(layers)
    cases = [(levels, _validated([*layers, *extra])) for levels, extra in _sweep(settings, layers)]
    first_year, years, series = _period(settings, layers)
    for _, case in cases:
        _check_fishing(case, range(first_year, first_year + years), layers)
    plan = Plan(
        model=settings.model,
        engine=settings.engine,
        control=settings.control,
        first_year=first_year,
        years=years,
        recovery_years=settings.recovery_years,
        seed=settings.seed,
        is_deterministic=all(
            facts(settings.model).is_deterministic(case.parameters, settings.engine)
            for _, case in cases
        ),
        cases=tuple(_case(keys, case, series) for keys, case in cases),
    )
    if settings.population:
        saved.stored_places(settings.population, plan.model, plan.stocks())
    return settings, plan


def check_memory(origin: str, needed: Memory, limit_gb: float) -> None:
    """Refuse what would not fit even in one process."""
    if needed.total_mb() > 1e3 * limit_gb:
        remedy = (
            "simulate fewer fish, or sweep fewer parameters"
            if needed.simulation_mb > needed.analysis_mb
            else "ask for fewer years, replicates or cases"
        )
        raise InputError(
            f"{origin}: memory_gb: is {limit_gb:g}, but this may need "
            f"{math.ceil(needed.total_mb() / 100) / 10:g} GB. Raise it if the machine has that "
            f"much, or {remedy}."
        )


def _layer(path: Path, path_keys: Sequence[Key]) -> Layer:
    """A file's settings. A section that has a `file` may be written as that file alone."""
    values = read_yaml(path)
    for *sections, key in path_keys:
        holder: Any = values
        for depth, section in enumerate(sections, start=1):
            holder = holder if isinstance(holder, dict) else {}
            if key == "file" and depth == len(sections) and isinstance(holder.get(section), str):
                holder[section] = {key: holder[section]}
            holder = holder.get(section)
        if isinstance(holder, dict) and isinstance(holder.get(key), str):
            holder[key] = str(user_path(holder[key], path.parent))
    return Layer(str(path), values)


def _check_fragments(fragments: list[Layer], own: Layer) -> None:
    """An estimate holds for one model, and for one number of fish an individual."""
    for fragment in fragments:
        if "include" in fragment.values:
            raise InputError(f"{fragment.origin}: include: an included file cannot include others")
    layers = [*fragments, own]
    scales = [
        Layer(origin, values["parameters"])
        for origin, values in layers
        if isinstance(values.get("parameters"), dict)
    ]
    for key, holders in (("model", layers), ("fish_per_individual", scales)):
        stated = [(origin, values[key]) for origin, values in holders if key in values]
        for (first, one), (second, other) in itertools.pairwise(stated):
            if _comparable(one) != _comparable(other):
                raise InputError(f"{second}: {key}: is {other}, but {first} is for {one}")


def _comparable(value: Any) -> Any:
    try:
        return float(value)
    except (TypeError, ValueError):
        return value


def _validated(layers: list[Layer]) -> ScenarioFile:
    models = [layer.values["model"] for layer in layers if "model" in layer.values]
    if not models or models[-1] not in MODEL_NAMES:
        return validated(ScenarioFile, layers)  # It reports the model.
    parameters = facts(models[-1]).parameters
    schema = create_model("Scenario", __base__=ScenarioFile, parameters=(parameters, {}))
    return validated(schema, layers)


def _sweep(settings: ScenarioFile, layers: list[Layer]) -> list[tuple[list[str], list[Layer]]]:
    """For each case, the swept keys and a layer for each."""
    where = f"{origin_of(['sweep'], layers)}: sweep"
    for key, values in settings.sweep.items():
        fixed = key.startswith(("fishing.series", "fishing.moratoria"))
        if fixed or not key.startswith(("parameters.", "fishing.")):
            raise InputError(f"{where}: {key} cannot be swept; try fishing.f or parameters.<name>")
        if not values or any(value is None or isinstance(value, list | dict) for value in values):
            raise InputError(f"{where}: {key} should have a list of single values")
    if (count := math.prod(map(len, settings.sweep.values()))) > MAX_CASES:
        raise InputError(f"{where}: has {count} combinations; the limit is {MAX_CASES}")
    keys = list(settings.sweep)
    return [
        (keys, [Layer(where, _nested(key, value)) for key, value in zip(keys, values, strict=True)])
        for values in itertools.product(*settings.sweep.values())
    ]


def _nested(key: str, value: Any) -> Any:
    for part in reversed(key.split(".")):
        value = {part: value}
    return value


def _period(settings: ScenarioFile, layers: list[Layer]) -> tuple[int, int, tuple[float, ...]]:
    """The first year, the number of years, and F in each if a series gives it."""
    if settings.fishing.series is None:
        first = settings.first_year
        if first is None:
            first = facts(settings.model).first_year(settings.parameters)
        return first, settings.years or DEFAULT_YEARS, ()
    from fishevo._scenarios.series import read_series  # It loads pandas, which is slow.

    try:
        f = read_series(settings.fishing.series, settings.first_year, settings.years)
    except InputError as error:
        origin = origin_of(["fishing", "series"], layers)
        raise InputError(f"{origin}: fishing.series: {error}") from None
    return int(f.index[0]), len(f), tuple(f.tolist())


def _check_fishing(settings: ScenarioFile, years: range, layers: list[Layer]) -> None:
    def fault(key: str, cause: str) -> InputError:
        return InputError(f"{origin_of(['fishing', key], layers)}: fishing.{key}: {cause}")

    own_keys = facts(settings.model).fishing_keys.model_fields
    for model in MODEL_NAMES:
        for key, field in facts(model).fishing_keys.model_fields.items():
            if key not in own_keys and getattr(settings.fishing, key) != field.default:
                raise fault(key, f"only the model {model} has this, and {settings.model} does not")
    for first, last in settings.fishing.moratoria:
        if not years[0] <= first <= last <= years[-1]:
            span = f"the years of fishing, {years[0]} to {years[-1]}"
            raise fault("moratoria", f"{first} to {last} should lie, in that order, within {span}")


def _case(keys: list[str], settings: ScenarioFile, series: tuple[float, ...]) -> Case:
    fishing, rule = settings.fishing, settings.fishing.control_rule
    model, level = facts(settings.model), rule.f_max if rule else fishing.f or 0.0
    size_limit_cm = fishing.size_limit_cm
    return Case(
        levels={key: operator.attrgetter(key)(settings) for key in keys},
        parameters=settings.parameters.model_dump(),
        regime=Regime(
            f=series or (level,),
            ssb_trigger_t=rule.b_max_t if rule else 0,
            size_limit_cm=model.size_limit_cm if size_limit_cm is None else size_limit_cm,
            moratoria=fishing.moratoria,
            own=fishing.model_dump(include=set(model.fishing_keys.model_fields)),
        ),
    )


def _check_size(scenario: Scenario) -> None:
    plan = scenario.plan
    years = sum(
        experiment.runs * plan.years_of(name) for name, experiment in scenario.experiments().items()
    )
    if years > MAX_SIMULATED_YEARS:
        raise InputError(
            f"{scenario.file}: years, replicates, curve_f and sweep: these come to {years:,} "
            f"simulated years; the limit is {MAX_SIMULATED_YEARS:,}"
        )
    check_memory(str(scenario.file), scenario.memory(), scenario.settings.memory_gb)
