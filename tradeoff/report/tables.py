"""A table of text, which the terminal, the HTML reports and the page all show."""

from dataclasses import dataclass, field, replace
from math import ceil

from tradeoff.report.columns import Column

LIKELY = "8 times in 10"


@dataclass(frozen=True)
class Table:
    """Rows of text. The first `names` columns hold words, the rest numbers. `breaks` are rows that start a group."""

    title: str
    headings: list[str]
    rows: list[list[str]]
    names: int = 1
    note: str = ""
    breaks: list[int] = field(default_factory=list)


def in_parts(table: Table, kept: int, most: int) -> list[Table]:
    """A wide table as several of at most `most` columns, each of which starts with the first `kept` of them."""
    rest = len(table.headings) - kept
    size = ceil(rest / ceil(rest / (most - kept))) if rest > 0 else 1
    parts = []
    for start in range(kept, kept + max(rest, 1), size):
        headings, *rows = (row[:kept] + row[start : start + size] for row in (table.headings, *table.rows))
        parts.append(replace(table, headings=headings, rows=rows, note=""))
    return [*parts[:-1], replace(parts[-1], note=table.note)]


def span_text(column: Column, span: list[float]) -> str:
    return " to ".join(dict.fromkeys(map(column.format, span)))


def judgement(column: Column) -> str:
    """What to write after a metric that is a judgement and not a prediction; otherwise empty."""
    return " (assumed)" if column.name == "guard_protection" else ""
