"""A designed nozzle's section and pressures, as a still picture."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tradeoff.nozzle.design import Adaptation, NozzleDesign
from tradeoff.physics.arrays import Array, array
from tradeoff.report.figures import COLOURS, INK
from tradeoff.report.nozzle import title
from tradeoff.report.png import render_png


def nozzle_png(design: NozzleDesign) -> bytes:
    """A PNG of the section above its pressures. A wake-adapted nozzle has two more charts, against angle."""
    return render_png(lambda figure: draw_nozzle(figure, design), (13 if design.wake else 6.5, 6.67))


def draw_nozzle(figure: Figure, design: NozzleDesign) -> None:
    # Fixed margins, because a layout engine draws everything twice.
    figure.subplots_adjust(
        left=0.65 / figure.get_figwidth(), right=0.98, top=0.87, bottom=0.07, wspace=0.12, hspace=0.5
    )
    charts = figure.subplots(2, 2 if design.wake else 1, squeeze=False)
    _draw_sections(charts[0, 0], design)
    _draw_pressures(charts[1, 0], design)
    if design.wake:
        _draw_sectors(charts[0, 1], charts[1, 1], design.wake)
    figure.suptitle(title(design), fontsize=10)
    for axes in figure.axes:
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderaxespad=0, columnspacing=1)


def _columns(rows: Sequence[object], *keys: str) -> list[Array]:
    return [array([getattr(row, key) for row in rows]) for key in keys]


def _label(axes: Axes, heading: str, across: str) -> None:
    axes.set_title(heading, loc="left", y=1, pad=22, fontsize=10)
    axes.set_xlabel(across)


def _draw_sections(axes: Axes, design: NozzleDesign) -> None:
    sections = [(design.stations, INK, "nozzle")]
    if design.wake:
        slowest, *_, fastest = sorted(design.wake.sectors, key=lambda sector: sector.inflow)
        sections = [
            (slowest.stations, COLOURS[1], f"{slowest.angle:.0f}°, slowest inflow"),
            (fastest.stations, COLOURS[0], f"{fastest.angle:.0f}°, fastest inflow"),
        ]
    for stations, colour, label in sections:
        x, outside, inside = _columns(stations, "x", "radius_outside", "radius_inside")
        axes.fill_between(x, inside, outside, facecolor=(colour, 0.14), edgecolor=colour, linewidth=1.5, label=label)
        axes.plot(x, (outside + inside) / 2, "--", color=colour)
    axes.plot([0, 0], [axes.dataLim.ymin - 0.15, 1], color=COLOURS[2], label="blade tip")
    axes.set_aspect("equal", "datalim")
    _label(axes, "Section, r / R", "x / R (the flow runs left to right)")


def _draw_pressures(axes: Axes, design: NozzleDesign) -> None:
    x, outside, inside = _columns(design.stations, "x", "pressure_outside", "pressure_inside")
    sigma = design.cavitation_number
    axes.plot(x, outside, color=COLOURS[0], label="outside")
    axes.plot(x, inside, "--", color=COLOURS[1], label="inside")
    axes.plot(x[[0, -1]], [-sigma, -sigma], "--", color=COLOURS[7], label=f"cavitates at σ = {sigma:.2f}")
    _label(axes, "Pressure coefficient, on the plain nozzle" if design.wake else "Pressure coefficient", "x / R")


def _draw_sectors(speeds: Axes, ratios: Axes, wake: Adaptation) -> None:
    angles = [*(sector.angle for sector in wake.sectors), 360]
    for axes, key, line, colour, label in (
        (speeds, "inflow", "-", INK, "wake"),
        (speeds, "disc_speed_before", "--", COLOURS[1], "through a plain nozzle"),
        (speeds, "disc_speed_after", "-", COLOURS[0], "through the adapted one, at best"),
        (ratios, "thrust_ratio", "-", COLOURS[0], "thrust ratio"),
        (ratios, "slipstream_area_ratio", "--", COLOURS[1], "slipstream area over disc area"),
    ):
        axes.plot(angles, *_columns([*wake.sectors, wake.sectors[0]], key), line, color=colour, label=label)
    for axes, heading in ((speeds, "Speed over the mean inflow"), (ratios, "Around the adapted nozzle")):
        _label(axes, heading, "angle (deg)")
        axes.set_xticks(range(0, 361, 90))
        # A uniform wake differs between sectors only by rounding, which must not fill the chart.
        low, high = axes.get_ylim()
        axes.set_ylim(min(low, (low + high) / 2 - 0.01), max(high, (low + high) / 2 + 0.01))
