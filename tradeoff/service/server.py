"""Starting the service."""

import gc
import os
import socket
from contextlib import suppress
from pathlib import Path

import uvicorn

from tradeoff.errors import InputError, quoted
from tradeoff.physics.arrays import keep_freed_memory
from tradeoff.service.app import create_app
from tradeoff.service.database import Database
from tradeoff.service.gate import is_loopback
from tradeoff.study.workers import open_workers

_SHORTEST_TOKEN = 16
_MAKE_TOKEN = 'python -c "import secrets; print(secrets.token_urlsafe())" makes one'


def serve_until_stopped(host: str, port: int, data: Path, token: str | None, scheduler: str | None) -> None:
    if token is None and not is_loopback(host):
        cause = f"other machines could reach {quoted(host)}, and there is no access token"
        raise InputError.of("", "--host", cause, f"set TRADEOFF_TOKEN to a secret; {_MAKE_TOKEN}")
    if token is not None and (len(token) < _SHORTEST_TOKEN or not all("!" <= letter <= "~" for letter in token)):
        cause = f"it needs at least {_SHORTEST_TOKEN} ASCII characters, with no spaces"
        raise InputError.of("", "TRADEOFF_TOKEN", cause, _MAKE_TOKEN)
    # The workers inherit the environment. They need no token, and must import nothing from the current folder.
    os.environ.pop("TRADEOFF_TOKEN", None)
    os.environ["PYTHONSAFEPATH"] = "1"
    with open_workers(1, scheduler):
        pass  # A wrong address is refused now, and not by every study.
    with listen(host, port) as listener:
        app = create_app(Database(data), token, scheduler=scheduler)
        name = f"[{host.strip('[]')}]" if ":" in host else host
        print(f"Serving on http://{name}:{listener.getsockname()[1]}/ with studies in {data}", flush=True)
        # A command collects garbage seldom and at length, which here would hold up a request.
        gc.freeze()
        gc.set_threshold(2000)
        keep_freed_memory()
        config = uvicorn.Config(app, log_level="warning", ws="none", proxy_headers=False, timeout_graceful_shutdown=5)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host.strip("[]"), port), family=family)
    except (OSError, TypeError) as error:
        cause = f"the server cannot listen on {quoted(host)}, port {port} ({str(error).partition(' (while')[0]})"
        raise InputError.of("", "--host, --port", cause, "choose another port, or check the address") from None
    # Connections inherit this. Without it, each answer on a kept connection waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
