"""What every result shares: its JSON, a `repr` that fits a screen, a table for notebooks, and DataFrames."""

import reprlib
import textwrap
from collections.abc import Mapping
from dataclasses import fields
from html import escape
from typing import Any

from tradeoff.findings.finding import Finding, texts

_WIDTH, _MOST_ROWS, _MOST_LINES, _WIDEST_CELL = 100, 14, 4, 36
_BRIEF = reprlib.Repr()
_BRIEF.maxlevel, _BRIEF.maxlist, _BRIEF.maxdict, _BRIEF.maxstring, _BRIEF.maxother = 1, 2, 6, 60, 60


class Record:
    """A part of a result. Its `repr` gives the start of each long field."""

    def __repr__(self) -> str:
        shown = (f"{name}={_BRIEF.repr(value)}" for name, value in _public(self).items())
        return f"{type(self).__name__}({', '.join(shown)})"


class Result:
    """A whole result. It prints as a few lines and a short table, and shows as that table in a notebook."""

    def _summary(self) -> tuple[str, str, list[list[str]]]:
        """A name, a sentence or two, and the rows of a table, with its headings first."""
        raise NotImplementedError

    def _shown(self) -> tuple[str, str, list[list[str]], str]:
        name, sentence, rows = self._summary()
        notes = [f"and {len(rows) - _MOST_ROWS:,} more rows"] if len(rows) > _MOST_ROWS else []
        if count := len(vars(self).get("warnings", ())):
            notes.append(f"{count} in .warnings")
        return f"{type(self).__name__}: {name}", sentence, rows[:_MOST_ROWS], "; ".join(notes)

    def __repr__(self) -> str:
        title, sentence, rows, note = self._shown()
        cells = [[_cut(" ".join(cell.split()), _WIDEST_CELL) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        while sum(widths) + 2 * len(widths) > _WIDTH:
            widths.pop()
        table = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        lines = textwrap.wrap(sentence, _WIDTH, max_lines=_MOST_LINES, placeholder=" ...")
        return "\n".join(filter(None, [_cut(title, _WIDTH), *lines, *table, note]))

    def _repr_html_(self) -> str:
        title, sentence, rows, note = self._shown()
        tags = ["th", *(["td"] * (len(rows) - 1))]
        table = "".join(
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(tags, rows, strict=True)
        )
        return f"<p><b>{escape(title)}</b><br>{escape(sentence)}</p><table>{table}</table><p>{escape(note)}</p>"


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."


def _public(result: Any) -> dict[str, Any]:
    return {each.name: getattr(result, each.name) for each in fields(result) if each.repr}


def shown_fields(result: Any) -> dict[str, Any]:
    """A dataclass's fields for its JSON, uncopied. One declared with `repr=False` holds its source, and is left out."""
    shown = _public(result)
    return shown | findings_json(shown["findings"]) if "findings" in shown else shown


def findings_json(findings: list[Finding]) -> dict[str, Any]:
    return {"warnings": texts(findings), "findings": [finding.to_dict() for finding in findings]}


def data_frame(columns: Mapping[str, Any], units: Mapping[str, str], index: Any = None) -> Any:
    """A pandas DataFrame, with each column's unit in `attrs["units"]`."""
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame needs pandas: install it with `python -m pip install pandas`") from None
    frame = pandas.DataFrame(columns, index=index)
    frame.attrs["units"] = {name: units[name] for name in columns if name in units}
    return frame
