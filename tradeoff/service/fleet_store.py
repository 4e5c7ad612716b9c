"""The fleets being compared, and the latest results: a `JobStore` in memory, which lasts until the server stops."""

import json
import secrets
import threading
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from tradeoff.service.jobs import Job, Status
from tradeoff.service.limits import Limits
from tradeoff.service.refusal import Refusal


@dataclass(frozen=True)
class FleetJob(Job):
    boats: int


class FleetStore:
    """It takes no more fleets than can run at once, so a fleet is running from the moment that it is added."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._lock = threading.RLock()
        self._jobs: dict[str, FleetJob] = {}
        self._unclaimed: dict[str, str] = {}
        self._files: dict[str, Mapping[str, bytes]] = {}

    def add(self, name: str, boats: int, inputs: Mapping[str, Any]) -> str:
        """The oldest result makes room for the new one."""
        id, text = secrets.token_hex(8), json.dumps(inputs)
        with self._lock:
            ended = [job.id for job in self._jobs.values() if job.status != "running"]
            if len(self._jobs) - len(ended) >= self.limits.fleets:
                raise Refusal(429, "", "the server is busy with other fleets", "try again when one has finished")
            for old in ended[: max(len(self._jobs) + 1 - self.limits.fleets_kept, 0)]:
                self.delete(old)
            self._jobs[id], self._unclaimed[id] = FleetJob(id, name, "running", 0.0, None, boats), text
        return id

    def job(self, id: str) -> FleetJob:
        if (job := self._jobs.get(id)) is None:
            fix = "compare it again: only the latest fleets are kept, and only until the server stops"
            raise Refusal(404, "id", "there is no such fleet", fix)
        return job

    def file(self, id: str, name: str) -> bytes:
        with self._lock:
            if self.job(id).status != "done":
                raise Refusal(409, "id", "the fleet has no result", "ask for it when its status is done")
            return zlib.decompress(self._files[id][name])

    def claim(self) -> tuple[str, str] | None:
        with self._lock:
            id = next(iter(self._unclaimed), None)
            return None if id is None else (id, self._unclaimed.pop(id))

    def finish(self, id: str, status: Status, progress: float, error: str | None, files: Mapping[str, bytes]) -> bool:
        with self._lock:
            if (job := self._jobs.get(id)) is None or job.status != "running":
                return False
            self._jobs[id], self._files[id] = replace(job, status=status, progress=progress, error=error), files
            return True

    def delete(self, id: str) -> None:
        with self._lock:
            self.job(id)
            for table in (self._jobs, self._unclaimed, self._files):
                table.pop(id, None)
