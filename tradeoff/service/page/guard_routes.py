"""The routes of the page's guard screens."""

import json
from dataclasses import asdict

from fastapi import APIRouter
from fastapi.responses import JSONResponse, Response

from tradeoff.decisions.guards.compare import compare_guards, require_costs
from tradeoff.errors import InputError
from tradeoff.report.assumptions import assumptions_summary
from tradeoff.report.guard_tables import guard_tables
from tradeoff.report.html import guards_html, plotly_script
from tradeoff.service.boat_files import file_stem
from tradeoff.service.bodies import Document, read
from tradeoff.service.job_files import PLOTLY_MARK
from tradeoff.service.page.guard_bodies import FleetQuestion, GuardQuestion
from tradeoff.service.refusal import fault_response
from tradeoff.service.state import Running

router = APIRouter(prefix="/page")


@router.post("/guards")
def guards(document: Document, service: Running) -> Response:
    """A slip in the form is an answer, and not a failed request. The page puts plotly.js back into the report."""
    try:
        scenario = read(GuardQuestion, document).boat()
        require_costs(scenario)
        with service.calculating():
            found = compare_guards(scenario)
            report = guards_html(found).replace(plotly_script(), PLOTLY_MARK)
    except InputError as error:
        return fault_response(200, error.faults)
    speeds, costs, payoff = guard_tables(found)
    return JSONResponse(
        {
            "name": found.name,
            "recommendation": found.recommendation,
            "remarks": found.would_change,
            "tables": [asdict(table) for table in (payoff, costs, speeds)],
            "warnings": found.warnings,
            "assumptions": found.assumptions,
            "assumed": assumptions_summary(found.assumptions),
            "report": report,
            "file": f"guards-{file_stem(found.name)}.html",
        }
    )


@router.post("/fleets")
def submit_fleet(document: Document, service: Running) -> Response:
    try:
        body = read(FleetQuestion, document)
        with service.calculating():
            base, listed, notes = body.fleet(service.boats)
        return JSONResponse({"id": service.submit_fleet(base, listed, notes, body.budget)})
    except InputError as error:
        return fault_response(200, error.faults)


@router.get("/fleets/{id}")
def fleet(id: str, service: Running) -> Response:
    state, view = service.fleet_jobs.state(id), None
    if state.status == "done":
        view = json.loads(service.fleets.file(id, "view.json"))
        view["report"] = service.fleets.file(id, "report.html").decode()
        view["file"] = f"guards-{file_stem(state.name)}.html"
    return JSONResponse(asdict(state) | {"view": view})
