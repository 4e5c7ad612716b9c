"""Printing results. Users' text is never read as markup."""

import re
import sys
import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from tradeoff.report.assumptions import assumptions_summary
from tradeoff.report.tables import Table

_PIPED_WIDTH = 110
# PowerShell and `more` read a pipe in the console's code page, which would garble a drawn line.
_HYPHENS = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


class Terminal:
    def __init__(self) -> None:
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = max(self.console.width, _PIPED_WIDTH)
        self.rule = _HYPHENS if sys.platform == "win32" and not self.console.is_terminal else box.SIMPLE_HEAD

    def line(self, text: str, style: str = "") -> None:
        self.console.print(text, style=style)

    def verbatim(self, text: str, style: str = "") -> None:
        """Print text without wrapping it, so that it can be copied."""
        self.console.print(text, style=style, soft_wrap=True)

    def table(self, table: Table) -> None:
        """Print a table, with no number cut or wrapped. One too wide for the screen closes up, then goes in parts."""
        widths = [_narrowest(heading, [row[at] for row in table.rows]) for at, heading in enumerate(table.headings)]
        room = self.console.width
        if table.names and (over := sum(widths) + 2 * len(widths) - room) > 0:
            widths[0] = max(widths[0] - over, *(len(word) for row in table.rows for word in (*row[0].split(), " ")))
        gap = 2 if sum(widths) + 2 * len(widths) <= room else 1
        keys = list(range(max(table.names, 1)))
        parts = [keys.copy()]
        for at in range(len(keys), len(widths)):
            if len(parts[-1]) > len(keys) and sum(widths[i] + gap for i in (*parts[-1], at)) > room + gap:
                parts.append(keys.copy())
            parts[-1].append(at)
        self.line(f"\n{table.title}", "bold")
        for part in parts:
            self.console.print(_drawn(table, {at: widths[at] for at in part}, gap, room, self.rule), end="")
            if part is not parts[-1]:
                self.console.print()
        if table.note:
            self.line(table.note, "dim")

    def bullets(self, title: str, lines: Iterable[str], style: str = "") -> None:
        wrapped = [
            textwrap.fill(line, self.console.width, initial_indent="- ", subsequent_indent="  ") for line in lines
        ]
        if wrapped:
            self.line(f"\n{title}", "bold")
            self.verbatim("\n".join(wrapped), style)

    def answer(self, text: str) -> None:
        self.verbatim("\n" + textwrap.fill(text, self.console.width, break_on_hyphens=False), "bold")

    def warnings(self, warnings: Iterable[str]) -> None:
        self.bullets("Warnings", warnings, "yellow")

    def assumptions(self, assumptions: Sequence[str], in_full: bool = False) -> None:
        """Print the assumptions as a list if `in_full`, and otherwise as one line. A command prints them last."""
        if in_full:
            self.bullets("Assumptions", assumptions, "dim")
        elif assumptions:
            self.line(f"\n{assumptions_summary(assumptions)} Add --assumptions to list all.", "dim")


def _narrowest(heading: str, cells: list[str]) -> int:
    """A column's least width in characters. A heading may wrap between words, but a cell only at its line ends."""
    return max(Text(part).cell_len for part in (*re.split("[ \n]", heading), *"\n".join(cells).split("\n")))


def _drawn(table: Table, widths: dict[int, int], gap: int, room: int, rule: box.Box) -> RichTable:
    drawn = RichTable(box=rule, pad_edge=False, show_edge=False, padding=(0, gap - 1, 0, 0))
    spare = max(room - sum(widths.values()) - gap * len(widths), 0) // len(widths)
    for at, width in widths.items():
        heading = table.headings[at]
        width = max(width, min(max(map(len, heading.split("\n"))), 18 if "\n" in heading else 12, width + spare))
        drawn.add_column(heading, justify="left" if at < table.names else "right", width=width, overflow="fold")
    for number, row in enumerate(table.rows):
        if number in table.breaks:
            drawn.add_row()
        drawn.add_row(*(row[at] for at in widths))
    return drawn
