"""The shafts, struts and other fittings that a scenario lists one by one."""

from collections.abc import Callable, Iterator
from typing import Annotated

from tradeoff.io.fields import Choice, Number, Section
from tradeoff.physics.arrays import Array
from tradeoff.physics.hulls import appendages

_SIZE = Number("size", 0.0005, 30, '"2 in"')
# Each type's formula for drag, and the sizes that it takes, in order.
APPENDAGES: dict[str, tuple[Callable[..., Array], tuple[str, ...]]] = {
    "shaft": (appendages.shaft_drag, ("length", "diameter")),
    "strut": (appendages.foil_drag, ("area", "chord", "thickness")),
    "rudder": (appendages.foil_drag, ("area", "chord", "thickness")),
    "palm": (appendages.palm_drag, ("width", "thickness")),
    "skeg": (appendages.skeg_drag, ("area", "length")),
    "strainer": (appendages.strainer_drag, ("area",)),
}


class Appendage(Section):
    type: Annotated[str, Choice(tuple(APPENDAGES))]
    count: Annotated[float | None, Number("ratio", 1, 50, "2", whole=True)] = None
    length: Annotated[float | None, _SIZE] = None
    diameter: Annotated[float | None, _SIZE] = None
    area: Annotated[float | None, Number("area", 1e-5, 100, '"1.5 ft2"')] = None
    chord: Annotated[float | None, _SIZE] = None
    thickness: Annotated[float | None, _SIZE] = None
    width: Annotated[float | None, _SIZE] = None

    def faults(self) -> Iterator[tuple[str, str, str]]:
        """The key, cause and fix for each size that is missing, not used or implausible."""
        sizes = APPENDAGES[self.type][1]
        fix = f"give a {self.type} its {', '.join(sizes)}, and a count if there are several"
        for key in sorted(set(sizes) ^ (self.model_fields_set - {"type", "count"})):
            yield key, "it is missing" if key in sizes else "it is not used", fix
        if self.thickness and self.chord and self.thickness > 0.5 * self.chord:
            yield "thickness", "it is over half the chord", "check both"
