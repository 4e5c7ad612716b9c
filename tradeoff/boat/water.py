"""The water that the boat runs in, and the air above it."""

from tradeoff.boat.part import Estimate, Field, Part, number
from tradeoff.io.fields import Choice
from tradeoff.physics import air, water
from tradeoff.physics.arrays import Array
from tradeoff.physics.constants import AIR_DENSITY, ATMOSPHERE

_ITTC = "ITTC table for this water"


class Water(Part):
    section = "water"
    kind = Field(Choice(("sea", "fresh"), {"salt": "sea", "seawater": "sea"}), str).usually("sea", "the default")
    temperature = number("temperature", -2, 40, '"15 degC"').usually(15.0, "the standard for predictions")

    @number("density", 900, 1300, '"1026 kg/m3"').rule
    def density(self) -> Estimate:
        return water.ittc_water(self.kind, self.temperature).density, _ITTC

    @number("viscosity", 3e-7, 5e-6, '"1.19e-6 m2/s"').rule
    def viscosity(self) -> Estimate:
        return water.ittc_water(self.kind, self.temperature).viscosity, _ITTC

    @number("pressure", 0, 20_000, '"1700 Pa"').rule
    def vapour_pressure(self) -> Estimate:
        return water.ittc_water(self.kind, self.temperature).vapour_pressure, _ITTC

    altitude = number("length", -430, 5000, '"4200 ft"', usual=(5, 5000)).usually(0.0)
    air_temperature = number("temperature", -30, 55, '"30 degC"').usually(air.RATING_TEMPERATURE)

    @property
    def air_pressure(self) -> Array:
        return air.pressure(self.altitude)

    @property
    def air_density(self) -> Array:
        """In kg/m³: the standard atmosphere's at sea level, scaled by the pressure at this altitude."""
        return AIR_DENSITY * (self.air_pressure / ATMOSPHERE)

    @property
    def model(self) -> water.Water:
        return water.Water(self.density, self.viscosity, self.vapour_pressure)
