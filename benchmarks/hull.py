"""Savitsky's long form against the OpenPlaning package, on the same hulls in the same run."""

import contextlib
import io
from collections.abc import Callable
from statistics import fmean, median

import numpy as np
from openplaning import PlaningBoat

from benchmarks.measure import Targets, one_core, seconds
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.hulls.savitsky import Prism, ThrustLine, solve
from tradeoff.physics.water import Water

POINTS, COMPARED = 16_000, 60
VCG, ANGLE, DENSITY, VISCOSITY = 0.7, 4.0, 1025.87, 1.19e-6
# Around Savitsky's own example, with the thrust through the CG and a smooth bottom: weight, beam, deadrise, LCG, speed.
SPANS = ((230e3, 300e3), (3.9, 4.6), (8, 18), (7.2, 9), (15, 22))
HULLS = np.random.default_rng(1).uniform(*np.transpose(SPANS)[..., None], (len(SPANS), POINTS))


def openplaning(repeats: int = 3) -> tuple[float, Array]:
    """The seconds that it takes for one hull, and the resistance of the first few."""
    theirs = np.empty(COMPARED)

    def solve_each() -> None:
        for at, (weight, beam, deadrise, lcg, speed) in enumerate(HULLS.T[:COMPARED]):
            hull = (speed, weight, beam, lcg, VCG, 5.0, deadrise, ANGLE, VCG, lcg)
            boat = PlaningBoat(*hull, ahr=0, rho=DENSITY, nu=VISCOSITY, wetted_lengths_type=2)
            boat.get_steady_trim()
            boat.get_forces()
            theirs[at] = abs(boat.thrust_force[0])

    with contextlib.redirect_stderr(io.StringIO()):  # It warns of every trial trim outside its range.
        return seconds(solve_each, repeats) / COMPARED, theirs


def in_solves(work: Callable[[], object], repeats: int = 5) -> tuple[float, float]:
    """The median time of `work`, in seconds and in OpenPlaning hull solves.

    Each run is set against the solves timed just before and after it, since a machine's speed may drift.
    """

    def solve_time() -> float:
        return fmean(openplaning(1)[0] for _ in range(4))

    solves, times = [solve_time()], []
    for _ in range(repeats):
        times.append(seconds(work, 1))
        solves.append(solve_time())
    return median(times), median(taken / fmean(solves[at : at + 2]) for at, taken in enumerate(times))


def main() -> None:
    weight, beam, deadrise, lcg, speed = HULLS
    prism, water = Prism(weight, beam, deadrise, lcg, array(0)), Water(array(DENSITY), array(VISCOSITY), array(0))
    line = ThrustLine(array(VCG), array(ANGLE), array(0))
    ours = seconds(lambda: solve(prism, speed, water, line), 20) / POINTS
    other, theirs = openplaning()
    found = solve(prism, speed, water, line).resistance[:COMPARED]
    print(f"       a hull solve: {ours * 1e6:.2f} µs a point here, {other * 1e6:,.0f} µs in OpenPlaning")
    targets = Targets()
    targets.check("hull solve against OpenPlaning", other / ours, "times as fast", least=1000)
    targets.check("largest difference in resistance", 100 * np.abs(found / theirs - 1).max(), "%", most=2)
    targets.finish()


if __name__ == "__main__":
    with one_core():
        main()
