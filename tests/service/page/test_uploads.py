"""Files opened in the page."""

import base64

import pytest

from tests.constants import PROBLEMS, SCENARIOS


def file(name, data):
    return {"name": name, "base64": base64.b64encode(data).decode()}


def test_files_chosen_together_may_name_each_other_and_nothing_else(fault, client):
    chosen = [
        file("boat.toml", (SCENARIOS / "bay-boat.toml").read_text(encoding="utf-8").encode("utf-16")),
        file("study.toml", (PROBLEMS / "bay-boat.toml").read_bytes()),
        file("bay-boat-propellers.csv", (PROBLEMS / "bay-boat-propellers.csv").read_bytes()),
    ]
    whole = client.post("/page/uploads/files", json={"files": chosen}).json()
    assert whole == client.get("/api/examples").json()["studies"]["bay-boat"] | {"notes": []}
    found = fault(client.post("/page/uploads/files", json={"files": chosen[:2]}))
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
def test_a_bad_upload_is_refused_under_its_own_name(fault, client, data, field):
    found = fault(client.post("/page/uploads/files", json={"files": [file("mine.toml", data)]}))
    assert (found["file"], found["field"]) == ("mine.toml", field)
