"""From velocities measured in the propeller's plane to a wake fraction (Morgan and Szczypinski, equations 12 to 14)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

import numpy as np

from tradeoff.boat.quantities import SPEED
from tradeoff.errors import InputError, Invalid, located
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Column, Number
from tradeoff.io.rows import Row
from tradeoff.io.sheets import read_sheet
from tradeoff.physics.arrays import Array, array
from tradeoff.tank.measurements import ReducedTest, refused

_VELOCITY = "velocity", "axial velocity", "local velocity", "local speed", "inflow", "vx", "va"
_COLUMNS = (
    Column(("radius", "r", "radial distance"), Number("size", 0, 20, '"2 in"'), required=False),
    Column(_VELOCITY, Number("speed", -SPEED.high, SPEED.high, '"3 ft/s"'), required=False),
    Column(("speed", "free stream", "freestream", "boat speed", "model speed"), SPEED, required=False),
    Column(("angle", "position", "theta"), Number("angle", -360, 360, '"90 deg"'), required=False),
    Column(("wake fraction", "wake", "w"), Number("ratio", -1, 1.5, "0.3"), required=False),
)
_RINGS = 400
_WIDEST_GAP = 90.0  # degrees
NOMINAL = (
    "A survey made without the propeller gives the nominal wake. A working propeller draws the flow in, and the "
    "wake that it meets differs, most of all behind a blunt stern."
)
_UNSCALED = "A model's wake is larger than the full-size craft's; none is scaled."


@dataclass(frozen=True)
class Ray:
    """Speeds over the free stream's along one radius. With no radii, one speed stands for all of it."""

    radius: Array | None
    inflow: Array

    def mean(self, hub: float, tip: float | None) -> float:
        """The area-weighted mean between these radii, in m: linear between the points, and level beyond them."""
        if self.radius is None or self.radius.size == 1:
            return float(self.inflow.mean())
        edges = np.linspace(hub, tip or self.radius[-1], _RINGS + 1)
        middle = 0.5 * (edges[1:] + edges[:-1])
        return float(np.average(np.interp(middle, self.radius, self.inflow), weights=middle))


@dataclass(frozen=True)
class Survey:
    """A wake survey. `runs` has a `Ray` for each free-stream speed in m/s (None if unknown) and angle in degrees."""

    source: str
    runs: dict[float | None, dict[float, Ray]]
    findings: list[Finding]

    @property
    def rays(self) -> list[Ray]:
        return [ray for run in self.runs.values() for ray in run.values()]

    def around(self, speed: float | None, hub: float, tip: float | None, angles: Array) -> Array:
        """The mean inflow along the radius at each angle. A survey of one side is mirrored."""
        means = {angle: ray.mean(hub, tip) for angle, ray in self.runs[speed].items()}
        if _one_side(list(means)):
            means = {-angle % 360: mean for angle, mean in means.items()} | means
        return np.interp(angles, list(means), list(means.values()), period=360)

    def coverage(self, tip: float | None) -> Iterator[Finding]:
        """Findings on the parts of the disc that were not measured."""
        spans = [ray.radius for ray in self.rays if ray.radius is not None]
        if spans and min(span.size for span in spans) < 3:
            yield Finding("survey_has_few_points")
        if tip and spans and (reach := min(span[-1] for span in spans) / tip) < 0.9:
            yield Finding("survey_short_of_tip", reach=reach)
        if tip and spans and (start := max(span[0] for span in spans) / tip) > 0.5:
            yield Finding("survey_short_of_hub", start=start)
        for run in self.runs.values():
            angles = sorted({*run, *(-angle % 360 for angle in run)} if _one_side(list(run)) else run)
            if len(run) > 1 and (gap := np.diff([*angles, angles[0] + 360]).max()) > _WIDEST_GAP:
                yield Finding("survey_has_gap", gap=gap)
                break

    def assumptions(self) -> Iterator[str]:
        if any(len(run) == 1 for run in self.runs.values()):
            yield "The wake is the same all round, as behind a body of revolution; an angle column would say otherwise."
        if any(_one_side(list(run)) for run in self.runs.values()):
            yield "Only one side is surveyed, and the other is its mirror image."


def _one_side(angles: list[float]) -> bool:
    return len(angles) > 1 and (max(angles) <= 180 or min(angle or 360 for angle in angles) >= 180)


def read_survey(path: Path, speed: float | None, relative: bool = False) -> Survey:
    """A wake survey's file. `speed` is the free stream's in m/s, if it has none; a `relative` survey needs none."""
    sheet, source = read_sheet(path, _COLUMNS), str(path)
    readings: dict[float | None, list[tuple[Row, float]]] = defaultdict(list)
    for row in sheet.rows:
        with located(source, row.place):
            stream, inflow = _inflow(row, speed, relative)
        readings[stream].append((row, inflow))
    for name in ("radius", "angle", "speed", "velocity"):
        if len({name in row.values for row in sheet.rows}) > 1 and (name != "speed" or speed is None):
            place = next(row.place for row in sheet.rows if name not in row.values)
            raise InputError.of(source, f"{place}, {name}", "the cell is empty", "fill it in, or remove the row")
    if not {"radius", "angle"} & set(sheet.rows[0].values):
        raise InputError.of(source, "header", "no column is headed radius or angle", "add radius (mm)")
    runs = {}
    for group in _like_speeds(readings):
        by_angle = defaultdict(list)
        for row, inflow in (reading for stream in group for reading in readings[stream]):
            by_angle[round(row.values.get("angle", 0.0), 6) % 360].append((row.values.get("radius"), inflow))
        runs[group[len(group) // 2]] = {angle: _ray(points) for angle, points in by_angle.items()}
    return Survey(source, runs, sheet.findings)


def _like_speeds(streams: Iterable[float | None]) -> list[list[float | None]]:
    """The speeds in groups within 3 %. Each is one run, since a carriage or a tunnel drifts between readings."""
    groups: list[list[float | None]] = []
    for stream in sorted(streams, key=lambda stream: stream or 0):
        if groups and (stream or 0) <= 1.03 * (groups[-1][0] or 0):
            groups[-1].append(stream)
        else:
            groups.append([stream])
    return groups


def _inflow(row: Row, speed: float | None, relative: bool) -> tuple[float | None, float]:
    stream = row.values.get("speed", speed)
    if "velocity" not in row.values:
        if "wake fraction" not in row.values:
            raise Invalid("it has no velocity", "head a column velocity (m/s), or wake fraction")
        return stream, 1 - row.values["wake fraction"]
    if stream is None and not relative:
        raise Invalid("the free stream's speed is not known", 'add a column speed (kn), or --speed "4 kn"')
    inflow = row.values["velocity"] / (stream or 1.0)
    if stream and abs(inflow) > 2.5:
        raise Invalid(f"the velocity is {inflow:.1f} times the free stream's", "check both numbers and their units")
    return stream, inflow


def _ray(points: list[tuple[float | None, float]]) -> Ray:
    inflow = array([value for _, value in points])
    if points[0][0] is None:
        return Ray(None, inflow)
    radius, place = np.unique(array([at or 0.0 for at, _ in points]), return_inverse=True)
    return Ray(radius, np.bincount(place, inflow) / np.bincount(place))


@dataclass(frozen=True)
class WakePoint:
    speed: float | None
    wake_fraction: float


@dataclass(frozen=True)
class Wake(ReducedTest):
    UNITS: ClassVar = {"wake_fraction": "1", "speed": "m/s"}

    wake_fraction: float
    points: list[WakePoint]
    findings: list[Finding]
    assumptions: list[str]


def reduce_wake(path: Path, diameter: float, hub: float | None, speed: float | None) -> Wake:
    """The mean wake fraction over the disc. `hub` is a diameter in m; without it all counts, as in the paper."""
    if hub is not None and hub >= 0.9 * diameter:
        raise InputError.of("", "--hub-diameter", "it leaves no room for blades", "check it and --diameter")
    survey, tip = read_survey(path, speed), diameter / 2
    if any(ray.radius is not None and ray.radius[0] > tip for ray in survey.rays):
        cause = "some surveys have no point inside the propeller's disc"
        raise InputError.of(survey.source, "radius", cause, "check --diameter and the unit of radius")
    angles = np.arange(0.5, 360)
    points = [WakePoint(at, 1 - float(survey.around(at, (hub or 0) / 2, tip, angles).mean())) for at in survey.runs]
    fractions = array([point.wake_fraction for point in points])
    mean = float(fractions.mean())
    findings = [*survey.findings, *survey.coverage(tip), *refused("drive.wake_fraction", mean)]
    if np.ptp(fractions) > 0.05:
        findings.append(Finding("wake_fraction_varies", spread=np.ptp(fractions)))
    assumptions = [NOMINAL, *survey.assumptions(), _UNSCALED]
    if hub is None:
        assumptions.append("Without --hub-diameter, the whole disc is averaged, hub and all.")
    return Wake(mean, points, findings, assumptions)
