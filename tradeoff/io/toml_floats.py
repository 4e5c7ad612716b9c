"""TOML floats such as 1.200, which keep their digits since the point may mark thousands."""

import re


class FloatWithDigits(float):
    """A number such as 1.200, with its digits: its writer may have meant twelve hundred."""

    digits: str


def keep_digits(digits: str) -> float:
    """For tomllib's `parse_float`."""
    if not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        return float(digits)
    number = FloatWithDigits(digits)
    number.digits = digits
    return number
