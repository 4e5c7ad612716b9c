"""Whether a propeller suits its engine. Predictions, calibrations and studies all ask here."""

from typing import Literal

import numpy as np

from tradeoff.boat.calibration import Calibration
from tradeoff.boat.inputs import Inputs
from tradeoff.performance.accuracy import intervals, on_trial_propeller
from tradeoff.performance.designs import Designs
from tradeoff.physics.arrays import Array, Mask

Verdict = Literal["over", "under", "suits"]


def _banded(inputs: Inputs) -> Mask:
    return inputs.engine.max_rpm > 1.01 * inputs.engine.rpm


def is_banded(inputs: Inputs) -> bool:
    """Whether the engine can turn past its rating, rather than being governed there."""
    return bool(_banded(inputs)[0])


def runs_free(inputs: Inputs) -> Mask:
    """Whether too little pitch would over-rev it. A governor holds a diesel or a motor at its rating, unharmed."""
    return _banded(inputs) | inputs.engine.spark_ignited


def least_rpms(inputs: Inputs) -> Array:
    """Under this at full throttle, the engine is overloaded."""
    return np.minimum(inputs.engine.min_rpm, 0.99 * inputs.engine.max_rpm)


def least_rpm(inputs: Inputs) -> float:
    return float(least_rpms(inputs)[0])


def least_loads(inputs: Inputs) -> Array:
    """Under this on its rev limit, power goes unused.

    With no governor, a tenth to spare is under an inch of pitch past the band, which only a trial can show.
    """
    return np.where(_banded(inputs) & (Calibration.trial_pitch in inputs), 0.95, 0.9)


def target_rpm(inputs: Inputs) -> float:
    """Makers who give a band ask for its upper half; other engines should just reach their rating."""
    rated, limit = float(inputs.engine.rpm[0]), float(inputs.engine.max_rpm[0])
    return (rated + limit) / 2 if is_banded(inputs) else min(rated, limit)


def verdict(design: Designs) -> Verdict:
    if design.top.engine_rpm[0] < least_rpm(design.inputs):
        return "over"
    return "under" if design.top.engine_load[0] < least_loads(design.inputs)[0] else "suits"


def is_certain(design: Designs) -> bool:
    """Whether the verdict holds across the intervals. With none, only a trial at full throttle supports it."""
    inputs, spans = design.inputs, intervals(design)
    if not spans:
        return Calibration.trial_pitch in inputs or inputs.hull.measured
    (slow, fast), (light, heavy) = spans["top_engine_rpm"], spans["top_engine_load"]
    floor, spare = least_rpm(inputs), least_loads(inputs)[0]
    holds = {"over": fast < floor, "under": heavy < spare, "suits": slow >= floor and light >= spare}
    return bool(holds[verdict(design)])


def engine_match(design: Designs) -> str:
    inputs, top, engine = design.inputs, design.top, design.boat.engine
    rpm, share = top.engine_rpm[0], (top.engine_power / (engine.power * design.boat.drive.count))[0]
    if matched := inputs.drive.match(rpm, share):
        return matched
    found, certain, floor = verdict(design), is_certain(design), inputs.engine.min_rpm[0]
    lead = "Too" if certain else "Perhaps too"
    if found == "over":
        wanted = (
            f"band from {floor:,.0f}"
            if is_banded(inputs) or floor < 0.96 * engine.rpm[0]
            else f"rated {engine.rpm[0]:,.0f}"
        )
        said = (
            f"{lead} much pitch (over-propped): full throttle holds the engine to {rpm:,.0f} rpm, under its "
            f"{wanted}, on its full-load curve at {share:.0%} of rated power."
        )
    elif found == "under":
        said = (
            f"{lead} little pitch (under-propped): the engine hits its rev limit of {rpm:,.0f} rpm at {share:.0%} of "
            "rated power."
        )
    else:
        suits = "suits" if certain else "probably suits"
        said = f"The propeller {suits} the engine: {rpm:,.0f} rpm and {share:.0%} of rated power at full throttle."
    return said if certain else f"{said} {_doubt(design)}"


def _doubt(design: Designs) -> str:
    span = intervals(design).get("top_engine_rpm")
    next_step = "Run a trial before you change it"
    if Calibration.trial_pitch in design.inputs:
        tried = on_trial_propeller(design.inputs).all()
        next_step = "The day's load and weather decide" if tried else "Only a run on this propeller will tell"
    elif design.inputs.calibration.outdated:
        next_step = "Calibrate again before you change it"
    if span is None:
        return f"That is an estimate with no known error. {next_step}."
    slow, fast = (round(end, -1) for end in span)
    limit = ", its rev limit" * bool(span[1] >= 0.999 * design.boat.engine.max_rpm[0])
    if fast - slow < 20:
        return f"The real boat may be {'well propped' if verdict(design) == 'under' else 'under-propped'}. {next_step}."
    return f"The real boat may turn anything from {slow:,.0f} to {fast:,.0f} rpm{limit}. {next_step}."
