"""A diesel engine."""

import numpy as np

from tradeoff.boat.engines.engine import Engine
from tradeoff.boat.part import Estimate, Field
from tradeoff.io.fields import Flag
from tradeoff.physics import air
from tradeoff.physics.arrays import Array, smoothstep
from tradeoff.physics.engine import FUELS


class Diesel(Engine):
    burnt, weight_per_kilowatt = FUELS["diesel"], 3.0

    @Field(Flag(), bool).rule
    def turbocharged(self) -> Estimate:
        return (True, "usual above 60 kW") if self.power.max() > 60e3 else (False, "usual up to 60 kW")

    @property
    def share_taken(self) -> Array:
        """Makers rate it at the crankshaft. The rest is model-labelled, and the usual allowance covers it from 100 kW.

        The alternator takes 0.8 kW. The stern gland takes 2 %, and a small cast propeller that lives afloat 4 %.
        """
        return (np.minimum(800 / self.power, 0.12) + 0.06) * (1 - smoothstep(self.power, 60e3, 100e3))

    def breathing(self, pressure: Array, celsius: Array) -> Array:
        return air.diesel_power(pressure, celsius, self.turbocharged)
