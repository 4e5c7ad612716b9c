"""The service on loopback, in a thread of the tests' own process."""

import threading
from contextlib import contextmanager

import pytest
import uvicorn

from tradeoff.service.app import create_app
from tradeoff.service.database import Database
from tradeoff.service.limits import Limits
from tradeoff.service.server import listen


@pytest.fixture(scope="session")
def served_with(connect, until):
    """Serves a folder under limits that can be small, and gives a client."""

    @contextmanager
    def serve(data, limits):
        with listen("127.0.0.1", 0) as listener, connect(f"http://127.0.0.1:{listener.getsockname()[1]}") as client:
            server = uvicorn.Server(
                uvicorn.Config(create_app(Database(data), limits=limits), log_config=None, ws="none")
            )
            thread = threading.Thread(target=server.run, args=([listener],))
            thread.start()
            try:
                until(lambda: server.started)
                yield client
            finally:
                server.should_exit = True
                thread.join()

    return serve


@pytest.fixture(scope="session")
def client(served_with, tmp_path_factory):
    with served_with(tmp_path_factory.mktemp("studies"), Limits()) as running:
        yield running


@pytest.fixture(scope="session")
def finished(client):
    """The id of a study that is done."""
    return client.finish()
