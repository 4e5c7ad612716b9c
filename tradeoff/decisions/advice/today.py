"""The boat as it is today: what was entered, and what its run at full throttle shows."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.boat.quantities import RPM, SPEED
from tradeoff.errors import InputError
from tradeoff.findings.finding import texts
from tradeoff.io.files import Upload
from tradeoff.io.flags import read_optional
from tradeoff.performance.accuracy import on_trial_propeller
from tradeoff.performance.baseline import Baseline
from tradeoff.scenario.load import Scenario
from tradeoff.scenario.write import keeping_speeds_in
from tradeoff.trials.calibrated_boat import Fitted, fit_to
from tradeoff.trials.diagnosis import Diagnosis, examine
from tradeoff.trials.runs import Reading
from tradeoff.trials.trial import LOAD, TACHOMETER, Implausible

TOP_RPM = Reading("rpm", 100, RPM.high, "5400")
TOP_SPEED = Reading("speed", 0.25, SPEED.high, '"38 mph"')
_AS_IF_TWINS = 0.7  # of the predicted drag
_RUN = "--top-rpm and --top-speed"


@dataclass(frozen=True)
class Today:
    """`rpm` and `speed` are those measured flat out. `refusal` has what to check, and why, after an impossible run."""

    entered: Scenario
    baseline: Baseline
    rpm: float | None = None
    speed: float | None = None
    fitted: Fitted | None = None
    finding: Diagnosis | None = None
    refusal: tuple[str, str] | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def has_propeller(self) -> bool:
        return Propeller.pitch.name in self.entered.given

    @property
    def has_diameter(self) -> bool:
        return Propeller.diameter.name in self.entered.given

    @property
    def has_gear(self) -> bool:
        return Drive.gear_ratio.name in self.entered.given

    @property
    def suspect(self) -> tuple[str, str] | None:
        """What to look at before the propeller, and why, if the run is unlike a sound boat's."""
        if self.refusal or not self.finding or not self.finding.causes:
            return self.refusal
        if self.finding.odd_slip and self.finding.slip < 0:
            return TACHOMETER, "the boat goes further on each turn than its propeller would screw through a solid"
        return self.finding.causes[0]

    @property
    def conclusive(self) -> bool:
        """Whether the suspect can be told from the methods' own error. Their drag is too rough for some hulls."""
        hull = self.baseline.design.inputs.hull
        return not (self.suspect and self.suspect[0] == LOAD and (hull.caveat or hull.borrowed_spans))

    @property
    def tried(self) -> bool:
        """Whether today's propeller has run at full throttle, now or in an earlier calibration."""
        return self.rpm is not None or bool(on_trial_propeller(self.baseline.design.inputs).all())


def boat_today(scenario: Scenario, top_rpm: str | None, top_speed: str | None, trial: Path | Upload | None) -> Today:
    if trial and (top_rpm is not None or top_speed is not None):
        raise InputError.of("", "--trial", f"{_RUN} describe a run as well", "put that run in the trial, or drop one")
    if trial:
        return _after(scenario, trial)
    rpm, speed = read_optional("--top-rpm", TOP_RPM, top_rpm), read_optional("--top-speed", TOP_SPEED, top_speed)
    if speed:
        scenario = keeping_speeds_in(scenario, TOP_SPEED.quantity(top_speed)[1])
    if rpm is None:
        unused = ["The top speed is not used, since it says little of the propeller without the rpm of that run."]
        return Today(scenario, Baseline.of(scenario), warnings=unused if speed else [])
    return _after(scenario, _one_run(scenario, rpm, speed)) if speed else _from_rpm(scenario, rpm)


def _one_run(scenario: Scenario, rpm: float, speed: float) -> Upload:
    written = TOP_SPEED.write(speed, scenario.display.unit("speed"))
    return Upload(_RUN, f"rpm,speed,full_throttle\n{rpm:.1f},{written},yes\n".encode())


def _from_rpm(scenario: Scenario, rpm: float) -> Today:
    """With the speed that goes with this rpm at the predicted slip. A hull that does not plane gains less from rpm."""
    plate = Baseline.of(scenario).design
    share = rpm / plate.top.engine_rpm[0]
    speed = plate.top.speed[0] * (share if plate.inputs.hull.driven_like else share**0.5)
    today = _after(scenario, _one_run(scenario, rpm, speed))
    note = "With no top speed, the speeds here are estimates, and a slipping hub or a weak engine cannot be seen."
    finding = today.finding and replace(today.finding, odd_slip=False)
    return replace(today, speed=None, finding=finding, warnings=[*today.warnings, note])


def _after(scenario: Scenario, trial: Path | Upload) -> Today:
    try:
        fitted = fit_to(scenario, trial)
    except Implausible as error:
        why = re.sub(r"^the trial", "this run", error.faults[0].cause)
        return Today(scenario, Baseline.of(scenario), *error.run, refusal=(error.suspect, why))
    runs, warnings = fitted.runs, texts(fitted.findings)
    if not runs.full_throttle.any():
        return Today(scenario, fitted.after, fitted=fitted, warnings=warnings)
    finding = examine(runs, fitted.plain, fitted.after, fitted.guessed)
    if finding.drag < _AS_IF_TWINS and Drive.count.name not in scenario.given:
        twins = "The boat goes much more easily than one engine should drive it. If it has more, give their number."
        warnings = [twins, *warnings]
    return Today(scenario, fitted.after, *runs.top, fitted, finding, None, warnings)
