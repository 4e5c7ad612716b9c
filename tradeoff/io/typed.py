"""Bare numbers in TOML that may not mean what TOML says. It imports little, so that help is instant."""

import re


class Typed(float):
    """A number such as 1.200, with its digits: its writer may have meant twelve hundred."""

    digits: str


def as_typed(digits: str) -> float:
    """For tomllib's `parse_float`."""
    if not re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        return float(digits)
    number = Typed(digits)
    number.digits = digits
    return number
