"""Findings and faults, as each screen is given them."""

import base64
import json
import pickle
import re

import pytest

from tests.constants import BOAT, QUICK
from tradeoff.errors import add_line
from tradeoff.findings.finding import Finding, in_file
from tradeoff.service.earlier_results import with_findings
from tradeoff.service.page.screens import ADVICE, GUARDS
from tradeoff.service.page.study_view import as_shown

FILE_SYNTAX = re.compile(r"[=\[{_]|--|[a-z]\.[a-z]|a line|quotes")
ANSWERS = {"engine": "F150", "length": "21 ft", "hull": "planing", "propeller": "14.25 x 17"}
ASKED = {"answers": ANSWERS, "name": "Tern", "units": "imperial", "day": "2021-03-04"}


@pytest.fixture
def shown(client, fault):
    return lambda screen, path, body: fault(client.post(path, json=body, headers={"X-Screen": screen}), 200)


@pytest.mark.parametrize(
    ("change", "field", "missing"),
    [
        ({"hull": {"type": "planing"}}, "hull.length", True),
        ({"engine": {"rpm": 3000}}, "engine.power", True),
        ({"propeller": {"diameter": "14 x 17 in"}}, "propeller.diameter", False),
        ({"propeller": {"series": "table"}}, "propeller.table", True),
        ({"economics": {"distance_per_year": "3000 nmi"}}, "economics.fuel_price", True),
        ({"duty": [{"name": "out", "share": 1, "speed": "10 kn"}]}, "operation.hours_per_year", True),
        ({"hull": {"type": "table", "resistance": [["20 kn"]]}}, "hull.resistance", False),
    ],
)
def test_a_boats_fault_has_no_file_syntax(shown, change, field, missing):
    found = shown("/boat", "/page/boat", {"scenario": BOAT | change})
    assert (found["field"], found["missing"]) == (field, missing)
    assert not FILE_SYNTAX.search(" ".join(found[key] for key in ("place", "cause", "fix")))


@pytest.mark.parametrize(
    "change",
    [
        {"variables": {}},
        {"variables": {"hull.weight": {}}},
        {"variables": {"engine.model": {}}},
        {"objectives": []},
        {"objectives": ["weight p10"]},
        {"limits": {"top_speed": {}}},
        {"uncertainty": {"samples": 20}},
    ],
)
def test_a_studys_fault_has_file_syntax_only_in_the_api(client, fault, shown, change):
    body = {"scenario": BOAT, "problem": QUICK | change}
    public, found = fault(client.post("/api/studies", json=body)), shown("/plan", "/api/studies", body)
    assert list(public) == ["file", "field", "cause", "fix"] and FILE_SYNTAX.search(public["fix"])
    assert found["field"] == public["field"] and not FILE_SYNTAX.search(found["cause"] + found["fix"])


@pytest.mark.parametrize(
    ("change", "box"),
    [
        ({"answers": ANSWERS | {"gear-ratio": "90"}}, "gear-ratio"),
        ({"answers": ANSWERS | {"beam": "30 ft"}}, "beam"),
        ({"top_rpm": "5200", "top_speed": "fast"}, "top_speed"),
        ({"trial": "rpm,speed (mph)\n3000,20\n4000,fast\n"}, "run 2, speed"),
    ],
)
def test_a_fault_in_a_question_is_at_its_box(shown, change, box):
    found = shown("/", "/page/advice", ASKED | change)
    assert found["field"] == box and not FILE_SYNTAX.search(found["cause"] + found["fix"])


def test_an_uploaded_files_fault_keeps_its_name_and_syntax(shown):
    file = {"name": "mine.toml", "base64": base64.b64encode(b"[hull]\n[engine]\nmodel = 'F150'").decode()}
    found = shown("/start", "/page/uploads/files", {"files": [file]})
    assert found["place"] == "mine.toml, hull.type" and "type = " in found["fix"]


def test_only_the_typed_table_is_counted_in_runs():
    note = [Finding("mean_incomplete", line=3, noun="line", column="speed")]
    assert ADVICE.warnings(in_file("trial", note))[0].startswith("Run 2 ")
    assert ADVICE.warnings(in_file("my_list.csv", note))[0].startswith("my_list.csv: line 3 ")


def test_a_name_is_labelled_and_a_users_text_is_not():
    said = GUARDS.labelled('boats.csv: "hull.beam" in my_boat, fuel_price and hull.beam')
    assert said == 'boats.csv: "hull.beam" in my_boat, “Fuel price” and “Width”'


def test_a_wording_survives_the_trip_from_a_worker():
    fix = add_line("beam", '"8 ft"')
    copied = pickle.loads(pickle.dumps(fix))
    assert (copied, copied.form) == (fix, fix.form)


def test_a_view_that_an_earlier_release_stored_has_no_file_syntax():
    warning = "To rule that out, add the limit cavitation_margin = { min = 0 }."
    stored = {"warnings": [warning], "misses": [], "picks": [{"held_by": ["top_speed_p10"]}], "assumptions": []}
    view = json.loads(as_shown(json.dumps(stored).encode()))
    assert not FILE_SYNTAX.search(view["warnings"][0] + view["picks"][0]["held_by"][0])


def test_each_stored_warning_gets_a_finding():
    stored = {"warnings": ["Too {much} pitch."], "picks": {"balanced": {"warnings": []}}}
    result = json.loads(with_findings(json.dumps(stored).encode()))
    assert [(each["code"], each["text"]) for each in result["findings"]] == [("earlier_release", "Too {much} pitch.")]
    assert result["picks"]["balanced"]["findings"] == []
