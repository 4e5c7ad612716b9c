"""What every hull has, and what the rest of the product may ask of it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

import numpy as np

from tradeoff.boat.calibration import Calibration
from tradeoff.boat.operation import Operation
from tradeoff.boat.part import Beside, Built, Contradiction, Estimate, Field, Part, number
from tradeoff.boat.scaling import Scaling
from tradeoff.boat.water import Water
from tradeoff.errors import Invalid
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Choice, Number
from tradeoff.io.units import Unit
from tradeoff.io.validation import example_line
from tradeoff.physics.arrays import Array, Mask, array
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.hulls import hull, scantlings
from tradeoff.physics.hulls.waves import HeadSea

# What a weight that is not given is added up from.
WEIGHT_PARTS = "hull.dry_weight", "engine.weight", "operation.people", "operation.fuel_aboard", "operation.gear"
BEAM = Number("length", 0.05, 60, '"10 ft"')
ROUGHNESS = Number("ratio", 0, 0.01, "0.0004")
PRISMATIC = Number("ratio", 0.4, 0.92, "0.58")
WETTED_AREA = Number("area", 0.05, 5e4, '"280 m2"')
_MATERIALS = Choice(
    tuple(scantlings.MATERIALS),
    dict.fromkeys(("fibreglass", "fiberglass", "frp"), "grp") | {"aluminum": "aluminium", "plywood": "wood"},
)
_NEGLIGIBLE = 0.05
DEEP_GEARS = (1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5)
# By name, each from how the hull runs at cruise and at top speed.
Metrics: TypeAlias = dict[str, Callable[[hull.Running, hull.Running], Array]]


@dataclass(frozen=True)
class MethodResult:
    """One method's bare resistance, whether the hull is `within` its range, and its `share` in the hull's own."""

    bare: Array
    within: Mask
    share: Array | float = 0.0

    @staticmethod
    def of(bare: Array, ranges: Iterable[Constraint], share: Array | float = 0.0) -> "MethodResult":
        return MethodResult(bare, sum((each.excess for each in ranges), 0 * bare) == 0, share)

    @property
    def applies(self) -> Mask:
        return self.within | (self.share > _NEGLIGIBLE)


class Hull(Part):
    """A new kind must give `model`. All else has an answer that suits a plain hull on the surface."""

    section, chosen_by = "hull", ("hull.type", "hull.form", "hull.method")
    water, operation, calibration = Beside(Water), Beside(Operation), Beside(Calibration)

    type = Field(None, str, needed=True)
    weight = number("mass", 1, 5e8, '"11500 lb"')
    length = number("length", 0.3, 400, '"32 ft"')
    beam = Field(BEAM, array)
    structure_fraction = number("ratio", 0, 0.9, "0.35").usually(
        0.35, "the share of the weight that grows with the hull: its structure, and the fittings on it"
    )
    material = Field(_MATERIALS, str).usually("grp", "the most common")
    structure_weight = number("mass", 0, 5e8, '"3000 kg"').usually(
        0.0, "no rule sizes this kind of hull, so build_cost leaves it out unless you give this"
    )
    form = Field(None, str).usually("hard-chine")

    @number("area", 0, 2000, '"20 ft2"').rule
    def windage(self) -> Estimate:
        return self.topsides, "0.6 × beam × a height of 0.5 m plus 12 % of the length"

    @property
    def topsides(self) -> Array:
        """Their usual drag area."""
        return 0.6 * self.beam * (0.5 + 0.12 * self.length)

    needs: ClassVar[tuple[Field[Any], ...]] = (weight, length, beam)
    # Those that make it a larger or a smaller boat.
    dimensions: ClassVar[tuple[Field[Any], ...]] = (length, beam)
    # Those that make it a stronger or a lighter one.
    construction: ClassVar[tuple[Field[Any], ...]] = ()
    # The fields that a study could vary to bring its resistance method within range.
    mended_by: tuple[str, ...] = ("hull.", "operation.wave_height", "operation.cruise_speed")
    # The code of the finding for each `form` that its methods do not cover.
    uncovered: ClassVar[Mapping[str, str]] = {
        "stepped": "steps_not_covered",
        "hydrofoil": "foils_not_covered",
        "tunnel": "tunnel_not_covered",
    }
    # Whether, as a form of another type of hull, it is only a remark; and whether a method that is named replaces it.
    is_a_remark_elsewhere = gives_way_to_a_method = False
    # Why no error can be stated for it. It is empty for the hulls whose error the validation page measures.
    caveat = "No error can be stated: this kind of hull has not been checked against a trial."
    # What its spans rest on, if that is not the trials of boats like it.
    borrowed_spans = ""
    # Why a duty cannot change its weight or its sea, if it cannot.
    unchanging = ""
    # Where its length and beam are taken, if not overall.
    measured_at = ""
    has_dimensions, feels_waves, may_plane, tows, takes_stock_blades = True, False, False, False, True
    deepest_hub = 30.0
    # Whether it is like the boats that `driven` was fitted to, and whether its drag has a hump to climb.
    driven_like, has_hump = False, False
    # Whether a shaft must slope down from its bottom to clear the propeller, with no deadwood to leave through.
    slopes_shafts = False
    # Other words that `tradeoff new` takes for a form, and the fields that each sets.
    variants: ClassVar[Mapping[str, Mapping[str, object]]] = {}
    # Whether its resistance is the user's own figure rather than a method's.
    measured = False
    # For a first guess at speed and gear: cruise over top speed, effective over rated power, and ratios to try.
    cruise_share, propulsive_coefficient = 0.75, 0.6
    gears: tuple[float, ...] = DEEP_GEARS[:5]
    # The slip of a sound boat, where the hull decides it rather than the drive; and Keller's K for twin screws.
    usual_slip: tuple[float, float] | None = None
    keller_allowance = 0.1

    @Built
    def model(self) -> hull.Hull:
        raise NotImplementedError

    @property
    def volume(self) -> Array:
        return self.weight / self.water.density

    @property
    def running_weight(self) -> Array:
        """With what a trial has shown, for the hulls whose weight a trial can tell."""
        return self.weight * self.calibration.weight if self.driven_like else self.weight

    @property
    def allowance(self) -> Array | None:
        """The drag at planing speed that its method leaves out, as a share of the bare hull's."""
        return None

    @property
    def weighed(self) -> bool:
        return self.has(Hull.weight)

    @property
    def metrics(self) -> Metrics:
        """Those of the table of metrics that only some hulls have."""
        return {}

    def by_method(self, speed: Array) -> dict[str, MethodResult]:
        """Of the methods that could give its resistance, if there are several."""
        return {}

    def usual_diameter(self, by_power: Array) -> Array:
        """Of the propeller that it usually swings, given the one usual for its drive and power."""
        return by_power

    @property
    def hub_depth(self) -> Estimate | None:
        """Of a drive that is flush with the hull; None at the surface."""
        return None

    @property
    def beam_aft(self) -> Array | None:
        """The width that its propellers share; None if that is not known."""
        return self.beam if self.has(Hull.beam) else None

    @property
    def run_to_stern(self) -> Array:
        """How far the water has come along the bottom when it meets the struts."""
        return array(5.0)

    def planing_froude(self, speed: Array) -> Array | None:
        """The volume Froude number, if its methods are to be trusted less below planing speed."""
        return None

    def beyond_methods(self, speed: float, power: Array) -> bool:
        return False

    @property
    def sea(self) -> HeadSea | None:
        """The waves that it slams into, if it is of a kind that slams and they are given."""
        return None

    def porpoising_ranges(self, speed: Array) -> list[Constraint]:
        return []

    def critical_trim(self, speed: Array) -> Array:
        """NaN where it is not known."""
        return np.full(speed.shape, np.nan)

    def offsets(self) -> tuple[Array, Array, Array]:
        """Stations along its length, its radius at each as a share of the greatest, and its wetted area."""
        raise Invalid("only a submerged hull has offsets here", 'use a scenario with hull.type = "submerged"')

    def ranges(self, top_speed: Array) -> Iterable[Constraint]:
        """The methods' ranges that apply to it, beyond the `ranges` of its `model`."""
        return ()

    def constraints(self) -> Iterable[Constraint]:
        """What a design must meet for this kind of hull to exist at all."""
        return ()

    def drive_findings(self) -> Iterable[Finding]:
        """Of designs that share their drive and their series."""
        return ()

    def preferred_units(self, system: str) -> dict[str, Unit]:
        return {}

    def check_variables(self, names: Collection[str]) -> None:
        """Raises `Invalid` if a study cannot vary these together."""

    def reshaped(self, variables: Mapping[str, Any]) -> dict[str, Array]:
        """The stated sizes that give way to these variables, because they fix one another."""
        return {}

    def overruled(self, names: Collection[str]) -> Iterable[str]:
        """Those of these variables that the others fix, in a study of several forms."""
        return ()

    def widths(self, before: "Hull", variables: Mapping[str, Any]) -> dict[str, Array]:
        """Its own beam, and what adds up to it, where these variables make it from the hull `before`."""
        return {}

    def follow(self, sizing: Scaling) -> None:
        """Scale the stated fields that grow with the hull or its engines."""

    def plating(self) -> Array | None:
        """In proportion to its surface; None if its weight does not follow its size."""
        return None

    def follow_load(self, sizing: Scaling) -> None:
        """Scale the stated fields that grow with its weight and power as well as its size."""

    def plates(self) -> tuple[scantlings.Zones, scantlings.Zones] | None:
        """The design pressure on each part of its shell, and the thickness that takes it, if a rule gives them."""
        return None

    def structure_ranges(self) -> list[Constraint]:
        """Where it stands in the range of that rule."""
        return []

    def flotation(self, changes: Mapping[str, Any]) -> dict[str, Array]:
        """The shape with which it floats after these changes, which include its weight."""
        return {}

    def draft_followers(self, changes: Mapping[str, Any]) -> dict[str, Array]:
        """The stated sizes that move with that shape, once it is among the changes."""
        return {}

    @property
    def form_chose(self) -> bool:
        """Whether its form is a kind of its own, rather than a remark on its type."""
        kind = self.inputs.tables[Hull.form.name][self.form]
        return kind is not Hull and isinstance(self, kind)

    def contradictions(self) -> Iterator[Contradiction]:
        tables = self.inputs.tables
        if (form := tables[Hull.form.name][self.form]) is not Hull and not (
            self.form_chose or form.is_a_remark_elsewhere
        ):
            suited = " or ".join(f'"{name}"' for name, kind in tables[Hull.type.name].items() if form.narrows(kind))
            yield Hull.form.name, f"it is not a form of a {self.type} hull", f"write type = {suited}"
        for field in self.needs:
            if not self.has(field):
                yield field.name, f"a {self.type} hull needs it", f"add {example_line(field.key, field.kind)}"
        if self.has(Hull.structure_weight) and self.has(Hull.weight) and self.structure_weight >= self.weight:
            fix = "give the bare shell and its framing, without engines, fittings or load"
            yield Hull.structure_weight.name, "it is no less than hull.weight", fix

    def unused(self) -> Iterator[Finding]:
        reason = f"with a {self.form if self.form_chose else self.type} hull"
        foreign = self.foreign()
        yield from self.not_used(sorted(foreign), reason)
        yield from self.not_used(() if self.feels_waves else [Operation.wave_height.name], reason)
        yield from self.not_used(() if self.has_hump else [Operation.impact_limit.name], reason)
        yield from self.not_used(() if self.driven_like else [Calibration.weight.name], reason)
        if self.has(Hull.weight) or not self.held:
            yield from self.not_used((name for name in WEIGHT_PARTS if name not in foreign), "beside", Hull.weight.name)
