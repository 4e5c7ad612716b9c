"""The page's own routes."""

import json
from collections.abc import Iterable
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from fastapi.responses import JSONResponse, Response

from tradeoff.errors import Fault, InputError
from tradeoff.io.fields import Choice, Section
from tradeoff.io.files import Upload
from tradeoff.scenario.load import load_scenario
from tradeoff.scenario.write import scenario_text
from tradeoff.service.api import attachment, check_row
from tradeoff.service.bodies import CalibrateRequest, Document, ScenarioRequest, StudyRequest, read
from tradeoff.service.page.boat_view import boat_view, calibration_view
from tradeoff.service.page.form import form
from tradeoff.service.page.starts import STARTS, starting_problem
from tradeoff.service.page.study_view import design_curves
from tradeoff.service.page.uploads import File, read_files, read_rows, runs_for_page
from tradeoff.service.refusal import fault_response
from tradeoff.service.state import Running, evaluations
from tradeoff.study.search import choose_method
from tradeoff.trials.calibration import calibrate_to

router = APIRouter(prefix="/page")
System = Literal["metric", "imperial"]
MOST_COMPARED = 3


class _Start(ScenarioRequest):
    job: Annotated[str, Choice(tuple(STARTS))]


class _Runs(Section):
    file: File


class _Files(Section):
    files: list[File]


class _Rows(Section):
    field: str
    file: File


def _draft_faults(faults: Iterable[Fault]) -> Response:
    """A form is checked at every keystroke, so its faults are the answer and not a failed request."""
    return fault_response(200, faults)


def _hull_faults(document: dict[str, Any], error: InputError) -> list[Fault]:
    """The loader looks at the hull as a whole only once the engine is sound, but the form asks for the hull first."""
    if all(fault.file == "scenario" and fault.field.startswith("engine.") for fault in error.faults):
        try:
            load_scenario(document["scenario"] | {"engine": {"power": "100 kW", "rpm": 3000}})
        except InputError as other:
            return [fault for fault in other.faults if fault.field.startswith("hull.")]
    return []


@router.get("/form")
def get_form() -> Response:
    return JSONResponse(form())


@router.post("/boat")
def boat(document: Document) -> Response:
    try:
        return JSONResponse(boat_view(read(ScenarioRequest, document).boat()))
    except InputError as error:
        return _draft_faults([*_hull_faults(document, error), *error.faults])


@router.post("/boat.toml")
def boat_file(document: Document) -> Response:
    return attachment(scenario_text(read(ScenarioRequest, document).boat()), "boat.toml", "application/toml")


@router.post("/files")
def files(document: Document) -> Response:
    return JSONResponse(read_files([file.upload() for file in read(_Files, document).files]))


@router.post("/rows")
def rows(document: Document) -> Response:
    body = read(_Rows, document)
    return JSONResponse(read_rows(body.file.upload(), body.field))


@router.post("/runs")
def runs(document: Document) -> Response:
    return JSONResponse(runs_for_page(read(_Runs, document).file.upload()))


@router.post("/trial")
def trial(document: Document, service: Running) -> Response:
    body = read(CalibrateRequest, document)
    scenario = body.boat()
    with service.calculating():
        return JSONResponse(calibration_view(calibrate_to(scenario, Upload("trial", body.trial.encode()))))


@router.post("/start")
def start(document: Document) -> Response:
    body = read(_Start, document)
    return JSONResponse(starting_problem(body.boat(), body.job))


@router.post("/plan")
def plan(document: Document) -> Response:
    try:
        problem = read(StudyRequest, document).study()
        return JSONResponse({"evaluations": evaluations(problem), "exact": choose_method(problem) == "exhaustive"})
    except InputError as error:
        return _draft_faults(error.faults)


@router.get("/studies/{id}")
def study(id: str, service: Running) -> Response:
    return JSONResponse(vars(service.study_jobs.state(id)))


@router.get("/studies/{id}/inputs")
def inputs(id: str, service: Running) -> Response:
    return JSONResponse(service.studies.inputs(id))


@router.get("/studies/{id}/view")
def view(id: str, units: System, service: Running) -> Response:
    return Response(service.studies.file(id, f"view-{units}.json"), media_type="application/json")


@router.get("/studies/{id}/curves")
def curves(
    id: str, units: System, service: Running, row: Annotated[tuple[int, ...], Query(max_length=MOST_COMPARED)] = ()
) -> Response:
    stored = json.loads(service.studies.file(id, "study.json"))
    for each in row:
        check_row(each, len(stored["front"]))
    return JSONResponse(design_curves(stored, row, units))
