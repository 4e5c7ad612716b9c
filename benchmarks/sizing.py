"""Three sizing studies: their time with the report, and how near their fronts are to the best that is known."""

import tempfile
import tomllib
from pathlib import Path

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

import tradeoff
from benchmarks.hull import in_solves
from benchmarks.measure import PROBLEMS, Targets, command
from tradeoff.physics.arrays import Array
from tradeoff.study.fronts import Scale, best_rows, shortfalls, unbeaten

SEEDS = 1, 2, 3
LONG = {"seed": 99, "population": 1000, "generations": 1000}


def problem_of(path: Path, **search: int) -> tradeoff.Problem:
    document = tomllib.loads(path.read_text(encoding="utf-8"))
    document["search"] = document.get("search", {}) | search
    return tradeoff.load_problem(document, scenario=tradeoff.load_scenario(path.parent / document["scenario"]))


def front_of(problem: tradeoff.Problem) -> Array:
    study = tradeoff.run_study(problem, workers=2)
    signs = {name: 1 if way == "min" else -1 for name, way in study.objectives.items()}
    return np.array([[sign * design.metrics[name] for name, sign in signs.items()] for design in study.front])


def behind(front: Array, best: Array) -> Array:
    """The mean shortfall, its 95th percentile and the worst end, in per cent of the spans."""
    scale = Scale.of(best)
    each = np.maximum(shortfalls(scale(front), scale(best)), 0)
    return 100 * np.array([each.mean(), np.percentile(each, 95), scale(front).min(axis=0).max()])


def time_taken(name: str, folder: str, targets: Targets) -> float:
    path, memory = PROBLEMS / f"{name}.toml", []
    taken, solves = in_solves(lambda: memory.append(command("run", path, "--out", folder)), 3)
    targets.check(f"{name} with its report, in {taken:.1f} s", solves, "OpenPlaning solves", most=3000)
    targets.check("  its memory", max(memory), "MB", most=1000)
    return taken


def compare_fronts(name: str, taken: float, targets: Targets) -> None:
    path = PROBLEMS / f"{name}.toml"
    print(f"       {name}:")
    fronts = [front_of(problem_of(path, seed=seed)) for seed in SEEDS]
    plain = minimize(tradeoff.pymoo_problem(problem_of(path)), NSGA2(pop_size=200), ("time", taken), seed=1).F
    best = np.vstack([front_of(problem_of(path, **LONG)), *fronts, *([] if plain is None else [plain])])
    best = best[unbeaten(best)]
    worst = np.max([behind(front, best) for front in fronts], axis=0)
    for what, value, most in zip(("mean shortfall", "95th percentile", "worst end"), worst, (1, 2.5, 1), strict=True):
        targets.check(f"  {what}, at the worst of three seeds", value, "%", most=most)
    picks = Scale.of(best)(np.array([front[best_rows(front)[-1]] for front in fronts]))
    targets.check("  the balanced pick moves by", 100 * np.ptp(picks, axis=0).max(), "%", most=4)
    print("         plain NSGA-II in that time:", "no design" if plain is None else f"{behind(plain, best).round(1)} %")


if __name__ == "__main__":
    all_targets = Targets()
    with tempfile.TemporaryDirectory() as scratch:
        # The times come first, since a command's peak memory counts this process's when it starts.
        times = {name: time_taken(name, scratch, all_targets) for name in ("demo", "patrol-sizing", "first-cost")}
    for study_name, seconds in times.items():
        compare_fronts(study_name, seconds, all_targets)
    all_targets.finish()
