"""From runs with and without a guard to its five coefficients (Oregon State thesis, chapters IV and V).

The open runs of each propeller give base lines KT(J) and KQ(J). Against them, each guarded run gives a
change of torque, whose mean is q, and a change of thrust, which less its friction is fitted as X CT + Y J².
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tradeoff.boat.kinds import all_fields
from tradeoff.boat.quantities import DIAMETER, SPEED
from tradeoff.errors import InputError, Invalid, located
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Column, Number, Text
from tradeoff.io.flags import read_number, read_optional
from tradeoff.io.rows import Row
from tradeoff.io.sheets import read_sheet
from tradeoff.physics.arrays import Array
from tradeoff.physics.friction import schoenherr
from tradeoff.physics.water import Water
from tradeoff.tank.measurements import SHAFT_SPEED_NAMES, PropellerRuns, ReducedTest

_COLUMNS = (
    Column(("guard", "guarded", "configuration"), Text(60)),
    Column(("speed", "boat speed"), SPEED),
    Column(SHAFT_SPEED_NAMES, Number("rpm", 10, 20_000, "1800")),
    Column(("thrust",), Number("force", 1e-3, 1e7, '"150 lbf"')),
    Column(("torque",), Number("torque", 1e-4, 1e7, '"30 N m"')),
    Column(("propeller", "prop"), Text(60), required=False),
)
_OPEN = {"none", "no", "open", "without", "false", "0", "off"}
_FITTED = {"yes", "with", "true", "1", "on"}
_FEWEST = 3
_COEFFICIENTS = "load_coefficient", "drag_coefficient", "chord_ratio", "wetted_area_ratio", "torque_change"


@dataclass(frozen=True)
class Rig:
    """The test's propeller diameter and guard chord in m, the guard's wetted area in m2, and the water."""

    diameter: float
    chord: float | None
    wetted_area: float | None
    water: Water


@dataclass(frozen=True)
class Reduction:
    """One guard's coefficients. Its chord and area are measured with a ruler, so they have no standard error."""

    name: str
    runs: int
    advance_ratios: list[float]
    coefficients: dict[str, float]
    standard_errors: dict[str, float | None]
    torque_scatter: float


@dataclass(frozen=True)
class GuardTest(ReducedTest):
    UNITS = dict.fromkeys(_COEFFICIENTS, "1")

    guards: list[Reduction]
    findings: list[Finding]
    assumptions: list[str]


def reduce_guard_test(path: Path, rig: Rig) -> GuardTest:
    sheet = read_sheet(path, _COLUMNS)
    groups: dict[str, list[Row]] = {}
    for row in sheet.rows:
        word = row.values["guard"]
        name = "none" if word.lower() in _OPEN else "tested" if word.lower() in _FITTED else word
        groups.setdefault(next((seen for seen in groups if seen.lower() == name.lower()), name), []).append(row)
    with located(str(path), "guard"):
        if "none" not in groups or len(groups) < 2:
            raise Invalid("it needs runs both with and without a guard", 'write "none" for the open propeller')
        base = PropellerRuns.of(groups.pop("none"), rig.diameter, rig.water)
        if not 0.01 < np.median(base.kt) < 1.5 or np.median(base.advance * base.kt / base.kq) > 2 * np.pi:
            cause = f"no propeller has the open runs' KT {np.median(base.kt):.2g} and KQ {np.median(base.kq):.2g}"
            raise Invalid(cause, "check --diameter and the units, and give the propeller's rpm, not the engine's")
        guarded = {name: PropellerRuns.of(rows, rig.diameter, rig.water) for name, rows in groups.items()}
        reductions = [_reduce(name, runs, base, rig) for name, runs in guarded.items()]
    assumptions = [f"The water's density is {rig.water.density[0]:.1f} kg/m3, and the speed is that at the propeller."]
    if rig.chord is None:
        assumptions.append("Without --chord and --wetted-area, friction is left inside Y and does not scale with size.")
    return GuardTest(reductions, [*sheet.findings, *_findings(guarded, base, reductions)], assumptions)


def _reduce(name: str, runs: PropellerRuns, base: PropellerRuns, rig: Rig) -> Reduction:
    count = runs.advance.size
    if count < _FEWEST or np.ptp(runs.advance) < 0.02:
        raise Invalid(f"the runs with {name} cannot separate X from Y", f"make at least {_FEWEST}, at different slips")
    kt, kt_doubt = _base_line(base, base.kt, runs)
    kq, kq_doubt = _base_line(base, base.kq, runs)
    if min(kt.min(), kq.min()) <= 0:
        raise Invalid(f"the runs with {name} lie far outside the open ones", "make open runs at the same slips")

    chord, area = rig.chord or 0.3 * rig.diameter, (rig.wetted_area or 0.0) / rig.diameter**2
    friction = 0.5 * schoenherr(runs.speed * chord / rig.water.viscosity) * area * runs.advance**2
    terms = np.column_stack([8 * kt / (np.pi * runs.advance**2), runs.advance**2])
    change = runs.kt - kt + friction
    (x, y), solver, doubt = _fit(terms, change, kt)
    # The base line's error is shared by every run, so more guarded runs do not average it away.
    x_error, y_error = np.sqrt((doubt**2).sum(axis=1) + ((solver @ kt_doubt) ** 2).sum(axis=1))

    torque = runs.kq / kq - 1
    scatter = float(torque.std(ddof=1))
    q_error = np.sqrt(scatter**2 / count + (((runs.kq / kq**2 / count) @ kq_doubt) ** 2).sum())
    values = dict(zip(_COEFFICIENTS, map(float, (x, y, chord / rig.diameter, area, torque.mean())), strict=True))
    errors = dict(zip(_COEFFICIENTS, (float(x_error), float(y_error), None, None, float(q_error)), strict=True))
    span = [float(runs.advance.min()), float(runs.advance.max())]
    return Reduction(name, count, span, values, errors, scatter)


def _fit(terms: Array, values: Array, sizes: Array) -> tuple[Array, Array, Array]:
    """Least squares with errors in proportion to `sizes`, as an instrument's are.

    Returns the coefficients, the matrix that gives them from the values, and a root of their covariance.
    """
    weighted = np.linalg.pinv(terms / sizes[:, None])
    fit = weighted @ (values / sizes)
    noise = np.sqrt(np.sum(((values - terms @ fit) / sizes) ** 2) / (len(terms) - len(fit)))
    return fit, weighted / sizes, noise * weighted


def _base_line(base: PropellerRuns, measured: Array, runs: PropellerRuns) -> tuple[Array, Array]:
    """The open propeller's coefficient at each guarded run, and a matrix whose square is its covariance."""
    line, doubts = np.zeros(runs.advance.size), []
    opened, guarded = (np.array([row.values.get("propeller", "") for row in each.rows]) for each in (base, runs))
    for propeller in np.unique(guarded):
        own, at = opened == propeller, guarded == propeller
        distinct = np.unique(np.round(base.advance[own], 2)).size
        if own.sum() < _FEWEST or distinct < 2:
            which = f" of propeller {propeller}" if propeller else ""
            raise Invalid(f"there are too few open runs{which}", f"make at least {_FEWEST}, at different slips")
        order = 3 if distinct >= 6 else 2
        terms = np.vander(base.advance[own], order)
        fit, _, doubt = _fit(terms, measured[own], measured[own])
        wanted = np.vander(runs.advance, order) * at[:, None]
        line += wanted @ fit
        doubts.append(wanted @ doubt)
    return line, np.hstack(doubts)


def _findings(guarded: dict[str, PropellerRuns], base: PropellerRuns, reductions: list[Reduction]) -> Iterator[Finding]:
    for name, runs in guarded.items():
        if runs.advance.min() < base.advance.min() - 0.05 or runs.advance.max() > base.advance.max() + 0.05:
            yield Finding("guard_runs_beyond_open", guard=name)
    for each in reductions:
        for key, value in each.coefficients.items():
            field = f"guard.{key}"
            try:
                all_fields()[field].read(value)
            except Invalid:
                yield Finding("guard_coefficient_implausible", field, coefficient=key, guard=each.name, value=value)


def read_rig(diameter: str, chord: str | None, wetted_area: str | None, water: Water) -> Rig:
    if (chord is None) != (wetted_area is None):
        raise InputError.of("", "--chord, --wetted-area", "only one is given", "give both, or neither")

    return Rig(
        read_number("--diameter", DIAMETER, diameter),
        read_optional("--chord", Number("size", 0.001, 10, '"2.4 in"'), chord),
        read_optional("--wetted-area", Number("area", 0, 100, '"1.02 ft2"'), wetted_area),
        water,
    )
