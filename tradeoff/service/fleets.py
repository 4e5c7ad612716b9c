"""The fleets being compared, each in a process of its own, and the latest results. They are held in memory alone."""

import json
import secrets
import threading
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from tradeoff.decisions.boat_list import Listed
from tradeoff.errors import InputError
from tradeoff.scenario.load import Scenario
from tradeoff.service.examples import document
from tradeoff.service.fleet_worker import compared
from tradeoff.service.limits import MOST_IN_A_FLEET, Limits
from tradeoff.service.process import Run
from tradeoff.service.refusal import Refusal
from tradeoff.service.worker import failure


@dataclass(frozen=True)
class FleetState:
    """`progress` is the share of the `boats` that are done."""

    id: str
    name: str
    boats: int
    status: Literal["running", "done", "failed"]
    progress: float
    error: str | None


@dataclass
class _Job:
    name: str
    boats: int
    run: Run = field(default_factory=lambda: Run(compared, "Try fewer boats at a time."))
    outcome: dict[str, bytes] | str | None = None


class Fleets:
    def __init__(self, limits: Limits, scheduler: str | None) -> None:
        self.limits, self.scheduler = limits, scheduler
        self._lock = threading.Lock()
        self._jobs: dict[str, _Job] = {}

    def submit(self, base: Scenario, listed: Sequence[Listed], notes: Sequence[str], budget: float | None) -> str:
        """`base` gives the fleet's name, units and currency. The oldest result makes room for the new one."""
        if len(listed) > MOST_IN_A_FLEET:
            cause = f"there are {len(listed):,} boats, over the service's limit of {MOST_IN_A_FLEET}"
            raise InputError.of("request", "boats", cause, "split the fleet, or use `tradeoff guards --fleet`")
        boats = [(each.line, each.name, each.scenario and document(each.scenario), each.error) for each in listed]
        inputs = {"scenario": document(base), "boats": boats, "notes": notes, "budget": budget}
        text = json.dumps(inputs | {"workers": self.limits.workers})
        id, job = secrets.token_hex(8), _Job(base.name, len(listed))
        with self._lock:
            ended = [key for key, each in self._jobs.items() if each.outcome is not None]
            if len(self._jobs) - len(ended) >= self.limits.fleets:
                raise Refusal(429, "", "the server is busy with other fleets", "try again when one has finished")
            for key in ended[: max(len(self._jobs) + 1 - self.limits.fleets_kept, 0)]:
                del self._jobs[key]
            self._jobs[id] = job
        threading.Thread(target=self._work, args=(job, text), daemon=True).start()
        return id

    def state(self, id: str) -> FleetState:
        job = self._job(id)
        if isinstance(outcome := job.outcome, str):
            return FleetState(id, job.name, job.boats, "failed", job.run.progress, outcome)
        return FleetState(id, job.name, job.boats, "running" if outcome is None else "done", job.run.progress, None)

    def file(self, id: str, name: str) -> bytes:
        if not isinstance(files := self._job(id).outcome, dict):
            raise Refusal(409, "id", "the fleet has no result", "ask for it when its status is done")
        return zlib.decompress(files[name])

    def delete(self, id: str) -> None:
        self._job(id).run.stop()
        with self._lock:
            self._jobs.pop(id, None)

    def close(self) -> None:
        with self._lock:
            for job in self._jobs.values():
                job.run.stop()

    def _job(self, id: str) -> _Job:
        if (job := self._jobs.get(id)) is None:
            fix = "compare it again: only the latest fleets are kept, and only until the server stops"
            raise Refusal(404, "id", "there is no such fleet", fix)
        return job

    def _work(self, job: _Job, inputs: str) -> None:
        try:
            job.outcome = job.run.outcome(inputs, self.limits.seconds, self.scheduler)
        except OSError as error:
            job.outcome = failure(error)
