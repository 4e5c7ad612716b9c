"""Reading a command's options as a scenario's fields are read."""

from typing import TYPE_CHECKING

from tradeoff.errors import located

if TYPE_CHECKING:
    from tradeoff.io.fields import Number


def read_number(flag: str, kind: "Number", text: str) -> float:
    with located("", flag):
        value = kind.read(text)
    assert isinstance(value, float)
    return value


def read_optional(flag: str, kind: "Number", text: str | None) -> float | None:
    return None if text is None else read_number(flag, kind, text)
