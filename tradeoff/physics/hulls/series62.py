"""Hard-chine hulls through the hump, by Radojčić's (1985, 1991) regression of Series 62 and its deeper relatives.

Lp is the chine's length, Ap the bottom's plan area, Bpa = Ap/Lp its mean beam and β its deadrise in degrees.

    X1 = (Ap/∇^⅔ − 6.875)/2.625    X2 = (100 LCG/Lp − 37.4)/7.4    X3 = (Lp/Bpa − 4.545)/2.185    X4 = (β − 25.2)/12.2

Each holds from −1 to 1. The tables rest on one transcription, whose column for F∇ = 3 reads 6 % under a published
example.
"""

from dataclasses import dataclass
from math import prod

import numpy as np

from tradeoff.physics.arrays import Array, Mask, array, clip, smoothstep
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.friction import ittc
from tradeoff.physics.hulls.savitsky import Prism
from tradeoff.physics.hulls.series import Tabulated, along, skin_friction, summed, volume_froude
from tradeoff.physics.water import Water

# fmt: off
# By the Xs that each term multiplies, so that "133" is X1 X3², with a column for each speed.
_RESISTANCE = {
    "": (.061666, .092185, .102614, .109973, .123424, .133448, .13738, .1271),
    "1": (-.02069, -.04135, -.03582, -.03369, -.0304, -.02033, -.00487, 0),
    "2": (-.01159, -.01133, -.00928, -.00722, -.00997, 0, .015175, .013447),
    "3": (-.03102, -.05631, -.04982, -.04533, -.04212, -.02675, -.01721, .025926),
    "4": (0, 0, 0, 0, 0, 0, .014291, .029002),
    "12": (0, 0, 0, 0, 0, .010282, .018113, .040553),
    "13": (.00286, .012382, .009146, .009664, .011089, 0, 0, 0),
    "34": (0, 0, 0, 0, 0, -.00839, -.01831, -.01585),
    "11": (.009057, .014487, .012373, .018814, .021142, .016951, .014405, .037687),
    "22": (.0063, .016982, .016704, .016669, .014986, .014537, .009484, 0),
    "33": (.021537, .035708, .024975, .016109, .004506, -.00454, 0, .016351),
    "44": (0, 0, 0, 0, 0, 0, .007653, .024701),
    "144": (0, 0, 0, -.00585, -.01213, -.01539, -.02448, -.03109),
    "112": (0, 0, 0, 0, .010251, .011794, 0, -.03996),
    "233": (-.01066, -.01427, -.0097, -.00777, 0, 0, -.00778, -.02575),
    "244": (0, 0, 0, 0, -.00928, -.02265, -.0239, 0),
    "344": (0, .004174, .00535, .007986, .011154, .011167, 0, -.04083),
}
_TRIM = {
    "": (1.33336, 2.75105, 3.20994, 3.463689, 3.933821, 4.339123, 3.840853, 4.02473),
    "1": (-1.03703, -1.86276, -1.79649, -2.26844, -2.7588, -2.48144, -1.9728, -1.38826),
    "2": (-1.83433, -1.53407, -1.55056, -1.72094, -1.84238, -1.53977, -.9005, -.83942),
    "3": (-1.15781, -2.57566, -2.73104, -2.87897, -2.67157, -1.63892, -.75973, 1.021179),
    "4": (-.44248, -.36603, -.38527, -.48195, -.42807, -.73198, -.74778, 0),
    "13": (.48222, 1.149628, 1.323168, 1.300026, 1.135659, .30212, -.45416, -.41309),
    "23": (1.560221, .783089, .771597, .744954, .606753, 0, -.48899, 0),
    "24": (0, 0, 0, 0, 0, -.53871, -.65202, -1.02696),
    "11": (.231295, .72789, .781132, 1.087874, 1.485322, .835769, .815711, .570996),
    "22": (.817052, .990262, .933988, .891951, .820895, .673848, .508176, -.53188),
    "33": (.777217, 1.637322, 1.661001, 1.45161, .619359, -.73224, -.6305, -.24371),
    "44": (.420958, .480769, .611616, .722073, .773467, .329024, 0, 0),
    "133": (0, -.76619, -1.02118, -.45775, 0, .460668, 0, 0),
    "112": (0, 0, 0, 0, 0, 0, 0, -1.01829),
    "233": (-1.31998, -1.06647, -.75931, -.46489, 0, .748834, .686297, 0),
    "344": (0, 0, 0, 0, 0, .242369, .778294, -1.01221),
    "224": (1.776541, .985106, .827274, .700908, .315896, 1.059782, .898469, 0),
}
_SURFACE = {
    "": (7.359729, 7.282876, 7.208292, 7.15098, 7.018296, 5.95292, 5.432009, 5.362447),
    "1": (1.67294, 1.903142, 1.88377, 1.971286, 2.035661, 2.115156, 2.009723, 2.02278),
    "2": (-.07193, -.17774, -.17757, .014623, .160293, .628621, .83802, 1.347096),
    "3": (.428002, .725644, .994301, 1.292172, 1.47999, 1.477329, 1.269205, .722797),
    "4": (-.06056, -.11251, -.02734, .130288, .298054, .728084, .858963, 1.619465),
    "22": (.274736, -.03968, -.22836, -.58284, -.81368, -.63394, -.53871, -.16625),
    "33": (-.38915, -.49279, -.60403, -.63793, -.71262, .098037, -.00353, -.46934),
    "233": (.449769, .584691, .545012, .286942, .247044, -.26484, -.38301, .295878),
}
_WETTED_LENGTH = {
    "": (.77418, .765015, .752199, .736158, .701285, .612134, .562071, .535208),
    "1": (-.12184, -.10418, -.09482, -.07337, -.05133, -.01425, 0, 0),
    "2": (.184347, .131686, .103753, .109122, .117522, .146182, .154206, .158171),
    "3": (.023393, .047758, .072623, .097962, .116865, .116218, .092023, .0546),
    "4": (-.2557, -.1944, -.14539, -.10503, -.05034, 0, .023845, .034613),
    "14": (-.01291, -.09672, -.11006, -.11534, -.11284, -.07581, -.03929, -.03873),
    "33": (0, -.02083, -.04265, -.0649, -.05404, 0, 0, 0),
    "244": (-.36473, -.239, -.15159, -.12144, -.06682, -.04427, -.01844, -.02929),
}
# fmt: on
_SPEEDS = array([1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5])  # volume Froude numbers
_METHOD = "Series 62"
_RANGES = (
    Range(_METHOD, "bottom's area over the volume to the power ⅔", 4.25, 9.5),
    Range(_METHOD, "LCG in per cent of the length", 30, 44.8),
    Range(_METHOD, "length over the mean chine beam", 2.36, 6.73),
    Range(_METHOD, "deadrise", 13, 37.4, "angle"),
)
_WIDEST = 1.21  # chine beam, over the mean
_REFERENCE_SIDE, _REFERENCE_VISCOSITY = 44.2 ** (1 / 3), 1.19e-6  # ∇^⅓ of 100,000 lb in the sea, and its water's


def curves(shape: tuple[Array, ...]) -> tuple[Tabulated, ...]:
    """R/W of a 100,000 lb boat, its trim, S/∇^⅔ and its wetted length over Lp, for Ap/∇^⅔, 100 LCG/Lp, Lp/Bpa and β.

    Calculated at F∇ = 2:

    >>> print([curve[4].round(digits).item() for curve, digits in zip(curves((7, 38, 4.5, 20)), (5, 3, 3))])
    [0.12189, 4.037, 6.965]
    """
    x = {
        str(at): clip((2 * array(value) - span.low - span.high) / (span.high - span.low), -1.0, 1.0)
        for at, (span, value) in enumerate(zip(_RANGES, shape, strict=True), start=1)
    }
    return tuple(
        tuple(summed([prod(map(x.__getitem__, term), start=array(1)) for term in table], np.array([*table.values()])))
        for table in (_RESISTANCE, _TRIM, _SURFACE, _WETTED_LENGTH)
    )


@dataclass(frozen=True)
class Series62:
    """The reference boat's R/W, with its friction on the ITTC line exchanged for this boat's."""

    length: Array
    volume: Array
    roughness: Array
    shape: tuple[Array, ...]
    curves: tuple[Tabulated, ...]

    @staticmethod
    def of(prism: Prism, length: Array, chine_beam: Array, volume: Array) -> "Series62":
        beam = chine_beam / _WIDEST
        shape = length * beam / np.cbrt(volume) ** 2, 100 * prism.lcg / length, length / beam, prism.deadrise
        return Series62(length, volume, prism.roughness, shape, curves(shape))

    def share(self, speed: Array, lowers: Mask | bool = False) -> Array:
        """The series' weight in the resistance, from 0 to 1. Savitsky's method takes over at higher speeds."""
        return 1 - smoothstep(volume_froude(speed, self.volume), _SPEEDS[-1], 5.5)

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array, Array]:
        froude, side = volume_froude(speed, self.volume), np.cbrt(self.volume)
        ratio, trim, surface, wetted = (along(_SPEEDS, curve, froude) for curve in self.curves)
        wetted, tested = np.maximum(wetted, 0.2) * self.length, clip(froude, _SPEEDS[0], _SPEEDS[-1])
        reynolds = tested * np.sqrt(GRAVITY * _REFERENCE_SIDE**3) * wetted / (side * _REFERENCE_VISCOSITY)
        slow = np.minimum(froude, 1.0) ** 2
        residuary = np.maximum(ratio - 0.5 * surface * tested**2 * ittc(reynolds), 0.005) * slow * slow
        friction = skin_friction(speed, surface * side * side, wetted, self.roughness, water)
        return friction + residuary * water.density * GRAVITY * self.volume, friction, np.maximum(trim, 0.0) * slow

    def ranges(self, speed: Array) -> list[Constraint]:
        froude = Range(_METHOD, "volume Froude number", 1, 3.5).check(volume_froude(speed, self.volume))
        return [froude, *map(Range.check, _RANGES, self.shape)]
