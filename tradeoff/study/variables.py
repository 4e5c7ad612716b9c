"""A study's variables. In the search a design is a row of numbers: values, or positions in a list of names."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tradeoff.boat.guards.guard import Guard
from tradeoff.boat.inputs import Inputs
from tradeoff.io.fields import Number
from tradeoff.io.units import Unit, trimmed
from tradeoff.physics.arrays import Array, array, clip
from tradeoff.study.labels import field_label

Value: TypeAlias = float | str | bool | None
_PROBE = 0.02  # of a continuous variable's span


@dataclass(frozen=True)
class Shown:
    """How one column of results is labelled: its dimension and unit, or neither for a name."""

    dimension: str | None = None
    unit: Unit | None = None


class Cause(NamedTuple):
    """A bound or a limit that holds a design back: with its field's or metric's name for programs, and in words."""

    text: str
    in_words: str


class Variable(ABC):
    """`levels` are the numbers that its column may hold; None if it is continuous."""

    name: str
    levels: Array | None

    @property
    def splits(self) -> bool:
        """Whether designs that differ in it use different methods, and so cannot share arrays."""
        return False

    @property
    def fields(self) -> tuple[str, ...]:
        """The scenario fields that it sets."""
        return (self.name,)

    @abstractmethod
    def assign(self, column: Array) -> dict[str, Any]:
        """The inputs for these designs."""

    def labels(self, column: Array) -> dict[str, Any]:
        """What names these designs, if no field does. A user's metric may look it up."""
        return {}

    @abstractmethod
    def shown(self) -> dict[str, Shown]: ...

    @abstractmethod
    def report(self, column: Array, inputs: Inputs) -> dict[str, list[Value]]:
        """What results list for these designs, under the names of `shown`."""

    @abstractmethod
    def today(self, inputs: Inputs) -> dict[str, Value]:
        """As `report`, for the scenario as written."""

    @abstractmethod
    def position(self, values: Mapping[str, Value]) -> float | None:
        """The column's number for these reported values, if there is one."""

    def restore(self, values: Mapping[str, Value]) -> dict[str, Any]:
        """The inputs of the one design that was reported so."""
        position = self.position(values)
        return {} if position is None else self.assign(array(position))

    def from_unit(self, share: Array) -> Array:
        """From the search's coordinate between 0 and 1."""
        assert self.levels is not None
        return np.asarray(self.levels[np.minimum((share * self.levels.size).astype(int), self.levels.size - 1)])

    def to_unit(self, column: Array) -> Array:
        """The coordinate of the nearest allowed value."""
        assert self.levels is not None
        return (np.searchsorted((self.levels[1:] + self.levels[:-1]) / 2, column) + 0.5) / self.levels.size

    def neighbours(self, value: float) -> list[tuple[float, Cause | None]]:
        """Values a step away, each with the bound that it would break, if any."""
        assert self.levels is not None
        return [(float(level), None) for level in self.levels[:12] if level != value]


@dataclass(frozen=True, eq=False)
class Numeric(Variable):
    """`key` is where the value is stored, which differs from `name` for a field's second form."""

    name: str
    key: str
    kind: Number
    unit: Unit
    low: float
    high: float
    levels: Array | None = None

    @property
    def _is_share(self) -> bool:
        return self.key == "hull.lcg_share"

    def assign(self, column: Array) -> dict[str, Any]:
        return {self.key: column}

    def shown(self) -> dict[str, Shown]:
        # The LCG is a length in results however its bounds were written.
        return {self.name: Shown("length") if self._is_share else Shown(self.kind.dimension, self.unit)}

    def report(self, column: Array, inputs: Inputs) -> dict[str, list[Value]]:
        values = column * inputs.hull.length if self._is_share else column
        return {self.name: [round(value) if self.kind.whole else value for value in values.tolist()]}

    def today(self, inputs: Inputs) -> dict[str, Value]:
        try:
            if self.name.startswith("guard."):
                value = Guard(inputs, inputs.given["guard.type"]).given[self.name]
            else:
                value = inputs.value(self.name if self._is_share else self.key)
        except KeyError:
            return {self.name: None}
        return {self.name: None if isinstance(value, tuple) else float(array(value)[0])}

    def position(self, values: Mapping[str, Value]) -> float | None:
        value = values[self.name]
        return None if value is None or self._is_share else float(value)

    def restore(self, values: Mapping[str, Value]) -> dict[str, Any]:
        value = values[self.name]
        return {} if value is None else {self.name if self._is_share else self.key: array(float(value))}

    def from_unit(self, share: Array) -> Array:
        return self.low + share * (self.high - self.low) if self.levels is None else super().from_unit(share)

    def to_unit(self, column: Array) -> Array:
        if self.levels is None:
            return clip((column - self.low) / (self.high - self.low), 0.0, 1.0)
        return super().to_unit(column)

    def neighbours(self, value: float) -> list[tuple[float, Cause | None]]:
        if self.levels is None:
            near = [value + sign * _PROBE * (self.high - self.low) for sign in (-1, 1)]
        elif self.levels.size == 1:
            return []
        else:
            ends = 2 * self.levels[[0, -1]] - self.levels[[1, -2]]
            padded = np.concatenate([ends[:1], self.levels, ends[1:]])
            at = int(np.abs(padded - value).argmin())
            near = [float(padded[at - 1]), float(padded[at + 1])]
        return [(step, self._broken_bound(step)) for step in near if self.kind.low <= step <= self.kind.high]

    def _broken_bound(self, value: float) -> Cause | None:
        if self.low <= value <= self.high:
            return None
        word, side, bound = ("smallest", "lower", self.low) if value < self.low else ("largest", "upper", self.high)
        shown = f"{trimmed(self.unit.from_si(bound))} {self.unit.label}".strip()
        allowed = f"the {word} {field_label(self.name)} allowed"
        return Cause(f"{allowed} ({self.name} at its {side} bound of {shown})", f"{allowed} ({shown})")


class Named(Variable):
    def __init__(self, name: str, options: list[str | bool]) -> None:
        self.name, self.options = name, options
        self.levels = np.arange(len(options), dtype=float)
        self.names: NDArray[Any] = np.array(options)

    @property
    def splits(self) -> bool:
        return self.name != "guard.type"

    def assign(self, column: Array) -> dict[str, Any]:
        if self.splits:
            return {self.name: self.options[int(column[0])]}
        return {self.name: self.names[column.astype(int)]}

    def shown(self) -> dict[str, Shown]:
        return {self.name: Shown()}

    def report(self, column: Array, inputs: Inputs) -> dict[str, list[Value]]:
        return {self.name: [self.options[int(at)] for at in column]}

    def today(self, inputs: Inputs) -> dict[str, Value]:
        try:
            value = inputs.value(self.name)
        except KeyError:
            value = None
        return {self.name: value if isinstance(value, str | bool) else None}

    def position(self, values: Mapping[str, Value]) -> float | None:
        value = values[self.name]
        return float(self.options.index(value)) if isinstance(value, str | bool) and value in self.options else None
