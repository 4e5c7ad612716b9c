"""Nozzles and submerged bodies against their papers, and the time to design a nozzle.

Run `python -m benchmarks.nozzle`. It exits with status 1 if a target is missed. The figures are from
Oosterveld, Wake Adapted Ducted Propellers (1970), and Morgan and Szczypinski, Determination of Hull
Efficiency Parameters for a Deep Submergence Hull Form (1966).
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import tradeoff
from tradeoff.nozzle.design import Request, design_nozzle
from tradeoff.physics.arrays import array
from tradeoff.physics.constants import FOOT, INCH, POUND_FORCE
from tradeoff.physics.nozzles import vortex
from tradeoff.report.offsets import body_shape
from tradeoff.tank.measurements import read_water
from tradeoff.tank.self_propulsion import reduce_self_propulsion
from tradeoff.tank.wake import reduce_wake

SCENARIOS = Path(__file__).parent.parent / "scenarios"
# Oosterveld's Table III at L/D 0.6, without thickness: CT and τ, ideal efficiency, the tolerances on the mean line
# and the pressures, then a row each of mean line, outside and inside pressure. Model-labelled repairs to A,1's
# inside pressure: the lost minus of −0.250, and −0.159 for −0.150, as its mirror image has it.
STATIONS = (-0.6, -0.54, -0.48, -0.24, 0, 0, 0.24, 0.48, 0.6)
TABLE_III = {
    "A,1": (
        (0.5, 1.0, 0.889, 0.004, 0.02),
        (0.030, 0.026, 0.022, 0.010, 0, 0, -0.010, -0.022, -0.030),
        (-0.072, -0.024, -0.009, 0.009, 0, 0, -0.010, 0.009, 0.072),
        (-0.072, -0.133, -0.159, -0.220, -0.250, 0.250, 0.220, 0.159, 0.072),
    ),
    "B,1": (
        (0.5, 1.2, 0.850, 0.015, 0.03),
        (-0.008, -0.002, 0.001, 0.005, 0, 0, -0.018, -0.052, -0.076),
        (-0.009, -0.072, -0.097, -0.147, -0.175, -0.175, -0.169, -0.075, 0.164),
        (-0.009, 0.058, 0.084, 0.130, 0.126, 0.726, 0.658, 0.466, 0.164),
    ),
    "E,1": (
        (1.0, 1.2, 0.738, 0.015, 0.03),
        (0.031, 0.029, 0.027, 0.017, 0, 0, -0.029, -0.079, -0.112),
        (-0.096, -0.102, -0.108, -0.137, -0.176, -0.176, -0.180, -0.065, 0.250),
        (-0.096, -0.101, -0.107, -0.134, -0.173, 1.026, 0.922, 0.656, 0.250),
    ),
}
# Morgan and Szczypinski's Tables III and IV, by speed in ft/s: wake fractions, then thrust and drag in lbf.
OPEN_WAKES = {3.89: 0.305, 5.83: 0.300, 7.78: 0.290, 9.72: 0.295}
SHROUDED_WAKES = {3.89: -0.195, 5.83: -0.205, 7.78: -0.195, 9.72: -0.188}
SHROUDED_RUNS = (
    (2.92, 3.46, 2.80),
    (3.89, 6.05, 4.89),
    (5.83, 13.42, 10.83),
    (7.78, 23.79, 18.61),
    (9.72, 36.31, 28.22),
)
# Their Tables XV to XVIII: speeds in ft/s inside the shroud, at these radii in inches.
SHROUDED_RADII = (0, 1.20, 1.95, 2.71, 3.16, 3.75)
SHROUDED_SURVEYS = {
    3.89: (3.48, 4.27, 4.60, 4.71, 4.80, 4.83),
    5.83: (4.99, 6.15, 6.70, 7.11, 7.41, 7.50),
    7.78: (6.45, 8.32, 9.05, 9.40, 9.55, 9.98),
    9.72: (8.41, 10.58, 11.32, 11.70, 11.87, 11.98),
}
MODEL_DIAMETER = "12.24 in"  # a frontal area of 0.817 ft2


@dataclass(frozen=True)
class Figure:
    name: str
    found: float
    target: float
    tolerance: float

    @property
    def met(self) -> bool:
        return abs(self.found - self.target) <= self.tolerance


def nozzle_figures() -> Iterator[Figure]:
    for name, ((loading, ratio, efficiency, on_line, on_pressure), *published) in TABLE_III.items():
        design = design_nozzle(Request(loading, ratio, 0.6, 0.0, 0.2, None))
        found = [(s.camber, s.pressure_outside, s.pressure_inside) for s in design.stations if s.x in STATIONS]
        misses = np.abs(np.transpose(found) - published).max(axis=1)
        yield Figure(f"{name}: worst miss of the mean line, in radii", misses[0], 0, on_line)
        yield Figure(f"{name}: worst miss of a pressure coefficient", misses[1:].max(), 0, on_pressure)
        yield Figure(f"{name}: ideal efficiency", design.ideal_efficiency, efficiency, 0.005)
    yield Figure("change of a thick section as the resolution doubles", change_on_doubling(vortex.RESOLUTION), 0, 1e-4)


def change_on_doubling(resolution: int) -> float:
    """The most by which mean line or pressure moves, at the stations that both resolutions have."""
    coarse, fine = (vortex.design(array(1), array(1.2), 0.6, 0.15, resolution=n) for n in (resolution, 2 * resolution))
    shared = np.isin(fine.x, coarse.x)
    pairs = zip((coarse.camber, *coarse.flow.pressures), (fine.camber, *fine.flow.pressures), strict=True)
    return max(float(np.abs(before - after[shared]).max()) for before, after in pairs)


def model(series: str) -> tradeoff.Scenario:
    """The body that was tested, with the nearest propeller of a series."""
    return tradeoff.load_scenario(
        {
            "water": {"kind": "fresh"},
            "hull": {"type": "submerged", "shape": "source-sink", "diameter": MODEL_DIAMETER},
            "drive": {"gear_ratio": 1, "rotative_efficiency": 0.9},
            "engine": {"power": "3 hp", "rpm": 2500},
            "propeller": {"series": series, "diameter": "8 in", "pitch": "8 in", "blades": 3, "area_ratio": 0.5},
            "operation": {"cruise_speed": "9.72 ft/s"},
        }
    )


def propulsive_coefficient(series: str) -> float:
    point = tradeoff.predict(model(series), ["9.72 ft/s"]).points[0]
    return point.total_resistance * point.speed / (point.delivered_power or np.inf)


def body_figures(folder: Path) -> Iterator[Figure]:
    shape = body_shape(model("wageningen-b"))
    # The paper's own equation 3 gives a body 1.5 % longer than it prints.
    yield Figure("source-sink body: length over diameter", shape.length / shape.diameter, 1.97, 0.04)
    yield Figure("source-sink body: wetted area, ft2", shape.wetted_area / FOOT**2, 5.41, 0.16)

    survey, runs = folder / "survey.csv", folder / "runs.csv"
    points = [
        (speed, *point) for speed, row in SHROUDED_SURVEYS.items() for point in zip(SHROUDED_RADII, row, strict=True)
    ]
    for path, header, rows in (
        (survey, "speed (ft/s),radius (in),velocity (ft/s)", points),
        (runs, "speed (ft/s),thrust (lbf),resistance (lbf)", SHROUDED_RUNS),
    ):
        path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), "utf-8")
    measured = SCENARIOS / "model-wake.csv", SCENARIOS / "model-self-propulsion.csv"
    for name, series, files, wakes, (wake, deduction, efficiency, drag) in (
        ("open", "wageningen-b", measured, OPEN_WAKES, (0.302, 0.271, 1.05, 0.328)),
        ("shrouded", "ka-19a", (survey, runs), SHROUDED_WAKES, (-0.191, 0.198, 0.669, 0.366)),
    ):
        surveyed = reduce_wake(files[0], 8 * INCH, None, None)
        miss = np.abs(array([point.wake_fraction for point in surveyed.points]) - list(wakes.values())).max()
        yield Figure(f"{name}: worst miss of a surveyed wake fraction", miss, 0, 0.02)
        yield Figure(f"{name}: wake fraction", surveyed.wake_fraction, wake, 0.02)
        test = reduce_self_propulsion(files[1], wake, 12.24 * INCH, read_water("fresh"))
        yield Figure(f"{name}: thrust deduction", test.thrust_deduction, deduction, 0.01)
        yield Figure(f"{name}: hull efficiency", test.hull_efficiency or 0, efficiency, 0.015)
        yield Figure(f"{name}: drag coefficient from the runs", test.drag_coefficient or 0, drag, 0.05 * drag)
        bare = tradeoff.predict(model(series), ["9.72 ft/s"]).points[0].bare_resistance / POUND_FORCE
        yield Figure(f"{name}: drag coefficient by default", bare / (0.5 * 1.9386 * 9.72**2 * 0.817), drag, 0.001)


def command_seconds(folder: Path) -> float:
    """The best of five runs, from start to the last file, with compiled modules kept as an installation has them."""
    flags = ["--thrust-coefficient=0.5", "--thrust-ratio=1.2", "--length-ratio=0.6", "--thickness-ratio=0"]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    environment["PYTHONPYCACHEPREFIX"] = str(folder / "compiled")
    times = []
    for _ in range(5):
        start = time.perf_counter()
        command = [sys.executable, "-m", "tradeoff", "nozzle", *flags, "--out", str(folder / "nozzle")]
        subprocess.run(command, check=True, capture_output=True, env=environment)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        figures = [*nozzle_figures(), *body_figures(Path(name))]
        start = time.perf_counter()
        vortex.design(array(0.5), array(1.2), 0.6, 0.15)
        figures.append(Figure("seconds to solve one nozzle", time.perf_counter() - start, 0, 2))
        figures.append(Figure("seconds for the whole command", command_seconds(Path(name)), 0, 2))
    for figure in figures:
        wanted = f"{figure.target:g} ± {figure.tolerance:.2g}" if figure.target else f"up to {figure.tolerance:g}"
        print(f"{figure.name:<55}{figure.found:>10.4g}   {wanted:<16}{'met' if figure.met else 'MISSED'}")
    bare, shrouded = map(propulsive_coefficient, ("wageningen-b", "ka-19a"))
    print(f"propulsive coefficient: open {bare:.3f} (paper 0.451), shrouded {shrouded:.3f} (paper 0.293)")
    return 0 if bare > shrouded and all(figure.met for figure in figures) else 1


if __name__ == "__main__":
    sys.exit(main())
