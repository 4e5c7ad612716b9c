"""What a study returns."""

from dataclasses import asdict, dataclass, field
from typing import Any

from tradeoff._version import __version__
from tradeoff.study.problem import Problem
from tradeoff.study.variables import Value

FORMAT = 1


@dataclass(frozen=True)
class Design:
    """Variables under their dotted names, and every metric; None where it is not known."""

    variables: dict[str, Value]
    metrics: dict[str, float | None]


@dataclass(frozen=True)
class Pick(Design):
    """`row` counts the front from 1. `change` is each metric less the baseline's."""

    row: int
    change: dict[str, float | None]
    held_by: list[str]
    engine_match: str


@dataclass(frozen=True)
class Miss:
    """A limit that is not met: the value, the bound that it breaks, and the distance between them."""

    limit: str
    value: float
    bound: float
    by: float
    unit: str
    message: str


@dataclass(frozen=True)
class NearestMiss(Design):
    misses: list[Miss]


@dataclass(frozen=True)
class Study:
    """The result of `run_study`. Values are in `units`. With nothing feasible, `front` is empty and `nearest` set."""

    name: str
    objectives: dict[str, str]
    front: list[Design]
    picks: dict[str, Pick]
    baseline: Design
    nearest: NearestMiss | None
    evaluations: int
    method: str
    seed: int
    units: dict[str, str]
    warnings: list[str]
    assumptions: list[str]
    _problem: Problem = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """As `study.json` holds it and `tradeoff run --json` prints it."""
        public = {name: value for name, value in vars(self).items() if not name.startswith("_")}
        scenario = self._problem.baseline.scenario
        return {
            "format": FORMAT,
            "version": __version__,
            **public,
            "front": [dict(vars(design)) for design in self.front],
            "picks": {name: asdict(pick) for name, pick in self.picks.items()},
            "baseline": asdict(self.baseline),
            "nearest": self.nearest and asdict(self.nearest),
            "inputs": {"scenario": {"name": scenario.name} | scenario.document, "problem": self._problem.document},
        }
