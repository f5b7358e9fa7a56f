"""Tells a request for advice from a plain scenario, and checks it. This loads no model."""

import hashlib
import itertools
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from fishevo._advice import files
from fishevo._advice.schema import AdviceFile, AdviceKeys
from fishevo._data.assessments.reading import assessment_files, is_assessment
from fishevo._data.user_files.text import user_path
from fishevo._errors import InputError
from fishevo._estimates.conditioning.sources import check_held, stated_by_user
from fishevo._models.stock.parameters import GeneralStock
from fishevo._runs.step import describe
from fishevo._scenarios.loading import DEFAULT_YEARS, read_layers, scenario_from
from fishevo._scenarios.scenario import Scenario
from fishevo._schema import folder_name
from fishevo._validation import Layer, merged, origin_of, validated

MAX_PROJECTED_YEARS = 20_000_000  # draws × options × years
PEAK_MB = 800

_DEFAULT_OPTIONS = 5
_S_PER_PROJECTED_YEAR, _S_AROUND = 1.2e-3, 25
_BYTES_PER_DRAWN_YEAR, _BYTES_PER_OPTION_YEAR = 3000, 10_000


class Request(NamedTuple):
    """A checked request for advice. `rules` are Python's harvest rules, by option."""

    name: str
    file: Path
    settings: AdviceFile
    layers: list[Layer]
    rules: Mapping[str, Callable[[Any], float]] = {}

    @property
    def years(self) -> int:
        """How far the options are projected."""
        return self.settings.years or DEFAULT_YEARS

    @property
    def has_own_fishing(self) -> bool:
        """Whether the scenario says how to fish, which is then one of the options."""
        return bool(self.settings.fishing.model_fields_set)

    def held(self) -> Layer:
        """The parameters that the user states. Those that an estimate fitted are fitted again."""
        stated: dict[str, Any] = {}
        for _, values in self.layers:
            stated |= stated_by_user(
                values.get("parameters") or {}, values.get("from_the_fit") or ""
            )
        return Layer(f"{origin_of(['parameters'], self.layers)}: parameters", stated)

    def report_files(self) -> tuple[str, ...]:
        """What it writes."""
        return files.report(has_past=self.settings.assessment is not None)

    def projected_years(self) -> int:
        """The size of the work."""
        return self.settings.uncertainty.draws * self._options() * self.years

    def cost(self) -> tuple[float, float]:
        """The peak MB and, roughly, the CPU seconds."""
        each_year = _BYTES_PER_DRAWN_YEAR * self.settings.uncertainty.draws
        each_year += _BYTES_PER_OPTION_YEAR * self._options()
        seconds = _S_AROUND + _S_PER_PROJECTED_YEAR * self.projected_years()
        return PEAK_MB + each_year * self.years / 1e6, seconds

    def step(self) -> str:
        """The whole advice as one step of the workflow. The dates of its files play no part."""
        content = hashlib.sha256()
        for path in self._input_files():
            content.update(path.name.encode() + path.read_bytes())
        return describe(
            "fishevo._advice.run:in_workflow",
            {"file": self.file, "seed": self.settings.seed},
            "fishevo._advice.run",
            scenario=self.settings.model_dump(exclude_unset=True, exclude={"seed"}),
            content=content.hexdigest(),
        )

    def _options(self) -> int:
        return _DEFAULT_OPTIONS + self.has_own_fishing + len(self.settings.options)

    def _input_files(self) -> Iterator[Path]:
        if self.settings.assessment:
            yield from assessment_files(self.settings.assessment.file)
        options = (self.settings.fishing, *self.settings.options.values())
        yield from (option.series.file for option in options if option.series)


def load(path: Path, overrides: Layer | None = None, seed: int | None = None) -> Scenario | Request:
    """From a scenario file, or from an assessment itself.

    `overrides` are settings on top. `seed` applies unless they or the files state one.
    """
    path = user_path(path)
    if path.is_dir() or (path.is_file() and is_assessment(path)):
        layers = [Layer(str(path), {"assessment": {"file": str(path)}})]
    else:
        layers = [
            _with_option_files(layer) for layer in read_layers(path, [("assessment", "file")])
        ]
    if seed is not None:
        layers.insert(0, Layer("the configuration", {"seed": seed}))
    rules: dict[str, Callable[[Any], float]] = {}
    if overrides and overrides.values:
        layers.append(Layer(overrides.origin, _without_functions(overrides.values, rules)))
    if not any(key in layer.values for layer in layers for key in AdviceKeys.model_fields):
        return scenario_from(layers, path)

    layers = [_with_gear_tables(layer) for layer in layers]
    settings = validated(AdviceFile, layers)
    request = Request(settings.name or _name(path, settings), path, settings, layers, rules)
    _check(request)
    return request


def _name(path: Path, settings: AdviceFile) -> str:
    source, whole = settings.assessment, path.resolve()
    if source is None or source.file != path:
        return folder_name(path.stem)
    if source.stock or path.is_dir():
        return folder_name(source.stock or whole.name)
    # Every run of Stock Synthesis has a report of the same name.
    return folder_name(whole.parent.name if whole.stem.casefold() == "report" else path.stem)


def _check(request: Request) -> None:
    settings = request.settings

    def fault(key: str, cause: str) -> InputError:
        return InputError(f"{origin_of(key.split('.'), request.layers)}: {key}: {cause}")

    if settings.assessment and not settings.assessment.file.exists():
        raise fault("assessment", f"there is no file or folder {settings.assessment.file}")
    for file in request._input_files():
        if not file.is_file():
            raise InputError(f"{request.file}: series: there is no file {file}")
    # By themselves, only the names and the limits can be checked; the fit checks them together.
    held = request.held()
    for name, value in held.values.items():
        if not isinstance(value, list | tuple) and name not in ("first_age", "last_age"):
            validated(GeneralStock, [Layer(held.origin, {name: value})])
    check_held(held)
    _check_ranges(request)
    for name in {"as now", "F_MSY", "scenario"} & settings.options.keys():
        raise fault(f"options.{name}", "is the name of an option that others are compared with")
    if (size := request.projected_years()) > MAX_PROJECTED_YEARS:
        cause = f"draws × options × years is {size:,}; the limit is {MAX_PROJECTED_YEARS:,}"
        raise fault("uncertainty.draws", cause)
    if (needed_mb := request.cost()[0]) > 1e3 * settings.memory_gb:
        cause = f"is {settings.memory_gb:g}, but this may need {needed_mb / 1e3:.1f} GB"
        raise fault("memory_gb", cause)


def _check_ranges(request: Request) -> None:
    origin = f"{origin_of(['uncertainty', 'ranges'], request.layers)}: uncertainty.ranges"
    ranges, numbers = dict(request.settings.uncertainty.ranges), request.settings.life_history
    for end in ranges.pop("steepness", ()):
        if numbers is None or "recruits_per_t" in request.held().values:
            raise InputError(f"{origin}: steepness: is only for the curve of a life_history")
        validated(type(numbers), [Layer(origin, numbers.model_dump() | {"steepness": end})])
    # Correlations that agree at every corner of their ranges do so between them.
    held = {n: (x,) for n, x in request.held().values.items() if n.startswith("correlation_")}
    joint = held | {name: ends for name, ends in ranges.items() if name.startswith("correlation_")}
    corners = [dict(zip(joint, ends, strict=True)) for ends in itertools.product(*joint.values())]
    for values in (*corners, *({name: end} for name in ranges for end in ranges[name])):
        validated(GeneralStock, [Layer(origin, values)])


def _ways_to_fish(values: Mapping[str, Any]) -> list[dict[str, Any]]:
    options = values.get("options")
    ways = [values.get("fishing"), *(options.values() if isinstance(options, dict) else ())]
    return [way for way in ways if isinstance(way, dict)]


def _with_option_files(layer: Layer) -> Layer:
    """The files of options and gears are taken from the folder of the scenario that names them."""
    for way in _ways_to_fish(layer.values):
        for key in ("gear",) if way is layer.values.get("fishing") else ("gear", "series"):
            if key == "series" and isinstance(way.get(key), str):
                way[key] = {"file": way[key]}
            if isinstance(section := way.get(key), dict) and isinstance(section.get("file"), str):
                section["file"] = str(user_path(section["file"], Path(layer.origin).parent))
    return layer


def _with_gear_tables(layer: Layer) -> Layer:
    for way in _ways_to_fish(layer.values):
        if isinstance(gear := way.get("gear"), dict) and "file" in gear:
            from fishevo._advice.gear_tables import from_file  # It loads pandas, which is slow.

            way["gear"] = merged(from_file(user_path(gear.pop("file"))), gear)
    return layer


def _without_functions(values: Mapping[str, Any], rules: dict[str, Any]) -> dict[str, Any]:
    """A copy in which gears that are functions have become tables. Rules are moved to `rules`."""
    settings: dict[str, Any] = _copied(values)
    if isinstance(settings.get("options"), dict):
        for name, option in settings["options"].items():
            if isinstance(option, dict) and callable(option.get("f")):
                rules[name], option["f"] = option["f"], 0
    for way in _ways_to_fish(settings):
        if callable(way.get("gear")):
            from fishevo._advice.gear_tables import from_function

            way["gear"] = from_function(way["gear"])
    return settings


def _copied(value: Any) -> Any:
    return {k: _copied(v) for k, v in value.items()} if isinstance(value, Mapping) else value
