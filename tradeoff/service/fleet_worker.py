"""The process that compares the guards of one fleet. It speaks to the server as a study's worker does."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any


def compared(inputs: dict[str, Any], progress: Callable[[float], None], scheduler: str | None) -> dict[str, bytes]:
    from tradeoff import load_scenario
    from tradeoff.decisions.boat_list import Listed
    from tradeoff.decisions.fleet.compare import WORTH_SHARING, fleet_of
    from tradeoff.decisions.fleet.wording import remarks
    from tradeoff.report.assumptions import assumptions_summary
    from tradeoff.report.fleet import fleet_files, fleet_tables
    from tradeoff.study.workers import open_workers

    base = load_scenario(inputs["scenario"])
    listed = [Listed(line, name, boat and load_scenario(boat), error) for line, name, boat, error in inputs["boats"]]
    with open_workers(inputs["workers"] if len(listed) >= WORTH_SHARING else 1, scheduler) as pool:
        fleet = fleet_of(base, listed, inputs["notes"], inputs["budget"], pool, lambda done, of: progress(done / of))
    view = {
        "name": fleet.name,
        "recommendation": fleet.recommendation,
        "remarks": list(remarks(fleet)),
        "tables": [asdict(table) for table in fleet_tables(fleet)],
        "failed": [{"name": boat.name, "error": boat.error} for boat in fleet.boats if boat.error],
        "warnings": fleet.warnings,
        "assumptions": fleet.assumptions,
        "assumed": assumptions_summary(fleet.assumptions),
    }
    return fleet_files(fleet) | {"view.json": json.dumps(view).encode()}
