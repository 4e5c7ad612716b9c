"""Outlines of planing hulls in plan and section, all to one scale.

The methods know only a prism, so the bow and the topsides are sketched; what is drawn true is the
length, the beams, the deadrise, the centre of gravity and the draft at rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tradeoff.boat.hulls.planing import SIDE_HEIGHT, Planing
from tradeoff.io.units import Display
from tradeoff.performance.designs import Designs
from tradeoff.physics.hulls import hydrostatics

WIDTH = 900
_GAP = 24


@dataclass(frozen=True)
class Drawing:
    """Points and lengths in SVG units."""

    title: str
    caption: str
    height: float
    deck: str
    chine: str
    section: str
    waterline: str
    centres: list[tuple[float, float]]


def hull_drawings(boats: Sequence[tuple[str, Designs]], display: Display) -> list[Drawing]:
    """A drawing of each titled boat that is a planing monohull. The others are left out."""
    hulls = [(title, hull) for title, design in boats if isinstance(hull := design.inputs.hull, Planing)]
    hulls = [(title, hull) for title, hull in hulls if hull.hulls == 1]
    if not hulls:
        return []
    length, beam = np.max([(hull.length[0], hull.beam[0]) for _, hull in hulls], axis=0).tolist()
    scale = (WIDTH - 3 * _GAP) / (length + beam)
    return [_draw(title, hull, display, scale, WIDTH - _GAP - beam * scale / 2) for title, hull in hulls]


def _draw(title: str, hull: Planing, display: Display, scale: float, middle: float) -> Drawing:
    sizes = hull.length, hull.beam, hull.chine_beam, hull.deadrise, hull.lcg, hull.vcg, hull.weight
    length, beam, chine, deadrise, lcg, vcg, weight = (float(size[0]) for size in sizes)
    transom = float(hull.transom_beam[0]) if hull.has(Planing.transom_beam) else chine
    model = hull.prisms
    draft = float(hydrostatics.draft(model.displacing.volume, hull.length, model.prism.beam, hull.deadrise)[0])
    rise = chine / 2 * float(np.tan(np.radians(deadrise)))
    depth = max(rise + SIDE_HEIGHT * length, 1.2 * draft, 1.1 * vcg)
    height = max(beam, depth) * scale + 12
    keel = (height + depth * scale) / 2

    def points(x: Sequence[float], y: Sequence[float]) -> str:
        return " ".join(f"{across:.1f},{down:.1f}" for across, down in zip(x, y, strict=True))

    def plan(long: float, wide: float, aft: float) -> str:
        along = np.linspace(0, 1, 41)
        half = np.interp(along, (0, 0.4), (aft, wide)) / 2 * (1 - np.clip((along - 0.5) / 0.5, 0, 1) ** 2.4)
        x, y = _GAP + along * long * scale, half * scale
        return points([*x, *x[::-1]], [*(height / 2 - y), *(height / 2 + y[::-1])])

    def section(across: Sequence[float], up: Sequence[float]) -> str:
        return points([middle + x * scale for x in across], [keel - z * scale for z in up])

    caption = (
        f"{display.show(length, 'length')} long, {display.show(chine, 'length')} at the chines, "
        f"{deadrise:.1f}° of deadrise, LCG at {lcg / length:.0%}, {display.show(weight, 'mass')}"
    )
    return Drawing(
        title,
        caption,
        height,
        deck=plan(length, beam, beam * transom / chine),
        chine=plan(0.95 * length, chine, transom),
        section=section((-beam / 2, -chine / 2, 0, chine / 2, beam / 2), (depth, rise, 0, rise, depth)),
        waterline=section((-0.54 * beam, 0.54 * beam), (draft, draft)),
        centres=[(_GAP + lcg * scale, height / 2), (middle, keel - vcg * scale)],
    )
