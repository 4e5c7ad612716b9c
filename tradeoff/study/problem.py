"""A problem: what to vary, what to want and what must hold, checked against its scenario."""

import json
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import prod
from os import PathLike
from pathlib import Path
from pickle import PicklingError
from typing import Any, TypeVar, cast

import cloudpickle
import numpy as np

from tradeoff.boat.guards.guard import NONE, Guard
from tradeoff.boat.hulls.hull import Hull
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.kinds import SECTIONS, number_kind
from tradeoff.boat.operation import Operation
from tradeoff.errors import InputError, Invalid, Wording, quoted, suggest
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Number, Version
from tradeoff.io.files import parse_toml, read_text
from tradeoff.io.quantities import first_unit
from tradeoff.io.units import OWN_UNIT, size_unit
from tradeoff.io.validation import validate
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.designs import BLOCK, Designs
from tradeoff.performance.evaluation import Group
from tradeoff.performance.metrics import METRICS, Measure, base_name
from tradeoff.physics.arrays import Array, array
from tradeoff.scenario.load import Scenario, beside, load_scenario, stored_scenario
from tradeoff.study.catalogue import read_catalogue
from tradeoff.study.distributions import SpreadEntry
from tradeoff.study.engines import engines_among, starting_point
from tradeoff.study.own_metrics import Metric, read_metrics, stored_metrics, table_with
from tradeoff.study.problem_file import LimitEntry, ProblemFile, Search, VariableEntry, metric_and_percentile
from tradeoff.study.read_variables import check_variables, read_variable
from tradeoff.study.separators import settle_numbers
from tradeoff.study.uncertainty import Uncertainty, read_uncertainty
from tradeoff.study.variables import Named, Shown, Value, Variable

MOST_OBJECTIVES = 8
MOST_VARIABLES = 24
_OF_THE_RIDE = ("impact_acceleration", "bow_acceleration", "top_impact_acceleration")
_LARGEST_STUDY = 500_000_000

T = TypeVar("T")
Bounds = tuple[float | None, float | None]


@dataclass(frozen=True)
class Objective:
    """`sign` turns the metric into something to minimise."""

    metric: Measure
    sign: float


@dataclass(frozen=True)
class Problem:
    """One study to run. Only `name` is public; make one with `load_problem`."""

    name: str
    source: str = field(repr=False)
    document: dict[str, Any] = field(repr=False)
    baseline: Baseline = field(repr=False)
    variables: list[Variable] = field(repr=False)
    objectives: list[Objective] = field(repr=False)
    limits: dict[str, Bounds] = field(repr=False)
    # Every metric that its designs have, by name, with the percentiles that it names.
    measures: dict[str, Measure] = field(repr=False)
    search: Search = field(repr=False)
    uncertainty: Uncertainty | None = field(repr=False)
    findings: tuple[Finding, ...] = field(repr=False)
    own_metrics: tuple[Metric, ...] = field(default=(), repr=False)
    _memory: dict[str, Any] = field(default_factory=dict, init=False, repr=False, compare=False)

    @staticmethod
    def of_boat(baseline: Baseline) -> "Problem":
        """With no variables, objectives or limits of its own."""
        scenario = baseline.scenario
        return Problem(scenario.name, scenario.source, {}, baseline, [], [], {}, METRICS, Search(), None, ())

    def __reduce__(self) -> tuple[Callable[[str, bytes], "Problem"], tuple[str, bytes]]:
        """It goes to another process as its documents. Unlike pickle, cloudpickle takes a lambda among its metrics."""
        try:
            return _unpickled, (json.dumps(self.inputs), cloudpickle.dumps(self.own_metrics))
        except (TypeError, PicklingError) as error:
            fix = "keep open files, locks and connections out of it, or run with workers=1"
            raise InputError.of("", "metrics", f"a function cannot be sent to the workers ({error})", fix) from None

    @property
    def grid_size(self) -> int | None:
        """How many designs there are; None if a variable is continuous."""
        sizes = [0 if variable.levels is None else variable.levels.size for variable in self.variables]
        return prod(sizes) or None

    @property
    def cost(self) -> int:
        """The boats that the search evaluates for each design."""
        return 1 + (self.uncertainty.samples if self.uncertainty and self.uncertainty.wanted else 0)

    @property
    def block(self) -> int:
        """The designs in one task."""
        return max(BLOCK // self.cost, 1)

    @property
    def inputs(self) -> dict[str, Any]:
        """The documents from which it can be loaded again, anywhere."""
        scenario = self.baseline.scenario
        documents = {"scenario": {"name": scenario.name} | scenario.document, "problem": self.document}
        return {**documents, "metrics": stored_metrics(self.own_metrics)} if self.own_metrics else documents

    @cached_property
    def shown(self) -> dict[str, Shown]:
        return {name: shown for variable in self.variables for name, shown in variable.shown().items()}

    @property
    def metrics(self) -> list[Measure]:
        """Those that the problem names, objectives first."""
        named = dict.fromkeys([*(objective.metric.name for objective in self.objectives), *self.limits])
        return [self.measures[name] for name in named]

    @cached_property
    def fields(self) -> list[str]:
        """The scenario's fields that its variables set."""
        return [name for variable in self.variables for name in variable.fields]

    def of_calm_ride(self, metrics: Iterable[str]) -> list[str]:
        """Those that measure the ride, if there are no waves. No hull then slams, so they tell none from another."""
        inputs, waves = self.baseline.design.inputs, Operation.wave_height.name
        sampled = [each.key for each in self.uncertainty.distributions] if self.uncertainty else []
        rough = inputs.given.get(waves) or any(each.wave_height for each in inputs.operation.duty)
        if rough or waves in (*self.fields, *sampled):
            return []
        return [name for name in metrics if base_name(name) in _OF_THE_RIDE]

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        if name not in self._memory:
            self._memory[name] = work()
        return cast(T, self._memory[name])

    def decode(self, unit: Array) -> Array:
        """Rows of the variables' values, from the search's coordinates between 0 and 1."""
        return np.column_stack([v.from_unit(column) for v, column in zip(self.variables, unit.T, strict=True)])

    def encode(self, rows: Array) -> Array:
        return np.column_stack([v.to_unit(column) for v, column in zip(self.variables, rows.T, strict=True)])

    def groups(self, rows: Array, resize: bool = True) -> Iterator[Group]:
        """The rows in blocks that share their methods: the positions of each block, and its designs."""
        kinds = np.zeros(len(rows))
        for variable, column in zip(self.variables, rows.T, strict=True):
            if variable.splits and variable.levels is not None:
                kinds = kinds * variable.levels.size + column
        for kind in np.unique(kinds):
            alike = np.flatnonzero(kinds == kind)
            for block in np.array_split(alike, -(-alike.size // BLOCK)):
                values, labels = dict[str, Any](), dict[str, Any]()
                for at, variable in enumerate(self.variables):
                    values |= variable.assign(rows[block, at])
                    labels |= variable.labels(rows[block, at])
                yield block, self.vary(values, resize).labelled(labels)

    def reported(self, rows: Array) -> tuple[dict[str, list[Value]], list[Group]]:
        """The variables of these rows as results list them, and their `groups`."""
        groups, found = list(self.groups(rows)), {name: np.empty(len(rows), dtype=object) for name in self.shown}
        for block, designs in groups:
            for variable, column in zip(self.variables, rows[block].T, strict=True):
                for name, values in variable.report(column, designs.inputs).items():
                    found[name][block] = values
        return {name: values.tolist() for name, values in found.items()}, groups

    def require_metrics(self, inputs: Inputs) -> None:
        """Raises `Invalid` if these designs lack a metric that it names."""
        for metric in self.metrics:
            _require(metric, [inputs])

    def unused(self, variables: Mapping[str, Value]) -> Iterator[str]:
        """The variables that mean nothing in this design: those of another drive or hull, or of a guard it lacks."""
        if variables.get("drive.type"):
            drive = Inputs(self.baseline.given | {"drive.type": variables["drive.type"]}).drive
            yield from drive.foreign()
            if "vary propeller" in drive.cannot:
                yield from (name for name in variables if name.startswith(("propeller", "guard.")))
        if form := variables.get(Hull.form.name):
            hull = Inputs(self.baseline.given | {Hull.form.name: form}).hull
            yield from (*hull.foreign(), *hull.overruled(variables))
        if variables.get(Guard.type.name) == NONE:
            yield from (name for name in self.shown if name.startswith("guard.") and name != Guard.type.name)

    def vary(self, values: Mapping[str, Any], resize: bool = True) -> Designs:
        """The designs with these values of its variables."""
        boat, rest = starting_point(self.baseline, self.variables, values)
        return boat.vary(rest, resize)


def load_problem(
    source: str | PathLike[str] | Mapping[str, Any],
    changes: Mapping[str, object] | None = None,
    *,
    scenario: Scenario | None = None,
    metrics: Iterable[Metric] = (),
) -> Problem:
    """Read a trade study: what may vary, what is wanted, and what must hold.

    Args:
        source: The path of a problem's TOML file or of an earlier run's `study.json`, or a mapping with the same
            structure as the TOML. Its quantities are text with a unit, such as "24 in".
        changes: Fields of its scenario to override, as in `load_scenario`.
        scenario: The boat, in place of the one that the problem names. A mapping needs it, and may name no file.
        metrics: Your own `Metric` objects, whose names the problem may then use. A `study.json` that used some
            opens without them, but needs them again to be run or evaluated.

    Raises:
        InputError: With the file, the field and the fix.

    Example:
        >>> import tradeoff
        >>> boat = tradeoff.load_scenario({"hull": {"type": "planing", "length": "21 ft"}, "engine": {"model": "F150"},
        ...                                "propeller": {"size": "14.25 x 17"}})
        >>> pitch = {"propeller.pitch": {"min": "13 in", "max": "23 in", "step": "1 in"}}
        >>> tradeoff.load_problem({"name": "Pitch", "objectives": ["top_speed"], "variables": pitch}, scenario=boat)
        Problem(name='Pitch')
    """
    if isinstance(source, Mapping):
        return _parse(source, "problem", None, changes, scenario, metrics)
    path = Path(source)
    if path.suffix.lower() == ".json":
        return problem_of_study(read_study(path), str(path), changes, scenario, metrics)
    document = parse_toml(read_text(path), str(path))[0]
    if "hull" in document and "objectives" not in document:
        raise InputError.of(str(path), "", "this is a scenario, not a problem", "give it to `tradeoff predict`")
    return _parse(document, str(path), path.parent, changes, scenario, metrics)


def load_uncertainty(path: Path, scenario: Scenario, baseline: Baseline) -> Uncertainty:
    """The [uncertainty] table of any TOML file, such as a problem."""
    table = parse_toml(read_text(path), str(path))[0].get("uncertainty")
    if not isinstance(table, dict):
        raise InputError.of(str(path), "uncertainty", "it is missing", "add an [uncertainty] table")
    spreads = _dotted(table, SpreadEntry.model_fields, str(path), "uncertainty")
    settle_numbers({"uncertainty": spreads}, scenario, str(path), stored=False)
    return read_uncertainty(spreads, baseline, 1, str(path))


def read_study(path: Path) -> dict[str, Any]:
    try:
        stored = json.loads(read_text(path, _LARGEST_STUDY))
        Version().read(stored["format"])
        if all(isinstance(stored["inputs"][key], dict) for key in ("scenario", "problem")):
            return dict(stored)
    except Invalid as error:
        raise error.at(str(path), "format") from None
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        pass
    raise InputError.of(str(path), "", "it is not a whole study.json", "give the file that `tradeoff run` wrote")


def problem_of_study(
    stored: Mapping[str, Any],
    source: str,
    changes: Mapping[str, object] | None = None,
    scenario: Scenario | None = None,
    metrics: Iterable[Metric] = (),
) -> Problem:
    scenario = scenario or stored_scenario(stored["inputs"]["scenario"])
    return _parse(stored["inputs"]["problem"], source, None, changes, scenario, metrics, stored["inputs"])


def _unpickled(inputs: str, metrics: bytes) -> Problem:
    return problem_of_study({"inputs": json.loads(inputs)}, "problem", metrics=cloudpickle.loads(metrics))


def _parse(
    original: Mapping[str, Any],
    source: str,
    folder: Path | None,
    changes: Mapping[str, object] | None,
    scenario: Scenario | None,
    metrics: Iterable[Metric],
    stored: Mapping[str, Any] | None = None,
) -> Problem:
    document = deepcopy(dict(original))
    for table, entry_keys in (("variables", VariableEntry.model_fields), ("uncertainty", SpreadEntry.model_fields)):
        if isinstance(document.get(table), dict):
            document[table] = _dotted(document[table], entry_keys, source, table)
    model = validate(ProblemFile, document, source)
    document.pop("scenario", None)
    place = "scenario"
    try:
        if scenario is not None:
            scenario = scenario.changed(changes) if changes else scenario
        elif model.scenario is None:
            raise Invalid("it is missing", 'add a line like scenario = "boat.toml"')
        else:
            scenario = load_scenario(beside(folder, model.scenario), changes)

        findings = settle_numbers(document, scenario, source, stored is not None)
        model = validate(ProblemFile, document, source)
        entries = dict(model.variables)
        for name, entry in entries.items():
            place = f"variables.{name}"
            if isinstance(entry.catalogue, str):
                sheet = read_catalogue(beside(folder, entry.catalogue))
                rows = document["variables"][name]["catalogue"] = [row.written for row in sheet.rows]
                entries[name] = entry.model_copy(update={"catalogue": rows})
                findings += sheet.findings
        place = "scenario"
        baseline = Baseline.of(_shown_as_typed(scenario, entries, model.limits or {}))
        variables = []
        for name, entry in entries.items():
            place = f"variables.{name}"
            variables.append(read_variable(name, entry, baseline))
        place = "variables"
        if not 0 < len(variables) <= MOST_VARIABLES:
            fix = f'give 1 to {MOST_VARIABLES}, such as "propeller.pitch" = {{ min = "18 in", max = "34 in" }}'
            raise Invalid(f"there are {len(variables)}", Wording(fix, f"add from 1 to {MOST_VARIABLES}"))
        check_variables(variables, baseline)
        if engines := engines_among(variables):
            variables = engines.settle(variables, model.variables)
            findings += engines.findings()

        search, uncertainty = model.search or Search(), None
        if model.uncertainty is not None:
            uncertainty = read_uncertainty(model.uncertainty, baseline, int(search.seed), source)
        place = "metrics"
        own = read_metrics(metrics, stored.get("metrics", ()) if stored else ())
        every = table_with(own, baseline, (name for variable in variables for name in variable.shown()))
        metric = partial(_metric, table=every, variants=list(_variants(baseline, variables)), uncertainty=uncertainty)
        place = "objectives"
        objectives = _objectives(model.objectives, metric)
        limits: dict[str, Bounds] = {}
        measures = every | {each.metric.name: each.metric for each in objectives}
        for name, bounds in (model.limits or {}).items():
            place = f"limits.{name}"
            limited = metric(name)
            measures[limited.name] = limited
            limits[limited.name] = _bounds(limited, bounds, baseline, limits.get(limited.name, (None, None)))
    except Invalid as error:
        raise error.at(source, place) from None
    name = document["name"] = model.name or Path(source).name.partition(".")[0]
    return Problem(
        name,
        source,
        document,
        baseline,
        variables,
        objectives,
        limits,
        measures,
        search,
        uncertainty,
        tuple(findings),
        own,
    )


def _shown_as_typed(
    scenario: Scenario, variables: Mapping[str, VariableEntry], limits: Mapping[str, LimitEntry]
) -> Scenario:
    """A study answers in the units of the speeds and the propellers that its problem states."""
    speeds, sizes = list[object](), list[object]()
    for name, bounds in limits.items():
        if "speed" in name.lower():
            speeds += bounds.min, bounds.max
    for name, entry in variables.items():
        stated = [entry.min, entry.max, *(entry.values or ())]
        if (kind := number_kind(name)) and kind.dimension == "speed":
            speeds += stated
        elif name in ("propeller.diameter", "propeller.pitch"):
            sizes += stated
        elif isinstance(entry.catalogue, list):
            sizes += (row.get("pitch") for row in entry.catalogue if isinstance(row, dict))
    size = first_unit(sizes, "size")
    return scenario.shown_in(speed=first_unit(speeds, "speed"), size=size and size_unit(size))


def _dotted(variables: dict[str, Any], entry_keys: Collection[str], source: str, table: str) -> dict[str, Any]:
    """TOML reads an unquoted `propeller.pitch` as a nested table; make it the same as a quoted one."""
    flat: dict[str, Any] = {}
    for key, value in variables.items():
        nested = key in SECTIONS and isinstance(value, dict)
        for inner, entry in value.items() if nested else [("", value)]:
            own = inner in entry_keys
            name = f"{key}.{inner}" if nested and not own else key
            if own:
                flat.setdefault(name, {})[inner] = entry
            elif name in flat:
                raise InputError.of(source, f"{table}.{name}", "it is given twice", "keep one")
            else:
                flat[name] = entry
    return flat


def _variants(baseline: Baseline, variables: list[Variable]) -> Iterator[Inputs]:
    """Inputs that between them show every kind of boat in the study."""
    given = dict(baseline.given)
    for variable in variables:
        given |= variable.assign(variable.from_unit(array(0.0)))
    yield Inputs(given)
    for variable in variables:
        if isinstance(variable, Named):
            yield from (Inputs(given | {variable.name: option}) for option in variable.options)


def _require(metric: Measure, variants: Iterable[Inputs]) -> None:
    if metric.need is not None and not all(map(metric.available, variants)):
        raise Invalid(f"this boat has no {metric.name}", f"the scenario needs {metric.need.what}")


def _metric(
    written: str, table: dict[str, Measure], variants: list[Inputs], uncertainty: Uncertainty | None
) -> Measure:
    name, percent = metric_and_percentile(written)
    metric = next((each for each in table.values() if each.name.lower() == name), None)
    if metric is None:
        raise Invalid(f"{quoted(name)} is not a metric", suggest(name, table))
    _require(metric, variants)
    if percent is None:
        return metric
    if uncertainty is None or not 0 < percent < 100:
        raise Invalid(f"{quoted(written)} names a percentile", "add an [uncertainty] table, and use p01 to p99")
    return uncertainty.percentile(metric, percent)


def _objectives(written: list[str], read: Callable[[str], Measure]) -> list[Objective]:
    if not 0 < len(written) <= MOST_OBJECTIVES:
        fix = f'list 1 to {MOST_OBJECTIVES}, such as ["top_speed", "fuel_power"]'
        raise Invalid(f"there are {len(written)}", Wording(fix, f"add from 1 to {MOST_OBJECTIVES}"))
    objectives: list[Objective] = []
    for text in written:
        word, _, rest = text.partition(" ")
        direction = {"min": "low", "max": "high"}.get(word.lower())
        metric = read(rest if direction else text)
        better = direction or metric.better
        if better is None:
            raise Invalid(f"{metric.name} has no better direction", f'write "min {metric.name}" or "max {metric.name}"')
        if any(objective.metric.name == metric.name for objective in objectives):
            raise Invalid(f"{metric.name} is listed twice", "keep one")
        objectives.append(Objective(metric, 1.0 if better == "low" else -1.0))
    return objectives


def _bounds(metric: Measure, entry: LimitEntry, baseline: Baseline, earlier: Bounds) -> Bounds:
    """Within the `earlier` bounds, which it has if it is also limited under another spelling."""
    label = baseline.display.unit(metric.dimension).label
    own = metric.dimension.startswith(OWN_UNIT)
    dimension = "ratio" if own else metric.dimension
    kind = Number(dimension, -1e15, 1e15, "0.1" if dimension in ("ratio", "money") else f'"10 {label}"')
    # A user's own metric is never converted, so its bound is a bare number or has its very unit.
    ends = (end.strip().removesuffix(label) if own and isinstance(end, str) else end for end in (entry.min, entry.max))
    low, high = (None if end is None else kind.quantity(end)[0] for end in ends)
    if low is None and high is None:
        fix = Wording(f"write it like {{ min = {kind.example} }}", f"enter one, like {kind.example}")
        raise Invalid("it has neither min nor max", fix)
    if low is not None and high is not None and low > high:
        raise Invalid(f"min, {quoted(entry.min)}, is above max, {quoted(entry.max)}", "swap them")
    lows, highs = ([end for end in ends if end is not None] for ends in zip((low, high), earlier, strict=True))
    return max(lows, default=None), min(highs, default=None)
