"""What a study returns."""

from dataclasses import asdict, dataclass, field
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from tradeoff._version import __version__
from tradeoff.findings.finding import Finding
from tradeoff.records import Record, Result, data_frame, findings_json, shown_fields
from tradeoff.study.own_metrics import how_to_rerun
from tradeoff.study.picks import BALANCED
from tradeoff.study.problem import Problem
from tradeoff.study.search import Convergence
from tradeoff.study.trade_offs import TradeOffs
from tradeoff.study.variables import Value

FORMAT = 1
Spread: TypeAlias = dict[str, dict[str, float] | None]


@dataclass(frozen=True, repr=False)
class Design(Record):
    """Variables under their dotted names, and every metric; None where it is not known.

    With [uncertainty], `spread` has each metric's p05, p50 and p95, and `chance` is that of meeting the limits.
    """

    variables: dict[str, Value]
    metrics: dict[str, float | None]
    spread: Spread | None = field(default=None, kw_only=True)
    chance: float | None = field(default=None, kw_only=True)
    _order: dict[str, float] = field(default_factory=dict, kw_only=True, repr=False, compare=False)


def as_fuel_rate(design: Design, power: float) -> float:
    """A figure of `fuel_power`, as the flow of this design's own fuel."""
    return power * (design.metrics["fuel_rate"] or 0.0) / (design.metrics["fuel_power"] or 1.0)


@dataclass(frozen=True, repr=False)
class Pick(Design):
    """`row` counts the front from 1. `change` is each metric less the baseline's. `warnings` are its own."""

    row: int
    change: dict[str, float | None]
    held_by: list[str]
    engine_match: str
    warnings: list[str] = field(default_factory=list, kw_only=True)
    findings: list[Finding] = field(default_factory=list, kw_only=True)
    _held_in_words: list[str] = field(default_factory=list, kw_only=True, repr=False, compare=False)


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


@dataclass(frozen=True, repr=False)
class NearestMiss(Design):
    misses: list[Miss]
    _misses_in_words: list[str] = field(default_factory=list, kw_only=True, repr=False, compare=False)


@dataclass(frozen=True)
class Robustness:
    """Pairs of picks with the objectives that they tie in, each input's share of the doubt, and guards' chances."""

    samples: int
    indistinguishable: list[dict[str, list[str]]]
    worth_measuring: dict[str, float]
    cheapest_guard: dict[str, float] | None


def _public(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if name[0] != "_"}


@dataclass(frozen=True, repr=False)
class Study(Result):
    """The result of `run_study`. Its figures are in `units`.

    Attributes:
        answer: What to choose, in a sentence or two.
        front: The designs that no other beats in every objective, each with its `variables` and `metrics`.
        picks: The best design in each objective, and the "balanced" one, each with its `row` on the front.
        shortlist: The `row` of each of at most 12 designs that differ in ways that matter.
        trade_offs: What each of those `alternatives` gains and gives up, what `steps` cost, and the pick's `leeway`.
        convergence: Whether the front is `exact`, its estimated `shortfall`, and how the search `ended`.
        baseline: Today's boat, as such a design.
        nearest: If no design meets the limits, the one that comes nearest, with its `misses`. `front` is then empty.
        ruled_out: How many designs each limit removed.
        uncertainty: With [uncertainty], which picks cannot be told apart, and which input is most worth measuring.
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
    convergence: Convergence = field(default=Convergence(False, None, "capped"), kw_only=True)
    shortlist: list[int] = field(default_factory=list, kw_only=True)
    trade_offs: TradeOffs | None = field(default=None, kw_only=True)
    _problem: Problem = field(repr=False, compare=False)
    _feasible: int = field(default=0, repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        """As `study.json` holds it and `tradeoff run --json` prints it."""
        own = self._problem.own_metrics
        return {
            "format": FORMAT,
            "version": __version__,
            **shown_fields(self),
            "front": [_public(vars(design)) for design in self.front],
            "picks": {name: _public(asdict(pick)) | findings_json(pick.findings) for name, pick in self.picks.items()},
            "ruled_out": list(map(asdict, self.ruled_out)),
            "baseline": _public(asdict(self.baseline)),
            "nearest": self.nearest and _public(asdict(self.nearest)),
            "uncertainty": self.uncertainty and asdict(self.uncertainty),
            "convergence": asdict(self.convergence),
            "trade_offs": self.trade_offs and asdict(self.trade_offs),
            "inputs": self._problem.inputs,
            **({"rerun": f"A rerun needs its own metrics' functions: {how_to_rerun(own)}"} if own else {}),
        }

    def to_frame(self) -> Any:
        """The front as a pandas DataFrame: each design's `row`, variables and metrics, and any `pick` that it is.

        The columns are in `units`, which `frame.attrs["units"]` repeats. A metric that is not known is left empty.
        With [uncertainty], there is also `chance`, and each metric has columns such as `top_speed_p05`.

        Example:
            >>> import tradeoff
            >>> boat = tradeoff.load_scenario({"hull": {"type": "planing", "length": "21 ft"},
            ...                                "engine": {"model": "F150"}, "propeller": {"size": "14.25 x 17"}})
            >>> pitch = {"propeller.pitch": {"min": "13 in", "max": "23 in", "step": "1 in"}}
            >>> problem = tradeoff.load_problem({"objectives": ["top_speed"], "variables": pitch}, scenario=boat)
            >>> tradeoff.run_study(problem).to_frame()["pick"].tolist()
            ['top_speed balanced']
        """
        front, rows, units = self.front, range(1, len(self.front) + 1), dict(self.units)
        known = [
            name for name in self.baseline.metrics if any(d.metrics[name] is not None for d in (self.baseline, *front))
        ]
        figures = {name: [design.metrics[name] for design in front] for name in known}
        if self.uncertainty:
            for name, level in product(filter((self.baseline.spread or {}).__contains__, known), ("p05", "p50", "p95")):
                figures[f"{name}_{level}"] = [((d.spread or {})[name] or {}).get(level) for d in front]
                units[f"{name}_{level}"] = units[name]
            figures["chance"] = [design.chance for design in front]
        columns: dict[str, Any] = {"row": list(rows)}
        columns |= {name: [design.variables[name] for design in front] for name in self.baseline.variables}
        columns |= {name: np.array(values, dtype=float) for name, values in figures.items()}
        columns["pick"] = [" ".join(name for name, pick in self.picks.items() if pick.row == row) for row in rows]
        return data_frame(columns, units)

    def _summary(self) -> tuple[str, str, list[list[str]]]:
        problem = self._problem
        designs: dict[str, Design] = {"today": self.baseline, **({"nearest": self.nearest} if self.nearest else {})}
        if self.picks:
            designs |= {BALANCED: self.picks[BALANCED], **self.picks}
        dimensions = {name: problem.measures[name].dimension for name in self.objectives}
        rows = [["", *designs]]
        for name, dimension in (
            dimensions | {name: each.dimension or "" for name, each in problem.shown.items()}
        ).items():
            values = ((design.metrics | design.variables)[name] for design in designs.values())
            rows.append([name, *(problem.baseline.display.cell(value, dimension) for value in values)])
        return f"{self.name} ({len(self.front):,} on the front)", self.answer, rows
