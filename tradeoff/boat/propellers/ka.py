"""The Ka series of ducted propellers, in its two tested nozzles."""

from collections.abc import Iterator

import numpy as np

from tradeoff.boat.operation import Operation
from tradeoff.boat.part import Estimate
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.findings.finding import Finding
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constraints import Range
from tradeoff.physics.propellers import ka, ka_tables
from tradeoff.physics.propellers.open_water import OpenWater


class Ka19A(Propeller):
    blades = Propeller.blades.usually(4, "the most common")
    ducted, generic, tested_pitch, tested_blades = True, False, ka.PITCH_RATIO, ka.BLADES
    doubt = "nozzle_19a_optimistic"
    nozzle, ducted_at_rest = "ka-19a", ka_tables.AT_REST["ka-19a"]
    tested_area: Range | None = None
    tested_areas, root_chord = ka.MEMBERS_19A, 1.322
    root_thickness_ratio = Propeller.root_thickness_ratio.usually(0.04, "that of the Ka series")

    @Propeller.area_ratio.rule
    def area_ratio(self) -> Estimate:
        return ka.member_area(self.blades, array(0.7)), "that of the Ka propeller tested with this many blades"

    @property
    def modelled_area(self) -> Array:
        return ka.member_area(self.blades, self.area_ratio)

    def curves(self, pitch_ratio: Array, area_ratio: Array) -> OpenWater:
        return ka.curves(self.nozzle, pitch_ratio, area_ratio)

    def findings(self) -> Iterator[Finding]:
        yield Finding(self.doubt)
        if (np.abs(self.modelled_area - self.area_ratio) > 0.03).any():
            yield Finding("nearest_ka_propeller")
        if self.has(Operation.sailing_speed):
            yield Finding("nozzle_drag_under_sail")

    def unused(self) -> Iterator[Finding]:
        idle = (field.name for field in (Propeller.cavitation_loss, *self.nozzle_fields))
        yield from self.not_used(idle, "with a ducted propeller")
        yield from super().unused()


class Ka37(Ka19A):
    doubt = "nozzle_37_estimated"
    nozzle, ducted_at_rest, modelled_area = "ka-37", ka_tables.AT_REST["ka-37"], array(0.70)
    tested_areas, tested_area, tested_blades = {}, ka.AREA_RATIO_37, ka.BLADES_37
