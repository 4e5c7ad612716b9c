"""Printing results. Users' text is never read as markup."""

import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from tradeoff.report.tables import Table

_PIPED_WIDTH = 110


class Terminal:
    def __init__(self) -> None:
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = max(self.console.width, _PIPED_WIDTH)

    def heading(self, text: str) -> None:
        self.console.print(text, style="bold")

    def line(self, text: str) -> None:
        self.console.print(text)

    def verbatim(self, text: str) -> None:
        """Unwrapped, so that it can be copied."""
        self.console.print(text, soft_wrap=True)

    def table(self, table: Table) -> None:
        drawn = RichTable(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, padding=(0, 1, 0, 0))
        widths = []
        for at, heading in enumerate(table.headings):
            # As narrow as its cells and its heading's words allow; a number is never cut or wrapped.
            cells = [line for row in table.rows for line in row[at].split("\n")]
            widths.append(max(Text(part).cell_len for part in (*cells, *heading.split(" "), "")))
        spare = self.console.width - sum(widths) - 2 * len(widths)
        if spare < 0 and table.names:
            narrower = max(widths[0] + spare, *(len(word) for row in table.rows for word in (*row[0].split(), "")))
            spare, widths[0] = spare + widths[0] - narrower, narrower
        for at, (heading, width) in enumerate(zip(table.headings, widths, strict=True)):
            width = max(width, min(len(heading), 12, width + max(spare, 0) // len(widths)))
            drawn.add_column(heading, justify="left" if at < table.names else "right", width=width, overflow="fold")
        for at, row in enumerate(table.rows):
            if at in table.breaks:
                drawn.add_row()
            drawn.add_row(*row)
        self.console.print()
        self.heading(table.title)
        width = self.console.width
        self.console.width = width - min(spare, 0)
        self.console.print(drawn)
        self.console.width = width
        if table.note:
            self.console.print(table.note, style="dim")

    def bullets(self, title: str, lines: Iterable[str], style: str = "") -> None:
        wrapped = [
            textwrap.fill(line, self.console.width, initial_indent="- ", subsequent_indent="  ") for line in lines
        ]
        if wrapped:
            self.console.print()
            self.heading(title)
            self.console.print("\n".join(wrapped), style=style, soft_wrap=True)

    def caveats(self, warnings: Sequence[str], assumptions: Sequence[str]) -> None:
        self.bullets("Assumptions", assumptions, "dim")
        self.bullets("Warnings", warnings, "yellow")
