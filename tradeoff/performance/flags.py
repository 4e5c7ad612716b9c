"""Reading a command's options as a scenario's fields are read."""

from tradeoff.errors import Invalid
from tradeoff.physics.arrays import array
from tradeoff.physics.water import Water, ittc_water
from tradeoff.scenario.fields import Number
from tradeoff.scenario.model import FIELDS


def read_number(flag: str, kind: Number, text: str) -> float:
    try:
        value = kind.read(text)
    except Invalid as error:
        raise error.at("", flag) from None
    assert isinstance(value, float)
    return value


def read_optional(flag: str, kind: Number, text: str | None) -> float | None:
    return None if text is None else read_number(flag, kind, text)


def read_water(word: str) -> Water:
    """Sea or fresh, at 15 °C."""
    try:
        return ittc_water(FIELDS["water.kind"].read(word), array(15))
    except Invalid as error:
        raise error.at("", "--water") from None
