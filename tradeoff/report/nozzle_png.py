"""A designed nozzle's section and pressures, as a picture."""

import io

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from tradeoff.performance.nozzle_design import Adaptation, NozzleDesign, Station
from tradeoff.report.figures import COLOURS, INK
from tradeoff.report.nozzle import title


def nozzle_png(design: NozzleDesign) -> bytes:
    # Fixed margins, since a layout engine draws the figure twice and doubles the command's time.
    figure = Figure(figsize=(13 if design.wake else 8, 7), dpi=110)
    grid = figure.add_gridspec(2, 2 if design.wake else 1, left=0.09, right=0.97, bottom=0.08, top=0.92, hspace=0.25)
    figure.suptitle(title(design), fontsize=11)
    shape, pressure = figure.add_subplot(grid[0, 0]), figure.add_subplot(grid[1, 0])
    if design.wake:
        slowest, *_, fastest = sorted(design.wake.sectors, key=lambda sector: sector.inflow)
        for sector, colour, word in ((slowest, COLOURS[1], "slowest"), (fastest, COLOURS[0], "fastest")):
            _section(shape, sector.stations, colour, f"{sector.angle:.0f}°, {word} inflow")
        _around(figure.add_subplot(grid[0, 1]), figure.add_subplot(grid[1, 1]), design.wake)
    else:
        _section(shape, design.stations, INK, "nozzle")
    shape.plot([0, 0], [min(0.7, shape.get_ylim()[0] - 0.1), 1], color=COLOURS[2], linewidth=3, label="propeller")
    shape.set(xlabel="x / R (the flow runs left to right)", ylabel="r / R")
    shape.set_aspect("equal", adjustable="datalim")

    x = [station.x for station in design.stations]
    pressure.plot(x, [station.pressure_outside for station in design.stations], color=COLOURS[0], label="outside")
    pressure.plot(x, [station.pressure_inside for station in design.stations], "--", color=COLOURS[1], label="inside")
    label = f"cavitates at σ = {design.cavitation_number:.2f}"
    pressure.axhline(-design.cavitation_number, color=INK, linestyle=":", linewidth=1, label=label)
    pressure.set(xlabel="x / R", ylabel="pressure coefficient" + (", plain nozzle" if design.wake else ""))
    for axes in figure.axes:
        axes.grid(color="#e3e8ee")
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(fontsize=9)
    picture = io.BytesIO()
    FigureCanvasAgg(figure).print_png(picture, metadata={"Software": None})  # type: ignore[no-untyped-call]
    return picture.getvalue()


def _section(axes: Axes, stations: list[Station], colour: str, label: str) -> None:
    x, outer, inner = ([getattr(each, key) for each in stations] for key in ("x", "radius_outside", "radius_inside"))
    axes.fill(x + x[::-1], outer + inner[::-1], facecolor=(colour, 0.12), edgecolor=colour, label=label)
    axes.plot(x, [(a + b) / 2 for a, b in zip(outer, inner, strict=True)], "-.", color=colour, linewidth=0.7)


def _around(speeds: Axes, ratios: Axes, wake: Adaptation) -> None:
    sectors = [*wake.sectors, wake.sectors[0]]
    angles = [*(sector.angle for sector in wake.sectors), 360]
    for axes, key, style, colour, label in (
        (speeds, "inflow", ":", INK, "wake"),
        (speeds, "disc_speed_before", "--", COLOURS[1], "through a plain nozzle"),
        (speeds, "disc_speed_after", "-", COLOURS[0], "through the adapted one, at best"),
        (ratios, "thrust_ratio", "-", COLOURS[0], "thrust ratio"),
        (ratios, "slipstream_area_ratio", "--", COLOURS[1], "slipstream area over disc area"),
    ):
        axes.plot(angles, [getattr(sector, key) for sector in sectors], style, color=colour, label=label)
        axes.set(xlabel="angle (deg)", xticks=range(0, 361, 90))
    speeds.set_ylabel("speed over mean inflow")
