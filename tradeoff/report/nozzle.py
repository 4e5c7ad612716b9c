"""A designed nozzle as sentences, tables and CSV."""

from collections.abc import Iterator
from dataclasses import astuple, fields

from tradeoff.nozzle.design import NozzleDesign, Station
from tradeoff.report.tables import Table

_SHOWN = (-1, -0.9, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.8, 0.9, 1)  # of half the length


def title(design: NozzleDesign) -> str:
    request = design.request
    kind = "Accelerating" if request.thrust_ratio < 1 else "Decelerating" if request.thrust_ratio > 1 else "Neutral"
    return (
        f"{kind} nozzle (theory, not test): CT {request.thrust_coefficient:g}, thrust ratio "
        f"{request.thrust_ratio:g}, L/D {request.length_ratio:g}, S/L {request.thickness_ratio:g}"
    )


def conclusions(design: NozzleDesign) -> Iterator[str]:
    here = design.momentum
    yield (
        f"Ideal efficiency: {design.ideal_efficiency:.3f} by linear vortex theory, and {here.momentum_efficiency:.3f} "
        f"by momentum theory. With the nozzle's drag the latter is {here.efficiency_with_drag:.3f}, against "
        f"{here.open_efficiency:.3f} for an open propeller."
    )
    if design.break_even_thrust_coefficient is None:
        yield "At this thrust ratio the nozzle never pays in efficiency."
    else:
        yield f"In theory it pays above a thrust coefficient of {design.break_even_thrust_coefficient:.2f}."
    yield (
        f"The most efficient nozzle for this loading is {here.best_length_ratio:.2f} diameters long, with a thrust "
        f"ratio of {here.best_thrust_ratio:.2f}: {here.best_efficiency:.3f}"
        + ("." if here.best_efficiency > here.open_efficiency else ", which an open propeller beats.")
    )
    yield (
        f"At the propeller the water runs at {design.disc_speed:.2f} times the speed of advance, with a mean pressure "
        f"coefficient of {design.disc_pressure:+.2f}."
    )
    yield f"The nozzle starts to cavitate when the cavitation number falls to {design.cavitation_number:.2f}."
    if wake := design.wake:
        yield (
            f"Unevenness around the disc: {wake.unevenness_of_wake:.0%} in the wake, {wake.unevenness_before:.0%} "
            f"through a plain nozzle, and at best {wake.unevenness_after:.0%} through the adapted one, which starts to "
            f"cavitate at {max(sector.cavitation_number for sector in wake.sectors):.2f}."
        )
        yield wake.model_tests


def _cells(*values: float) -> list[str]:
    return [f"{value:z.3f}" for value in values]


def tables(design: NozzleDesign) -> Iterator[Table]:
    half = design.request.length_ratio
    shown = [each for each in design.stations if any(abs(each.x - share * half) < 2e-6 for share in _SHOWN)]
    yield Table(
        "Section, in propeller radii" + (", of the plain nozzle" if design.wake else ""),
        [field.name.replace("_", " ") for field in fields(Station)],
        [_cells(*astuple(station)) for station in shown],
        names=0,
        note="The propeller is at x = 0, which has a row for each of its sides. Pressures are coefficients.",
    )
    yield Table(
        "Efficiency against loading, by momentum theory",
        ["CT", "ideal", "with drag", "open", "best L/D", "its thrust ratio", "its efficiency"],
        [[f"{each.thrust_coefficient:g}", *_cells(*astuple(each)[1:])] for each in design.loadings],
        names=0,
        note="The first two are at this thrust ratio, with a nozzle designed for each loading.",
    )
    if design.wake:
        yield Table(
            "Around the adapted nozzle",
            ["angle (deg)", "inflow", "disc speed before", "disc speed after", "thrust ratio", "exit radius"],
            [
                [f"{each.angle:.0f}", *_cells(*astuple(each)[1:5], each.stations[-1].radius_inside)]
                for each in design.wake.sectors[::2]
            ],
            names=0,
            note="Speeds are over the mean inflow.",
        )


def offsets_csv(design: NozzleDesign) -> bytes:
    """The section's offsets in propeller radii, and in mm too if the diameter is known.

    A wake-adapted nozzle has a section for each angle.
    """
    sections = (
        [([each.angle], each.stations) for each in design.wake.sectors] if design.wake else [([], design.stations)]
    )
    header = (["angle (deg)"] if design.wake else []) + [field.name for field in fields(Station)]
    sized = ("x", "radius_outside", "radius_inside") if design.request.diameter else ()
    scale = 500 * (design.request.diameter or 0)
    lines = [",".join([*header, *(f"{name} (mm)" for name in sized)])]
    for lead, stations in sections:
        for station in stations:
            values = (*lead, *astuple(station), *(round(getattr(station, name) * scale, 2) for name in sized))
            lines.append(",".join(f"{value:z.7g}" for value in values))
    return ("\n".join(lines) + "\n").encode()
