"""From thrust and resistance runs to thrust deduction and hull efficiency (Morgan and Szczypinski, chapter III)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tradeoff.boat.quantities import SPEED
from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Column, Number
from tradeoff.io.rows import Row
from tradeoff.io.sheets import read_sheet
from tradeoff.physics.arrays import array
from tradeoff.physics.water import Water
from tradeoff.tank.measurements import ReducedTest, column, refused

WAKE = Number("ratio", -0.9, 0.9, "0.3")
_FORCE = Number("force", 0, 1e8, '"24 lbf"')
_RATIOS = "wake_fraction", "thrust_deduction", "hull_efficiency", "drag_coefficient"
_COLUMNS = (
    Column(("speed", "boat speed", "model speed", "v"), Number("speed", 0, SPEED.high, '"4 kn"')),
    Column(("thrust", "total thrust", "t"), _FORCE, required=False),
    Column(("resistance", "drag", "r"), _FORCE, required=False),
    Column(("tow force", "towing force"), Number("force", -1e8, 1e8, '"2 lbf"'), required=False),
    Column(("wake fraction", "wake", "w"), WAKE, required=False),
)


@dataclass(frozen=True)
class Run:
    speed: float
    thrust: float
    resistance: float
    thrust_deduction: float
    wake_fraction: float | None
    hull_efficiency: float | None


@dataclass(frozen=True)
class SelfPropulsion(ReducedTest):
    """A self-propulsion test's means over its runs. `drag_coefficient` is on a round body's frontal area."""

    UNITS = dict.fromkeys(_RATIOS, "1") | {"speed": "m/s", "thrust": "N", "resistance": "N"}

    wake_fraction: float | None
    thrust_deduction: float
    hull_efficiency: float | None
    drag_coefficient: float | None
    points: list[Run]
    findings: list[Finding]
    assumptions: list[str]


def reduce_self_propulsion(path: Path, wake: float | None, diameter: float | None, water: Water) -> SelfPropulsion:
    """The thrust deduction and hull efficiency from a file whose rows hold a thrust, a resistance or both.

    `wake` is the wake fraction for rows that have none, and `diameter` a submerged body's, in m.
    """
    sheet = read_sheet(path, _COLUMNS)
    moving = sorted((row for row in sheet.rows if row.values["speed"] > 0), key=lambda row: row.values["speed"])
    driven, towed = (_rows_with(name, moving, path) for name in ("thrust", "resistance"))
    speeds, drags = column(towed, "speed"), column(towed, "resistance")
    distinct, place = np.unique(speeds, return_inverse=True)
    shape = np.bincount(place, drags / speeds**2) / np.bincount(place)

    points = []
    for row in driven:
        speed, thrust = row.values["speed"], row.values["thrust"]
        resistance = row.values.get("resistance") or float(np.interp(speed, distinct, shape)) * speed**2
        deduction = 1 - (resistance - row.values.get("tow force", 0.0)) / thrust
        if not -1 < deduction < 0.9:
            cause = f"thrust and resistance give a thrust deduction of {deduction:.2f}, which no hull has"
            fix = "check the units, and give the thrust of all propellers at the rpm that holds this speed"
            raise InputError.of(str(path), row.place, cause, fix)
        own = row.values.get("wake fraction", wake)
        points.append(Run(speed, thrust, resistance, deduction, own, _hull_efficiency(deduction, own)))

    deductions = array([point.thrust_deduction for point in points])
    wakes = [point.wake_fraction for point in points if point.wake_fraction is not None]
    mean, mean_wake = float(deductions.mean()), float(np.mean(wakes)) if wakes else None
    findings = [*sheet.findings, *refused("drive.thrust_deduction", mean)]
    assumptions = ["The thrust is that of all propellers and their nozzles, at the rpm that just holds the speed."]
    if len(moving) < len(sheet.rows):
        findings.append(Finding("runs_at_rest", file=path.name))
    if mean_wake is None:
        findings.append(Finding("wake_fraction_needed"))
    else:
        findings += refused("drive.wake_fraction", mean_wake)
    if mean < 0:
        findings.append(Finding("thrust_below_resistance", thrust_deduction=mean))
    if np.ptp(deductions) > 0.06:
        findings.append(Finding("thrust_deduction_varies", spread=np.ptp(deductions)))
    if any(not row.values.get("resistance") for row in driven):
        assumptions.append("Where a run has no resistance, resistance over speed squared is interpolated.")
    if not 0.95 * distinct[0] <= points[0].speed <= points[-1].speed <= 1.05 * distinct[-1]:
        findings.append(Finding("thrust_runs_beyond_towed"))
    coefficient = None
    if diameter is not None:
        fitted = drags @ speeds**2 / np.sum(speeds**4)
        coefficient = float(fitted / (water.density[0] * np.pi / 8 * diameter**2))
        findings += refused("hull.drag_coefficient", coefficient)
        assumptions.append(f"The water's density is {water.density[0]:.1f} kg/m3. The drag is not scaled to full size.")
    efficiency = _hull_efficiency(mean, mean_wake)
    return SelfPropulsion(mean_wake, mean, efficiency, coefficient, points, findings, assumptions)


def _rows_with(name: str, rows: list[Row], path: Path) -> list[Row]:
    found = [row for row in rows if row.values.get(name)]
    if not found:
        raise InputError.of(str(path), name, "no run under way has it", f"head a column {name} (N), and fill it in")
    return found


def _hull_efficiency(deduction: float, wake: float | None) -> float | None:
    return None if wake is None else (1 - deduction) / (1 - wake)
