"""The command that starts the web page and the HTTP API."""

import os
from pathlib import Path
from typing import Annotated

import typer

from tradeoff.cli.options import Scheduler


def serve(
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535, help="0 takes any free port.")] = 8000,
    data: Annotated[Path, typer.Option(metavar="DIR", help="Where studies are kept.")] = Path("results/service"),
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any but loopback needs an access token in TRADEOFF_TOKEN.")
    ] = "127.0.0.1",
    scheduler: Scheduler = None,
) -> None:
    """Start the web page and the HTTP API."""
    from tradeoff.service.server import serve_until_stopped

    serve_until_stopped(host, port, data, os.environ.get("TRADEOFF_TOKEN") or None, scheduler)
