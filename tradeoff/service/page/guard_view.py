"""The guards of one boat, or of a fleet, as the page shows them."""

from tradeoff.decisions.fleet.results import Fleet
from tradeoff.decisions.fleet.wording import remarks
from tradeoff.decisions.guards.results import GuardComparison
from tradeoff.report.fleet import fleet_tables
from tradeoff.report.guard_tables import guard_tables
from tradeoff.report.tables import Table
from tradeoff.service.boat_files import file_stem
from tradeoff.service.page.screens import GUARDS
from tradeoff.service.page.views import Caveats, caveats


class GuardsView(Caveats):
    """`failed` has the name and the error of each boat that is left out.

    `report` is HTML, to be saved as `file`. One boat's has a null character in place of plotly.js.
    """

    name: str
    recommendation: str
    remarks: list[str]
    tables: list[Table]
    failed: list[list[str]]
    report: str
    file: str


def guards_view(result: GuardComparison | Fleet, report: str) -> GuardsView:
    failed = []
    if isinstance(result, Fleet):
        said, tables = list(remarks(result)), list(fleet_tables(result))
        failed = [[boat.name, GUARDS.labelled(boat.error)] for boat in result.boats if boat.error]
    else:
        speeds, costs, payoff = guard_tables(result)
        said, tables = result.would_change, [payoff, costs, speeds]
    return {
        "name": result.name,
        "recommendation": result.recommendation,
        "remarks": [GUARDS.labelled(each) for each in said],
        "tables": tables,
        "failed": failed,
        "report": report,
        "file": f"guards-{file_stem(result.name)}.html",
        **caveats(GUARDS.warnings(result.findings), result.assumptions),
    }
