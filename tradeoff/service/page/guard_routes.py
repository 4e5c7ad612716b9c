"""The routes of the page's guard screens."""

from dataclasses import dataclass

from fastapi import APIRouter
from pydantic import TypeAdapter

from tradeoff.decisions.guards.compare import compare_guards, require_costs
from tradeoff.report.html import guards_html, plotly_script
from tradeoff.service.bodies import Document, read
from tradeoff.service.fleet_store import FleetJob
from tradeoff.service.job_files import PLOTLY_MARK
from tradeoff.service.page.guard_bodies import FleetQuestion, GuardQuestion
from tradeoff.service.page.guard_view import GuardsView, guards_view
from tradeoff.service.schema import Accepted
from tradeoff.service.state import Running

router = APIRouter(prefix="/page")
_STORED_VIEW = TypeAdapter(GuardsView)


@dataclass(frozen=True)
class FleetView(FleetJob):
    view: GuardsView | None


@router.post("/guards")
def guards(document: Document, service: Running) -> GuardsView:
    scenario = read(GuardQuestion, document).boat()
    require_costs(scenario)
    with service.calculating():
        found = compare_guards(scenario)
        return guards_view(found, guards_html(found).replace(plotly_script(), PLOTLY_MARK))


@router.post("/fleets")
def submit_fleet(document: Document, service: Running) -> Accepted:
    body = read(FleetQuestion, document)
    with service.calculating():
        base, listed, notes = body.fleet(service.boats)
    return Accepted(id=service.submit_fleet(base, listed, notes, body.budget))


@router.get("/fleets/{id}")
def fleet(id: str, service: Running) -> FleetView:
    job = service.fleet_jobs.state(id)
    view = _STORED_VIEW.validate_json(service.fleets.file(id, "view.json")) if job.status == "done" else None
    return FleetView(**vars(job), view=view)
