"""Sizes that can be bought: the usual steps, and a user's own catalogue."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from tradeoff.boat.inputs import Inputs
from tradeoff.boat.propellers.propeller import usual_area_ratio
from tradeoff.errors import Invalid
from tradeoff.io.fields import MOST_ROWS
from tradeoff.io.units import Unit, trimmed
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.stock_propellers import GEAR_REACH, as_entered, stock_propellers
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constraints import Constraint
from tradeoff.study.catalogue import CATALOGUE_COLUMNS
from tradeoff.study.variables import Cause, Numeric, Shown, Value, Variable

STOCK_FIELDS = ("propeller.diameter", "propeller.pitch", "drive.gear_ratio")


def stock_levels(name: str, baseline: Baseline) -> tuple[Array, float, float]:
    """Every size of this field that is sold, and the least and the most that a study tries unless it is told others."""
    inputs = as_entered(Inputs(baseline.given), baseline.scenario.given)
    if name == "drive.gear_ratio":
        if not inputs.drive.stock_gears:
            raise Invalid("an outboard or a jet comes with one gear ratio", "remove this variable")
        today = float(inputs.drive.gear_ratio[0])
        return array(inputs.drive.stock_gears), today * (1 - GEAR_REACH), today * (1 + GEAR_REACH)
    stock, (diameters, pitches) = inputs.drive.stock, stock_propellers(inputs)
    sold, listed = (stock.pitches, pitches) if name == "propeller.pitch" else (stock.diameters, diameters)
    return np.append(sold, listed), float(listed.min()), float(listed.max())


def sizes_sold(baseline: Baseline, variables: Sequence[Variable]) -> tuple[Array, Array] | None:
    """The diameters and pitches that a study must keep to, if both are stock and stay within the boat's list.

    Today's propeller is among them. On a shaft any diameter is sold with any stock pitch, so only its pitch matters.
    """
    named = {each.name: each for each in variables}
    pair = [named.get(name) for name in STOCK_FIELDS[:2]]
    if not all(isinstance(each, StockSizes) and not each.widened for each in pair):
        return None
    if not named.keys().isdisjoint(("engine.model", "engine.power", "drive.type")):
        return None  # The gearcase changes with them.
    inputs, today = as_entered(Inputs(baseline.given), baseline.scenario.given), baseline.design.inputs.propeller
    diameters, pitches = stock_propellers(inputs)
    if not inputs.drive.stock.usual:
        if np.isclose(np.append(inputs.drive.stock.pitches, pitches), today.pitch).any():
            return None
        return today.diameter, today.pitch
    return np.append(diameters, today.diameter), np.append(pitches, today.pitch)


def sold_constraint(sizes: tuple[Array, Array], inputs: Inputs) -> Constraint:
    """That a design whose pitch is among these sizes has one of the diameters that go with it."""
    (diameters, pitches), diameter = sizes, inputs.propeller.diameter
    paired = np.isclose(inputs.propeller.pitch[:, None], pitches)
    nearest = diameters[np.where(paired, np.abs(diameter[:, None] - diameters), np.inf).argmin(axis=1)]
    listed = np.asarray(paired.any(axis=1))
    return Constraint("size_not_sold", "propeller.diameter", "size", diameter, nearest, nearest, applies=listed)


@dataclass(frozen=True, eq=False)
class StockSizes(Numeric):
    """A variable with `stock = true`. It is `widened` if its own min or max goes beyond the boat's list."""

    widened: bool = False


class Catalogue(Variable):
    """Each row is one propeller. Where a row is silent it is like the one fitted, but never cupped."""

    name = "propeller"

    def __init__(self, rows: Sequence[object], today: Inputs, size_unit: Unit) -> None:
        read = sorted(read_rows(rows, today), key=lambda row: (row["pitch"], row["diameter"]))
        self.size_unit, self.levels = size_unit, np.arange(len(read), dtype=float)
        names: list[str] = []
        for row in read:
            name = row.pop("name", " × ".join(trimmed(size_unit.from_si(row[key])) for key in ("diameter", "pitch")))
            names.append(f"{name} ({len(names) + 1})" if name in names else name)
        self.names = np.array(names)
        priced = ["price" in row for row in read]
        if any(priced) and not all(priced):
            raise Invalid(f"{self.names[priced.index(False)]} has no price", "give a price in every row, or in none")
        self.columns = {f"propeller.{key}": array([row[key] for row in read]) for key in read[0]}

    @property
    def fields(self) -> tuple[str, ...]:
        return tuple(self.columns)

    def assign(self, column: Array) -> dict[str, Any]:
        return {name: values[column.astype(int)] for name, values in self.columns.items()}

    def labels(self, column: Array) -> dict[str, Any]:
        return {self.name: self.names[column.astype(int)]}

    def shown(self) -> dict[str, Shown]:
        size = Shown("size", self.size_unit)
        shown = {self.name: Shown(), "propeller.diameter": size, "propeller.pitch": size}
        shown["propeller.blades"] = Shown("ratio")
        return shown | ({"propeller.price": Shown("money")} if "propeller.price" in self.columns else {})

    def report(self, column: Array, inputs: Inputs) -> dict[str, list[Value]]:
        values = self.assign(column)
        listed = {name: values[name].tolist() for name in self.shown() if name in values}
        return {self.name: self.labels(column)[self.name].tolist(), **listed}

    def today(self, inputs: Inputs) -> dict[str, Value]:
        known = ("propeller.diameter", "propeller.pitch", "propeller.blades")
        return {name: float(inputs.number(name)[0]) if name in known else None for name in self.shown()}

    def position(self, values: Mapping[str, Value]) -> float | None:
        name = values[self.name]
        return float(self.names.tolist().index(name)) if isinstance(name, str) and name in self.names else None

    def neighbours(self, value: float) -> list[tuple[float, Cause | None]]:
        return [(float(at), None) for at in range(int(value) - 6, int(value) + 7) if 0 <= at < len(self.names)]


def read_rows(rows: Sequence[object], today: Inputs) -> list[dict[str, Any]]:
    """Each with its blades, area ratio and cup."""
    if not 0 < len(rows) <= MOST_ROWS:
        raise Invalid(f"it has {len(rows):,} rows", f"list from 1 to {MOST_ROWS:,} propellers")
    return [like_today(_read_row(number, row), today) for number, row in enumerate(rows, start=1)]


def like_today(row: dict[str, Any], today: Inputs) -> dict[str, Any]:
    own = float(today.propeller.blades[0])
    blades = row.get("blades", own)
    area = today.propeller.area_ratio[0] if blades == own else usual_area_ratio(blades)
    return row | {"blades": blades, "area_ratio": row.get("area_ratio", float(area)), "cup": row.get("cup", False)}


def _read_row(number: int, row: object) -> dict[str, Any]:
    kinds = {column.names[0]: column.kind for column in CATALOGUE_COLUMNS}
    if not isinstance(row, dict) or not {"diameter", "pitch"} <= set(row) <= set(kinds):
        raise Invalid(
            f"row {number} is not a propeller", f"give its diameter and pitch, and no keys but {', '.join(kinds)}"
        )
    try:
        return {key: kinds[key].read(value) for key, value in row.items()}
    except Invalid as error:
        raise Invalid(f"in row {number}, {error.cause}", error.fix) from None
