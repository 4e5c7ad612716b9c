"""The rows of a CSV file, a workbook or a typed table, with a note on whatever in it is not used."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tradeoff.errors import InputError, quoted
from tradeoff.io.fields import MOST_ROWS, Column, Records, Table, too_many_rows
from tradeoff.io.files import Upload
from tradeoff.io.grids import Line
from tradeoff.io.headers import Found, find_table
from tradeoff.io.rows import Marks, Row, RowReader

_MOST_QUOTED = 5


@dataclass(frozen=True)
class Sheet:
    """`passed` are the lines under the header that are not rows."""

    rows: list[Row]
    notes: list[str]
    unused: list[str]
    passed: list[Row]


def read_sheet(
    path: Path | Upload, columns: Sequence[Column], each_row_alone: bool = False, marks: Marks | None = None
) -> Sheet:
    """The rows under the header that names these columns. Units go in the header or in the cells.

    With `each_row_alone`, a bad row carries its error and does not stop the others.
    """
    source, table = str(path), find_table(path, columns)
    lines = [line for line in table.lines if not _repeats(line, table)]
    if len(lines) > MOST_ROWS + 50:
        raise too_many_rows(source)
    reading = RowReader(table, lines, source, marks)
    kept, passed = reading.sorted_out()
    rows = [reading.row(line, mark) for line, mark in kept]
    if len(rows) > MOST_ROWS:
        raise too_many_rows(source)
    if not rows:
        unread = next(
            (error for line, mark in passed if not line.hashed and (error := reading.row(line, mark).error)), None
        )
        raise unread or InputError.of(source, "", "it has no rows under its header", "add at least one")
    if not each_row_alone and (error := next((row.error for row in rows if row.error), None)):
        raise error

    unused = [cell for at, cell in enumerate(table.header.cells) if cell and at not in reading.headings]
    originals = {line.number: line for line in lines}
    left = {
        "not used: column": [quoted(cell) for cell in unused],
        "not used, since no column's heading is above it:": reading.unheaded,
        "not used, since it is a remark, a summary or an incomplete row:": [
            f"{line.place} ({quoted(originals[line.number].shown)})" for line, _ in passed
        ],
    }
    notes = [
        f"{words} {_some(items, all_of=items is left['not used: column'])}." for words, items in left.items() if items
    ]
    notes += ["the figures across the top are taken as rpm."] * table.unlabelled
    notes += (*reading.averaged(), *reading.cells.notes.values())
    skipped = [Row(line.number, line.place, marks=mark) for line, mark in passed]
    return Sheet(rows, [f"{path.name}: {note}" for note in notes], unused, skipped)


def written_rows(sheet: Sheet, kind: Table | Records) -> list[Any]:
    """Its rows as a document holds them."""
    if isinstance(kind, Records):
        return [row.written for row in sheet.rows]
    return [[row.written[column.name] for column in kind.columns] for row in sheet.rows]


def _repeats(line: Line, table: Found) -> bool:
    return [cell for cell in line.cells if cell] in table.header_lines


def _some(items: list[str], all_of: bool) -> str:
    more = 0 if all_of else max(len(items) - _MOST_QUOTED, 0)
    return ", ".join(items[: len(items) - more]) + f" and {more} more" * bool(more)
