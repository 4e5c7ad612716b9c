"""Numbers and units as people type them."""

import pytest
from pytest import approx

from tests.constants import FT, HP, INCH, KN, LB
from tradeoff.errors import Invalid
from tradeoff.io.quantities import read_quantity


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("11,500 lbs", "mass", 11_500 * LB),
        ("11 500 LB", "mass", 11_500 * LB),
        ("5,2 t", "mass", 5200),
        ("1.234,5 kg", "mass", 1234.5),
        ("2 long tons", "mass", 4480 * LB),
        ("3 stone", "mass", 42 * LB),
        ("32' 6\"", "length", 32.5 * FT),
        ("32ft", "length", 32 * FT),
        ("13¼ in", "size", 13.25 * INCH),
        ("13-1/4″", "size", 13.25 * INCH),
        ("300 nm", "distance", 300 * 1852),
        ("100 PS", "power", 73_549.875),
        ("100 HP", "power", 100 * HP),
        ("20\u00a0Kts", "speed", 20 * KN),
        ("20 ft²", "area", 20 * FT**2),
        ("12°", "angle", 12),
        ("59 °F", "temperature", 15),
        ("$1.20/L", "fuel_price", 1200),
        ("1.20 EUR per litre", "fuel_price", 1200),
        ("2.03:1", "ratio", 2.03),
        ("35 %", "ratio", 0.35),
        ("3,600 rpm", "rpm", 3600),
        ("25 mt", "mass", 25_000),
        ("1.85 to 1", "ratio", 1.85),
        ("1:1,85", "ratio", 1.85),
        ("6m50", "length", 6.5),
        ("6 m 5 cm", "length", 6.05),
        ("24' 4½\"", "length", 24 * FT + 4.5 * INCH),
        ("24 ft. 4 in.", "length", 24 * FT + 4 * INCH),
        ("24'-4 1/2\"", "length", 24 * FT + 4.5 * INCH),
        ("about 24 feet", "length", 24 * FT),
        ("$4.20", "money", 4.2),
        ("1200,- kr", "money", 1200),
        ("1.124e-6 m2/s", "viscosity", 1.124e-6),
    ],
)
def test_quantities_as_typed(text, dimension, value):
    assert read_quantity(text, dimension, "")[0] == approx(value)


@pytest.mark.parametrize(
    ("text", "dimension"),
    [
        ("25 ct", "mass"),
        ("25 dt", "mass"),
        ("7 pm", "length"),
        ("24 nm", "length"),
        ("6m5", "length"),
        ("2 Gm", "distance"),
        ("150 php", "power"),
        ("3 mkn", "speed"),
        ("40 gl", "volume"),
    ],
)
def test_no_prefix_makes_a_unit_that_boaters_do_not_use(text, dimension):
    with pytest.raises(Invalid):
        read_quantity(text, dimension, "")
