"""What a trial says about a boat, in words. It is blamed only for what lies outside the span of sound boats."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot, log

import numpy as np

from tradeoff.boat.water import Water
from tradeoff.performance.accuracy import WEIGHT_GUESSED
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.engine_matching import is_banded, least_rpm, target_rpm, verdict
from tradeoff.performance.resistance import resistance
from tradeoff.physics.constants import INCH
from tradeoff.trials.calibrated_boat import Fitted
from tradeoff.trials.factors import priors
from tradeoff.trials.trial import ENGINE, HUB, LOAD, TACHOMETER

_UNUSUAL = 2.0  # standard deviations: one sound boat in forty is further out on that side
_MOST_CAUSES = 2
_LIGHT_LOAD = 0.8


@dataclass(frozen=True)
class Diagnosis:
    """What one run shows. `causes` are what to look at and why, likeliest first; a sound boat has none."""

    slip: float
    usual_slip: tuple[float, float]
    odd_slip: bool
    causes: list[tuple[str, str]]
    drag: float  # over that predicted


def examine(fitted: Fitted) -> Diagnosis:
    """The slip, the drag and the likely faults on a trial's fastest run."""
    runs, inputs = fitted.runs, fitted.plain.design.inputs
    slip = float(runs.slip(fitted.plain.design)[runs.fastest])
    low, high = inputs.hull.rules_of_thumb.slip or inputs.drive.usual_slip
    odd = not fitted.guessed and not low <= slip <= high
    speed = runs.speed[[runs.fastest]]
    after, before = (resistance(boat.design.boat.body, speed).total[0] for boat in (fitted.after, fitted.plain))
    drag = float(after / before)
    causes = [(part, text) for size, part, text in sorted(_faults(fitted, drag, odd), reverse=True) if size > _UNUSUAL]
    return Diagnosis(slip, (low, high), odd, causes, drag)


def diagnose(fitted: Fitted) -> Iterator[str]:
    """Sentences on the slip, the pitch and the likely faults of a trial's fastest run."""
    trial, guessed, design, display = fitted.runs, fitted.guessed, fitted.plain.design, fitted.plain.display
    at, diagnosis = trial.fastest, examine(fitted)
    flat_out = bool(trial.full_throttle[at])
    slip, (low, high) = diagnosis.slip, diagnosis.usual_slip
    if not guessed:
        word = "lower than usual" if slip < low else "higher than usual" if slip > high else "normal"
        yield (
            f"Slip is {slip:.0%} at {trial.rpm[at]:,.0f} rpm and {display.show(trial.speed[at], 'speed')}: {word} "
            f"for this kind of boat and drive ({low:.0%} to {high:.0%})."
        )
        yield _pitch_verdict(fitted.after, float(trial.rpm[at]) if flat_out else None)

    causes = [text for _, text in diagnosis.causes]
    if causes and guessed:
        causes.insert(0, "the propeller or gear, which had to be guessed here, is wrong for it or is slipping")
    if not causes:
        said = "Nothing in this trial is outside what sound boats need in drag or in power."
    else:
        slow = flat_out and trial.speed[at] < 0.95 * design.top.speed[0]
        against = "" if guessed else f", against a predicted {display.show(design.top.speed[0], 'speed')}"
        lead = f"The boat is slow{against}. Likely cause"
        said = (
            f"{lead if slow else 'Worth a look'}: {'; or '.join(causes[:_MOST_CAUSES])}. Look into that, and calibrate "
            "again, before you change the propeller."
        )
    if slip > high and design.inputs.drive.has_gearcase and design.inputs.hull.has_hump and not guessed:
        said += ' If it is a pontoon, say so with hull.form = "pontoon".'
    yield said + _altitude_hint(fitted.plain, fitted.after)


def _faults(fitted: Fitted, ratio: float, odd_slip: bool) -> Iterator[tuple[float, str, str]]:
    """Each possible fault: its distance from a sound boat in standard deviations, the part to check, and why."""
    trial, at, plain = fitted.runs, fitted.runs.fastest, fitted.plain
    spreads, factors = priors(plain.design.inputs), fitted.after.design.inputs.calibration
    weight = "estimated" if WEIGHT_GUESSED in plain.given else "stated"
    drag = log(ratio) / hypot(spreads["resistance"], 0.6 * spreads.get("weight", 0))
    heavy = f"it is heavier than {weight} or its bottom is fouled"
    yield drag, LOAD, f"the boat takes {ratio - 1:.0%} more thrust than predicted, so {heavy}"
    share, weak = factors.power[0], -log(factors.power[0]) / spreads["power"]
    taken = trial.absorbed(plain.design).engine_load[at]
    if weak <= _UNUSUAL and trial.full_throttle[at] and taken < _LIGHT_LOAD and factors.pitch[0] > 1:
        # The fit chose drag, but a usual propeller would take so little power here that the engine is as suspect.
        share, weak = taken, 0.99 * drag
    check = "check its fuel, air and throttle travel"
    yield weak, ENGINE, f"the engine gives about {1 - share:.0%} less than its rating, so {check}"
    if odd_slip:
        grip = log(factors.pitch[0]) / spreads["pitch"]
        why = "it draws air, is damaged or has less pitch than is stamped"
        yield -grip, HUB, f"the propeller is not gripping, because {why}"
        check = "check the tachometer and the gear ratio"
        yield grip, TACHOMETER, f"the boat goes too fast for this rpm and pitch, so {check}"


def _altitude_hint(plain: Baseline, calibrated: Baseline) -> str:
    inputs, before, after = plain.design.inputs, plain.design.top, calibrated.design.top
    at_sea = inputs.given.get(Water.kind.name) == "sea"
    lacking = after.speed[0] < 0.92 * before.speed[0] and after.engine_rpm[0] < 0.92 * before.engine_rpm[0]
    if at_sea or Water.altitude in inputs or not inputs.engine.burns_fuel or not lacking:
        return ""
    return " If this was on a high lake, give water.altitude: an engine loses about 1 % of its power for each 100 m."


def _pitch_excess(boat: Baseline) -> float:
    """The pitch fitted, less the most with which the engine reaches its target rpm at full throttle, in m."""
    pitch = boat.design.inputs.propeller.pitch[0]
    pitches = pitch * np.linspace(0.4, 2, 641)
    reaching = boat.vary({"propeller.pitch": pitches}).top.engine_rpm >= 0.9995 * target_rpm(boat.design.inputs)
    return float(pitch - pitches[reaching].max(initial=pitches[0]))


def _pitch_verdict(boat: Baseline, measured: float | None) -> str:
    """A sentence on whether the pitch suits the engine. `measured` is the rpm flat out, if there was such a run."""
    inputs, found = boat.design.inputs, verdict(boat.design)
    rpm = measured or float(boat.design.top.engine_rpm[0])
    basis = "" if measured else " This is predicted, since no run was at full throttle."
    if found == "suits":
        floor, limit = least_rpm(inputs), inputs.engine.max_rpm[0]
        wanted = f"a band of {floor:,.0f} to {limit:,.0f}" if is_banded(inputs) else f"a rated {limit:,.0f}"
        right = "right" if measured else "probably right"
        if is_banded(inputs) and rpm < (3 * floor + limit) / 4:
            basis += " That is low in the band, and leaves little for a heavier load."
        return f"The pitch is {right}: full throttle gives {rpm:,.0f} rpm, against {wanted}.{basis}"
    word = f"{found}-propped".capitalize() if measured else f"Perhaps {found}-propped"
    inches, change = abs(_pitch_excess(boat)) / INCH, "less" if found == "over" else "more"
    return (
        f"{word} by about {inches:.1f} in: with that much {change} pitch, the engine would turn "
        f"{target_rpm(inputs):,.0f} rpm at full load. It now turns {rpm:,.0f}.{basis}"
    )
