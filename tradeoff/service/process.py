"""The server's end of a worker process: starting it, following its progress, and stopping it."""

import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.process import BaseProcess

from tradeoff.service.worker import Work, serve
from tradeoff.study.processes import SPAWN


@dataclass
class Run:
    """`if_slow` is what to try when the `work` runs out of time."""

    work: Work
    if_slow: str
    process: BaseProcess | None = None
    progress: float = 0.0
    began: bool = False
    stopped: bool = False
    first_step: tuple[float, float] | None = None  # The time and the progress, once the worker has started up.

    def seconds_left(self) -> float | None:
        """At the pace so far. None until that is known."""
        if self.first_step is None:
            return None
        seconds, done = time.monotonic() - self.first_step[0], self.progress - self.first_step[1]
        return seconds * (1 - self.progress) / done if done > 0 and seconds > 1 else None

    def stop(self) -> None:
        self.stopped = True
        if self.process:
            self.process.kill()

    def outcome(self, inputs: str, seconds: float, scheduler: str | None) -> dict[str, bytes] | str:
        """Waits for the deflated files, or for the reason why there are none."""
        clock = threading.Timer(seconds, self.stop)
        clock.daemon = True
        clock.start()
        try:
            found = self._attempt(inputs, scheduler)
            # Until it has begun, a Ctrl-C that is meant for the server ends the worker too. That is no failure.
            if found is None and not self.began and not self.stopped:
                found = self._attempt(inputs, scheduler)
        finally:
            clock.cancel()
        if found is not None:
            return found
        if self.stopped:
            return f"It ran past the limit of {seconds:g} s. {self.if_slow}"
        return "Its worker process ended unexpectedly. Run it again; the server's log may say more."

    def _attempt(self, inputs: str, scheduler: str | None) -> dict[str, bytes] | str | None:
        channel, far_end = SPAWN.Pipe()
        with channel:
            with far_end:
                process = SPAWN.Process(target=serve, args=(self.work, far_end, scheduler))
                process.start()
            self.process = process
            try:
                with suppress(OSError, EOFError):
                    channel.send(inputs)
                    while not self.stopped:
                        message = channel.recv()
                        if isinstance(message, dict | str):
                            return message
                        # A search with uncertainty counts again from 0 while it samples the front.
                        self.began, self.progress = True, max(self.progress, round(message, 4))
                        if self.progress and not self.first_step:
                            self.first_step = time.monotonic(), self.progress
            finally:
                process.kill()
                process.join()
        return None
