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
    def parasitic_loss(self) -> Array:
        """The share of rated power lost to accessories, since makers rate a diesel at the crankshaft. Model-labelled.

        The alternator takes 0.8 kW, the stern gland 2 %, and a small cast propeller that lives afloat 4 %. The loss
        fades out by 100 kW, from where the drive's usual efficiency covers it.
        """
        return (np.minimum(800 / self.power, 0.12) + 0.06) * (1 - smoothstep(self.power, 60e3, 100e3))

    def derating(self, pressure: Array, celsius: Array) -> Array:
        return air.diesel_power(pressure, celsius, self.turbocharged)
