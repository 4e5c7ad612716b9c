"""Finding a table in a file: how it is cut into cells, which lines are its header, and which columns are used."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

from tradeoff.errors import InputError, quoted
from tradeoff.io.column_headings import RETURN_LEG, Heading, Role, Vocabulary, dimension_of, example
from tradeoff.io.fields import MOST_ROWS, Column, Number, too_many_rows
from tradeoff.io.files import Upload, read_bytes, read_text
from tradeoff.io.grids import SPACES, WORKBOOK, Grid, Line, delimited, plain_lines
from tradeoff.io.space_delimited import aligned, spaced
from tradeoff.io.workbooks import ZIP_MARK, sheet_rows

_HEADER_WITHIN = 30
_MOST_CELLS = 300


class NoHeader(InputError):
    """No line names the columns that are needed."""


@dataclass(frozen=True)
class FoundTable:
    """A table. `header` is its last line of headings, with the words of any above it worked in."""

    header: Line
    headings: dict[int, Heading]
    lines: list[Line]
    delimiter: str
    words: Vocabulary
    header_lines: list[list[str]]
    unlabelled: bool = False  # whether its rpm had no heading

    @property
    def named(self) -> set[str]:
        return _names(self.headings.values())

    def heads_a_table(self, line: Line) -> bool:
        """Whether a line names two or more of its columns."""
        return len(_names(filter(None, map(self.words.read, line.cells)))) > 1


def find_table(path: Path | Upload, columns: Sequence[Column]) -> FoundTable:
    """The table with these columns, from a workbook's first sheet that has them. Titles above it are skipped."""
    source, data, words = str(path), read_bytes(path), Vocabulary(columns)
    required = {column.name for column in columns if column.required}
    nearest: FoundTable | None = None
    for grids in _candidate_grids(source, data, words):
        transposed = (grid.transposed() for grid in grids)
        tables = [
            table for grid in (*grids, *filter(None, transposed)) for table in _candidate_tables(grid, words, required)
        ]
        usable = [table for table in tables if required <= table.named]
        if not usable and "rpm" in required:
            usable = [table for table in _across(grids, words, required) if required <= table.named]
        if usable:
            return max(usable, key=lambda table: len(table.named))
        nearest = max([*filter(None, [nearest]), *tables], key=lambda table: len(table.named & required), default=None)
    raise NoHeader(InputError.of(source, "header", *_lacking(nearest, columns, required)).faults)


def _across(grids: list[Grid], words: Vocabulary, required: set[str]) -> Iterator[FoundTable]:
    for grid in grids:
        if (labelled := grid.with_rpm_across()) and (transposed := labelled.transposed()):
            yield from (replace(table, unlabelled=True) for table in _candidate_tables(transposed, words, required))


def _lacking(nearest: FoundTable | None, columns: Sequence[Column], required: set[str]) -> tuple[str, str]:
    """The cause and the fix, where no line is the header."""
    missing = [each for each in columns if each.name in required - (nearest.named if nearest else set())]
    cause = f"no column is headed {' or '.join(sorted(each.name for each in missing)) or 'with a known name'}"
    if nearest and missing:
        wanted = " and ".join(quoted(example(each)) for each in missing)
        others = [quoted(cell) for at, cell in enumerate(nearest.header.cells) if cell and at not in nearest.headings]
        return (
            cause,
            f"add {wanted}, or rename the one to use of {', '.join(others[:6])}" if others else f"add {wanted}",
        )
    return cause, "start it with: " + ", ".join(example(each) for each in missing or columns[:3])


def used_headings(table: FoundTable, source: str) -> dict[str, dict[int, Heading]]:
    """The headings to read, by column and position. A column has several if they are averaged, or differ in unit."""
    used: dict[str, dict[int, Heading]] = {}
    own = {heading.column.name for heading in table.headings.values()}
    for name in dict.fromkeys(heading.column.name for heading in table.headings.values()):
        rivals = {at: heading for at, heading in table.headings.items() if heading.column.name == name}
        if any(re.search(rf"(?i)\b(?:{RETURN_LEG})\b", table.header.cells[at]) for at in rivals) and len(rivals) == 2:
            # Beside the return leg, a plain heading is the outward one.
            rivals = {at: replace(h, role=Role.PART) if h.role == Role.PLAIN else h for at, h in rivals.items()}
        best = min(rivals.values(), key=lambda heading: (heading.role, heading.rank))
        if best.column.gives and own >= set(best.column.gives):
            continue
        if best.role == Role.PART:
            used[name] = {at: each for at, each in rivals.items() if each.role == Role.PART}
            continue
        used[name] = {at: each for at, each in rivals.items() if (each.role, each.rank) == (best.role, best.rank)}
        units = [_unit_size(heading) for heading in used[name].values()]
        if len(set(units)) < len(units):
            fix = f"remove or rename {quoted(table.header.cells[max(used[name])])}"
            raise InputError.of(source, table.header.place, f"two columns give the {name}", fix)
    return used


def _unit_size(heading: Heading) -> float | None:
    unit = dimension_of(heading.column).unit(heading.unit) if isinstance(heading.column.kind, Number) else None
    return unit.size if unit else None


def _candidate_grids(source: str, data: bytes, words: Vocabulary) -> Iterator[list[Grid]]:
    """Groups of rival grids, the likeliest group first."""
    if data.startswith(ZIP_MARK):
        yield from ([Grid.of(list(enumerate(rows, start=1)), WORKBOOK)] for rows in sheet_rows(data, source))
        return
    text = read_text(Upload(source, data))
    lines = plain_lines(text)
    if len(lines) > 5 * MOST_ROWS:
        raise too_many_rows(source)
    yield list(delimited(text))
    yield list(spaced(lines, lambda cell: words.read(cell) is not None))


def _candidate_tables(grid: Grid, words: Vocabulary, required: set[str]) -> Iterator[FoundTable]:
    """Each line that names some columns, up to the first that names all that are needed. Comments are tried last."""
    plain = [line for line in grid.lines if not line.hashed][:_HEADER_WITHIN]
    for top in (*plain, *(line for line in grid.lines[:_HEADER_WITHIN] if line.hashed)):
        if len(top.cells) > _MOST_CELLS or (len(top.cells) == 1 and re.search(r"[;|]", top.cells[0])):
            continue
        header, cells, last = top, top.cells, top
        for below in [each for each in plain if each.number > top.number][:3]:
            if not (joined := _joined(cells, _under(below, header, cells, grid, words), words)):
                break
            header, cells, last = header if grid.delimiter == SPACES else below, joined, below
        headings = {at: heading for at, cell in enumerate(cells) if (heading := words.read(cell))}
        if headings:
            rest = [each for each in grid.lines if each.number > last.number]
            if grid.delimiter == SPACES and header.text and required <= _names(headings.values()):
                rest = [aligned(each, header) for each in rest]
            if grid.delimiter == "\t":
                rest = _without_doubled_tabs(rest, cells)
            own = [list(filter(None, each.cells)) for each in grid.lines if top.number <= each.number <= last.number]
            yield (table := FoundTable(replace(header, cells=cells), headings, rest, grid.delimiter, words, own))
            if required <= table.named:
                return


def _without_doubled_tabs(lines: list[Line], header: list[str]) -> list[Line]:
    """Where tabs were doubled to line a table up by eye, each row has a cell for each heading, but not under it."""
    places = [at for at, cell in enumerate(header) if cell]
    filled = [list(filter(None, line.cells)) for line in lines]
    if places[0] > 0 or any(len(cells) != len(places) for cells in filled if cells[0][0].isdigit()):
        return lines
    closed = []
    for line, cells in zip(lines, filled, strict=True):
        between = any(cell and at not in places for at, cell in enumerate(line.cells[: places[-1]]))
        if len(cells) == len(places) and (between or len(line.cells) > len(header)):
            under = dict(zip(places, cells, strict=True))
            line = replace(line, cells=[under.get(at, "") for at in range(len(header))])
        closed.append(line)
    return closed


def _under(below: Line, header: Line, cells: list[str], grid: Grid, words: Vocabulary) -> list[str]:
    """The cells of a second line of the header. Among spaces, a unit goes to the next column that can have it."""
    if grid.delimiter != SPACES or not below.text:
        return below.cells
    found = aligned(below, header).cells
    if len(found) >= len(cells):
        return found
    placed = []
    for cell in cells:
        heading, unit = words.read(cell), found[0].strip("()[]") if found else ""
        fits = heading and unit and isinstance(heading.column.kind, Number) and dimension_of(heading.column).unit(unit)
        placed.append(found.pop(0) if fits else "")
    return [] if found else placed


def _joined(top: list[str], bottom: list[str], words: Vocabulary) -> list[str] | None:
    """Two lines of a header as one, or None if the second is not part of it. A heading spans the gaps on its right."""
    if len(bottom) > _MOST_CELLS or any(re.match(r"[-+$€£# ]*[.,]?\d(?!/min|/s)", cell) for cell in bottom):
        return None
    cells, spanning, gained = [], "", False
    for above, below in zip_longest(top, bottom, fillvalue=""):
        spanning, own, below = above or spanning, words.read(above), below.strip("()[]") if below[:1] in "([" else below
        if below in ("", "-"):
            cells.append(above)
        elif own and not isinstance(own.column.kind, Number):
            if sum(map(bool, top)) == 1 or (words.read(below) and not words.read(f"{above} {below}")):
                return None
            cells.append(above)
        elif named := next(_ways_to_join(spanning, below, words), None):
            cells.append(named)
            gained = True
        else:
            cells.append(f"{above} ({below})" if own else below)
    return cells if gained else None


def _ways_to_join(above: str, below: str, words: Vocabulary) -> Iterator[str]:
    """Those that name a column of numbers in a known unit."""
    for cell in (f"{above} {below}", f"{above} ({below})", below) if above else (below,):
        heading = words.read(cell)
        if heading and not isinstance(heading.column.kind, Number):
            if "(" not in cell:
                yield cell
        elif heading and all(map(dimension_of(heading.column).unit, heading.units)):
            yield cell


def _names(headings: Iterable[Heading]) -> set[str]:
    return {name for heading in headings for name in heading.column.gives or (heading.column.name,)}
