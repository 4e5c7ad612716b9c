"""The studies: a `JobStore` in the database."""

import json
import secrets
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tradeoff.service.database import Database, now
from tradeoff.service.jobs import Job, Status
from tradeoff.service.limits import Limits
from tradeoff.service.refusal import Refusal

_JOB = "SELECT id, name, status, CAST(status = 'done' AS REAL), error, boat, created FROM studies"
_UNFINISHED = "status IN ('queued', 'running')"


@dataclass(frozen=True)
class StudyJob(Job):
    boat: str
    created: str


class StudyStore:
    def __init__(self, database: Database, limits: Limits) -> None:
        self.database, self.limits = database, limits

    def add(self, name: str, boat: str, inputs: Mapping[str, Any]) -> str:
        id, created, limits = secrets.token_hex(8), now(), self.limits
        with self.database.transaction() as db:
            stored, unfinished = db.execute(f"SELECT count(*), total({_UNFINISHED}) FROM studies").fetchone()
            if unfinished >= limits.unfinished:
                cause = f"the queue is full, at {limits.unfinished:,} studies"
                raise Refusal(429, "", cause, "wait for one to finish, or cancel one")
            if stored >= limits.stored:
                raise Refusal(429, "", f"the list is full, at {limits.stored:,} studies", "delete some")
            db.execute(
                "INSERT INTO studies (id, name, boat, created, status, inputs) VALUES (?, ?, ?, ?, 'queued', ?)",
                (id, name, boat, created, json.dumps(inputs)),
            )
        return id

    def jobs(self) -> list[StudyJob]:
        """Newest first."""
        with self.database.transaction() as db:
            return [StudyJob(*row) for row in db.execute(f"{_JOB} ORDER BY number DESC")]

    def job(self, id: str) -> StudyJob:
        return StudyJob(*self._row(f"{_JOB} WHERE id = ?", id))

    def inputs(self, id: str) -> dict[str, Any]:
        return dict(json.loads(self._row("SELECT inputs FROM studies WHERE id = ?", id)[0]))

    def file(self, id: str, name: str) -> bytes:
        if (status := self.job(id).status) != "done":
            fix = "wait until it is done" if status in ("queued", "running") else "submit it again"
            raise Refusal(409, "id", f"the study has no results: its status is {status}", fix)
        return zlib.decompress(self._row("SELECT deflated FROM files WHERE study = ? AND name = ?", id, name)[0])

    def opening(self, id: str, name: str) -> bytes:
        """The first few kilobytes of a finished study's file."""
        query = "SELECT substr(deflated, 1, 4096) FROM files WHERE study = ? AND name = ?"
        return zlib.decompressobj().decompress(self._row(query, id, name)[0])

    def _row(self, query: str, *values: str) -> tuple[Any, ...]:
        with self.database.transaction() as db:
            row = db.execute(query, values).fetchone()
        if row is None:
            raise Refusal(404, "id", "there is no such study", "choose one from the list of studies")
        return tuple(row)

    def claim(self) -> tuple[str, str] | None:
        with self.database.transaction() as db:
            row = db.execute("SELECT id, inputs FROM studies WHERE status = 'queued' ORDER BY number").fetchone()
            if row is None:
                return None
            db.execute("UPDATE studies SET status = 'running' WHERE id = ?", row[:1])
            return row[0], row[1]

    def finish(self, id: str, status: Status, progress: float, error: str | None, files: Mapping[str, bytes]) -> bool:
        """`progress` is not stored: a study's is 1 if it is done, and otherwise 0."""
        with self.database.transaction() as db:
            query = f"UPDATE studies SET status = ?, error = ? WHERE id = ? AND {_UNFINISHED}"
            if not db.execute(query, (status, error, id)).rowcount:
                return False
            db.executemany("INSERT INTO files VALUES (?, ?, ?)", [(id, *file) for file in files.items()])
            return True

    def delete(self, id: str) -> None:
        self.job(id)
        with self.database.transaction() as db:
            db.execute("DELETE FROM studies WHERE id = ?", (id,))
