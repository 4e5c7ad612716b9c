"""No accepted study is lost."""

import json
import signal
import sqlite3
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.boats import study, workboat
from tests.service.servers import BOAT, ENDLESS, QUICK, fault, is_gone, served, served_with, until
from tradeoff.service.limits import Limits

VERSION_1 = """
CREATE TABLE studies (
    number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, name TEXT NOT NULL, boat TEXT NOT NULL,
    created TEXT NOT NULL, status TEXT NOT NULL, error TEXT, inputs TEXT NOT NULL
);
CREATE TABLE files (
    study TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE, name TEXT NOT NULL, deflated BLOB NOT NULL,
    PRIMARY KEY (study, name)
);
INSERT INTO studies VALUES (1, 'old', 'Old', 'Skiff', '2026-01-02T03:04:05+00:00', 'done', NULL, '{}');
INSERT INTO studies VALUES (2, 'cut', 'Cut short', 'Skiff', '2026-01-02T03:04:06+00:00', 'running', NULL, '{
    "scenario": {
        "hull": {"type": "planing", "weight": "11500 lb", "length": "32 ft", "beam": "10 ft"},
        "engine": {"power": "330 hp", "rpm": 3000}
    },
    "problem": {"objectives": ["top_speed"], "variables": {"propeller.pitch": {"stock": true}}}
}');
INSERT INTO studies VALUES (3, 'bad', 'Unreadable', 'Skiff', '2026-01-02T03:04:07+00:00', 'queued', NULL,
    '{"scenario": {}, "problem": {}}');
PRAGMA user_version = 1;
"""


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_studies_survive_the_server_and_workers_do_not(tmp_path, how):
    with served(tmp_path) as client:
        done = client.submit()
        before = client.ended(done), client.get(f"/api/studies/{done}/report.html").content
        running = client.submit(ENDLESS)
        client.under_way(running)
        workers = client.process.children()
        queued = client.submit(QUICK | {"name": "Last"})
        client.process.send_signal(how)
        client.process.wait()
        assert workers and until(lambda: all(map(is_gone, workers)))

    with served(tmp_path) as client:
        assert (client.study(done), client.get(f"/api/studies/{done}/report.html").content) == before
        client.under_way(running)
        client.post(f"/api/studies/{running}/cancel")
        assert client.ended(queued)["result"]["front"] == before[0]["result"]["front"]


def test_twenty_studies_at_once_each_get_their_own_result(client):
    pitches = [f"{24 + number / 4} in" for number in range(20)]
    problems = [QUICK | {"variables": {"propeller.pitch": {"values": [pitch]}}} for pitch in pitches]
    with ThreadPoolExecutor(20) as pool:
        ids = list(pool.map(client.submit, problems))
    assert len(set(ids)) == 20
    for id, problem in zip(ids, problems, strict=True):
        expected = study(workboat(), problem["objectives"], problem["variables"]).to_dict()
        assert client.ended(id)["result"]["front"] == expected["front"] != []


def test_a_crashed_worker_fails_only_its_own_study(client):
    doomed = client.submit(ENDLESS)
    client.under_way(doomed)
    (worker,) = client.process.children()
    other = client.submit()
    worker.kill()
    failed = client.ended(doomed)
    assert (failed["status"], failed["result"]) == ("failed", None) and "ended unexpectedly" in failed["error"]
    assert client.ended(other)["status"] == "done"


@pytest.mark.parametrize("deleted", [False, True])
def test_cancelling_or_deleting_ends_the_worker(client, deleted):
    id = client.submit(ENDLESS)
    client.under_way(id)
    (worker,) = client.process.children()
    assert fault(client.get(f"/api/studies/{id}/front.csv"), 409)["field"] == "id"
    if deleted:
        assert client.delete(f"/api/studies/{id}").status_code == 204
    else:
        assert client.post(f"/api/studies/{id}/cancel").json()["status"] == "cancelled"
    until(lambda: is_gone(worker))
    listed = {each["id"]: each["status"] for each in client.get("/api/studies").json()["studies"]}
    assert listed.get(id) == (None if deleted else "cancelled")


def test_cancelling_leaves_a_finished_study_whole(client, finished):
    assert client.post(f"/api/studies/{finished}/cancel").json()["status"] == "done"
    assert client.study(finished)["result"]["front"]


def test_a_study_runs_on_a_cluster_with_the_same_result(client, finished, tmp_path):
    from distributed import LocalCluster

    with (
        LocalCluster(n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None) as cluster,
        served(tmp_path, options=["--scheduler", cluster.scheduler_address]) as other,
    ):
        assert other.ended(other.submit())["result"] == client.study(finished)["result"]
        assert cluster.scheduler.n_tasks > 0


def test_a_full_queue_a_full_list_and_busy_calculations_are_429(tmp_path):
    body = {"scenario": BOAT, "problem": QUICK}
    with served_with(tmp_path, Limits(unfinished=2, stored=3, workers=0, calculations=0)) as client:
        first, second = client.submit(), client.submit()
        refused = client.post("/api/studies", json=body)
        assert "queue is full" in fault(refused, 429)["cause"] and refused.headers["Retry-After"]
        client.post(f"/api/studies/{first}/cancel")
        client.submit()
        client.post(f"/api/studies/{second}/cancel")
        assert "list is full" in fault(client.post("/api/studies", json=body), 429)["cause"]
        client.delete(f"/api/studies/{first}")
        client.submit()
        assert "already running" in fault(client.post("/api/guards", json={"scenario": BOAT}), 429)["cause"]


def test_a_study_past_the_time_limit_fails(tmp_path):
    with served_with(tmp_path, Limits(seconds=0.5)) as client:
        ended = client.ended(client.submit(ENDLESS))
    assert ended["status"] == "failed" and "limit of 0.5 s" in ended["error"]


def test_a_version_1_database_is_read_as_stored_and_its_queue_is_run(tmp_path):
    result = {"format": 1, "front": [{"variables": {}, "metrics": {"a_metric_since_renamed": 1.5}}]}
    with closing(sqlite3.connect(tmp_path / "studies.sqlite")) as db, db:
        db.executescript(VERSION_1)
        for name, text in (("study.json", json.dumps(result)), ("front.csv", "row\n1\n")):
            db.execute("INSERT INTO files VALUES ('old', ?, ?)", (name, zlib.compress(text.encode())))
    with served_with(tmp_path, Limits()) as client:
        assert client.study("old")["result"] == result
        assert client.get("/api/studies/old/front.csv").text == "row\n1\n"
        assert client.ended("cut")["result"]["front"]
        assert "hull: it is missing" in client.ended("bad")["error"]
        client.delete("/api/studies/old")
    with closing(sqlite3.connect(tmp_path / "studies.sqlite")) as db:
        assert db.execute("SELECT DISTINCT study FROM files").fetchall() == [("cut",)]


def test_a_newer_or_damaged_database_is_refused_and_left_alone(tmp_path, command):
    path = tmp_path / "studies.sqlite"
    with closing(sqlite3.connect(path)) as db:
        db.executescript("CREATE TABLE later (x); PRAGMA user_version = 99;")
    for contents, said in ((path.read_bytes(), "upgrade tradeoff"), (b"a letter" * 99, "not a usable database")):
        path.write_bytes(contents)
        assert said in command("serve", "--port", "0", "--data", tmp_path, status=2).err
        assert path.read_bytes() == contents


def test_two_servers_cannot_share_a_folder(tmp_path, command):
    with served_with(tmp_path, Limits()):
        assert "another server is using it" in command("serve", "--port", "0", "--data", tmp_path, status=2).err
