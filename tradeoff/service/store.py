"""Studies in SQLite. Each change is one transaction, on disk before it returns."""

import json
import secrets
import sqlite3
import threading
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, Literal

from tradeoff.errors import InputError
from tradeoff.service.limits import Limits
from tradeoff.service.refusal import Refusal

Status = Literal["queued", "running", "done", "failed", "cancelled"]
DATABASE = "studies.sqlite"
# Step n takes a database from version n to n + 1. A released step is never edited.
_MIGRATIONS = (
    """
    CREATE TABLE studies (
        number INTEGER PRIMARY KEY,
        id TEXT NOT NULL UNIQUE,
        name TEXT NOT NULL,
        boat TEXT NOT NULL,
        created TEXT NOT NULL,
        status TEXT NOT NULL,
        error TEXT,
        inputs TEXT NOT NULL
    );
    CREATE TABLE files (
        study TEXT NOT NULL REFERENCES studies (id) ON DELETE CASCADE,
        name TEXT NOT NULL,
        deflated BLOB NOT NULL,
        PRIMARY KEY (study, name)
    );
    """,
)
VERSION = len(_MIGRATIONS)
_ENTRY = "SELECT id, name, boat, created, status, error FROM studies"
_UNFINISHED = "status IN ('queued', 'running')"


@dataclass(frozen=True)
class Entry:
    id: str
    name: str
    boat: str
    created: str
    status: Status
    error: str | None


class Store:
    """Holds the database's lock while it is open, so that two servers never run one queue."""

    def __init__(self, folder: Path) -> None:
        self._lock = threading.Lock()
        path = folder / DATABASE
        try:
            folder.mkdir(parents=True, exist_ok=True)
            self._db = sqlite3.connect(path, timeout=1, check_same_thread=False)
        except (OSError, sqlite3.Error) as error:
            cause = f"it cannot hold the studies ({getattr(error, 'strerror', error)})"
            raise InputError.of(str(folder), "--data", cause, "name a folder that you can write to") from None
        try:
            self._prepare(path)
        except BaseException:
            self._db.close()
            raise

    def _prepare(self, path: Path) -> None:
        try:
            self._db.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA foreign_keys = ON;")
            (version,) = self._db.execute("PRAGMA user_version").fetchone()
            if version > VERSION:
                cause = f"a newer release wrote it: its version is {version}, and this release reads up to {VERSION}"
                raise InputError.of(str(path), "--data", cause, "upgrade tradeoff, or name another folder")
            self._db.executescript("PRAGMA synchronous = FULL; PRAGMA auto_vacuum = FULL; BEGIN EXCLUSIVE; COMMIT;")
            for reached, step in enumerate(_MIGRATIONS[version:], start=version + 1):
                self._db.executescript(f"BEGIN; {step} PRAGMA user_version = {reached}; COMMIT;")
            with self._db:
                self._db.execute("UPDATE studies SET status = 'queued' WHERE status = 'running'")
        except sqlite3.Error as error:
            cause, fix = f"it is not a usable database of studies ({error})", "move it aside, or name another folder"
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                cause, fix = "another server is using it", "stop that server, or name another folder"
            raise InputError.of(str(path), "--data", cause, fix) from None

    def close(self) -> None:
        with self._lock:
            self._db.close()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._lock, self._db:
            yield self._db

    def add(self, name: str, boat: str, inputs: Mapping[str, Any], limits: Limits) -> str:
        id, created = secrets.token_hex(8), datetime.now(UTC).isoformat(timespec="seconds")
        with self._transaction() as db:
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

    def entries(self) -> list[Entry]:
        """Newest first."""
        with self._transaction() as db:
            return [Entry(*row) for row in db.execute(f"{_ENTRY} ORDER BY number DESC")]

    def entry(self, id: str) -> Entry:
        return Entry(*self._row(f"{_ENTRY} WHERE id = ?", id))

    def inputs(self, id: str) -> dict[str, Any]:
        return dict(json.loads(self._row("SELECT inputs FROM studies WHERE id = ?", id)[0]))

    def file(self, id: str, name: str) -> bytes:
        if (status := self.entry(id).status) != "done":
            fix = "wait until it is done" if status in ("queued", "running") else "submit it again"
            raise Refusal(409, "id", f"the study has no results: its status is {status}", fix)
        return zlib.decompress(self._row("SELECT deflated FROM files WHERE study = ? AND name = ?", id, name)[0])

    def _row(self, query: str, *values: str) -> tuple[Any, ...]:
        with self._transaction() as db:
            row = db.execute(query, values).fetchone()
        if row is None:
            raise Refusal(404, "id", "there is no such study", "choose one from the list of studies")
        return tuple(row)

    def claim(self) -> tuple[str, str] | None:
        """Mark the oldest queued study as running, and give its id and its inputs as JSON."""
        with self._transaction() as db:
            row = db.execute("SELECT id, inputs FROM studies WHERE status = 'queued' ORDER BY number").fetchone()
            if row is None:
                return None
            db.execute("UPDATE studies SET status = 'running' WHERE id = ?", row[:1])
            return row[0], row[1]

    def finish(
        self, id: str, status: Status, error: str | None = None, deflated: Mapping[str, bytes] | None = None
    ) -> bool:
        """End a study together with its files. False if it had already ended, or is gone."""
        with self._transaction() as db:
            query = f"UPDATE studies SET status = ?, error = ? WHERE id = ? AND {_UNFINISHED}"
            if not db.execute(query, (status, error, id)).rowcount:
                return False
            db.executemany("INSERT INTO files VALUES (?, ?, ?)", [(id, *file) for file in (deflated or {}).items()])
            return True

    def delete(self, id: str) -> None:
        with self._transaction() as db:
            db.execute("DELETE FROM studies WHERE id = ?", (id,))
