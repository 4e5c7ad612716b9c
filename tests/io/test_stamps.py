import pytest

from tradeoff.io.quantities import read_quantity
from tradeoff.io.stamps import read_stamp, stamp
from tradeoff.io.units import Unit
from tradeoff.physics.constants import FOOT, INCH


@pytest.mark.parametrize(
    ("diameter", "pitch", "unit", "written"),
    [
        (14.25 * INCH, 17 * INCH, Unit("in", INCH), "14¼ × 17"),
        (10.375 * INCH, 13.5 * INCH, Unit("ft", FOOT), "10⅜ × 13½"),
        (11.1 * INCH, 13 * INCH, Unit("in", INCH), "11.1 × 13"),
        (0.36, 0.43, Unit("m"), "360 × 430 mm"),
    ],
)
def test_a_size_is_written_as_stamped_and_reads_back(diameter, pitch, unit, written):
    assert stamp(diameter, pitch, unit) == written
    read = [read_quantity(size, "size", "")[0] for size in read_stamp(written).values()]
    assert read == pytest.approx([diameter, pitch])


@pytest.mark.parametrize(
    ("written", "more"),
    [
        ("14.25x17x4", {"blades": 4}),
        ("4 x 14-1/4 x 17R", {"blades": 4}),
        ("14¼ by 17, four-blade, Stainless", {"blades": 4, "material": "stainless"}),
        ("3 blade 14 1/4 x 17 alu", {"blades": 3, "material": "aluminium"}),
        ("14.25x17P SS cupped", {"material": "stainless", "cup": True}),
        ("362x432", {}),
    ],
)
def test_a_stamp_is_read_with_the_words_that_a_shop_adds(written, more):
    read = read_stamp(written)
    sizes = [read_quantity(read.pop(key), "size", "")[0] for key in ("diameter", "pitch")]
    assert sizes == pytest.approx([14.25 * INCH, 17 * INCH], rel=1e-3) and read == more
