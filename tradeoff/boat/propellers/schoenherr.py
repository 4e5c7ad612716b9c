"""Schoenherr's four series, each of which fixes the blades and their area."""

from collections.abc import Iterator

from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.findings.finding import Finding
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.propellers import schoenherr
from tradeoff.physics.propellers.open_water import OpenWater


def _kind(tested: schoenherr.Series) -> type[Propeller]:
    class Schoenherr(Propeller):
        blades, area_ratio = Propeller.blades.usually(tested.blades), Propeller.area_ratio.usually(tested.area_ratio)
        tested_pitch, modelled_area = tested.pitch_ratio, array(tested.area_ratio)
        tested_area = tested_blades = None
        root_thickness_ratio = Propeller.root_thickness_ratio.usually(0.04, "from its blade thickness fraction of 0.05")

        def curves(self, pitch_ratio: Array, area_ratio: Array) -> OpenWater:
            return tested.curves(pitch_ratio)

        def unused(self) -> Iterator[Finding]:
            yield from super().unused()
            for field, value in ((Propeller.blades, tested.blades), (Propeller.area_ratio, tested.area_ratio)):
                if abs(self.value(field.name) - value) > 0.01:
                    yield Finding("fixed_by_series", field.name, name=field.name, series=self.series, value=value)

    return Schoenherr


SCHOENHERR = {name: _kind(tested) for name, tested in schoenherr.SERIES.items()}
