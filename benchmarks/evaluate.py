"""`tradeoff.evaluate`: its designs in the time of one OpenPlaning hull solve, and its memory for a million."""

import resource
import sys

import numpy as np

import tradeoff
from benchmarks.hull import in_solves
from benchmarks.measure import SCENARIOS, Targets, one_core, seconds

METRICS = ("top_speed", "fuel_power", "cavitation_margin")


def sweep(boat: tradeoff.Scenario, count: int) -> tradeoff.Evaluation:
    spans = {"diameter": (0.46, 0.6), "pitch": (0.5, 0.97), "area_ratio": (0.5, 0.9)}
    random = np.random.default_rng(1)
    out = tradeoff.evaluate(boat, {f"propeller.{key}": random.uniform(*span, count) for key, span in spans.items()})
    for name in METRICS:
        assert np.isfinite(out.metrics[name]).all()
    return out


def main() -> None:
    targets, boat = Targets(), tradeoff.load_scenario(SCENARIOS / "workboat.toml")
    taken, solves = in_solves(lambda: sweep(boat, 100_000), 9)
    what = (
        f"speed, fuel and cavitation ({1e5 / taken:,.0f} designs a second), in the time of one OpenPlaning hull solve"
    )
    targets.check(what, 1e5 / solves, "designs", least=200)
    taken = seconds(lambda: sweep(boat, 1_000_000).to_frame(), 1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    targets.check(f"peak memory for a frame of a million designs ({taken:.0f} s)", peak, "MB", most=2000)
    targets.finish()


if __name__ == "__main__":
    with one_core():
        main()
