"""The public routes of the kept boats."""

from dataclasses import asdict
from datetime import date
from typing import Annotated

from fastapi import Query
from fastapi.responses import JSONResponse, Response

from tradeoff.scenario.load import stored_scenario
from tradeoff.service import schema
from tradeoff.service.advising import Question
from tradeoff.service.api import attachment, public_router
from tradeoff.service.boat_bodies import BoatRequest, RenameRequest, keepable, particulars
from tradeoff.service.boat_files import archive, file_stem, scenario_file, trial_file
from tradeoff.service.bodies import Document, TrialRequest, read
from tradeoff.service.schema import operation
from tradeoff.service.state import Running

router = public_router("/api/boats")


def _created(id: str, location: str) -> Response:
    return JSONResponse({"id": id}, 201, {"Location": f"{router.prefix}/{location}"})


@router.post("", **operation(schema.Accepted, BoatRequest, 201))
def add_boat(document: Document, service: Running) -> Response:
    """Keep a boat under its scenario's name."""
    body = read(BoatRequest, document)
    id = service.boats.save(particulars(body.boat(), body.customer))
    return _created(id, id)


@router.get("", **operation(schema.BOATS))
def list_boats(service: Running, search: Annotated[str, Query(max_length=200)] = "") -> Response:
    """The boats with every word of `search` in their name, customer or engine. The last changed comes first."""
    return JSONResponse({"boats": [vars(boat) for boat in service.boats.search(search)]})


@router.get("/{id}", **operation(schema.BOAT))
def get_boat(id: str, service: Running) -> Response:
    """A boat's scenario, and its trials and advice, newest first."""
    return JSONResponse(asdict(service.boats.boat(id)))


@router.put("/{id}", **operation(schema.BOAT, BoatRequest))
def replace_boat(id: str, document: Document, service: Running) -> Response:
    """Replace a boat's scenario, and its customer if one is sent. Its trials and advice stay as they are."""
    body = read(BoatRequest, document)
    customer = body.customer if "customer" in document else service.boats.boat(id).customer
    service.boats.save(particulars(body.boat(), customer), id)
    return get_boat(id, service)


@router.patch("/{id}", **operation(schema.BOAT, RenameRequest))
def rename_boat(id: str, document: Document, service: Running) -> Response:
    """Change a boat's name, its customer or both."""
    body = read(RenameRequest, document)
    service.boats.rename(id, body.name, body.customer)
    return get_boat(id, service)


@router.delete("/{id}", **operation(None, status=204))
def delete_boat(id: str, service: Running) -> Response:
    """Remove a boat, with its trials and advice."""
    service.boats.delete(id)
    return Response(status_code=204)


@router.get("/{id}/boat.toml", **operation("application/toml"))
def download_boat(id: str, service: Running) -> Response:
    """The boat as a scenario file."""
    boat = service.boats.boat(id)
    return attachment(scenario_file(boat), f"{file_stem(boat.name)}.toml", "application/toml")


@router.get("/{id}/boat.zip", **operation("application/zip"))
def download_archive(id: str, service: Running) -> Response:
    """The boat's scenario, and the files of all its trials and advice."""
    boat = service.boats.boat(id)
    return attachment(archive(service.boats, boat), f"{file_stem(boat.name)}.zip", "application/zip")


@router.post("/{id}/trials", **operation(schema.Accepted, TrialRequest, 201))
def add_trial(id: str, document: Document, service: Running) -> Response:
    """Keep a sea trial with a boat. The same text is kept once."""
    trial = service.boats.add_trial(id, keepable(read(TrialRequest, document).trial))
    return _created(trial, f"{id}/trials/{trial}")


@router.get("/{id}/trials/{trial}", **operation("text/csv"))
def download_trial(id: str, trial: str, service: Running) -> Response:
    """A trial as a CSV file."""
    return attachment(trial_file(service.boats.trial(id, trial)), "trial.csv", "text/csv")


@router.delete("/{id}/trials/{trial}", **operation(None, status=204))
def delete_trial(id: str, trial: str, service: Running) -> Response:
    """Remove a trial. Advice that rested on it stays."""
    service.boats.delete_owned("trials", id, trial)
    return Response(status_code=204)


@router.post("/{id}/advice", **operation(schema.Accepted, Question, 201))
def add_advice(id: str, document: Document, service: Running) -> Response:
    """Advise on a boat, and keep the advice with today's date and the runs that it rests on."""
    boat, question = service.boats.boat(id), read(Question, document)
    if "customer" not in document:
        question = question.model_copy(update={"customer": boat.customer})
    with service.calculating():
        given = question.given(question.advice(stored_scenario(boat.scenario)), date.today())
    advice = service.boats.add_advice(id, given)
    return _created(advice, f"{id}/advice/{advice}")


@router.get("/{id}/advice/{advice}", **operation(schema.ADVICE))
def get_advice(id: str, advice: str, service: Running) -> Response:
    """The advice as it was given, as `tradeoff advise --json`."""
    return Response(service.boats.advice_files(id, advice)["advice.json"], media_type="application/json")


@router.get("/{id}/advice/{advice}/advice.html", **operation("text/html"))
def get_advice_page(id: str, advice: str, service: Running) -> Response:
    """Its page to print, as it was given."""
    return Response(service.boats.advice_files(id, advice)["advice.html"], media_type="text/html")


@router.delete("/{id}/advice/{advice}", **operation(None, status=204))
def delete_advice(id: str, advice: str, service: Running) -> Response:
    """Remove advice. The trial that it rested on stays."""
    service.boats.delete_owned("advice", id, advice)
    return Response(status_code=204)
