"""Where the picks' labels go on a picture of the front: in clear bands above and below all the points."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

from tradeoff.report.columns import Column
from tradeoff.report.study_tables import featured
from tradeoff.study.design_names import SHORT, design_name
from tradeoff.study.results import Design, Study

_BAND, _MARGIN, _WIDTH = 0.21, 0.06, 0.33  # of the axis
_LETTERS = 22  # in a line of a label
_Span = tuple[float, float]


@dataclass(frozen=True)
class Callout:
    """A pick's label, in lines. `place` is its middle, as fractions of the axes.

    Where there is no room for the lines, the letter `key` stands for them.
    """

    key: str
    title: list[str]
    name: list[str]
    design: Design
    place: tuple[float, float]


@dataclass(frozen=True)
class Callouts:
    """The labels, and the axis limits that leave room for them, in display units. An axis of names has None."""

    across: _Span | None
    up: _Span
    labels: list[Callout]


def callouts(study: Study, x: Column, y: Column) -> Callouts:
    """The higher half of the picks are labelled above, and the rest below, each from left to right."""
    picks = [(title, design) for title, design in featured(study) if None not in (x.of(design), y.of(design))]
    designs = [*(design for _, design in picks), *study.front, study.baseline]
    across, xs = _shares(x, designs, _MARGIN)
    up, ys = _shares(y, designs, _BAND)
    by_height = sorted(range(len(picks)), key=lambda at: -ys[at])
    half = (len(picks) + 1) // 2
    labels = []
    for row, height in ((by_height[:half], 1 - 0.42 * _BAND), (by_height[half:], 0.42 * _BAND)):
        row.sort(key=xs.__getitem__)
        for at, place in zip(row, _spread([xs[at] for at in row]), strict=True):
            title, design = picks[at]
            # A name is broken only at its commas, unless one part is too long for a line.
            name = re.sub("(?<!,) ", "\N{NO-BREAK SPACE}", design_name(study._problem, design.variables, SHORT))
            labels.append(Callout(ascii_uppercase[at], _wrapped(title, 2), _wrapped(name, 3), design, (place, height)))
    return Callouts(across, up or (0.0, 1.0), labels)


def _wrapped(text: str, most: int) -> list[str]:
    return textwrap.wrap(text, _LETTERS, break_on_hyphens=False, max_lines=most, placeholder=" …")


def _spread(points: list[float]) -> list[float]:
    """The labels' positions along the axis, each as near its point as it can be without overlapping the next."""
    width = min(_WIDTH, 1 / max(len(points), 1))
    places = [-0.5 * width]
    for at, point in enumerate(points):
        places.append(min(max(point, places[-1] + width), 1 - (len(points) - at - 0.5) * width))
    return places[1:]


def _shares(column: Column, designs: Sequence[Design], margin: float) -> tuple[_Span | None, list[float]]:
    """An axis's limits, with `margin` of it clear at each end, and each design's position as a fraction of it."""
    values = column.values(designs)
    if column.unit is None:
        names = list(dict.fromkeys(values))
        return None, [(names.index(value) + 0.5) / len(names) for value in values]
    known = [float(value) for value in values if value is not None] or [0.0]
    middle = (max(known) + min(known)) / 2
    width = max(max(known) - min(known), 1e-3 * abs(middle), 1e-9) / (1 - 2 * margin)
    return (middle - width / 2, middle + width / 2), [0.5 + (float(value or 0) - middle) / width for value in values]
