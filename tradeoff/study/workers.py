"""Where work runs: in this process, on this machine's cores, or on a Dask cluster.

A task is a whole study or a large block of designs, sent as plain documents and arrays. It is cut the
same way wherever it runs, so results do not depend on the number of workers.
"""

import multiprocessing
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeVar

from tradeoff._version import __version__
from tradeoff.errors import InputError, quoted
from tradeoff.study.processes import SPAWN, tie_to_parent

R = TypeVar("R")
_CONNECT_SECONDS = 10
_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more.
_KEPT = "finished studies of a sweep are kept"


class Workers:
    """With no executor, tasks run here. `local` workers are processes of this machine, which take time to start."""

    def __init__(self, executor: Executor | None = None, width: int = 1, local: bool = False) -> None:
        self.executor, self.width, self.local = executor, width, local
        self._starting: list[Future[Any]] = []

    def as_done(self, function: Callable[[Any], R], tasks: Iterable[Any]) -> Iterator[tuple[int, R]]:
        """Each task's position and result, as it finishes. Only a few tasks are in flight at once."""
        if self.executor is None:
            yield from enumerate(map(function, tasks))
            return
        waiting, running = enumerate(tasks), dict[Future[R], int]()
        try:
            while True:
                while len(running) < 2 * self.width and (task := next(waiting, None)):
                    running[self.executor.submit(_same_version, __version__, function, task[1])] = task[0]
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    yield running.pop(future), future.result()
        finally:
            for future in running:
                future.cancel()

    def in_order(self, function: Callable[[Any], R], tasks: Iterable[Any], here: Callable[[Any], R]) -> Iterator[R]:
        """The result of each task. `here` gives the same as `function`, in this process."""
        if self.local:
            yield from self._taking_part(function, iter(tasks), here)
            return
        early: dict[int, R] = {}
        due = 0
        for position, result in self.as_done(function, tasks):
            early[position] = result
            while due in early:
                yield early.pop(due)
                due += 1

    def _taking_part(self, function: Callable[[Any], R], tasks: Iterator[Any], here: Callable[[Any], R]) -> Iterator[R]:
        """This process is one of the workers, and does all the work until the others have started."""
        assert self.executor is not None
        while wave := list(islice(tasks, self.width)):
            self._starting += (self.executor.submit(function, each) for each in wave[1 + len(self._starting) :])
            ready = sum(each.done() and each.result() is not None for each in self._starting)
            sent = [self.executor.submit(function, each) for each in wave[1:][:ready]]
            yield here(wave[0])
            yield from (future.result() for future in sent)
            yield from map(here, wave[1 + len(sent) :])


def _same_version(version: str, function: Callable[[Any], R], task: object) -> R:
    if version != __version__:
        cause = f"a worker has tradeoff {__version__}, and this is {version}"
        raise InputError.of("", "--scheduler", cause, "install the same version on every machine")
    return function(task)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def open_workers(count: int, scheduler: str | None) -> Iterator[Workers]:
    if scheduler is not None:
        with _cluster(scheduler) as client, _cluster_faults():
            threads = sum(client.nthreads().values())
            yield Workers(client.get_executor(pure=False), max(2 * threads, 8))
    elif count <= 1:
        yield Workers()
    else:
        count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
        pool = ProcessPoolExecutor(count, SPAWN, tie_to_parent)
        before = set(multiprocessing.active_children())
        try:
            yield Workers(pool, count, local=True)
        except BrokenProcessPool:
            fix = f"run it again, with fewer workers if memory is short; {_KEPT}"
            raise InputError.of("", "--workers", "a worker process was killed", fix) from None
        finally:
            # None has anything to keep, and one may still be starting.
            for process in set(multiprocessing.active_children()) - before:
                process.kill()
            pool.shutdown(cancel_futures=True)


@contextmanager
def _cluster_faults() -> Iterator[None]:
    from distributed import KilledWorker
    from distributed.comm.core import CommClosedError

    try:
        yield
    except KilledWorker:
        cause = "the cluster's workers died while they were doing this work"
        fix = f"see their logs, and give them more memory if it ran out; {_KEPT}"
        raise InputError.of("", "--scheduler", cause, fix) from None
    except (CancelledError, CommClosedError):
        fix = f"check that the scheduler is still running, and run it again; {_KEPT}"
        raise InputError.of("", "--scheduler", "the cluster stopped before the work was done", fix) from None


def _cluster(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        fix = 'install the cluster extra from the checkout: pip install ".[cluster]"'
        raise InputError.of("", "--scheduler", "Dask is not installed", fix) from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError):
        fix = "start one with `dask scheduler`, and give its address, such as tcp://127.0.0.1:8786"
        raise InputError.of("", "--scheduler", f"no Dask scheduler answers at {quoted(address)}", fix) from None
    try:
        client.wait_for_workers(1, timeout=3 * _CONNECT_SECONDS)
    except TimeoutError:
        client.close()
        fix = f"start some: dask worker {address}"
        raise InputError.of("", "--scheduler", "the cluster has no workers", fix) from None
    return client
