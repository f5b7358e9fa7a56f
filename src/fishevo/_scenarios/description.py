"""A scenario's settings in words, for its page and for `--check`."""

from collections.abc import Iterator, Mapping
from typing import Any

from fishevo._models.registry import facts
from fishevo._scenarios.plan import Case, Plan
from fishevo._schema import Schema

_LONGEST_LIST = 12


def case_label(case: Case) -> str:
    """The case's levels, such as "f = 0.4"."""
    return ", ".join(
        f"{key.rpartition('.')[2]} = {as_written(value)}" for key, value in case.levels.items()
    )


def as_written(value: Any) -> str:
    """A value as a scenario would give it, with enough digits to tell its levels apart."""
    if isinstance(value, tuple | list):
        if len(value) > _LONGEST_LIST and isinstance(value[0], float | int):
            return f"{len(value)} values, from {min(value):.6g} to {max(value):.6g}"
        return f"[{', '.join(map(as_written, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return "empty" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def plan_in_words(plan: Plan) -> dict[str, str]:
    """What is run. Of the parameters, those that differ from the model's own in any case."""
    model = facts(plan.model)
    shown = {
        "Model": plan.model,
        "Engine": plan.engine,
        "Control": plan.control,
        "Start": model.start,
        "Years of fishing": f"{plan.first_year} to {plan.last_fishing_year}",
        "Years of recovery": str(plan.recovery_years),
    }
    cases = [dict(_settings_of(plan, case)) for case in plan.cases]
    changed = {key for case in plan.cases for key in _changed(plan, case)}
    for key in cases[0]:
        if key in changed:
            shown[key] = " or ".join(dict.fromkeys(case.get(key, "empty") for case in cases))
    return shown | {"Seed": str(plan.seed)}


def _settings_of(plan: Plan, case: Case) -> Iterator[tuple[str, str]]:
    yield from ((key, as_written(value)) for key, value in _common_fishing(plan, case).items())
    yield from _flattened("fishing", case.regime.own)
    yield from _flattened("parameters", case.parameters)


def _common_fishing(plan: Plan, case: Case) -> dict[str, Any]:
    regime, f = case.regime, case.regime.f
    if len(f) > 1:
        level = {"fishing.series": f"F from {min(f):.6g} to {max(f):.6g}"}
    elif any(other.regime.ssb_trigger_t for other in plan.cases):
        level = {
            "fishing.control_rule.f_max": as_written(f[0]),
            "fishing.control_rule.b_max_t": as_written(regime.ssb_trigger_t),
        }
    else:
        level = {"fishing.f": as_written(f[0])}
    return level | {
        "fishing.size_limit_cm": regime.size_limit_cm,
        "fishing.moratoria": regime.moratoria or None,
    }


def _changed(plan: Plan, case: Case) -> set[str]:
    """The keys that say how this case is fished, and those of its own parameters."""
    model = facts(plan.model)
    keys = {key for key, value in _common_fishing(plan, case).items() if value is not None}
    if _not_default(model.fishing_keys, case.regime.own):
        keys |= dict(_flattened("fishing", case.regime.own)).keys()
    parameters = _not_default(model.parameters, case.parameters)
    return keys | dict(_flattened("parameters", parameters)).keys() | case.levels.keys()


def _not_default(schema: type[Schema], values: dict[str, Any]) -> dict[str, Any]:
    return schema.model_validate(values).model_dump(exclude_defaults=True)


def _flattened(prefix: str, values: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, value in values.items():
        if isinstance(value, Mapping):
            yield from _flattened(f"{prefix}.{key}", value)
        else:
            yield f"{prefix}.{key}", as_written(value)
