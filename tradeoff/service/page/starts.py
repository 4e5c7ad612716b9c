"""The starting points of a study. Each proposes what usually matters, and keeps what this boat can use."""

import tomllib
from collections.abc import Callable
from typing import Any

from tradeoff.boat.kinds import number_kind
from tradeoff.decisions.starter_files import problem_file
from tradeoff.errors import Invalid
from tradeoff.io.units import DIMENSIONS
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import METRICS, metrics_of
from tradeoff.scenario.load import Scenario
from tradeoff.study.problem_file import VariableEntry
from tradeoff.study.read_variables import read_variable

Draft = dict[str, Any]


class _Boat:
    def __init__(self, scenario: Scenario) -> None:
        self.baseline = Baseline.of(scenario)
        self.today, self.inputs = metrics_of(self.baseline.design), self.baseline.design.inputs
        self.starter = tomllib.loads(problem_file(self.baseline, "boat.toml"))

    def uses(self, name: str) -> bool:
        return name in self.inputs.given or name in self.inputs.assumed

    def written(self, value: float, dimension: str) -> str | float:
        """Rounded, in the boat's own units."""
        unit = self.baseline.display.unit(dimension)
        rounded = float(f"{unit.from_si(value):.3g}")
        return rounded if DIMENSIONS[dimension].bare else f"{rounded:g} {unit.label}"

    def around(self, name: str, share: float) -> Draft:
        kind = number_kind(name)
        if not (kind and self.uses(name)):
            return {}
        today = float(self.inputs.number(name)[0])
        ends = max(today * (1 - share), kind.low), min(today * (1 + share), kind.high)
        return {name: {"min": self.written(ends[0], kind.dimension), "max": self.written(ends[1], kind.dimension)}}

    def floor(self, name: str, wanted: Callable[[float], float]) -> Draft:
        """A lower limit on a metric, from today's value of it."""
        today = self.today.get(name)
        return {} if today is None else {name: {"min": self.written(wanted(today), METRICS[name].dimension)}}

    def usable(self, variables: Draft) -> Draft:
        kept = {}
        for name, entry in variables.items():
            try:
                read_variable(name, VariableEntry(**entry), self.baseline)
            except Invalid:
                continue
            kept[name] = entry
        return kept

    def known(self, *names: str) -> list[str]:
        return [name for name in names if self.today.get(name) is not None]

    @property
    def fuel(self) -> str:
        """An owner knows litres an hour better than their heating value."""
        return self.known("fuel_rate", "fuel_power")[0]


def _propeller(boat: _Boat) -> Draft:
    if (drive := boat.inputs.drive).short_form:
        variables = boat.usable({k: v for field in drive.short_form for k, v in boat.around(field.name, 0.3).items()})
        objectives = ["top_speed", boat.fuel, *boat.known("time_to_plane", "bollard_pull")[:1]]
        return {"name": drive.study_title, "objectives": objectives, "variables": variables}
    variables = boat.usable(boat.starter["variables"] | {"drive.gear_ratio": {"stock": True}})
    usual = [boat.fuel if name == "fuel_power" else name for name in boat.starter["objectives"]]
    return {
        "name": "Propeller and gear" if "drive.gear_ratio" in variables else "Propeller",
        "objectives": list(dict.fromkeys(boat.known(*usual, "tow_pull", "sailing_drag"))),
        "variables": variables,
        "limits": boat.starter.get("limits", {}),
    }


def _hull(boat: _Boat) -> Draft:
    boat.inputs.hull.require("size", "scenario")
    variables = boat.around("hull.length", 0.1) | boat.around("hull.beam", 0.1)
    variables |= boat.around("hull.prismatic_coefficient", 0.05)
    in_waves = bool(boat.today.get("impact_acceleration"))
    # In calm water the flattest bottom always wins.
    if in_waves:
        deadrise = round(float(boat.inputs.number("hull.deadrise")[0]))
        variables["hull.deadrise"] = {"min": f"{max(deadrise - 4, 0)} deg", "max": f"{min(deadrise + 4, 45)} deg"}
    if boat.known("running_trim"):
        share = round(100 * float((boat.inputs.number("hull.lcg") / boat.inputs.hull.length)[0]))
        variables["hull.lcg"] = {"min": f"{max(share - 4, 10)} %", "max": f"{min(share + 4, 70)} %"}
    third = ["impact_acceleration"] if in_waves else boat.known("deck_area")
    return {
        "name": "Hull size",
        "objectives": ["top_speed", boat.fuel, *third],
        # Each hull needs its own pitch to be judged fairly.
        "variables": boat.usable(variables | boat.around("propeller.pitch", 0.2)),
        "limits": {name: limit for name, limit in boat.starter.get("limits", {}).items() if name == "top_engine_rpm"}
        | boat.floor("metacentric_height", lambda today: today - 0.2 * abs(today))
        | boat.floor("porpoising_margin", lambda today: min(today, 0))
        | boat.floor("hump_margin", lambda today: min(today, 0.1)),
    }


STARTS = {"propeller": _propeller, "hull": _hull}


def starting_problem(scenario: Scenario, job: str) -> Draft:
    draft = STARTS[job](_Boat(scenario))
    return draft | {"name": f"{draft['name']} for {scenario.name}"[:200]}
