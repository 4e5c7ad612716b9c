"""The engines that come with the package, read with the plain csv module since that is quicker."""

import csv
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from tradeoff.boat.engines.listed import Listed, Source
from tradeoff.physics.constants import HORSEPOWER, INCH, LITRE, POUND

DATA = Path(__file__).with_name("data")
TABLES = "outboards.csv", "sterndrives.csv", "diesels.csv"


@cache
def shipped() -> tuple[Listed, ...]:
    sources = {row["key"]: (row["by"], row["address"]) for row in _rows("sources.csv")}
    return tuple(_listed(row, sources) for table in TABLES for row in _rows(table))


def _rows(file: str) -> Iterator[dict[str, str]]:
    lines = (DATA / file).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))


def _listed(row: dict[str, str], sources: dict[str, tuple[str, str]]) -> Listed:
    def size(heading: str, unit: float) -> float | None:
        return float(row[heading]) * unit if row.get(heading) else None

    def items(heading: str) -> list[str]:
        return row[heading].split(";") if row[heading] else []

    ends, cited = row["rpm"].split("-"), (item.partition(":") for item in items("source"))
    return Listed(
        row["maker"],
        row["model"],
        size("power (hp)", HORSEPOWER) or 1e3 * float(row["power (kW)"]),
        (float(ends[0]), float(ends[-1])),
        drive=row["drive"],
        fuel=row["fuel"],
        cycle=row["cycle"] or None,
        gears=tuple(map(float, (row["gear ratio"], *items("other ratios")))),
        weight=size("weight (lb)", POUND) or size("weight (kg)", 1.0),
        displacement=size("displacement (L)", LITRE),
        min_diameter=size("min diameter (in)", INCH),
        max_diameter=size("max diameter (in)", INCH),
        contra_rotating=bool(row["contra rotating"]),
        aliases=tuple(items("aliases")),
        sources=tuple(Source(*sources[key], tuple(confirms.split())) for key, _, confirms in cited),
        note=row["note"],
    )
