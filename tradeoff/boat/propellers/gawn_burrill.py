"""The Gawn-Burrill series of flat-faced propellers."""

from collections.abc import Iterator, Mapping

import numpy as np

from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.boat.quantities import PULLS
from tradeoff.physics.arrays import Array
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.propellers import gawn_burrill


class GawnBurrill(Propeller):
    aliases, owns_cavitation_loss = ("gawn", "kca"), True
    cavitation_loss = Propeller.cavitation_loss.usually(True, "thrust and torque lost to cavitation are counted")
    tested_pitch, tested_area, tested_blades = gawn_burrill.PITCH_RATIO, gawn_burrill.AREA_RATIO, gawn_burrill.BLADES
    curves = staticmethod(gawn_burrill.curves)

    @property
    def tested_areas(self) -> Mapping[int, Range]:
        """Empty with the trial corrections, which fit the effect of a fourth blade to real boats."""
        return {} if self.corrected else gawn_burrill.MEMBERS

    def loading(self, advance: Array) -> Iterator[Constraint]:
        yield gawn_burrill.ADVANCE_RATIO.check(advance)

    def ranges_at_rest(self) -> Iterator[Constraint]:
        for reading in self.loading(np.zeros(1)):
            yield reading.placed((Propeller.series.name,), "at the bollard", geometric=True, metrics=PULLS)
