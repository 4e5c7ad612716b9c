"""Servers on loopback for the tests, and studies to give them."""

import os
import re
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress

import httpx
import psutil
import uvicorn

from tests.boats import ROOT, workboat
from tradeoff.service.app import create_app
from tradeoff.service.server import listen
from tradeoff.service.store import Store

TOKEN = "a-token-for-the-tests"
BOAT = workboat().document
QUICK = {
    "name": "Pitch",
    "objectives": ["top_speed", "fuel_power"],
    "variables": {"propeller.pitch": {"min": "24 in", "max": "34 in", "step": "1 in"}},
}
# Minutes of work: it is always stopped.
ENDLESS = QUICK | {
    "variables": {"propeller.pitch": {"min": "24 in", "max": "34 in"}},
    "search": {"population": 100, "generations": 5000},
}


def until(condition):
    """The condition's first true value. The deadline only keeps a broken test from hanging."""
    deadline = time.monotonic() + 240
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return value


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Client(httpx.Client):
    def __init__(self, url):
        super().__init__(base_url=url, timeout=120, trust_env=False)
        self.url = url

    def submit(self, problem=QUICK, scenario=BOAT):
        response = self.post("/api/studies", json={"scenario": scenario, "problem": problem})
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def study(self, id):
        return self.get(f"/api/studies/{id}").json()

    def ended(self, id):
        until(lambda: self.study(id)["status"] not in ("queued", "running"))
        return self.study(id)

    def under_way(self, id):
        until(lambda: self.study(id)["progress"] > 0)


@contextmanager
def served(data, token=None, options=()):
    """The real command. The client's `process` is the server's."""
    environment = os.environ | {"TRADEOFF_TOKEN": token or ""}
    arguments = [sys.executable, "-m", "tradeoff", "serve", "--port", "0", "--data", data, *options]
    with psutil.Popen(arguments, stdout=subprocess.PIPE, text=True, env=environment, cwd=ROOT) as process:
        try:
            with Client(re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())[0]) as client:
                client.process = process
                yield client
        finally:
            with suppress(psutil.NoSuchProcess):
                process.terminate()


@contextmanager
def served_with(data, limits):
    """In this process, so that the limits can be small."""
    with listen("127.0.0.1", 0) as listener, Client(f"http://127.0.0.1:{listener.getsockname()[1]}") as client:
        server = uvicorn.Server(uvicorn.Config(create_app(Store(data), limits=limits), log_config=None, ws="none"))
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            until(lambda: server.started)
            yield client
        finally:
            server.should_exit = True
            thread.join()


def fault(response, status=422):
    """The first fault of a refusal, which must have a cause and a fix."""
    assert response.status_code == status, response.text
    first = response.json()["faults"][0]
    assert first["cause"] and first["fix"]
    return first
