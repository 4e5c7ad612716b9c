"""What the page is given: starting points, forms and uploads."""

import base64

import pytest

import tradeoff
from tests.boats import BARE, PROBLEMS, SCENARIOS
from tests.service.servers import fault
from tradeoff.scenario.model import FIELDS
from tradeoff.service.page.starts import STARTS, starting_problem

JET = BARE | {"drive": {"type": "jet"}}


def file(name, data):
    return {"name": name, "base64": base64.b64encode(data).decode()}


@pytest.mark.parametrize("job", STARTS)
@pytest.mark.parametrize(
    "boat",
    [BARE, JET, *sorted(SCENARIOS.glob("*.toml"))],
    ids=lambda boat: getattr(boat, "stem", "jet" if boat is JET else "bare"),
)
def test_each_starting_point_finds_designs_or_says_why_it_does_not_apply(boat, job):
    scenario = tradeoff.load_scenario(boat)
    if (job, scenario.given["hull.type"]) == ("hull", "table") or (job, boat) == ("guards", JET):
        with pytest.raises(tradeoff.InputError, match=r"no dimensions to size|takes no guard"):
            starting_problem(scenario, job)
        return
    problem = starting_problem(scenario, job) | {"search": {"population": 60, "generations": 5}}
    assert tradeoff.run_study(tradeoff.load_problem(problem, scenario=scenario)).front


def test_the_form_has_every_field(client):
    sections = client.get("/page/form").json()["sections"]
    names = {".".join([*section["path"], control["key"]]) for section in sections for control in section["controls"]}
    assert names >= {*FIELDS, "guards"}


def test_files_chosen_together_may_name_each_other_and_nothing_else(client):
    chosen = [
        file("boat.toml", (SCENARIOS / "bay-boat.toml").read_text(encoding="utf-8").encode("utf-16")),
        file("study.toml", (PROBLEMS / "bay-boat.toml").read_bytes()),
        file("bay-boat-propellers.csv", (PROBLEMS / "bay-boat-propellers.csv").read_bytes()),
    ]
    whole = client.post("/page/files", json={"files": chosen}).json()
    assert whole == client.get("/api/examples").json()["studies"]["bay-boat"]
    found = fault(client.post("/page/files", json={"files": chosen[:2]}))
    assert (found["file"], found["fix"]) == ("study.toml", "choose both files together")


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (b"name = 2026-01-01", "name"),
        (b"[hull", "line 1"),
        (b"PK\x03\x04", ""),
        (b"[hull]\ntype = 'raft'", "hull.type"),
    ],
)
def test_a_bad_upload_is_refused_under_its_own_name(client, data, field):
    found = fault(client.post("/page/files", json={"files": [file("mine.toml", data)]}))
    assert (found["file"], found["field"]) == ("mine.toml", field)
