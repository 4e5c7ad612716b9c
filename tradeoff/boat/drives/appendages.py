"""The shafts, struts and other fittings that a scenario lists one by one."""

from collections.abc import Callable, Iterator
from typing import Annotated

from tradeoff.io.fields import Choice, Number, Section
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.hulls import appendages

_SIZE = Number("size", 0.0005, 30, '"2 in"')
# Each type's method, and the sizes that it takes, in order.
_TYPES: dict[str, tuple[Callable[..., appendages.Appendage], tuple[str, ...]]] = {
    "shaft": (appendages.Shaft, ("length", "diameter")),
    "strut": (appendages.Foil, ("area", "chord", "thickness")),
    "rudder": (appendages.Foil, ("area", "chord", "thickness")),
    "palm": (appendages.Palm, ("width", "thickness")),
    "skeg": (appendages.Skeg, ("area", "length")),
    "strainer": (appendages.Strainer, ("area",)),
}


class Appendage(Section):
    type: Annotated[str, Choice(tuple(_TYPES))]
    count: Annotated[float | None, Number("ratio", 1, 50, "2", whole=True)] = None
    length: Annotated[float | None, _SIZE] = None
    diameter: Annotated[float | None, _SIZE] = None
    area: Annotated[float | None, Number("area", 1e-5, 100, '"1.5 ft2"')] = None
    chord: Annotated[float | None, _SIZE] = None
    thickness: Annotated[float | None, _SIZE] = None
    width: Annotated[float | None, _SIZE] = None

    @property
    def of_shaft(self) -> bool:
        """Whether it is a shaft or carries one."""
        return self.type in ("shaft", "strut", "palm")

    def faults(self) -> Iterator[tuple[str, str, str]]:
        """The key, the cause and the fix."""
        sizes = _TYPES[self.type][1]
        fix = f"give a {self.type} its {', '.join(sizes)}, and a count if there are several"
        for key in sorted(set(sizes) ^ (self.model_fields_set - {"type", "count"})):
            yield key, "it is missing" if key in sizes else "it is not used", fix
        if self.thickness and self.chord and self.thickness > 0.5 * self.chord:
            yield "thickness", "it is over half the chord", "check both"

    def build(self, angle: Callable[[], Array], run: Callable[[], Array]) -> appendages.Appendage:
        """The shaft's `angle` and the water's `run` along the bottom are read only by the types that need them."""
        method, sizes = _TYPES[self.type]
        setting = [angle] if method is appendages.Shaft else [run] if method is appendages.Palm else []
        return method(*(array(getattr(self, key)) for key in sizes), *(read() for read in setting))
