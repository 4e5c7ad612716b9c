"""The patrol boat's eight-variable study: its time, and how well five seeds agree."""

import time
import tomllib

import moocore
import numpy as np

import tradeoff
from benchmarks.measure import PROBLEMS, SCENARIOS, Targets, one_core


def main() -> None:
    document = tomllib.loads((PROBLEMS / "patrol-sizing.toml").read_text(encoding="utf-8"))
    boat, fronts, times = tradeoff.load_scenario(SCENARIOS / "patrol.toml"), [], []
    for seed in range(1, 6):
        start = time.perf_counter()
        study = tradeoff.run_study(tradeoff.load_problem(document | {"search": {"seed": seed}}, scenario=boat))
        times.append(time.perf_counter() - start)
        signs = {name: 1 if way == "min" else -1 for name, way in study.objectives.items()}
        fronts.append(np.array([[sign * (d.metrics[name] or 0) for name, sign in signs.items()] for d in study.front]))
    every = np.concatenate(fronts)
    volumes = [
        moocore.hypervolume((front - every.min(axis=0)) / np.ptp(every, axis=0), ref=[1.1] * 3) for front in fronts
    ]
    targets = Targets()
    targets.check("the patrol study, slowest of five seeds", max(times), "s", most=30)
    targets.check("their hypervolumes, least below most", 100 * (1 - min(volumes) / max(volumes)), "%", most=2)
    targets.finish()


if __name__ == "__main__":
    with one_core():
        main()
