"""The error to expect, from the sea trials on the validation page. A test holds these to that page."""

from tradeoff.performance.advice import beyond_methods
from tradeoff.performance.designs import Designs
from tradeoff.scenario.estimates import has_theory_nozzle, is_displacement, is_jet, is_planing, is_submerged

# In per cent, at planing speed: the median and the worst, over boats with full data.
MEASURED = {
    "uncalibrated rpm": (6, 7),
    "uncalibrated top speed": (5, 5),
    "uncalibrated fuel": (9, 13),
    "calibrated rpm": (3, 4),
    "calibrated fuel": (6, 6),
}
BOATS = 3
DISPLACEMENT_WORST_RPM = 27


def expected_error(design: Designs) -> str:
    if beyond_methods(design):
        return "No error can be stated: nothing like this boat has been checked against a trial."
    if is_jet(design.inputs):
        return "No error can be stated: the jet is an ideal-flow estimate, and has not been checked against a trial."
    if has_theory_nozzle(design.inputs):
        return "No error can be stated: the nozzle is theory, not test, and has not been checked against a trial."
    if is_submerged(design.inputs):
        return (
            "No error can be stated: no submerged vehicle has been checked against a trial. The only test behind "
            "these figures is of one blunt model, 2 ft long, in a tunnel little wider than itself."
        )
    if is_displacement(design.inputs):
        return (
            "The displacement methods reproduce their published examples, but have met only two real boats here, "
            f"both outside their ranges, and missed them by up to {DISPLACEMENT_WORST_RPM} % in rpm."
        )
    if not is_planing(design.inputs):
        return (
            "The result is as good as the resistance table. Given its resistance, a published design's power and "
            "rpm were reproduced within 3 %."
        )

    def error(name: str) -> str:
        return "{} % (at worst {} %)".format(*MEASURED[name])

    rough = "Below planing speed, expect much larger errors."
    if any(name.startswith("calibration.") for name in design.inputs.given):
        return (
            f"Calibrated on one point, the one boat tested was off at other planing speeds by a median "
            f"{error('calibrated rpm')} in rpm and {error('calibrated fuel')} in fuel. {rough}"
        )
    return (
        f"Uncalibrated, at planing speed, {BOATS} sea trials were missed by a median {error('uncalibrated rpm')} "
        f"in rpm. The one with a full curve was missed by {MEASURED['uncalibrated top speed'][0]} % in top speed and "
        f"{error('uncalibrated fuel')} in fuel. That is a small sample; boats with doubtful inputs or a round bilge "
        f"were missed by far more. {rough} `tradeoff calibrate` fits the model to your boat."
    )
