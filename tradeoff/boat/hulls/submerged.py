"""A submerged body of revolution, and where it stands against the one body that was tested.

Any two of length, diameter, fineness and weight fix the body. It is neutrally buoyant unless all are stated.
"""

from collections.abc import Container, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.engines.engine import Engine
from tradeoff.boat.hulls.hull import BEAM, DEEP_GEARS, PRISMATIC, ROUGHNESS, WETTED_AREA, Hull, Metrics, RulesOfThumb
from tradeoff.boat.operation import Operation
from tradeoff.boat.part import Built, Contradiction, Estimate, Field, Sibling, number
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.errors import InputError, Wording
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Choice
from tradeoff.io.units import Unit
from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls import revolution, submerged
from tradeoff.physics.hulls.submerged import SubmergedHull

_SIZES = _LENGTH, _DIAMETER, _BEAM, _FINENESS = "hull.length", "hull.diameter", "hull.beam", "hull.fineness"
_WEIGHT, _PRISMATIC, _AREA = "hull.weight", "hull.prismatic_coefficient", "hull.wetted_area"
_USUAL_PRISMATIC = 0.65
_BUOYANT = "for a neutrally buoyant body"
_TEST = "Morgan and Szczypinski's wake and thrust deduction"
_BORROWED = "they are borrowed from a different craft; give drive.wake_fraction and drive.thrust_deduction"
_SLENDERNESS = "body's length over diameter"
_ANOTHER_BODY = 'it is that of another body; give hull.drag_coefficient, or use hull.shape = "streamlined"'
_range = partial(Range, code="body_untested")
_BODY = _range(_TEST, _SLENDERNESS, 1.8, 3, consequence=_BORROWED)
_PROPELLER = _range(_TEST, "propeller's diameter over the body's", 0.5, 0.8, consequence=_BORROWED)
_COUNT = _range(_TEST, "number of propellers", high=1, consequence=_BORROWED)
_DRAG = _range("Morgan and Szczypinski's drag coefficient", _SLENDERNESS, 1.8, 2.2, consequence=_ANOTHER_BODY)
_DEPTH = _range(
    "the deep-water drag", "depth in body diameters", low=5, consequence="the waves that it makes are not counted"
)
_BUOYANCY = Range(
    "a body that floats", "weight over buoyancy", high=1.05, consequence="as described, it sinks", code="overloaded"
)


class Submerged(Hull):
    drive, engine, propeller = Sibling(Drive), Sibling(Engine), Sibling(Propeller)

    shape = Field(Choice(("streamlined", "source-sink")), str).usually(
        "streamlined", "an elliptical nose and a parabolic tail"
    )

    @number("length", BEAM.low, BEAM.high, '"0.3 m"').rule
    def diameter(self) -> Estimate:
        if self.has(Hull.beam):
            return self.beam, ""
        if self.has(Hull.length) and self._proportioned:
            return self.length / self.fineness, ""
        if self.has(Hull.length):
            return np.sqrt(self._cylinder / self.length), _BUOYANT
        return np.cbrt(self._cylinder / self.fineness), _BUOYANT

    @number("ratio", 1, 30, "6").rule
    def fineness(self) -> Estimate:
        if not self.has(Submerged.fineness) and self._proportioned:
            return revolution.source_sink()[2], "that of Morgan and Szczypinski's body"
        return self.length / self.diameter, ""

    @number("ratio", 0.01, 3, "0.328").rule
    def drag_coefficient(self) -> Estimate:
        return self._tested.drag_coefficient, self._test

    @Hull.length.rule
    def length(self) -> Estimate:
        if self._proportioned:
            return self.diameter * self.fineness, _BUOYANT if self._sized_by_weight else ""
        return self._cylinder / self.diameter**2, _BUOYANT

    @Hull.beam.rule
    def beam(self) -> Estimate:
        return self.diameter, ""

    @Hull.weight.rule
    def weight(self) -> Estimate:
        return self.volume * self.water.density, _BUOYANT

    @Field(PRISMATIC, array).rule
    def prismatic_coefficient(self) -> Estimate:
        if not self.has(Hull.weight) or self._sized_by_weight:
            return _USUAL_PRISMATIC, "usual for a streamlined body with a short parallel middle"
        full = self.water.density * (np.pi / 4) * self.length * self.diameter**2
        needed = clip(self.weight / full, _USUAL_PRISMATIC, revolution.MOST_PRISMATIC)
        return needed, "usual for a streamlined body, or fuller if that is needed to float its weight"

    @Field(WETTED_AREA, array).rule
    def wetted_area(self) -> Estimate:
        return revolution.wetted_area(*self._outline, self.length, self.diameter), "from the offsets"

    @Drive.depth.rule
    def depth(self) -> Estimate:
        return self.hub_depth

    @Drive.wake_fraction.rule
    def wake_fraction(self) -> Estimate:
        return self._tested.wake_fraction, self._test

    @Drive.thrust_deduction.rule
    def thrust_deduction(self) -> Estimate:
        return self._tested.thrust_deduction, self._test

    roughness = Field(ROUGHNESS, array).usually(0.0004, "the standard allowance for a painted surface")
    windage, shaft_angle = Hull.windage.usually(0.0), Drive.shaft_angle.usually(0.0)
    appendages = Drive.appendages.usually(
        "none", "fins, masts and sensors are not counted; on a small body they add much drag"
    )
    rotative_efficiency = Drive.rotative_efficiency.usually(1.0, "not measured; Morgan and Szczypinski assumed 0.9")
    fuel = Engine.fuel.usually("electric", "usual under water")
    series = Propeller.series.usually("wageningen-b", "the usual series for a slow propeller")

    dimensions, has_weight = (*Hull.dimensions, prismatic_coefficient), True
    deepest_hub = np.inf
    beam_aft = None  # Its propellers may stand clear of the body.
    rules_of_thumb = RulesOfThumb(gears=DEEP_GEARS, slip=(0.15, 0.55))
    unchanging = "a submerged body's drag does not change with it"
    caveat = (
        "No error can be stated: no submerged vehicle has been checked against a trial. The only test behind "
        "these figures is of one blunt model, 2 ft long, in a tunnel little wider than itself."
    )

    @property
    def _source_sink(self) -> bool:
        return self.shape == "source-sink"

    @property
    def _drag_measured(self) -> bool:
        return self.has(Submerged.drag_coefficient) or self._source_sink

    @property
    def _sized_by_weight(self) -> bool:
        stated = _sizes(self.given)
        return len(stated) < 2 and self.has(Hull.weight) and (bool(stated) or self._source_sink)

    @property
    def _proportioned(self) -> bool:
        """Whether the fineness is known before both dimensions are."""
        stated = len(_sizes(self.given)) + self.has(Hull.weight)
        return self.has(Submerged.fineness) or (self._source_sink and stated < 2)

    @property
    def _cylinder(self) -> Array:
        """L D² in m³, for the body that displaces its weight."""
        return self.weight / (self.water.density * self._fullness * np.pi / 4)

    @property
    def _fullness(self) -> Array:
        if self._source_sink:
            return revolution.prismatic_coefficient(*self._outline)
        return clip(self.prismatic_coefficient, revolution.LEAST_PRISMATIC, revolution.MOST_PRISMATIC)

    @property
    def _outline(self) -> tuple[Array, Array]:
        return revolution.source_sink()[:2] if self._source_sink else revolution.streamlined(self._fullness)

    @property
    def _tested(self) -> submerged.Measured:
        return submerged.SHROUDED if self.propeller.ducted else submerged.OPEN

    @property
    def _test(self) -> str:
        shroud = "with" if self.propeller.ducted else "without"
        added = "; the theory adds the nozzle's own effect" if self.propeller.in_theory_nozzle else ""
        return f"measured by Morgan and Szczypinski on a body of 2 diameters, {shroud} a shroud{added}"

    @property
    def volume(self) -> Array:
        return self._fullness * (np.pi / 4) * self.length * self.diameter**2

    @property
    def hub_depth(self) -> Estimate:
        return np.maximum(10.0, 5 * self.diameter), "10 m, or 5 diameters; a deeper propeller cavitates less"

    def usual_diameter(self, by_power: Array) -> Array:
        return submerged.TESTED_PROPELLER_RATIO * self.diameter

    def offsets(self) -> tuple[Array, Array, Array]:
        """Stations along its length, its radius at each as a share of the greatest, and its wetted area in m²."""
        return *self._outline, self.wetted_area

    def _by_friction(self) -> SubmergedHull:
        return SubmergedHull(self.length, self.diameter, None, self.wetted_area, self.roughness)

    @Built
    def model(self) -> SubmergedHull:
        if self._drag_measured:
            return SubmergedHull(self.length, self.diameter, self.drag_coefficient)
        return self._by_friction()

    @property
    def metrics(self) -> Metrics:
        return {
            "body_length": lambda *_: self.length,
            "body_diameter": lambda *_: self.diameter,
            "body_volume": lambda *_: self.volume,
            "wetted_area": lambda *_: self.wetted_area,
        }

    def ranges(self, top_speed: Array) -> Iterator[Constraint]:
        fineness, interaction = self.length / self.diameter, (Drive.wake_fraction, Drive.thrust_deduction)
        yield _DEPTH.check(self.drive.depth / self.diameter).placed(("drive.depth", "hull."))
        yield _BUOYANCY.check(self.weight / (self.volume * self.water.density)).placed(("hull.",))
        if self._source_sink and not self.has(Submerged.drag_coefficient):
            yield _DRAG.check(fineness).placed(("hull.",))
        if any(map(self.drive.defers, interaction)):
            # As a limit, the first would leave a study no slender body at all.
            yield _BODY.check(fineness).placed(tuple(field.name for field in interaction))
            size = self.propeller.diameter / self.diameter
            yield _PROPELLER.check(size).placed(("propeller.diameter", "hull."))
            yield _COUNT.check(self.drive.count).placed(("drive.count",))

    def findings(self) -> Iterator[Finding]:
        if self.engine.burns_fuel:
            yield Finding("fuel_under_water")
        if self.operation.has_tank and not self.has(Operation.hotel_load):
            yield Finding("no_hotel_load")
        if np.max(self.weight / (self.volume * self.water.density)) < 0.9:
            yield Finding("body_flooded")

    def drive_findings(self) -> Iterator[Finding]:
        if self.propeller.ducted and not self.has(Drive.wake_fraction):
            yield Finding("shroud_counted_twice")

    def preferred_units(self, system: str) -> dict[str, Unit]:
        return {"force": Unit("N"), "power": Unit("W")} if self.engine.power < 5e3 and system == "metric" else {}

    def reshaped(self, before: Hull, variables: Mapping[str, Any]) -> dict[str, Array]:
        return self.of(before.given)._resized(variables)

    def _resized(self, variables: Mapping[str, Any]) -> dict[str, Array]:
        """New values for its stated sizes after these changes. A change of fineness alone keeps the volume."""
        varied, stated, moved = _sizes(variables), _sizes(self.given), dict[str, Array]()
        if not varied and not {_WEIGHT, _PRISMATIC} & set(variables):
            return moved
        if len(varied) == 3 or {_BEAM, _DIAMETER} <= set(variables):
            cause = "length, diameter (or beam) and fineness fix one another"
            raise InputError.of("", "variables", cause, "vary at most two of them")
        sizes = {size: array(value) for name, value in variables.items() for size in _sizes([name])}
        if varied == {_FINENESS} and stated - varied:
            sizes[_DIAMETER] = self.diameter * np.cbrt(self.fineness / sizes[_FINENESS])
        for name in (_LENGTH, _DIAMETER, _FINENESS):
            if len(sizes) < 2 and name in stated:
                sizes.setdefault(name, self.inputs.number(name))

        rest = {name: value for name, value in {**self.given, **variables}.items() if name not in (*_SIZES, _AREA)}
        weight_follows = len(sizes) == 2 and self.has(Hull.weight) and _WEIGHT not in variables
        if weight_follows and _PRISMATIC not in rest and not self._source_sink:
            rest[_PRISMATIC] = moved[_PRISMATIC] = self.prismatic_coefficient
        design = self.of(rest | sizes)
        moved |= {name: design.inputs.number(name) for name in _SIZES if name in self.given}
        if weight_follows:
            moved[_WEIGHT] = self.weight * design.volume / self.volume
        # A stated area or coefficient keeps its ratio to the estimate.
        plain = self.of({name: value for name, value in self.given.items() if name != _AREA})
        if _AREA in self.given:
            moved[_AREA] = self.wetted_area * design.wetted_area / plain.wetted_area
        if self.has(Submerged.drag_coefficient):
            moved[Submerged.drag_coefficient.name] = self.drag_coefficient * design._bluffness / plain._bluffness
        return {name: value for name, value in moved.items() if name not in variables}

    @property
    def _bluffness(self) -> Array:
        """The drag at 2 m/s, by friction and form factor, over D². It is proportional to the drag coefficient."""
        return self._by_friction().run(array(2.0), self.water.model).bare / self.diameter**2

    def contradictions(self) -> Iterator[Contradiction]:
        given, stated = self.given, _sizes(self.given)
        if len(stated) + (_WEIGHT in given) < (1 if self._source_sink and _FINENESS not in given else 2):
            cause = "a submerged hull needs two of length, diameter, fineness and weight"
            fix = Wording('add lines like length = "2 m" and diameter = "0.3 m"', "enter two, such as 2 m and 0.3 m")
            yield _DIAMETER if _LENGTH in given else _LENGTH, cause, fix
            return
        if _BEAM in given and _DIAMETER in given and abs(self.beam / self.diameter - 1) > 1e-3:
            yield _BEAM, "it differs from hull.diameter, and the body is round", "keep one of them"
        fineness = float((self.length / self.diameter)[0])
        if len(stated) == 3 and abs(self.fineness / fineness - 1) > 0.01:
            yield _FINENESS, f"the length is {fineness:.3g} diameters", "remove one of length, diameter and fineness"
        elif not 1 - 1e-9 <= fineness <= 100:
            name = next(name for name in (_DIAMETER, _BEAM, _WEIGHT, _LENGTH) if name in given)
            yield name, f"it makes the body {fineness:.2g} diameters long", "check the hull's numbers and their units"
        least, most = revolution.LEAST_PRISMATIC, revolution.MOST_PRISMATIC
        if not self._source_sink and given.get(_PRISMATIC, most) < least - 0.01:
            yield _PRISMATIC, "the streamlined shape cannot be so fine", f"give {least:.2f} to {most:.2f}"

    def unused(self) -> Iterator[Finding]:
        yield from super().unused()
        if self._drag_measured:
            yield from self.not_used([Submerged.roughness.name], "beside a measured drag coefficient")
        if self._source_sink:
            yield from self.not_used([_PRISMATIC], "with the source-sink shape")


def _sizes(names: Container[str]) -> set[str]:
    """Which of length, diameter and fineness are among these names. `hull.beam` counts as the diameter."""
    return {_DIAMETER if name == _BEAM else name for name in _SIZES if name in names}
