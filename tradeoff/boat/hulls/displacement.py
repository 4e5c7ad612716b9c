"""A displacement hull, whichever method gives its resistance."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.hulls import method_blend
from tradeoff.boat.hulls.hull import DEEP_GEARS, Hull, MethodResult
from tradeoff.boat.hulls.hydrostatics import SHAPE, Hydrostatics
from tradeoff.boat.hulls.surface import SurfaceHull
from tradeoff.boat.part import Built, Estimate, Field, Part, number
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.findings.finding import Finding
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.hulls.blend import Blend, Member
from tradeoff.physics.hulls.delft import KeelAndRudder
from tradeoff.physics.hulls.displacement import DisplacementHull, Method

_USUAL_BOTTOM = 0.2  # Model-labelled; about what van Oortmerssen allows a ship.
WORST_RPM = 22  # per cent, on the validation page; a test holds it to that page


class Displacement(Hydrostatics):
    """A method gives `resistance_method` and a rule for the wetted area. With none, it blends the `usual_shares`."""

    @SurfaceHull.roughness.rule
    def roughness(self) -> Estimate:
        return 0.00051 * self.ship_like, "van Oortmerssen's allowance for trials" * bool(self.ship_like.any())

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        return self._by(self._leading[0]).inputs.estimate(Hydrostatics.wetted_area.name)

    @number("ratio", 0, 5, '"20 %"').rule
    def fouling(self) -> Estimate:
        share = _USUAL_BOTTOM * (1 - self.ship_like) * (not self.has(SurfaceHull.roughness))
        return share, "what paint and a little slime add to the friction of a smooth model" * bool(share.any())

    @Hull.windage.rule
    def windage(self) -> Estimate:
        if (self.ship_like == 1).all():
            return 0.0, "the method's allowance includes still air"
        return (1 - self.ship_like) * self.topsides, "from the beam and the length"

    series = Propeller.series.usually("wageningen-b", "the usual series for a displacement hull")

    @Drive.appendages.rule
    def appendages(self) -> Estimate | None:
        return ("none", "") if self.has(Displacement.appendage_area) else None

    @Drive.depth.rule
    def depth(self) -> Estimate:
        depth = np.maximum(0.6 * self.draft, 1.5 * self.drive.usual_diameter - 0.4 * self.draft)
        return depth, "60 % of the draft, or deep enough for a usual propeller"

    @Drive.wake_fraction.rule
    def wake_fraction(self) -> Estimate:
        return self.interaction(0)

    @Drive.thrust_deduction.rule
    def thrust_deduction(self) -> Estimate:
        return self.interaction(1)

    tows, takes_stock_blades, usual_slip = True, False, (0.15, 0.55)
    cruise_share, propulsive_coefficient, gears = 0.85, 0.45, DEEP_GEARS
    caveat = ""
    borrowed_spans = (
        "The methods for displacement hulls have been checked against tank tests, but against only two real boats, "
        f"which they missed by up to {WORST_RPM} % in rpm. The spans are borrowed from planing boats."
    )
    ignores: tuple[Field[Any], ...] = (
        Hydrostatics.stern,
        Hydrostatics.bulb_area,
        Hydrostatics.bulb_height,
        Hydrostatics.appendage_area,
        Hydrostatics.appendage_factor,
    )
    # The wake fraction and the thrust deduction of one screw and of two, with the reason. Model-labelled.
    wakes = ((0.25, 0.18), "usual behind a keel or skeg"), ((0.1, 0.1), "usual under a shallow hull")
    # The methods to set beside its own.
    rivals: tuple[str, ...] = ("oortmerssen", "holtrop", "delft")

    @classmethod
    def within(cls, kind: type[Part]) -> type[Part]:
        return cls if issubclass(kind, Displacement) and kind.gives_way_to_a_method else super().within(kind)

    @property
    def ship_like(self) -> Array:
        """The share of the ship regressions, which have their own wake and their own allowance for paint and air."""
        return method_blend.ship_like(self.beam, self.draft)

    def usual_shares(self) -> method_blend.Shares:
        return method_blend.of_any_form(self.length, self.beam, self.draft, self.prismatic_coefficient)

    def interaction(self, which: int) -> Estimate:
        """The wake fraction (0) or the thrust deduction (1)."""
        if not self.drive.has_shaft:
            return (0.05, 0.07)[which], "usual for a propeller well clear of the hull"
        (one, of_one), (two, of_two) = self.wakes
        twin = self.drive.count > 1
        value, reason = (1 - self.ship_like) * np.where(twin, two[which], one[which]), of_two if twin.all() else of_one
        for name, share in self._ships.items():
            own, source = self._by(name).interaction(which)
            value, reason = value + share * own, source if share.mean() > 0.5 else reason
        return value, reason

    @Drive.rotative_efficiency.rule
    def rotative_efficiency(self) -> Estimate | None:
        if (share := self._ships.get("holtrop")) is None:
            return None
        own, reason = self._by("holtrop").inputs.estimate(Drive.rotative_efficiency.name)
        return 1 + share * (own - 1), reason

    @property
    def _ships(self) -> method_blend.Shares:
        found = self.usual_shares() if self.ship_like.any() else {}
        return {name: found[name] for name in ("oortmerssen", "holtrop") if name in found and found[name].any()}

    def _by(self, method: str) -> "Displacement":
        """One of its hulls, as that method sees it."""

        def alone() -> Displacement:
            shape = {name: self.inputs.number(name) for name in (*SHAPE, SurfaceHull.lcg.name)}
            areas = Displacement.wetted_area, Displacement.transom_area, Displacement.appendage_area
            shared = {field.name: self.inputs.number(field.name) for field in areas if self.has(field)}
            shared |= {Hull.weight.name: self.weight, Hull.beam.name: self.breadth}
            changes = shape | {name: value / self.hulls for name, value in shared.items()}
            given = dict(self.inputs.changed({**changes, SurfaceHull.method.name: method}).given)
            given.pop(Hull.form.name, None)
            given[Hull.type.name] = "displacement"
            kind: type[Displacement] = self.inputs.tables[SurfaceHull.method.name][method]
            return kind(type(self.inputs)(given))

        return self.inputs.remembered(f"hull by {method}", alone)

    def resistance_method(self) -> Method:
        if self.has(SurfaceHull.method):
            return self._listed(self.method).model.method
        slow, fast = self.usual_shares(), method_blend.with_transom(self.length, self.beam)
        members = []
        for name, share in slow.items():
            inherits, fades = fast.get(name, 0 * share), method_blend.FADES.get(name)
            if share.any() or inherits.any():
                hull = self._listed(name) if share.any() else self._by(name)
                members.append(Member(name, hull.model.method, share, inherits, fades))
        first, *others = self._leading
        blended = f", blended with {' and '.join(others)}" * bool(others)
        self.note_method(first, f"chosen by the hull's proportions{blended}, with hull.length taken at the waterline")
        return members[0].method if len(members) == 1 else Blend(tuple(members))

    @property
    def _leading(self) -> list[str]:
        """The methods that have a share at low speed, the greatest first."""
        found = {name: float(share.mean()) for name, share in self.usual_shares().items() if share.any()}
        return sorted(found, key=found.__getitem__, reverse=True)

    def _listed(self, method: str) -> "Displacement":
        """The hull by that method, with the method's own estimates listed among this one's."""
        hull = self._by(method)
        hull.resistance_method()
        for each in list(hull.inputs.assumed.values()):
            if each.field.startswith("hull."):
                self.inputs.assume(replace(each, owner=method))
        return hull

    def by_method(self, speed: Array) -> dict[str, MethodResult]:
        if not self.rivals:
            return {}
        method, water = self.model.method, self.water.model
        if isinstance(method, Blend):
            own = {member.name: share for member, share in zip(method.members, method.shares(speed), strict=True)}
        else:
            own = {self.method if self.has(SurfaceHull.method) else self._leading[0]: array(1.0)}
        found = {}
        for name in dict.fromkeys((*own, *self.rivals)):
            each = method if own.keys() == {name} else self._by(name).model.method
            found[name] = MethodResult.of(each.resistance(speed, water)[0], each.ranges(speed), own.get(name, 0.0))
        return found

    def foils(self) -> KeelAndRudder | None:
        return None

    @Built
    def model(self) -> DisplacementHull:
        method, height, fouling = self.resistance_method(), self.operation.wave_height, self.fouling
        waves, growth = (each if each.any() else None for each in (height, fouling))
        return DisplacementHull(method, waves, self.hulls, self.foils(), growth)

    def usual_diameter(self, by_power: Array) -> Array:
        if self.drive.has_gearcase:
            return by_power
        return np.maximum(0.65 * self.draft, 0.3 * (self.drive.engine.power / 7500) ** 0.22)

    def unused(self) -> Iterator[Finding]:
        yield from super().unused()
        if self.has(SurfaceHull.method) or self.form_chose:
            yield from self.not_used((field.name for field in self.ignores), "by this method")

    def findings(self) -> Iterator[Finding]:
        if self.hulls == 1 and ((self.beam > 0.42 * self.length) & (self.beam > 12 * self.draft)).all():
            yield Finding("too_wide_for_one_hull")
