"""A full disk, as SQLite reports it when a database may have no more pages."""

import errno
import sqlite3

import pytest

import tradeoff
from tests.constants import BOAT, QUICK
from tradeoff.errors import InputError
from tradeoff.service import jobs
from tradeoff.service.database import Database
from tradeoff.service.limits import Limits
from tradeoff.service.process import Run
from tradeoff.service.refusal import DiskFull
from tradeoff.service.study_store import StudyStore


@pytest.fixture
def room(monkeypatch):
    """Sets how many more pages the server's database may take."""
    opened, connect = [], sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *a, **k: opened.append(connect(*a, **k)) or opened[-1])
    monkeypatch.setattr(jobs, "_RETRY_SECONDS", 0.05)

    def leave(pages):
        (used,) = opened[-1].execute("PRAGMA page_count").fetchone()
        opened[-1].execute(f"PRAGMA max_page_count = {used + pages}").fetchall()

    return leave


def no_space(*_, **__):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize("path, more", [("/api/studies", {"problem": QUICK}), ("/api/boats", {})])
def test_a_request_is_refused_plainly_and_works_when_there_is_room(room, fault, served_with, tmp_path, path, more):
    with served_with(tmp_path, Limits(workers=0)) as client:
        room(0)
        answers = (client.post(path, json={"scenario": BOAT} | more) for _ in range(20))
        said = fault(next(answer for answer in answers if answer.is_error), 507)
        assert said["cause"] == "the disk is full" and said["fix"].startswith("free some space")
        assert client.get(path).is_success
        room(100)
        assert client.post(path, json={"scenario": BOAT} | more).is_success


def test_a_finished_study_waits_for_room_and_says_so(room, served_with, until, tmp_path):
    with served_with(tmp_path, Limits(workers=1)) as client:
        room(3)
        first, second = client.submit(), client.submit()
        assert "It finished, but on the server the disk is full" in until(lambda: client.study(first)["error"])
        assert client.study(first)["status"] == "running"
        assert "the disk is full" in until(lambda: client.study(second)["error"])
        room(10_000)
        assert client.ended(second)["status"] == "done" and client.study(first)["result"]["front"]


def test_a_study_that_cannot_be_started_says_why(room, served_with, until, tmp_path, monkeypatch):
    def full(_):
        raise DiskFull

    with served_with(tmp_path, Limits()) as client:
        with monkeypatch.context() as patch:
            patch.setattr(StudyStore, "claim", full)
            id = client.submit()
            assert "the disk is full" in until(lambda: client.study(id)["error"])
        assert client.ended(id)["error"] is None


def test_a_full_disk_outside_the_database_is_said_plainly(fault, served_with, tmp_path, monkeypatch):
    monkeypatch.setattr(Run, "outcome", no_space)
    monkeypatch.setattr(tradeoff.service.api, "examples", no_space)
    with served_with(tmp_path, Limits()) as client:
        assert "the disk is full" in client.ended(client.submit())["error"]
        assert fault(client.get("/api/examples"), 507)["cause"] == "the disk is full"


@pytest.mark.parametrize("code", [sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_CANTOPEN])
def test_a_server_that_starts_on_a_full_disk_does_not_blame_the_database(tmp_path, monkeypatch, code):
    class Full(sqlite3.Connection):
        def executescript(self, script):
            error = sqlite3.OperationalError("no room")
            error.sqlite_errorcode = code
            raise error

    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda *a, **k: connect(*a, **k, factory=Full))
    with pytest.raises(InputError, match="the disk is full") as caught:
        Database(tmp_path)
    assert "aside" not in str(caught.value) and "free some space" in str(caught.value)
