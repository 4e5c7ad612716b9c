"""Excel workbooks, as the cells of each of their sheets."""

import csv
import io
import re
import warnings
import zipfile
from itertools import islice
from typing import Any

from tradeoff.errors import InputError
from tradeoff.io.fields import MOST_ROWS, too_many_rows

ZIP_MARK = b"PK\x03\x04"
_LARGEST_UNPACKED = 30_000_000
_MOST_COLUMNS = 200
_MOST_SHEETS = 10


def sheet_rows(data: bytes, source: str) -> list[list[list[str]]]:
    """The visible sheets, with formulas as their last results."""
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of styles and extensions, which do not matter here.
            if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _LARGEST_UNPACKED:
                cause = f"it unpacks to more than {_LARGEST_UNPACKED // 10**6} MB"
                raise InputError.of(source, "", cause, "copy the table into a new workbook")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [_rows(sheet, source) for sheet in book.worksheets[:_MOST_SHEETS] if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception:  # A damaged file fails in the zip, the XML or the workbook, each in many ways.
        raise InputError.of(source, "", "it is not a readable .xlsx workbook", "save it as .xlsx or CSV") from None


def _rows(sheet: Any, source: str) -> list[list[str]]:
    sheet.reset_dimensions()  # Some programs store a wrong size, which would cut the table short.
    rows = [[_cell(cell) for cell in row[:_MOST_COLUMNS]] for row in islice(sheet.iter_rows(), 5 * MOST_ROWS + 1)]
    if len(rows) > 5 * MOST_ROWS and any(rows[-1]):
        raise too_many_rows(source)
    return rows


def csv_text(rows: list[list[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _cell(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    percent = "%" in (cell.number_format or "")
    digits = f"{100 * value if percent else value:.15g}"
    if re.search(r"\.\d{3}$", digits):
        digits += "0"  # A fourth decimal shows that the point groups no thousands.
    return f"{digits} %" if percent else digits
