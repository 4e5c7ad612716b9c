"""Still pictures, by matplotlib: the style that they share, and a study's front."""

import io
import textwrap
import warnings
from collections.abc import Callable
from typing import Any

from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from tradeoff.report.callouts import callouts
from tradeoff.report.figures import COLOURS, INK, colour, front_axes
from tradeoff.study.results import Design, Study

_MARKERS = "os^DPvph"
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # A dollar sign in a name is not mathematics.
    "font.size": 10,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "#e3e8ee",
    "legend.fontsize": 9,
    "legend.frameon": False,
}


def render_png(draw: Callable[[Figure], None], inches: tuple[float, float], description: str | None = None) -> bytes:
    """What `draw` puts on a figure of that width and height, in the style that all the pictures share."""
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # A letter missing from the font is no cause for alarm.
        figure = Figure(figsize=inches, dpi=120)
        draw(figure)
        picture = io.BytesIO()
        FigureCanvasAgg(figure).print_png(picture, metadata={"Software": None, "Description": description})  # type: ignore[no-untyped-call]
    return picture.getvalue()


def front_png(study: Study) -> bytes:
    return render_png(lambda figure: draw_front(figure, study), (9, 7), study.answer)


def draw_front(figure: Figure, study: Study) -> None:
    figure.set_layout_engine("constrained")
    axes = figure.add_subplot()
    x, y, shade, shape = front_axes(study)
    shades = None
    if shade and study.front:
        values = shade.values(study.front)
        shades = ScalarMappable(Normalize(min(values), max(values)), "viridis")
        figure.colorbar(shades, ax=axes, label=shade.heading)

    kinds: dict[str, list[Design]] = {}
    for design in study.front:
        kinds.setdefault(f"{shape.label}: {shape.text(design)}" if shape else "front", []).append(design)
    for at, (kind, designs) in enumerate(kinds.items()):
        fill: Any = shades.to_rgba(shade.values(designs)) if shades and shade else colour(at)  # type: ignore[arg-type]
        style: dict[str, Any] = {"marker": _MARKERS[at], "s": 26, "edgecolors": INK, "linewidths": 0.3}
        axes.scatter(x.values(designs), y.values(designs), color=fill, **style)
        axes.scatter([], [], color="#aab4be" if shades else fill, label=kind, **style)

    if None not in (x.of(study.baseline), y.of(study.baseline)):
        axes.scatter(
            x.values([study.baseline]), y.values([study.baseline]), 90, INK, marker="X", label="today", zorder=4
        )
    placed = callouts(study, x, y)
    axes.set(ylim=placed.up, **{"xlim": placed.across} if placed.across else {})
    for label in placed.labels:
        place = x.values([label.design])[0], y.values([label.design])[0]
        axes.scatter([place[0]], [place[1]], 170, facecolors="none", edgecolors=COLOURS[1], linewidths=1.8)
        axes.annotate(
            "\n".join([*label.title[:-1], f"{label.title[-1]}:", *label.name]),
            place,
            label.place,
            textcoords="axes fraction",
            ha="center",
            va="center",
            fontsize=8 if len(placed.labels) <= 6 else 6.5,
            bbox={"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": "none"},
            arrowprops={"arrowstyle": "-", "color": COLOURS[1], "shrinkB": 7, "linewidth": 0.7},
        )
    axes.set(xlabel=x.heading, ylabel=y.heading)
    figure.suptitle(study.name[:80], x=0.057, ha="left", fontsize=12, fontweight="bold")
    axes.set_title(textwrap.fill(study.answer, 112, max_lines=4, placeholder=" …"), loc="left", fontsize=9)
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=4)
