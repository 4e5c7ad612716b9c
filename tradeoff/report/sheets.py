"""Cells and bytes that a spreadsheet opens as they were meant."""

from tradeoff.study.variables import Value


def csv_bytes(text: str) -> bytes:
    """A CSV file's bytes, with the byte-order mark that Excel needs if any letter is beyond ASCII."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def csv_cell(value: Value) -> str:
    if isinstance(value, str):
        # A spreadsheet would run it as a formula.
        return f"'{value}" if value.startswith(("=", "+", "-", "@")) else value
    return "" if value is None else f"{value:.8g}"
