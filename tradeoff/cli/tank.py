"""Commands that reduce tank and tunnel tests."""

from pathlib import Path
from typing import Annotated

import typer

from tradeoff.cli.options import AsJson
from tradeoff.cli.output import print_json
from tradeoff.io.flags import read_number, read_optional

Diameter = Annotated[str, typer.Option(metavar="LENGTH", help='Of the propeller, such as "8 in".')]
WaterKind = Annotated[str, typer.Option(metavar="KIND", help="sea or fresh, at 15 °C.")]


def guard_test(
    runs: Annotated[
        Path,
        typer.Argument(
            metavar="RUNS.csv",
            help='Columns: guard ("none" or a name), speed (kn), shaft speed (rpm), thrust (N), torque (N m), and '
            "propeller if several were used. Any units.",
        ),
    ],
    diameter: Annotated[str, typer.Option(metavar="LENGTH", help='Of the test propeller, such as "8.75 in".')],
    chord: Annotated[str | None, typer.Option(metavar="LENGTH", help="The guard's length along the flow.")] = None,
    wetted_area: Annotated[str | None, typer.Option(metavar="AREA", help="The guard's whole wetted area.")] = None,
    water: WaterKind = "sea",
    as_json: AsJson = False,
) -> None:
    """Find a guard's five coefficients from runs with and without it."""
    from tradeoff.report.reductions import guard_entries
    from tradeoff.tank.guard import read_rig, reduce_guard_test
    from tradeoff.tank.measurements import read_water

    found = reduce_guard_test(runs, read_rig(diameter, chord, wetted_area, read_water(water)))
    return print_json(found.to_dict()) if as_json else print(guard_entries(found))


def wake(
    survey: Annotated[
        Path,
        typer.Argument(
            metavar="SURVEY.csv",
            help="Columns: radius (mm), velocity (m/s), the free stream's speed (m/s), and angle (deg) if the wake "
            "varies around the disc. Any units.",
        ),
    ],
    diameter: Diameter,
    hub_diameter: Annotated[str | None, typer.Option(metavar="LENGTH", help="Leave out the hub's area.")] = None,
    speed: Annotated[
        str | None, typer.Option("--speed", metavar="SPEED", help="The free stream's, if the file has no such column.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Find the wake fraction from a velocity survey."""
    from tradeoff.boat.quantities import DIAMETER, SPEED
    from tradeoff.io.fields import Number
    from tradeoff.report.reductions import wake_entries
    from tradeoff.tank.wake import reduce_wake

    found = reduce_wake(
        survey,
        read_number("--diameter", DIAMETER, diameter),
        read_optional("--hub-diameter", Number("size", 0, DIAMETER.high, '"1.5 in"'), hub_diameter),
        read_optional("--speed", SPEED, speed),
    )
    return print_json(found.to_dict()) if as_json else print(wake_entries(found))


def self_propulsion(
    runs: Annotated[
        Path,
        typer.Argument(
            metavar="RUNS.csv",
            help="Columns: speed (m/s), thrust (N), resistance (N), and if known wake fraction and tow force (N). Any "
            "units. Thrust and resistance may be on different rows.",
        ),
    ],
    wake_fraction: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="From `tradeoff reduce wake`, for the hull efficiency.")
    ] = None,
    hull_diameter: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Of a submerged body, for its drag coefficient.")
    ] = None,
    water: WaterKind = "sea",
    as_json: AsJson = False,
) -> None:
    """Find thrust deduction and hull efficiency from thrust and resistance runs."""
    from tradeoff.io.fields import Number
    from tradeoff.report.reductions import self_propulsion_entries
    from tradeoff.tank.measurements import read_water
    from tradeoff.tank.self_propulsion import WAKE, reduce_self_propulsion

    found = reduce_self_propulsion(
        runs,
        read_optional("--wake-fraction", WAKE, wake_fraction),
        read_optional("--hull-diameter", Number("size", 0.01, 60, '"12 in"'), hull_diameter),
        read_water(water),
    )
    return print_json(found.to_dict()) if as_json else print(self_propulsion_entries(found))


def open_water(
    runs: Annotated[
        Path,
        typer.Argument(
            metavar="RUNS.csv", help="Columns: speed (m/s), shaft speed (rpm), thrust (N), torque (N m). Any units."
        ),
    ],
    diameter: Diameter,
    pitch: Annotated[str | None, typer.Option(metavar="LENGTH", help="Of the propeller tested.")] = None,
    water: WaterKind = "sea",
    as_json: AsJson = False,
) -> None:
    """Fair a propeller's thrust and torque runs into a table."""
    from tradeoff.boat.quantities import DIAMETER, PITCH
    from tradeoff.report.reductions import open_water_entries
    from tradeoff.tank.measurements import read_water
    from tradeoff.tank.open_water import reduce_open_water

    size, advance = read_number("--diameter", DIAMETER, diameter), read_optional("--pitch", PITCH, pitch)
    found = reduce_open_water(runs, size, read_water(water))
    return print_json(found.to_dict()) if as_json else print(open_water_entries(found, size, advance))
