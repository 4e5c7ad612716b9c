"""The list of studies as the page shows it: how many designs each found, and how a rerun differs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from tradeoff.service.page.form import label
from tradeoff.service.refusal import Refusal
from tradeoff.service.study_store import StudyJob, StudyStore
from tradeoff.study.labels import metric_label

_TITLES = {"variables": "{} varied", "limits": "{} limit", "uncertainty": "{} uncertainty"}
_LONGEST = 80


@dataclass(frozen=True)
class ListedStudy(StudyJob):
    """`designs` counts its front, once it is done.

    `changes` are since the last study of the same name and boat, and None if there was none.
    """

    designs: int | None
    changes: list[str] | None


def listed(store: StudyStore, jobs: list[StudyJob]) -> list[ListedStudy]:
    """Both lists are newest first."""
    last: dict[tuple[str, str], str] = {}
    studies = []
    for job in reversed(jobs):
        before = last.get((job.name, job.boat))
        try:
            designs = _front_size(store, job.id) if job.status == "done" else None
            changes = _changes(store, before, job.id) if before else None
        except Refusal:
            continue  # It has just been deleted.
        studies.append(ListedStudy(**vars(job), designs=designs, changes=changes))
        last[job.name, job.boat] = job.id
    return studies[::-1]


@lru_cache(4096)
def _front_size(store: StudyStore, id: str) -> int | None:
    """Every release's view gives it in its first lines."""
    found = re.search(rb'"size": (\d+)', store.opening(id, "view-metric.json"))
    return int(found[1]) if found else None


@lru_cache(4096)
def _changes(store: StudyStore, before: str, after: str) -> list[str]:
    old, new = (dict(_settings(store.inputs(id))) for id in (before, after))
    changes = []
    for title in new | old:
        if old.get(title) != new.get(title):
            now, was = _text(new.get(title)), _text(old.get(title))
            changes.append(f"{title}: changed" if now == was else f"{title}: {now} (was {was})")
    return changes


def _settings(inputs: Mapping[str, Any]) -> Iterator[tuple[str, object]]:
    """Each entry of the problem and of the scenario, under its label."""
    for key, value in (*inputs["problem"].items(), *inputs["scenario"].items()):
        if key == "objectives":
            yield "Aims", [metric_label(name) for name in value]
        elif isinstance(value, dict):
            for name, entry in value.items():
                if key in _TITLES:
                    yield _TITLES[key].format(label(name)), entry
                else:
                    yield label(f"{key}.{name}"), entry
        elif key not in ("name", "format", "units"):
            yield label(key), value


def _text(value: object) -> str:
    if isinstance(value, dict):
        text = ", ".join(f"{label(key).lower()} {_text(each)}" for key, each in value.items())
    elif isinstance(value, list):
        text = ", ".join(map(_text, value))
    elif isinstance(value, bool):
        text = "yes" if value else "no"
    else:
        text = "not set" if value is None else str(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"
