"""From a propeller's thrust and torque runs to a faired table of J, KT and KQ."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from tradeoff.boat.propellers.table import table_flaw
from tradeoff.boat.quantities import SPEED
from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Column, Number
from tradeoff.io.sheets import read_sheet
from tradeoff.physics.water import Water
from tradeoff.tank.measurements import SHAFT_SPEED_NAMES, PropellerRuns, ReducedTest, refused

_COLUMNS = (
    Column(("speed", "advance speed", "speed of advance", "va", "v"), Number("speed", 0, SPEED.high, '"4 kn"')),
    Column(SHAFT_SPEED_NAMES, Number("rpm", 10, 20_000, "1200")),
    Column(("thrust", "t"), Number("force", -1e7, 1e7, '"24 lbf"')),
    Column(("torque", "q"), Number("torque", -1e7, 1e7, '"3 N m"')),
)
_RATIOS = "table", "best_efficiency", "best_advance_ratio", "scatter", "advance_ratio", "kt", "kq"
_FEWEST = 4
_ROWS = 13
_SCATTER = 0.03  # of the largest value
_CHECK = "check --diameter and the units, and give the propeller's rpm, not the motor's"


@dataclass(frozen=True)
class Run:
    line: int
    advance_ratio: float
    kt: float
    kq: float


@dataclass(frozen=True)
class OpenWaterTest(ReducedTest):
    """A faired open-water test.

    `table` has rows of J, KT and KQ. `scatter` is the runs' standard deviation about each faired curve.
    """

    UNITS = dict.fromkeys(_RATIOS, "1")

    table: list[list[float]]
    best_efficiency: float
    best_advance_ratio: float
    scatter: dict[str, float]
    points: list[Run]
    findings: list[Finding]
    assumptions: list[str]


def reduce_open_water(path: Path, diameter: float, water: Water) -> OpenWaterTest:
    sheet = read_sheet(path, _COLUMNS)
    runs = PropellerRuns.of(sheet.rows, diameter, water)
    advance, kt, kq = runs.advance, runs.kt, runs.kq
    if not (0.01 < kt.max() < 1.5 and advance.max() < 5):
        cause = f"no propeller has these runs' KT of up to {kt.max():.2g} and J of up to {advance.max():.2g}"
        raise InputError.of(str(path), "thrust", cause, _CHECK)
    distinct = np.unique(np.round(advance / 0.02)).size
    if distinct < _FEWEST or np.ptp(advance) < 0.1:
        fix = f"make at least {_FEWEST} at different slips: hold the rpm and change the speed"
        raise InputError.of(str(path), "speed", "the runs are too few or too alike to fair", fix)

    degree = 3 if distinct >= 8 else 2
    grid = np.linspace(advance.min(), advance.max(), _ROWS)
    findings, scatter, faired = list(sheet.findings), {}, []
    for name, measured in (("kt", kt), ("kq", kq)):
        curve: Any = Polynomial.fit(advance, measured, degree)
        misses = np.abs(measured - curve(advance))
        scatter[name] = float(np.sqrt(misses @ misses / (misses.size - degree - 1)))
        faired.append(curve(grid))
        if misses.max() > _SCATTER * np.abs(measured).max():
            worst = sheet.rows[int(misses.argmax())]
            place = {"line": worst.line, "noun": worst.noun.capitalize()}
            findings.append(Finding("run_off_faired_curve", miss=misses.max(), coefficient=name.upper(), **place))
    rows = np.column_stack([grid, *faired])
    rows = rows[: int(np.argmax(np.append(rows[:, 1] <= 0, True))) + 1]  # One row past zero thrust is enough.
    table = [[round(j, 4), round(t, 4), round(q, 5)] for j, t, q in rows.tolist()]
    if flaw := table_flaw(tuple(map(tuple, table))):
        raise InputError.of(str(path), "", f"the faired table is not a propeller's: {flaw}", _CHECK)
    findings += refused("propeller.table", table)
    # On a chord of 0.3 D at 0.7 R, usual for a propeller of moderate area.
    if (np.hypot(runs.speed, 0.7 * np.pi * runs.revs * diameter) * 0.3 * diameter / water.viscosity).min() < 2e5:
        findings.append(Finding("blade_reynolds_number_low"))

    driving = rows[rows[:, 1] > 0]
    efficiency = driving[:, 0] * driving[:, 1] / (2 * np.pi * driving[:, 2])
    assumptions = [
        f"The water's density is {water.density[0]:.1f} kg/m3, and the speed is that of the water at the propeller.",
        f"KT and KQ are faired by polynomials of degree {degree} in J, over the runs' span alone.",
        "The shaft's friction and the hub's drag are taken to have been subtracted. Nothing is scaled to full size.",
    ]
    points = [Run(row.line, *map(float, run)) for row, *run in zip(sheet.rows, advance, kt, kq, strict=True)]
    best, best_advance = float(efficiency.max()), float(driving[efficiency.argmax(), 0])
    return OpenWaterTest(table, best, best_advance, scatter, points, findings, assumptions)
