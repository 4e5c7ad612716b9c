"""What `advise` returns."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal, TypeAlias

from tradeoff.decisions.advice.rpm_band import Band
from tradeoff.findings.finding import Finding
from tradeoff.records import shown_fields
from tradeoff.scenario.load import Scenario

Verdict: TypeAlias = Literal["keep", "change", "check"]


@dataclass(frozen=True)
class Candidate:
    """One propeller on this boat. `metrics` and `intervals` are as in a prediction, and keep to the rev limit.

    `unlimited_rpm` is what full throttle would give with no limiter or governor.
    """

    name: str
    remark: str
    diameter: float
    pitch: float
    blades: int
    gear_ratio: float
    price: float | None
    unlimited_rpm: float
    metrics: dict[str, float | None]
    intervals: dict[str, list[float]]


@dataclass(frozen=True)
class Printout:
    """What the printed page needs beyond the advice. `boat` is the boat as entered, as labels and their text.

    `run` has the rpm and the speed that were measured with `today`.
    """

    shop: str
    customer: str
    boat: list[tuple[str, str]]
    band: Band
    today: Candidate | None
    run: tuple[float | None, float | None]
    toml: str


@dataclass(frozen=True)
class Advice:
    """The result of `advise`. Values are in `units`, and `scenario` is the boat, calibrated on any sound run.

    `propeller` is the one to run. `candidates` are today's, if it is known, and then each one that was asked for.
    """

    name: str
    verdict: Verdict
    recommendation: str
    reasons: list[str]
    propeller: Candidate
    alternatives: list[Candidate]
    candidates: list[Candidate]
    engine: str
    how_sure: str
    units: dict[str, str]
    warnings: list[str]
    assumptions: list[str]
    scenario: Scenario = field(repr=False)
    _printout: Printout = field(repr=False, compare=False)
    findings: list[Finding] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        """As `tradeoff advise --json` prints it."""
        lists = {key: [asdict(each) for each in getattr(self, key)] for key in ("alternatives", "candidates")}
        return shown_fields(self) | {"propeller": asdict(self.propeller)} | lists

    def to_toml(self) -> str:
        """The file of `scenario`."""
        return self._printout.toml
