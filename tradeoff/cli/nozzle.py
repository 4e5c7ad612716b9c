"""Commands that give a shape: a nozzle's, and a submerged body's."""

from pathlib import Path
from typing import Annotated

import typer

import tradeoff
from tradeoff.cli.options import AsJson, ListAssumptions, ScenarioPath, Settings, changes
from tradeoff.cli.output import Saved, open_terminal, out_folder, print_json
from tradeoff.findings.finding import texts
from tradeoff.io.flags import read_number, read_optional
from tradeoff.io.result_folders import write_results
from tradeoff.report.json import to_json


def nozzle(
    thrust_coefficient: Annotated[
        str, typer.Option(metavar="CT", help="Total thrust over half the density, speed squared and disc area.")
    ],
    thrust_ratio: Annotated[
        str, typer.Option(metavar="RATIO", help="Propeller thrust over total: under 1 accelerates, over 1 decelerates.")
    ],
    length_ratio: Annotated[str, typer.Option(metavar="RATIO", help="Nozzle length over diameter.")] = "0.6",
    thickness_ratio: Annotated[str, typer.Option(metavar="RATIO", help="Section thickness over length.")] = "0.15",
    hub_ratio: Annotated[str, typer.Option(metavar="RATIO", help="Hub diameter over propeller diameter.")] = "0.2",
    diameter: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="The propeller's, for offsets in millimetres as well.")
    ] = None,
    wake: Annotated[
        Path | None,
        typer.Option(
            metavar="SURVEY.csv",
            help="Adapt the nozzle to this wake. Columns: angle (deg), and velocity (m/s) or wake fraction; radius "
            "(mm) if there are several.",
        ),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Where to write. [default: results/nozzle]")] = None,
    as_json: AsJson = False,
    assumptions: ListAssumptions = False,
) -> None:
    """Design a nozzle by Oosterveld's vortex theory: its shape, pressures and efficiency."""
    from tradeoff.boat.quantities import DIAMETER
    from tradeoff.io.fields import Number
    from tradeoff.nozzle.design import Request, design_nozzle

    request = Request(
        read_number("--thrust-coefficient", Number("ratio", 0.01, 50, "0.5"), thrust_coefficient),
        read_number("--thrust-ratio", Number("ratio", 0.1, 10, "1.2"), thrust_ratio),
        read_number("--length-ratio", Number("ratio", 0.05, 3, "0.6"), length_ratio),
        read_number("--thickness-ratio", Number("ratio", 0, 0.3, "0.15"), thickness_ratio),
        read_number("--hub-ratio", Number("ratio", 0, 0.7, "0.2"), hub_ratio),
        read_optional("--diameter", DIAMETER, diameter),
    )
    folder, design = out_folder(out, Path("nozzle")), design_nozzle(request, wake)
    from tradeoff.report import nozzle as report
    from tradeoff.report.nozzle_png import nozzle_png

    files = {
        "offsets.csv": report.offsets_csv(design),
        "nozzle.png": nozzle_png(design),
        "nozzle.json": to_json(design.to_dict()).encode(),
    }
    with Saved(lambda: write_results(folder, files)) as saved:
        if as_json:
            return print_json(design.to_dict())
        terminal = open_terminal(report.title(design))
        terminal.verbatim(str(saved))
        for table in report.tables(design):
            terminal.table(table)
        terminal.bullets("Findings", report.conclusions(design))
        terminal.warnings(texts(design.findings))
        terminal.assumptions(design.assumptions, assumptions)


def offsets(
    scenario: ScenarioPath, settings: Settings = None, as_json: AsJson = False, assumptions: ListAssumptions = False
) -> None:
    """The offsets, volume and wetted area of a submerged hull."""
    from tradeoff.report.offsets import body_shape
    from tradeoff.report.tables import Table

    loaded = tradeoff.load_scenario(scenario, changes(settings))
    shape, display = body_shape(loaded), loaded.display
    if as_json:
        return print_json(shape.to_dict())
    terminal, unit = open_terminal(shape.name), display.unit("size")
    length, diameter = (display.show(size, "length") for size in (shape.length, shape.diameter))
    volume, area = display.show(shape.volume, "volume"), display.show(shape.wetted_area, "area")
    terminal.line(f"Length {length}, diameter {diameter}, volume {volume}, wetted area {area}.")
    digits = 1 if unit.size < 0.005 else 2 if unit.size < 0.05 else 4
    rows = [[f"{unit.from_si(value):.{digits}f}" for value in station.values()] for station in shape.stations]
    terminal.table(Table("Offsets", [f"from the nose ({unit.label})", f"radius ({unit.label})"], rows, names=0))
    terminal.warnings(texts(shape.findings))
    terminal.assumptions(shape.assumptions, assumptions)
