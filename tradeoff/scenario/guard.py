"""From a guard's name and figures to arrays. Each design of a population may carry a different guard."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tradeoff.physics.arrays import Array, Mask, array
from tradeoff.physics.cage import Cage
from tradeoff.physics.constants import INCH
from tradeoff.physics.guards import OPEN, PUBLISHED, Guard
from tradeoff.physics.propellers import ka
from tradeoff.scenario.estimates import has_theory_nozzle, is_jet
from tradeoff.scenario.inputs import Assumption, Inputs
from tradeoff.scenario.offers import COEFFICIENTS

_PROTECTION = {"weed": 0.4, "nozzle": 0.6, "nozzle-vanes": 0.8, "basket": 0.9, "cage": 0.8, "ring": 0.3, "custom": 0.5}
_UNMEASURED = "an assumption, since protection has never been measured; put in your own judgement"
UNLIMITED = 1e3


class GuardEntry:
    """One named guard: a study's variables, over the scenario's figures, over the defaults."""

    def __init__(self, inputs: Inputs, name: str) -> None:
        self.inputs, self.name = inputs, name
        self.figures = dict(inputs.value("guards").get(name, {"type": name}))
        self.type: str = self.figures["type"]
        if name != "none":
            self.figures |= {key[6:]: value for key, value in inputs.given.items() if key.startswith("guard.")}

    def get(self, key: str, default: Any, rule: str) -> Any:
        if key in self.figures:
            return self.figures[key]
        if rule and self.name != "none":
            self.inputs.assume(Assumption(f"guard.{key}", default, rule, self.name))
        return default

    @property
    def protection(self) -> Array:
        return array(self.get("protection", _PROTECTION.get(self.type, 0.0), _UNMEASURED))

    @property
    def price(self) -> Array:
        return array(self.get("price", 0.0, "no price is given, so the hardware is not costed"))

    @property
    def life(self) -> Array:
        if "life" not in self.figures and "price" in self.figures:
            return array(self.get("life", self.inputs.value("economics.years"), "as economics.years"))
        return array(self.get("life", 1.0, ""))

    @property
    def torque_scatter(self) -> float | None:
        """The standard deviation of the torque figure; None if the guard was never tested."""
        published = PUBLISHED.get(self.type)
        scatter: float | None = self.get("torque_scatter", published and published.torque_scatter, "")
        return scatter

    @property
    def tested(self) -> Array:
        """1 if the figures are a fit to tests over a span of advance ratios, rather than plain drag."""
        return array(self.type in PUBLISHED and PUBLISHED[self.type].torque_scatter is not None)

    @property
    def room(self) -> Array:
        """The largest propeller that fits inside."""
        if "diameter" not in self.figures or self.type == "ring":
            return array(UNLIMITED)
        return array(self.figures["diameter"]) - (2 * self._clearance if self.type == "cage" else 0)

    @property
    def opening(self) -> Array:
        """The largest ball that can reach the blades; the whole disc unless the guard is a cage."""
        return self._cage.opening if self.type == "cage" else self.inputs.number("propeller.diameter")

    @property
    def coefficients(self) -> Guard:
        diameter = self.inputs.number("propeller.diameter")
        if self.type == "cage":
            return self._cage.guard(diameter)
        if self.type == "ring":
            return Guard.of(0, 0, self.get("chord_ratio", 0.15, "about as long as the blade tips that it joins"), 0, 0)
        base = PUBLISHED[self.type].guard if self.type in PUBLISHED else OPEN
        guard = Guard.of(*(self.figures.get(key, getattr(base, key)) for key in COEFFICIENTS))
        return guard.resized(self.figures["diameter"] / diameter) if "diameter" in self.figures else guard

    @property
    def turning_faces(self) -> Array:
        """Of a ring: both, unless it is sunk into a nozzle's wall."""
        if self.type != "ring":
            return array(0.0)
        return array(1 if has_theory_nozzle(self.inputs) or self.inputs.word("propeller.series") in ka.SERIES else 2)

    @property
    def _clearance(self) -> Array:
        return array(self.get("clearance", INCH, "between the blade tips and the cage"))

    @property
    def _cage(self) -> Cage:
        fitted = self.inputs.number("propeller.diameter") + 2 * self._clearance
        diameter = array(self.get("diameter", fitted, "the propeller's, plus the clearance all round"))
        thickness = array(self.get("bar_thickness", 0.375 * INCH, "the usual rod of a basket guard"))
        meshed = "mesh_opening" in self.figures
        return Cage(
            diameter,
            array(self.get("bars", 8, "a usual number")),
            thickness,
            array(self.get("bar_length", diameter / 2, "each bar runs from the shaft to the rim")),
            self.get("section", "round", "plain rod"),
            array(self.figures["mesh_opening"]) if meshed else None,
            array(self.get("mesh_thickness", thickness / 3, "a third of a bar's")) if meshed else None,
        )


class _JetEntry(GuardEntry):
    """A jet carries no guard; it has a protection and a price of its own."""

    @property
    def protection(self) -> Array:
        return self.inputs.number("drive.jet_protection")

    @property
    def price(self) -> Array:
        return self.inputs.number("drive.jet_price")

    @property
    def life(self) -> Array:
        return self.inputs.number("economics.years")

    @property
    def opening(self) -> Array:
        return array(0.0)


@dataclass(frozen=True)
class FittedGuards:
    """The guards of a population, and which designs carry each."""

    entries: tuple[tuple[GuardEntry, Mask], ...]

    @staticmethod
    def of(inputs: Inputs) -> "FittedGuards":
        names = np.atleast_1d(inputs.value("guard.type"))
        if is_jet(inputs):
            return FittedGuards(((_JetEntry(inputs, "none"), np.ones(1, dtype=bool)),))
        return FittedGuards(tuple((GuardEntry(inputs, str(name)), names == name) for name in np.unique(names)))

    def figure(self, name: str) -> Array:
        """A property of `GuardEntry`, for each design."""
        return self._merge([getattr(entry, name) for entry, _ in self.entries])

    def coefficients(self) -> Guard | None:
        if all(entry.name == "none" for entry, _ in self.entries):
            return None
        guards = [entry.coefficients for entry, _ in self.entries]
        merged = Guard(*(self._merge([getattr(guard, key) for guard in guards]) for key in COEFFICIENTS))
        faces = self.figure("turning_faces")
        return replace(merged, turning_faces=faces) if faces.any() else merged

    def _merge(self, values: list[Array]) -> Array:
        return values[0] if len(values) == 1 else np.select([mask for _, mask in self.entries], values)
