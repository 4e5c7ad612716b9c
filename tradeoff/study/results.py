"""What a study returns."""

from dataclasses import asdict, dataclass, field
from typing import Any, TypeAlias

from tradeoff._version import __version__
from tradeoff.findings.finding import Finding
from tradeoff.records import findings_json, shown_fields
from tradeoff.study.problem import Problem
from tradeoff.study.variables import Value

FORMAT = 1
Spread: TypeAlias = dict[str, dict[str, float] | None]


@dataclass(frozen=True)
class Design:
    """Variables under their dotted names, and every metric; None where it is not known.

    With [uncertainty], `spread` has each metric's p05, p50 and p95, and `chance` is that of meeting the limits.
    """

    variables: dict[str, Value]
    metrics: dict[str, float | None]
    spread: Spread | None = field(default=None, kw_only=True)
    chance: float | None = field(default=None, kw_only=True)


def as_fuel_rate(design: Design, power: float) -> float:
    """A figure of `fuel_power`, as the flow of this design's own fuel."""
    return power * (design.metrics["fuel_rate"] or 0.0) / (design.metrics["fuel_power"] or 1.0)


@dataclass(frozen=True)
class Pick(Design):
    """`row` counts the front from 1. `change` is each metric less the baseline's. `warnings` are its own."""

    row: int
    change: dict[str, float | None]
    held_by: list[str]
    engine_match: str
    warnings: list[str] = field(default_factory=list, kw_only=True)
    findings: list[Finding] = field(default_factory=list, kw_only=True)


@dataclass(frozen=True)
class RuledOut:
    """How many of the designs evaluated missed a limit. A `default` gives way to the user's limit on that metric."""

    limit: str
    label: str
    default: bool
    designs: int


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
class Robustness:
    """Pairs of picks with the objectives that they tie in, each input's share of the doubt, and guards' chances."""

    samples: int
    indistinguishable: list[dict[str, list[str]]]
    worth_measuring: dict[str, float]
    cheapest_guard: dict[str, float] | None


@dataclass(frozen=True)
class Study:
    """The result of `run_study`. Values are in `units`. With nothing feasible, `front` is empty and `nearest` set.

    `answer` says in a sentence or two what to choose.
    """

    name: str
    answer: str = field(default="", kw_only=True)
    ruled_out: list[RuledOut] = field(default_factory=list, kw_only=True)
    objectives: dict[str, str]
    front: list[Design]
    picks: dict[str, Pick]
    baseline: Design
    nearest: NearestMiss | None
    uncertainty: Robustness | None
    evaluations: int
    method: str
    seed: int
    units: dict[str, str]
    warnings: list[str]
    assumptions: list[str]
    findings: list[Finding] = field(default_factory=list, kw_only=True)
    _problem: Problem = field(repr=False, compare=False)
    _feasible: int = field(default=0, repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """As `study.json` holds it and `tradeoff run --json` prints it."""
        return {
            "format": FORMAT,
            "version": __version__,
            **shown_fields(self),
            "front": [dict(vars(design)) for design in self.front],
            "picks": {name: asdict(pick) | findings_json(pick.findings) for name, pick in self.picks.items()},
            "ruled_out": list(map(asdict, self.ruled_out)),
            "baseline": asdict(self.baseline),
            "nearest": self.nearest and asdict(self.nearest),
            "uncertainty": self.uncertainty and asdict(self.uncertainty),
            "inputs": self._problem.inputs,
        }
