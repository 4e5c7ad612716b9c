"""Decimal or thousands separator? Each ambiguous number of a TOML document is read by the style of the others."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from tradeoff.errors import Fault, InputError, Invalid
from tradeoff.findings.finding import Finding, texts
from tradeoff.io.fields import Kind, Number, Records, Table, kinds_of
from tradeoff.io.separators import Ambiguity, NumberStyle, Span
from tradeoff.io.validation import model_in


@dataclass(frozen=True)
class Slot:
    """Where a document holds a number. `usual` is its plausible span, if the document narrows that."""

    field: str
    holder: Any
    key: str | int
    kind: Number
    usual: Span | None = None

    @property
    def value(self) -> object:
        return self.holder[self.key]

    @property
    def ambiguity(self) -> Ambiguity | None:
        return self.kind.ambiguity(self.value, self.usual)


def slots_at(field: str, holder: Any, key: str | int, kind: Kind | None) -> Iterator[Slot]:
    """The numbers of one value, which may be a list or a table. What is misshapen is left for validation to name."""
    value = holder[key]
    if isinstance(kind, Table) and not isinstance(value, list):
        kind = kind.single
    if isinstance(kind, Number) and not isinstance(value, list):
        yield Slot(field, holder, key, kind.form(value)[1])
    for at, row in enumerate(value if isinstance(value, list) else ()):
        if isinstance(kind, Number) and not isinstance(row, list):
            yield from slots_at(field, value, at, kind)
        elif isinstance(kind, Table) and isinstance(row, list):
            for index, column in enumerate(kind.columns[: len(row)]):
                yield from slots_at(field, row, index, column.kind)
        elif isinstance(kind, Records) and isinstance(row, dict):
            for column in kind.columns:
                yield from slots_at(field, row, column.name, column.kind) if column.name in row else ()


def slots_in(table: object, model: type[BaseModel], prefix: str = "") -> Iterator[Slot]:
    """The numbers of a table that this model will read."""
    if not isinstance(table, dict):
        return
    kinds = kinds_of(model)
    for key, value in table.items():
        if key in kinds:
            yield from slots_at(f"{prefix}{key}", table, key, kinds[key])
        elif key in model.model_fields and (inner := model_in(model.model_fields[key].annotation)):
            yield from slots_in(value, inner, f"{prefix}{key}.")
            for number, entry in enumerate(value if isinstance(value, list) else (), start=1):
                yield from slots_in(entry, inner, f"{prefix}{key}[{number}].")


def style_of(slots: Iterable[Slot]) -> NumberStyle:
    return NumberStyle.of((slot.value, slot.ambiguity) for slot in slots)


def settle(
    slots: Sequence[Slot], style: NumberStyle, source: str, stored: bool = False
) -> tuple[list[Finding], list[str]]:
    """Rewrite each ambiguous number that could be misread by itself, and say how it was read.

    Those read against the English custom, or on thin evidence, get a finding, and the others an assumption.
    """
    surprising, expected, faults = dict[str, Finding](), dict[str, Finding](), list[Fault]()
    for at, slot in enumerate(slots):
        if (ambiguity := slot.ambiguity) is None:
            continue
        try:
            reading = ambiguity.settle(style, stored, _above(slots, at))
        except Invalid as error:
            faults.append(Fault(source, slot.field, error.cause, error.fix))
            continue
        if ambiguity.bare:
            slot.holder[slot.key] = float(reading.text) if reading.english else int(reading.text)
        elif not (reading.english and (own := slot.kind.ambiguity(slot.value)) and own.alone() == reading.text):
            slot.holder[slot.key] = slot.kind.unambiguous_text(reading.text)
        if reading.why and not (ambiguity.bare and reading.english):
            finding = Finding("number_read_as", slot.field, name=slot.field, **ambiguity.figures(reading))
            (surprising if reading.surprising else expected).setdefault(slot.field, finding)
    if faults:
        raise InputError(faults[:12])
    return list(surprising.values()), texts(expected.values())


def _above(slots: Sequence[Slot], at: int) -> float | None:
    """The value one row up in the same column of a table, if it is written with no decimals."""
    slot = slots[at]
    if isinstance(slot.holder, list) and at >= len(slot.holder):
        other = slots[at - len(slot.holder)]
        if (other.field, other.key) == (slot.field, slot.key):
            return other.kind.if_whole(other.value)
    return None
