"""How much the service takes on."""

import os
from dataclasses import dataclass

MOST_BYTES = 2_000_000
MOST_VALUES = 50_000
MOST_DEPTH = 12
MOST_EVALUATIONS = 1_000_000
MOST_SAMPLED = 10_000_000
MOST_ON_FRONT = 50_000


@dataclass(frozen=True)
class Limits:
    """`calculations` counts the guard comparisons and calibrations that are answered at one time."""

    unfinished: int = 50
    stored: int = 2000
    seconds: float = 600
    calculations: int = 4
    # One core is left for answering requests.
    workers: int = min(max((os.cpu_count() or 1) - 1, 1), 4)
