"""A fleet's guards as tables, a report and spreadsheets."""

import io

from tradeoff.decisions.fleet.plan import payback
from tradeoff.decisions.fleet.results import Choice, Fleet, FleetBoat, Total
from tradeoff.decisions.fleet.wording import remarks
from tradeoff.io.workbooks import csv_text
from tradeoff.report.guard_tables import payback_text, years_text
from tradeoff.report.render import render
from tradeoff.report.sheets import csv_bytes, csv_cell
from tradeoff.report.tables import Table

_ON_THE_FIRST_PAGE = 14
_NOTE = (
    "The saving is after a yearly share of the hardware, so that it is bought again when it wears out. Payback is the "
    "outlay over the saving before that share."
)


def in_order(fleet: Fleet) -> list[FleetBoat]:
    """The boats to fit, most urgent first; then those that stay as they are; then those with an error."""
    return sorted(fleet.boats, key=lambda boat: (bool(boat.error), boat.order is None, boat.order or boat.line))


def _sum(value: float | None) -> str:
    return "–" if value is None else f"{round(value):,}"


def _money(fleet: Fleet) -> list[str]:
    """The headings of the three columns of money."""
    unit = f" ({fleet.currency})" if fleet.currency else ""
    return [f"outlay{unit}", f"saving a year{unit}", "payback (years)"]


def _totals(total: Total) -> list[str]:
    return [_sum(total.outlay), _sum(total.saving), payback_text(total.outlay, total.payback_years)]


def _what(boat: FleetBoat, choice: Choice | None) -> list[str]:
    """The cells for a boat's guard and propeller."""
    if choice is None:
        return ["not worked out" if boat.error else "nothing suits", ""]
    return [f"{choice.guard} (as now)" if choice.guard == boat.fitted else choice.guard, choice.propeller or "as now"]


def boats_table(fleet: Fleet, most: int | None = None) -> Table:
    boats, rows = in_order(fleet)[:most], []
    for boat in boats:
        back = payback_text(boat.outlay, boat.payback_years)
        sums = [_sum(boat.outlay), _sum(boat.saving), back] if boat.order else ["–"] * 3
        rows.append([str(boat.order or ""), boat.name, *_what(boat, boat.chosen), *sums])
    if more := len(fleet.boats) - len(boats):
        rows.append(["", f"and {more:,} more", *[""] * 5])
    rows.append(["", "total", "", "", *_totals(fleet.total)])
    headings = ["order", "boat", "guard", "propeller", *_money(fleet)]
    return Table("Each boat's best guard, in the order to fit them", headings, rows, 4, _NOTE, [len(rows) - 1])


def budget_table(fleet: Fleet) -> Table | None:
    if not (budget := fleet.budget) or not budget.total.boats:
        return None
    rows = []
    for boat, each in zip(fleet.boats, budget.choices, strict=True):
        if each:
            back = years_text(payback(each.outlay, each.running_saving))
            rows.append([boat.name, *_what(boat, each), _sum(each.outlay), _sum(each.saving), back])
    rows.append(["total", "", "", *_totals(budget.total)])
    title = f"The best choice within {_sum(budget.limit)} {fleet.currency}".strip()
    return Table(title, ["boat", "guard", "propeller", *_money(fleet)], rows, 3, breaks=[len(rows) - 1])


def one_for_all_table(fleet: Fleet) -> Table | None:
    if not fleet.one_for_all or len(fleet.boats) == 1:
        return None
    rows = [["a choice for each", *_totals(fleet.total), "–"]]
    rows += [[each.guard, *_totals(each.total), str(len(each.unsuited) or "–")] for each in fleet.one_for_all]
    note = "A boat that a guard does not suit stays as it is. A new propeller is counted wherever one is needed."
    return Table("One guard for all", ["guard", *_money(fleet), "boats unsuited"], rows, note=note, breaks=[1])


def fleet_tables(fleet: Fleet) -> list[Table]:
    return [table for table in (boats_table(fleet), budget_table(fleet), one_for_all_table(fleet)) if table]


def fleet_html(fleet: Fleet) -> str:
    whole, *others = fleet_tables(fleet)
    shared = set(fleet.warnings)
    return render(
        "fleet.html",
        plotly=None,
        result=fleet,
        remarks=list(remarks(fleet)),
        first=boats_table(fleet, _ON_THE_FIRST_PAGE),
        tables=[whole, *others] if len(fleet.boats) > _ON_THE_FIRST_PAGE else others,
        boats=[(boat, [each for each in boat.warnings if each not in shared]) for boat in in_order(fleet)],
    )


def _cells(fleet: Fleet) -> list[list[str | float | None]]:
    """The spreadsheets' rows, with the headings first."""
    budget = fleet.budget.choices if fleet.budget else [None] * len(fleet.boats)
    within = {id(boat): each for boat, each in zip(fleet.boats, budget, strict=True)}
    rows: list[list[str | float | None]] = [
        ["order", "name", "guard now", "recommended", "new propeller", *_money(fleet), "within the budget", "verdict"]
    ]
    for boat in in_order(fleet):
        sums = (None if value is None else round(value, 2) for value in (boat.outlay, boat.saving, boat.payback_years))
        bought, verdict = within[id(boat)], boat.error or boat.recommendation
        named = boat.order, boat.name, boat.fitted, boat.recommended, boat.propeller
        rows.append([*named, *sums, bought.guard if bought else None, verdict])
    return rows if fleet.budget else [[*row[:-2], row[-1]] for row in rows]


def _workbook(rows: list[list[str | float | None]]) -> bytes:
    """The rows as an .xlsx file. Each name is a cell of text, so that none becomes a formula, a date or a number."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.utils import get_column_letter

    book, data = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    sheet.title, sheet.freeze_panes = "Guards", "C2"
    for down, row in enumerate(rows, start=1):
        for across, value in enumerate(row, start=1):
            cell = sheet.cell(down, across, ILLEGAL_CHARACTERS_RE.sub(" ", value) if isinstance(value, str) else value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
    for across, column in enumerate(zip(*rows, strict=True), start=1):
        sheet.column_dimensions[get_column_letter(across)].width = min(max(len(str(v or "")) for v in column) + 2, 60)
    book.save(data)
    return data.getvalue()


def fleet_files(fleet: Fleet) -> dict[str, bytes]:
    """The contents of the report and the two spreadsheets, by file name."""
    rows = _cells(fleet)
    text = csv_text([list(map(csv_cell, row)) for row in rows])
    return {"report.html": fleet_html(fleet).encode(), "fleet.xlsx": _workbook(rows), "fleet.csv": csv_bytes(text)}
