"""One nozzle, designed for a loading and a thrust ratio: its shape, its pressures, and whether it pays."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding, shown_in
from tradeoff.io.units import Display
from tradeoff.performance import nozzle
from tradeoff.performance.method_ranges import range_ends
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.nozzles import adapted, momentum, vortex
from tradeoff.records import findings_json
from tradeoff.tank.wake import NOMINAL, read_survey

_FRICTION = 0.004  # of a turbulent flat plate at a Reynolds number of 2 million
_SECTOR = 15.0  # degrees
_LOADINGS = (0.25, 0.5, 1.0, 2.0, 4.0, 8.0)
_NOT_NUMBERS = ("sectors", "stations", "model_tests")
_SECTOR_METHOD = (
    "The sectors' sections take their vortex strengths from momentum theory, so they differ a little from the plain "
    "nozzle's even in an even wake. Their pressures are by Bernoulli's equation in full, on their own inflow."
)
TANKER_TESTS = (
    "In Oosterveld's model tests on loaded tankers (Table 11), against an open propeller, a plain nozzle saved 2 to "
    "6 % of the power, a wake-adapted one 6 to 9 %, and a plain one behind a cigar-shaped stern 5 to 8 %; in ballast, "
    "2 to 3 % more. Those figures are for tanker models. They do not apply to other craft, and are not used here."
)


@dataclass(frozen=True)
class Request:
    """The loading and the proportions to design for. `diameter` is the propeller's in m, if it is known."""

    thrust_coefficient: float
    thrust_ratio: float
    length_ratio: float
    thickness_ratio: float
    hub_ratio: float
    diameter: float | None


@dataclass(frozen=True)
class Station:
    """One point along the section, with lengths in propeller radii and pressures as coefficients.

    The faces are moved out together until the inner one just clears the blades.
    """

    x: float
    camber: float
    pressure_outside: float
    pressure_inside: float
    radius_outside: float
    radius_inside: float


@dataclass(frozen=True)
class Loading:
    """Efficiencies by momentum theory at one thrust coefficient: at this thrust ratio, open, and at best."""

    thrust_coefficient: float
    momentum_efficiency: float
    efficiency_with_drag: float
    open_efficiency: float
    best_length_ratio: float
    best_thrust_ratio: float
    best_efficiency: float


@dataclass(frozen=True)
class Sector:
    """A wake-adapted nozzle's section at one `angle`, in degrees. Its speeds are over the mean inflow."""

    angle: float
    inflow: float
    disc_speed_before: float
    disc_speed_after: float
    thrust_ratio: float
    slipstream_area_ratio: float
    cavitation_number: float
    stations: list[Station] = field(kw_only=True)


@dataclass(frozen=True)
class Adaptation:
    """A nozzle adapted to a wake. Unevenness is the fastest less the slowest speed round the disc, over the mean."""

    unevenness_of_wake: float
    unevenness_before: float
    unevenness_after: float
    sectors: list[Sector]
    model_tests: str = TANKER_TESTS


@dataclass(frozen=True)
class NozzleDesign:
    request: Request
    ideal_efficiency: float
    momentum: Loading
    break_even_thrust_coefficient: float | None
    disc_speed: float
    disc_pressure: float
    slipstream_area_ratio: float
    lift_coefficient: float
    cavitation_number: float
    cavitation_number_nonlinear: float
    stations: list[Station]
    loadings: list[Loading]
    wake: Adaptation | None
    findings: list[Finding]
    assumptions: list[str]

    def to_dict(self) -> dict[str, Any]:
        whole = asdict(self) | findings_json(self.findings)
        result = {"basis": "theory, not test", **whole.pop("request"), **whole.pop("momentum"), **whole}
        units = {name: "1" for name, value in result.items() if isinstance(value, float | None) and name != "wake"}
        units |= dict.fromkeys(("x", "camber", "radius_outside", "radius_inside"), "propeller radii")
        units |= dict.fromkeys(("pressure_outside", "pressure_inside"), "1") | {"diameter": "m"}
        if self.wake:
            units |= {name: "1" for name in (*whole["wake"], *whole["wake"]["sectors"][0]) if name not in _NOT_NUMBERS}
            units["angle"] = "deg"
        return result | {"units": units}


def design_nozzle(request: Request, survey: Path | None = None) -> NozzleDesign:
    loading, ratio = array(request.thrust_coefficient), array(request.thrust_ratio)
    sections = vortex.design(loading, ratio, request.length_ratio, request.thickness_ratio, request.hub_ratio)
    if flaw := _flaw(sections, loading, ratio, request.hub_ratio):
        cause = f"no nozzle gives {request.thrust_ratio:g} at a thrust coefficient of {request.thrust_coefficient:g}"
        fix = "bring it nearer 1, lower --thrust-coefficient, or change --length-ratio"
        raise InputError.of("", "--thrust-ratio", f"{cause}: {flaw}", fix)
    drag = momentum.drag_area(array(request.length_ratio), array(request.thickness_ratio), array(_FRICTION))
    here, *loadings = _loadings(request, array([request.thrust_coefficient, *_LOADINGS]), drag)
    design = NozzleDesign(
        request,
        float(vortex.ideal_efficiency(loading, ratio)[0]),
        here,
        momentum.break_even(request.thrust_ratio, float(drag[0])),
        float(momentum.disc_speed(loading, ratio)[0]),
        float(momentum.disc_pressure(loading, ratio)[0]),
        float(momentum.slipstream_area(loading, ratio)[0]),
        float(sections.lift[0]),
        max(-float(np.min(sections.flow.pressures)), 0.0),
        float(sections.flow.suction[0]),
        _stations(sections, sections.flow.pressures, 0),
        loadings,
        None,
        [],
        [
            "The propeller is a uniformly loaded disc half way along the nozzle, with no swirl, blade drag or tip gap. "
            "A real one is far less efficient: use the efficiencies only to compare.",
            f"The hub is {request.hub_ratio:g} of the diameter, and the thrust coefficient is on the area outside it.",
            f"The section is {request.thickness_ratio:.1%} thick, spread as on a NACA four-digit one.",
            f"The nozzle's skin friction coefficient is {_FRICTION}, as at a Reynolds number of 2 million.",
            "The best nozzle is the best from 0.3 to 1.2 diameters long, loaded to a lift coefficient of 1.",
        ],
    )
    design = replace(design, findings=shown_in(Display(), _findings(design)))
    return design if survey is None else _adapted(design, survey)


def _faces(sections: vortex.Sections) -> tuple[Array, Array]:
    """The radii of the outer and the inner face, in propeller radii."""
    half = sections.half_thickness[:, None]
    mean = 1 + sections.camber + half[half.size // 2]
    return mean + half, mean - half


def _flaw(sections: vortex.Sections, loading: Array, ratio: Array, hub: float) -> str | None:
    """Why these sections cannot be a nozzle, or None if they can."""
    if momentum.nozzle_speed(loading, ratio).min() <= -1:
        return "it would have to stop the oncoming stream, so the theory has no real solution"
    if not sections.flow.forward.all():
        return "the water would have to run forwards along it, so the theory has no real solution"
    return "it would close on the hub" if _faces(sections)[1].min() <= hub else None


def _stations(sections: vortex.Sections, pressures: tuple[Array, Array], at: int) -> list[Station]:
    columns = [part[:, at] for part in (sections.camber, *pressures, *_faces(sections))]
    return [Station(*row) for row in (np.round(np.column_stack([sections.x, *columns]), 6) + 0.0).tolist()]


def _loadings(request: Request, loading: Array, drag: Array) -> list[Loading]:
    ratio = array(request.thrust_ratio)
    columns = (
        loading,
        momentum.ideal_efficiency(loading, ratio),
        momentum.efficiency(loading, ratio, drag),
        momentum.ideal_efficiency(loading, 1.0),
        *momentum.best_nozzle(loading, request.thickness_ratio, _FRICTION),
    )
    return [Loading(*row) for row in np.column_stack(columns).tolist()]


def _findings(design: NozzleDesign) -> Iterator[Finding]:
    request = design.request
    yield Finding("nozzle_design_is_theory")
    for span, value in (
        (nozzle.LOADING, request.thrust_coefficient),
        (nozzle.THRUST_RATIO, request.thrust_ratio),
        (nozzle.LENGTH, request.length_ratio),
        (nozzle.THICKNESS, request.thickness_ratio),
        (nozzle.LIFT, design.lift_coefficient),
    ):
        if span.excess(array(value))[0]:
            about = {"quantity": span.quantity, "method": span.method, "consequence": span.consequence}
            yield Finding("nozzle_design_outside_range", value=value, span=range_ends(span, Display()), **about)
    wanted, drawn = np.sqrt(design.slipstream_area_ratio), design.stations[-1].radius_inside
    if request.thrust_coefficient > nozzle.LOADING.high and wanted > drawn + 0.02:
        yield Finding("nozzle_exit_too_narrow", drawn=drawn, wanted=wanted)
    if design.ideal_efficiency < design.momentum.momentum_efficiency - 0.05:
        yield Finding("vortex_efficiency_understated")
    if design.cavitation_number_nonlinear > 1.15 * design.cavitation_number + 0.02:
        yield Finding("nozzle_suction_understated", cavitation_number=design.cavitation_number_nonlinear)


def _adapted(design: NozzleDesign, path: Path) -> NozzleDesign:
    request, survey = design.request, read_survey(path, None, relative=True)
    speed = list(survey.runs)[-1]
    if len(survey.runs[speed]) < 3:
        fix = "add a column angle (deg), with 0 at the top, and survey at least three"
        raise InputError.of(str(path), "angle", "the survey does not go round the disc", fix)
    radii = [ray.radius[-1] for ray in survey.rays if ray.radius is not None]
    tip = request.diameter / 2 if request.diameter else max(radii, default=None)
    angles = np.arange(0, 360, _SECTOR)
    inflow = survey.around(speed, request.hub_ratio * (tip or 0), tip, angles)
    if inflow.min() <= 0.05 * abs(inflow.mean()):
        cause = f"at {angles[inflow.argmin()]:.0f}° the water stands still or runs forwards, which no nozzle mends"
        raise InputError.of(str(path), "velocity", cause, "survey with the propeller running, or ease the stern")
    inflow = inflow / inflow.mean()

    shape = request.length_ratio, request.thickness_ratio, request.hub_ratio
    least, most = (vortex.thrust_ratio_at(sign * vortex.SEPARATION, *shape) for sign in (1, -1))
    least, most = min(least, request.thrust_ratio), max(min(most, nozzle.THRUST_RATIO.high), request.thrust_ratio)
    sectors = adapted.adapt(inflow, request.thrust_coefficient, request.thrust_ratio, least, most)
    sections = adapted.sections(sectors, *shape)
    if flaw := _flaw(sections, sectors.thrust_coefficient, sectors.thrust_ratio, request.hub_ratio):
        cause = f"where the wake is slowest, no nozzle carries this loading: {flaw}"
        raise InputError.of(str(path), "--wake", cause, "lower --thrust-coefficient, or ease the stern")
    area = momentum.slipstream_area(sectors.thrust_coefficient, sectors.thrust_ratio)
    cavitation = sections.flow.suction * inflow**2
    rows = np.column_stack([angles, inflow, sectors.plain, sectors.adapted, sectors.thrust_ratio, area, cavitation])
    pressures = sections.flow.full_pressures
    listed = [Sector(*row, stations=_stations(sections, pressures, at)) for at, row in enumerate(rows.tolist())]
    of_wake, before, after = map(adapted.unevenness, (inflow, sectors.plain, sectors.adapted))
    wake = Adaptation(of_wake, before, after, listed)

    findings = [*design.findings, *survey.findings, *survey.coverage(tip), Finding("sectors_designed_apart")]
    if wake.unevenness_after > 1e-6:
        findings.append(Finding("inflow_stays_uneven", least=least, most=most))
    assumptions = [NOMINAL, *survey.assumptions(), _SECTOR_METHOD]
    if radii and request.diameter is None:
        assumptions.append("Without --diameter, the survey's largest radius is taken as the propeller's.")
    if len(survey.runs) > 1:
        assumptions.append("Of the speeds surveyed, the highest is used.")
    return replace(design, wake=wake, findings=findings, assumptions=design.assumptions + assumptions)
