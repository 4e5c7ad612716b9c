"""The process that runs one job.

It receives the inputs as JSON, and sends messages back: shares of the work done, and last either the files or the
reason for having none. Only the server touches the database.
"""

import gc
import json
import os
import signal
import zlib
from collections.abc import Callable, Mapping
from typing import Any, Protocol, TypeAlias

from tradeoff.errors import InputError
from tradeoff.io.atomic_write import DISK_FULL, is_full
from tradeoff.study.processes import tie_to_parent

# Takes the inputs, a function to tell of its progress and the address of a Dask scheduler, and gives the files.
Work: TypeAlias = Callable[[dict[str, Any], Callable[[float], None], str | None], Mapping[str, str | bytes]]


class _Channel(Protocol):
    """An end of a `multiprocessing.Pipe`, whose class differs between systems."""

    def send(self, message: Any, /) -> None: ...
    def recv(self) -> Any: ...


def failure(error: OSError) -> str:
    """Why a job failed, when the fault is the machine's."""
    if is_full(error):
        return f"On the server, {DISK_FULL}. Free some space there, and run it again."
    return f"The server could not run it ({error})."


def serve(work: Work, channel: _Channel, scheduler: str | None) -> None:
    tie_to_parent()
    # A signal to the whole group must not fail the job: the server ends this process, and runs it again later.
    for name in ("SIGTERM", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(10)
    # NumPy reads these when `work` imports it.
    os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))
    gc.set_threshold(100_000)  # As the command line does: its imports make many objects and little garbage.

    def send(message: float | str | dict[str, bytes]) -> None:
        try:
            channel.send(message)
        except OSError:
            os._exit(1)

    try:
        inputs = json.loads(channel.recv())
    except (EOFError, OSError):
        return
    send(0.0)
    try:
        files = work(inputs, send, scheduler)
        send({name: zlib.compress(data.encode() if isinstance(data, str) else data) for name, data in files.items()})
    except InputError as error:
        send(" ".join(str(error).split()))
    except OSError as error:
        send(failure(error))
