"""The propellers to consider: today's, those that the user names, and those that are sold and fit."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from tradeoff.boat.clearances import largest_propeller
from tradeoff.boat.drives.stock import Stock
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.kinds import all_fields
from tradeoff.decisions.advice.today import Today
from tradeoff.errors import InputError, located
from tradeoff.findings.finding import texts
from tradeoff.io.files import Upload
from tradeoff.io.quantities import tidy
from tradeoff.io.stamps import model_name, read_stamp
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.designs import Designs
from tradeoff.performance.propeller_selection import room_for_propeller
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import INCH
from tradeoff.study.catalogue import read_catalogue
from tradeoff.study.stock import like_today, read_rows

MOST_NAMED = 300
_LINES_DIFFER = 0.09  # Makers' diameters for one pitch, either side of the usual.
_GEAR_REACH, _SMALLEST_SHARE, _MOST_DIAMETERS = 0.35, 0.7, 8
_PITCH_RATIOS = (0.4, 2.1)
_VARIED = ("diameter", "pitch", "blades", "area_ratio", "cup")


@dataclass(frozen=True)
class Size:
    """A propeller and the gear that turns it. With no `material`, it is of today's."""

    diameter: float
    pitch: float
    blades: float
    area_ratio: float
    cup: bool
    gear_ratio: float
    material: str = ""
    name: str = ""
    price: float | None = None

    @staticmethod
    def fitted(inputs: Inputs) -> "Size":
        own: dict[str, Any] = {key: float(inputs.number(f"propeller.{key}")[0]) for key in _VARIED}
        own["cup"] = bool(own["cup"])
        return Size(**own, gear_ratio=float(inputs.drive.gear_ratio[0]))


def populations(baseline: Baseline, sizes: Sequence[Size], **engine: float) -> Iterator[tuple[list[int], Designs]]:
    """The designs of each material, with their places among `sizes`. `engine` changes fields of the engine."""
    for material in dict.fromkeys(size.material for size in sizes):
        places = [at for at, size in enumerate(sizes) if size.material == material]
        variables: dict[str, Any] = {"propeller.material": material} if material else {}
        for name in (*(f"propeller.{key}" for key in _VARIED), "drive.gear_ratio"):
            variables[name] = array([getattr(sizes[at], name.partition(".")[2]) for at in places])
        yield places, baseline.refit(variables | {f"engine.{key}": value for key, value in engine.items()})


def named_sizes(
    compare: Sequence[str], catalogue: Path | Upload | None, inputs: Inputs
) -> tuple[list[Size], list[str]]:
    """In the order given, and any notes on reading them. What a typed size leaves out is as today's."""
    fitted, rows, notes = Size.fitted(inputs), [], []
    if len(compare) > MOST_NAMED:
        raise InputError.of("", "--compare", f"{len(compare):,} are given", f"compare at most {MOST_NAMED}")
    for text in compare:
        with located("", "--compare"):
            stamped = {key: all_fields()[f"propeller.{key}"].read(part) for key, part in read_stamp(text).items()}
        named = {"name": tidy(text)[:60]} if model_name(text) else {}
        rows.append(like_today({"cup": fitted.cup, "diameter": fitted.diameter} | stamped | named, inputs))
    if catalogue:
        sheet = read_catalogue(catalogue)
        if len(sheet.rows) > MOST_NAMED:
            cause, fix = f"it has {len(sheet.rows):,} rows", f"keep at most {MOST_NAMED}, such as those for this engine"
            raise InputError.of(str(catalogue), "", cause, fix)
        with located(str(catalogue), ""):
            rows += read_rows([row.written for row in sheet.rows], inputs)
        notes = texts(sheet.findings)
    return [Size(**row, gear_ratio=fitted.gear_ratio) for row in rows], notes


def room(today: Today) -> Stock:
    """What fits. Where the room is not known, nothing larger than today's is offered."""
    design = today.baseline.design
    stock = design.inputs.drive.stock
    largest = stock.largest
    if np.isinf(largest):
        inputs = design.inputs
        largest = float((inputs.propeller.diameter if today.has_diameter else room_for_propeller(inputs))[0])
    return replace(stock, largest=min(largest, float(largest_propeller(design.inputs)[0])))


def stock_sizes(today: Today) -> list[Size]:
    inputs = today.baseline.design.inputs
    fitted, stock = Size.fitted(inputs), room(today)
    shapes = list(_on_a_gearcase(today, stock) if stock.usual else _on_a_shaft(today, stock))
    return [
        replace(fitted, diameter=float(diameter), pitch=float(pitch), gear_ratio=gear)
        for gear in _gears(today)
        for diameter, pitch in shapes
    ]


def _gears(today: Today) -> list[float]:
    """Another gear is offered only against one that is known, or where there is no propeller to suit."""
    drive = today.baseline.design.inputs.drive
    own = float(drive.gear_ratio[0])
    if today.has_gear:
        return [own, *(gear for gear in drive.stock_gears if 0.02 < abs(gear / own - 1) <= _GEAR_REACH)]
    if today.has_propeller or today.tried:
        return [own]
    if drive.listed_gears or drive.usual_gear or not drive.stock_gears:
        return list(dict.fromkeys((own, *drive.listed_gears)))
    return [*drive.stock_gears, *([own] if own < min(drive.stock_gears) else [])]


def _on_a_gearcase(today: Today, stock: Stock) -> Iterable[tuple[float, float]]:
    """Each pitch, with the diameter nearest today's that it is sold in."""
    assert stock.usual is not None
    usual, fitted = stock.usual(stock.pitches), Size.fitted(today.baseline.design.inputs)
    diameters = _down_to(usual + INCH / 8, INCH / 4)
    if today.has_diameter or today.has_propeller:
        apart = fitted.diameter / float(stock.usual(array(fitted.pitch))[0]) - 1
        least, most = usual * (1 + min(-_LINES_DIFFER, apart)), usual * (1 + max(_LINES_DIFFER, apart))
        ends = -_down_to(-least, INCH / 4), _down_to(most, INCH / 4)
        diameters = np.clip(fitted.diameter, *ends)
    return zip(_down_to(np.clip(diameters, stock.smallest, stock.largest), INCH / 8), stock.pitches, strict=True)


def _on_a_shaft(today: Today, stock: Stock) -> Iterator[tuple[float, float]]:
    own = Size.fitted(today.baseline.design.inputs).diameter
    least = max(stock.smallest, _SMALLEST_SHARE * min(own, stock.largest))
    diameters = stock.diameters[(stock.diameters >= least) & (stock.diameters <= stock.largest * (1 + 1e-9))]
    diameters = diameters[:: -(diameters.size // _MOST_DIAMETERS + 1)]
    if not diameters.size or (today.has_diameter and own <= stock.largest):
        diameters = np.unique(np.append(diameters, min(own, stock.largest)).round(6))
    for diameter in diameters:
        ratios = stock.pitches / diameter
        yield from ((diameter, pitch) for pitch in stock.pitches[np.clip(ratios, *_PITCH_RATIOS) == ratios])


def _down_to(sizes: Array, step: float) -> Array:
    """A quarter of a step short still counts, since 11.1 in is 11⅛."""
    return array(np.floor(sizes / step + 0.25) * step)
