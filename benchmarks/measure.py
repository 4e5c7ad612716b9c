"""What every benchmark needs."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parent.parent
SCENARIOS, PROBLEMS = ROOT / "scenarios", ROOT / "problems"


class Targets:
    def __init__(self) -> None:
        self.missed = 0

    def check(self, what: str, value: float, unit: str, *, least: float = 0, most: float = float("inf")) -> None:
        met = least <= value <= most
        self.missed += not met
        target = f"at least {least:,g}" if least else f"at most {most:,g}"
        print(
            f"{'ok    ' if met else 'MISSED'} {what}: {value:,.{0 if value >= 100 else 2}f} {unit} ({target})",
            flush=True,
        )

    def finish(self) -> None:
        sys.exit(1 if self.missed else 0)


@contextmanager
def one_core() -> Iterator[None]:
    """This process and its children, where the system can pin them."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The best of some runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def command(*arguments: object) -> float:
    """Runs the real command. Returns its peak memory in MB."""
    process = subprocess.Popen([sys.executable, "-m", "tradeoff", *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"tradeoff {arguments[0]} failed")
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
