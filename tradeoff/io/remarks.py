"""Telling a table's rows from the remarks among and under them."""

import re
from collections.abc import Callable, Mapping

from tradeoff.io.cells import BLANK
from tradeoff.io.column_headings import Heading
from tradeoff.io.fields import Number
from tradeoff.io.grids import Line

_LABEL = re.compile(r"\W*[^\W\d](?:\.?[^\W\d]|\. |$)")
_SHEET_ERROR = re.compile(r"#[A-Z/0]+[!?]")
_SUMMARY = re.compile(r"(?:grand |sub-? ?)?(?:totals?|sum|averages?|avg|mean)\W*", re.IGNORECASE)
_SENTENCE = re.compile(r"\S+( \S+){4}|: |\w{4}[.!]$|^\*")


def is_remark(line: Line, headings: Mapping[int, Heading], readable: Callable[[int], bool], at_end: bool) -> bool:
    """Whether a line is no row at all, as against a row with a mistake in it, which is refused.

    `readable` tells whether a cell holds a value of its column. `at_end` is whether no sound row follows.
    """
    filled = [at for at, cell in enumerate(line.cells) if cell.lower() not in BLANK]
    if not filled:
        return True
    first, under = line.cells[filled[0]], headings.get(filled[0])
    numeric = under is not None and isinstance(under.column.kind, Number)
    needed = [at for at, heading in headings.items() if heading.column.required or heading.column.gives]
    some = any(readable(at) for at in filled if at in headings and isinstance(headings[at].column.kind, Number))
    if _SUMMARY.fullmatch(first):
        return True
    if line.hashed and (numeric or re.match(r"# \D", line.shown) or (len(filled) == 1 and not first[1].isdigit())):
        return True
    if _LABEL.match(first) and not _SHEET_ERROR.fullmatch(first) and not (numeric and readable(filled[0])):
        if numeric and filled[0] in needed:
            return True
        if under is None and at_end and not set(needed) <= set(filled):
            return True
    if needed:
        return not some and (at_end or len(filled) == 1)
    return not some and at_end and _SENTENCE.search(line.shown if len(filled) > 1 and line.text else first) is not None
