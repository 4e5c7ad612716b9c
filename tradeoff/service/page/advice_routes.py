"""The routes of the page's first screen, and of its answer."""

from dataclasses import asdict
from datetime import date
from typing import Annotated, Any

from fastapi import APIRouter, Query
from fastapi.responses import JSONResponse, Response

from tradeoff.boat.engines import library
from tradeoff.boat.engines.names import counted
from tradeoff.decisions.advice.results import Advice
from tradeoff.decisions.questionnaire import scenario_of
from tradeoff.errors import InputError, Invalid
from tradeoff.io.fields import Text
from tradeoff.io.units import Display
from tradeoff.report.advice import advice_html, comparison_table, rpm_picture
from tradeoff.report.assumptions import assumptions_summary
from tradeoff.scenario.load import Scenario, load_scenario
from tradeoff.service.advising import Question
from tradeoff.service.boat_bodies import particulars
from tradeoff.service.boat_files import file_stem
from tradeoff.service.bodies import Document, read
from tradeoff.service.examples import document as document_of
from tradeoff.service.page.routes import System
from tradeoff.service.page.uploads import File
from tradeoff.service.refusal import fault_response
from tradeoff.service.state import Running

router = APIRouter(prefix="/page")
_MOST_OFFERED = 8


class _Asked(Question):
    """The boat is either `answers` or a whole `scenario`. `day` is the browser's, which may not be the server's."""

    answers: dict[str, str] | None = None
    scenario: dict[str, Any] | None = None
    name: Annotated[str, Text()]
    units: System
    speed_unit: str = "kn"
    day: date
    catalogue_file: File | None = None

    def boat(self) -> Scenario:
        if self.scenario is not None:
            return load_scenario(
                self.scenario | {"name": self.name, "units": self.units, "speed_unit": self.speed_unit}
            )
        return scenario_of(self.answers or {}, self.name, self.units, {"speed_unit": self.speed_unit})

    def answer(self, scenario: Scenario) -> Advice:
        return self.advice(scenario, self.catalogue_file.upload() if self.catalogue_file else None)


class _Saved(_Asked):
    """`form` is kept as it is, to fill the screen again. With `id`, a boat that is already kept is replaced."""

    form: dict[str, Any]
    engine: Annotated[str, Text()] = ""
    id: str | None = None


def _view(advice: Advice, day: date) -> dict[str, Any]:
    return advice.to_dict() | {
        "comparison": asdict(comparison_table(advice)),
        "assumed": assumptions_summary(advice.assumptions),
        "picture": rpm_picture(advice),
        "sheet": advice_html(advice, day),
        "file": f"advice-{file_stem(advice.scenario.name)}-{day}.html",
        "scenario": document_of(advice.scenario),
    }


@router.get("/engines")
def engines(text: Annotated[str, Query(max_length=200)], units: System) -> Response:
    """The engine that a name means, if it means one, and others that it may be the start of."""
    count, text = counted(text)
    try:
        listed = library.find(text)
        figures = f"{count} × " * bool(count) + library.figures_line(listed, Display(units))
        found = {"name": listed.name, "figures": figures, "inboard": listed.drive != "outboard"}
    except Invalid:
        found = None
    offered = library.search(text, _MOST_OFFERED) if text.strip() else []
    return JSONResponse({"found": found, "offered": [f"{count} × " * bool(count) + each.name for each in offered]})


@router.post("/advice")
def advise(document: Document, service: Running) -> Response:
    """A slip in the form is an answer, and not a failed request."""
    try:
        body = read(_Asked, document)
        with service.calculating():
            return JSONResponse(_view(body.answer(body.boat()), body.day))
    except InputError as error:
        return fault_response(200, error.faults)


@router.post("/boats")
def save(document: Document, service: Running) -> Response:
    """Keep the boat as it was entered, with its runs and its advice, all or none."""
    body = read(_Saved, document)
    scenario = body.boat()
    with service.calculating():
        advice = body.answer(scenario)
    boat = particulars(scenario, body.customer, body.engine, body.form)
    id = service.boats.save(boat, body.id, body.given(advice, body.day))
    return JSONResponse({"id": id, "view": _view(advice, body.day)})


@router.get("/boats/{id}/record")
def record(id: str, service: Running) -> Response:
    return JSONResponse({"boat": asdict(service.boats.boat(id)), "form": service.boats.form(id)})
