"""Checks that look at several fields of a scenario together."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from math import pi, sqrt
from typing import Any, TypeAlias

from tradeoff.physics.propellers import schoenherr
from tradeoff.scenario.fields import Rows
from tradeoff.scenario.model import APPENDAGE_SIZES, Hull
from tradeoff.scenario.validation import example_line

Given: TypeAlias = Mapping[str, Any]
Contradiction: TypeAlias = tuple[str, str, str]

_NEEDED = {"planing": ("weight", "length", "beam"), "table": ("resistance",)}
NO_LARGER = (
    ("hull.beam", "hull.length"),
    ("hull.chine_beam", "hull.beam"),
    ("hull.transom_beam", "hull.beam"),
    ("hull.transom_beam", "hull.chine_beam"),
    ("hull.lcg", "hull.length"),
    ("hull.vcg", "hull.length"),
    ("engine.min_rpm", "engine.rpm"),
    ("engine.rpm", "engine.max_rpm"),
)
_PLANING_ONLY = (
    *(f"hull.{key}" for key in ("chine_beam", "transom_beam", "deadrise", "lcg", "lcg_share", "vcg", "method")),
    *(f"hull.{key}" for key in ("hump", "roughness", "spray", "tab_chord", "tab_span", "tab_angle")),
    "operation.wave_height",
)
_WITHOUT_METHOD = (
    "propeller.when_sailing",
    "propeller.friction_torque",
    "operation.tow_speed",
    "operation.sailing_speed",
)


def contradictions(given: Given) -> Iterator[Contradiction]:
    """The field, cause and fix of each thing that makes the scenario unusable."""
    kind = given["hull.type"]
    for key in _NEEDED[kind]:
        if f"hull.{key}" not in given:
            yield f"hull.{key}", f"a {kind} hull needs it", f"add {example_line(Hull, key)}"
    for smaller, larger in NO_LARGER:
        if smaller in given and larger in given and given[smaller] > given[larger] * (1 + 1e-9):
            yield smaller, f"it is greater than {larger}", "check both numbers and their units"
    if kind == "planing" and "hull.weight" in given and "hull.length" in given:
        slenderness = given["hull.length"] / (given["hull.weight"] / 1025) ** (1 / 3)
        if not 1.5 < slenderness < 20:
            cause = f"no boat of this length is so {'heavy' if slenderness < 2 else 'light'}"
            yield "hull.weight", cause, "check the numbers and units of hull.weight and hull.length"
    if "hull.resistance" in given:
        moving = [row for row in given["hull.resistance"] if row[0] > 0]
        if len(moving) < 2 or min(row[1] for row in moving) <= 0:
            yield ("hull.resistance", "it needs two speeds above zero, each with some resistance", "add or mend rows")
    if given.get("engine.max_rpm", float("inf")) < given.get("engine.curve", [[0]])[-1][0] * 0.5:
        yield "engine.max_rpm", "it is far below the end of engine.curve", "check both"
    if "calibration.hump" in given and "hull.weight" not in given:
        yield "calibration.hump", "it needs the boat's weight", "add hull.weight, or remove it"
    yield from _appendages(given)
    yield from _propeller(given)
    yield from _fuel(given)


def _appendages(given: Given) -> Iterator[Contradiction]:
    appendages = given.get("drive.appendages", "none")
    if appendages == "estimate" and "hull.weight" not in given:
        yield "drive.appendages", "the estimate needs the boat's weight", 'add hull.weight, or write "none"'
    for number, item in enumerate(() if isinstance(appendages, str) else appendages, start=1):
        sizes = APPENDAGE_SIZES[item["type"]]
        fix = f"give a {item['type']} its {', '.join(sizes)}, and a count if there are several"
        for key in sorted(set(sizes) ^ (set(item) - {"type", "count"})):
            yield (f"drive.appendages[{number}].{key}", "it is missing" if key in sizes else "it is not used", fix)
        if item.get("thickness", 0) > 0.5 * item.get("chord", float("inf")):
            yield f"drive.appendages[{number}].thickness", "it is over half the chord", "check both"


def _propeller(given: Given) -> Iterator[Contradiction]:
    if "propeller.diameter" in given and "propeller.pitch" in given:
        ratio = given["propeller.pitch"] / given["propeller.diameter"]
        if not 0.15 < ratio < 5:
            yield ("propeller.pitch", f"it is {ratio:.2g} times the diameter", "check both numbers and their units")
    if given.get("propeller.series") == "table":
        for key in ("table", "diameter"):
            if f"propeller.{key}" not in given:
                yield (f"propeller.{key}", 'series = "table" needs it', "add it; the table has rows of J, KT and KQ")
        if "propeller.pitch" not in given and "propeller.table_pitch_ratio" not in given:
            yield "propeller.pitch", "the table's pitch is not known", "add the pitch of the propeller tested"
    if "propeller.table" in given and (flaw := _table_flaw(given["propeller.table"])):
        yield "propeller.table", flaw, "check that the columns are J, KT and KQ, with KQ itself and not 10 KQ"


def _table_flaw(rows: Rows) -> str | None:
    driving = [row for row in rows if row[1] > 0]
    if len(driving) < 2 or rows[0][1] <= 0:
        return "it needs at least two rows with positive KT, from its first"
    if driving[-1][1] >= driving[-2][1] or any(b[1] > a[1] + 0.02 for a, b in pairwise(rows)):
        return "KT must fall as J rises"
    best = 0.0
    for advance, kt, kq in driving:
        # The ideal of a shrouded disc, which is above that of an open one.
        if kq <= 0 or kt * (3 * advance + sqrt(advance**2 + 16 * kt / pi)) / (8 * pi) > kq:
            return f"at J = {advance:g} it is more efficient than an ideal propeller"
        best = max(best, kt * (advance + sqrt(advance**2 + 8 * kt / pi)) / (4 * pi * kq))
    return "its efficiency is a fraction of any real propeller's" if best < 0.15 else None


def _fuel(given: Given) -> Iterator[Contradiction]:
    electric = given.get("engine.fuel") == "electric"
    for field, other, unit in (
        ("operation.fuel_capacity", "operation.battery_capacity", "{}"),
        ("economics.fuel_price", "economics.energy_price", "/ {}"),
    ):
        if (field if electric else other) in given:
            right = unit.format("kWh" if electric else "L")
            yield field, "its unit does not suit engine.fuel", f'give it in "{right}", or change engine.fuel'
    if "operation.range" in given and ("operation.fuel_capacity" in given or "operation.battery_capacity" in given):
        yield (
            "operation.range",
            "it sizes the tank, and operation.fuel_capacity does too",
            "keep one: range to size the tank for each design, or fuel_capacity for a fixed tank",
        )


def unused(given: Given) -> Iterator[str]:
    """A warning for each field that was given but changes nothing."""
    table_hull = given["hull.type"] == "table"
    if idle := [name for name in (_PLANING_ONLY if table_hull else ("hull.resistance",)) if given.get(name)]:
        yield f"Not used with a {given['hull.type']} hull: {', '.join(idle)}."
    if idle := [name for name in _WITHOUT_METHOD if name in given]:
        yield f"Not used, since this version models neither towing nor sailing: {', '.join(idle)}."
    series = given.get("propeller.series", "gawn-burrill")
    if given.get("propeller.reynolds_correction") and series != "wageningen-b":
        yield "propeller.reynolds_correction is not used: it is for the Wageningen B-series only."
    if "propeller.table" in given and series != "table":
        yield 'propeller.table is not used, since propeller.series is not "table".'
    if fixed := schoenherr.SERIES.get(series):
        own = {"propeller.blades": fixed.blades, "propeller.area_ratio": fixed.area_ratio}
        for name, value in own.items():
            if abs(given.get(name, value) - value) > 0.01:
                yield f"{name} is not used: {series} fixes it at {value}."
