"""Each petrol boat against the product, with the constants fitted without its hull."""

import json
import tempfile
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from math import sqrt
from pathlib import Path
from statistics import fmean, median

import tradeoff
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.engine_matching import verdict
from tradeoff.physics.constants import INCH
from validation.constants import using
from validation.petrol import GALLON, MPH, SETUPS, Setup, swaps

LEFT_OUT = Path(__file__).parent / "left-out.json"
RULE = 200  # rpm for each inch of pitch
# For each score and each hull, its errors as shares of what was measured, or 1 for yes and 0 for no.
Scores = Mapping[str, Mapping[str, list[float]]]


def left_out() -> dict[str, dict[str, float]]:
    return dict(json.loads(LEFT_OUT.read_text(encoding="utf-8")))


def calibrated(
    scenario: tradeoff.Scenario, run: list[float], flat_out: bool = True, unit: str = "mph"
) -> tradeoff.Scenario | None:
    """On this run alone; None if it is refused."""
    with tempfile.TemporaryDirectory() as folder:
        trial = Path(folder) / "trial.csv"
        trial.write_text(f"full_throttle,rpm,speed ({unit}),fuel (US gal/h)\n{flat_out},{','.join(map(str, run))}\n")
        try:
            return tradeoff.calibrate(scenario, trial).scenario
        except tradeoff.InputError:
            return None


def _crouch(setup: Setup) -> float:
    """V = C / √(W / P), with the median C of the other hulls."""

    def root(each: Setup) -> float:
        return sqrt(each.pounds / (each.horsepower * each.boat["fields"].get("drive.count", 1)))

    others = {each.hull: each.speed * root(each) for each in reversed(SETUPS) if each.speed and each.hull != setup.hull}
    return median(others.values()) / root(setup)


def _plate(setup: Setup) -> Iterator[tuple[str, float]]:
    found = tradeoff.predict(setup.scenario)
    yield "rpm", (found.metrics["top_engine_rpm"] or 0) / setup.rpm - 1
    if setup.low <= setup.rpm <= setup.high:
        yield "matched", verdict(Baseline.of(setup.scenario).design) == "suits"
        yield "wrongly told", found.engine_match.startswith("Too")
    if setup.speed:
        yield "speed", (found.metrics["top_speed"] or 0) / setup.speed - 1
        yield "crouch", _crouch(setup) / setup.speed - 1
        if span := found.intervals.get("top_speed"):
            yield "covered", span[0] <= setup.speed <= span[1]
            yield "half width", (span[1] - span[0]) / (2 * setup.speed)


def _cruise(setup: Setup, scenario: tradeoff.Scenario, name: str) -> Iterator[tuple[str, float]]:
    points = tradeoff.predict(scenario, [f"{run[1] * MPH} m/s" for run in setup.cruising]).points
    for point, run in zip(points, setup.cruising, strict=True):
        yield f"{name} cruise rpm", (point.engine_rpm or 0) / run[0] - 1
        if len(run) > 2:
            yield f"{name} cruise fuel", (error := (point.fuel_rate or 0) / GALLON / run[2] - 1)
            if run is next(each for each in setup.cruising if len(each) > 2):
                yield f"{name} slowest fuel", error


def _advice(setup: Setup) -> Iterator[tuple[str, float]]:
    """Of a boat that turns inside its band."""
    bare = setup.scenario.changed({"propeller.diameter": None, "propeller.pitch": None})
    yield "starting size", abs(tradeoff.advise(bare).propeller.pitch / INCH - setup.pitch) < 2.01
    if setup.speed and setup.rpm >= (setup.low + 3 * setup.high) / 4:
        advice = tradeoff.advise(setup.scenario, top_rpm=setup.rpm, top_speed=f"{setup.speed} m/s")
        yield "kept", advice.verdict == "keep"


def _scores(setup: Setup) -> Iterator[tuple[str, float]]:
    yield from _plate(setup)
    if setup.low <= setup.rpm <= setup.high:
        yield from _advice(setup)
    if not setup.speed:
        return
    fitted = calibrated(setup.scenario, setup.runs[-1])
    yield "refused", fitted is None
    for name, scenario in (("plate", setup.scenario), ("fitted", fitted)):
        if scenario and setup.cruising:
            yield from _cruise(setup, scenario, name)
    for other in (other for first, other in swaps() if first is setup):
        found = tradeoff.predict((fitted or setup.scenario).changed(other.changes))
        yield "swap rpm", (found.metrics["top_engine_rpm"] or 0) / other.rpm - 1
        if span := found.intervals.get("top_engine_rpm"):
            yield "swap covered", span[0] <= min(other.rpm, other.high) <= span[1]
        if other.speed and other.pounds == setup.pounds:
            yield "swap speed", (found.metrics["top_speed"] or 0) / other.speed - 1
            yield "same speed", setup.speed / other.speed - 1
        yield "rule", (setup.rpm - RULE * (other.pitch - setup.pitch)) / other.rpm - 1


@cache
def scores() -> Scores:
    found: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    constants = left_out()
    for setup in SETUPS:
        with using(constants[setup.hull]):
            for name, value in _scores(setup):
                found[name][setup.hull].append(float(value))
    return found


def by_hull(name: str) -> list[float]:
    """Each hull's mean error or share, so that it counts once."""
    return [fmean(map(abs, values)) for values in scores()[name].values()]


def worst(name: str) -> float:
    return max(abs(value) for values in scores()[name].values() for value in values)


def quoted() -> dict[str, float]:
    """What `predict` quotes, with errors in per cent and a share in tenths."""
    found: dict[str, float] = {"hulls": len(by_hull("rpm")), "swap hulls": len(by_hull("swap rpm"))}
    for name in ("speed", "rpm", "swap rpm"):
        found |= {name: round(100 * median(by_hull(name))), f"worst {name}": round(100 * worst(name))}
    return found | {"swap covered": round(10 * fmean(by_hull("swap covered")))}
