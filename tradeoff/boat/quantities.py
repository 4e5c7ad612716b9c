"""The quantities that several parts and files hold, with their bounds."""

import re

from tradeoff.io.fields import Column, Number
from tradeoff.io.quantities import tidy
from tradeoff.physics.constants import HORSEPOWER, KNOT

SPEED = Number("speed", 0.1 * KNOT, 150 * KNOT, '"24 kn"')
RPM = Number("rpm", 50, 20_000, "3600")
POWER = Number("power", 20, 50_000 * HORSEPOWER, '"265 hp"')
DIAMETER = Number("size", 0.05, 10, '"21 in"', stamped="d|dia|diam|diameter|ø")
PITCH = Number("size", 0.03, 15, '"28 in"', stamped="p|pitch")
GEAR_RATIO = Number("ratio", 0.3, 20, "2.0")
OUTSIDE_RATIO = Number("ratio", 1, 3, "1.2")
MONEY = Number("money", 0, 1e12, "1500")
SHARE = Number("ratio", 0, 1, "0.35")
PULLS = ("bollard_pull", "bollard_pull_astern", "tow_pull")
SPEED_COLUMN = Column(("speed", "v"), Number("speed", 0, SPEED.high, '"20 kn"'))
# What owners call each kind of drive. Spaces, hyphens and slashes do not count.
DRIVE_NAMES = {
    "shaft": ("inboard", "i/b", "shaft drive", "direct drive", "v-drive"),
    "sterndrive": ("stern-drive", "i/o", "inboard/outboard", "outdrive", "z-drive"),
    "outboard": ("o/b", "outboards"),
}
_BAND = re.compile(r"(\d[\d,. ]*?)(?: ?rpm)? ?(?:-|to|/|~) ?(\d[\d,. ]*?)(?: ?rpm)?", re.IGNORECASE)


def band_ends(written: object) -> tuple[int, int] | None:
    """The ends of a full-throttle band written as [5000, 6000] or "5000-6000"; None for anything else."""
    if isinstance(written, str) and (match := _BAND.fullmatch(tidy(written))):
        written = list(match.groups())
    if not isinstance(written, list) or len(written) != 2:
        return None
    low, high = sorted(round(RPM.quantity(end)[0]) for end in written)
    return low, high
