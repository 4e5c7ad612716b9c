"""The summary of a sweep: a line for each boat."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from tradeoff._version import __version__
from tradeoff.decisions.sweep import Outcome
from tradeoff.findings.finding import Finding
from tradeoff.io.result_folders import write_results
from tradeoff.io.workbooks import csv_text
from tradeoff.records import findings_json
from tradeoff.report.columns import Column, metric_columns, study_columns, variable_columns
from tradeoff.report.json import to_json
from tradeoff.report.save import csv_heading
from tradeoff.report.sheets import csv_bytes, csv_cell
from tradeoff.report.tables import Table
from tradeoff.study.labels import supply_among
from tradeoff.study.problem import Problem
from tradeoff.study.results import Design
from tradeoff.study.variables import Value


def summary(problem: Problem, outcomes: list[Outcome], findings: list[Finding]) -> dict[str, Any]:
    """The contents of summary.json. Each study's own warnings and assumptions are in its row."""
    units: dict[str, str] = next((outcome.study["units"] for outcome in outcomes if outcome.study), {})
    rows = [{key: value for key, value in asdict(outcome).items() if key != "reused"} for outcome in outcomes]
    named = {"format": 1, "version": __version__, "name": problem.name}
    return {**named, "rows": rows, "units": units, **findings_json(findings), "assumptions": []}


def fleet_assumptions(outcomes: list[Outcome]) -> list[str]:
    """The studies' assumptions, each once: those of every boat, and then the others after their boats' names."""
    studies = [(outcome.name, outcome.study) for outcome in outcomes if outcome.study]
    boats: dict[str, list[str]] = {}
    for name, study in studies:
        for line in dict.fromkeys(study["assumptions"]):
            boats.setdefault(line, []).append(name)
    shared = [line for line, names in boats.items() if len(names) == len(studies)]
    return shared + [f"{', '.join(names)}: {line}" for line, names in boats.items() if len(names) < len(studies)]


def _value(outcome: Outcome, which: str, column: Column) -> Value:
    """A column's stored value for a boat's "today", "balanced" or "best" design. None if it has no such design."""
    study = outcome.study or {}
    pick = column.name if which == "best" else which
    design = study.get("baseline") if which == "today" else study.get("picks", {}).get(pick)
    return None if design is None else column.of(Design(design["variables"], design["metrics"]))


def sweep_table(problem: Problem, outcomes: list[Outcome]) -> Table:
    designs = [design for each in outcomes if each.study for design in each.study["picks"].values()]
    supply = supply_among(design["metrics"] for design in designs)
    aims = study_columns((each.metric.name for each in problem.objectives), problem, supply)
    columns = [*variable_columns(problem), *aims]
    rows = [
        [each.name[:30], each.status, *(c.format(_value(each, "balanced", c)) for c in columns)] for each in outcomes
    ]
    return Table("The balanced pick for each boat", ["boat", "status", *(c.heading for c in columns)], rows, names=2)


def save_summary(problem: Problem, outcomes: list[Outcome], findings: list[Finding], folder: Path) -> list[Path]:
    cells = [("balanced", column) for column in variable_columns(problem)]
    aims = metric_columns((each.metric.name for each in problem.objectives), problem.baseline.display, problem.measures)
    cells += [(which, column) for column in aims for which in ("today", "balanced", "best")]
    lines = [["name", "status", *(f"{which} {csv_heading(column)}" for which, column in cells), "study", "message"]]
    for each in outcomes:
        values = (column.convert(_value(each, which, column)) for which, column in cells)
        lines.append([csv_cell(value) for value in (each.name, each.status, *values, each.file, each.message)])
    stored = to_json(summary(problem, outcomes, findings)).encode()
    return write_results(folder, {"summary.csv": csv_bytes(csv_text(lines)), "summary.json": stored})
