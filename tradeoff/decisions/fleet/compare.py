"""Comparing the guards for each boat of a fleet, in this process or in workers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import inf, isfinite
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from tradeoff.boat.guards.guard import NONE
from tradeoff.decisions.boat_list import Listed, one_line, read_boats
from tradeoff.decisions.fleet import plan, wording
from tradeoff.decisions.fleet.results import Choice, Fleet, FleetBoat
from tradeoff.decisions.guards import verdict
from tradeoff.decisions.guards.compare import compare, require_costs
from tradeoff.decisions.guards.options import running_saving
from tradeoff.decisions.guards.verdict import Candidate
from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding, texts
from tradeoff.scenario.load import Scenario, load_scenario
from tradeoff.study.workers import Workers, open_workers

MOST_BOATS = 2000
# Under this, starting the workers takes longer than the work.
WORTH_SHARING = 12
_Said = TypeVar("_Said", str, Finding)


def compare_fleet(
    scenario: Scenario,
    boats: str | PathLike[str],
    progress: Callable[[int, int], None] | None = None,
    *,
    budget: float | None = None,
    workers: int = 1,
    scheduler: str | None = None,
) -> Fleet:
    """Which guard pays on each boat of a fleet, and in what order to fit them.

    Args:
        scenario: What the boats have in common. It needs an [economics] table.
        boats: The path of a CSV file or a workbook, each row of which changes some fields. A bad row has its `error`,
            and does not stop the rest.
        budget: The most to spend, in the scenario's currency.
        progress, workers, scheduler: As in `run_study`.

    Example:
        >>> import pathlib, tempfile, tradeoff
        >>> boat = tradeoff.load_scenario({"hull": {"type": "planing", "length": "21 ft"}, "engine": {"model": "F150"},
        ...                                "economics": {"fuel_price": "1.5 / L", "distance_per_year": "900 nmi"}})
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     boats = pathlib.Path(folder, "boats.csv")
        ...     _ = boats.write_text("name,weight (kg)\\nTern,1400\\nPetrel,1700")
        ...     [(each.name, each.recommended) for each in tradeoff.compare_fleet(boat, boats).boats]
        [('Tern', 'none'), ('Petrel', 'none')]
    """
    listed, findings = read_boats(scenario, Path(boats))
    if len(listed) > MOST_BOATS:
        raise InputError.of(str(boats), "", f"it lists more than {MOST_BOATS:,} boats", "split it into several files")
    with open_workers(workers if len(listed) >= WORTH_SHARING else 1, scheduler) as pool:
        return fleet_of(scenario, listed, findings, budget, pool, progress or (lambda done, total: None))


def fleet_of(
    base: Scenario,
    listed: Sequence[Listed],
    findings: Sequence[Finding],
    budget: float | None,
    pool: Workers,
    progress: Callable[[int, int], None],
) -> Fleet:
    """The comparison of guards over the `listed` boats. `base` gives the fleet's name, units and currency."""
    if budget is not None and not (isfinite(budget) and budget >= 0):
        raise InputError.of("", "--budget", "it is not a sum of money", "give 0 or more, such as 10000")
    display = base.display
    boats = [FleetBoat(each.name, each.line, each.error or _currency_error(each, base)) for each in listed]
    places = [at for at, boat in enumerate(boats) if not boat.error]
    tasks = ((listed[at].name, listed[at].line, each.document) for at in places if (each := listed[at].scenario))
    progress(len(boats) - len(places), len(boats))
    for count, (position, boat) in enumerate(pool.as_done(_compare_boat, tasks), start=1):
        boats[places[position]] = boat
        progress(len(boats) - len(places) + count, len(boats))

    changing = (at for at, boat in enumerate(boats) if plan.changes(boat, boat.chosen))
    for place, at in enumerate(sorted(changing, key=lambda at: _urgency(boats[at])), start=1):
        boats[at] = replace(boats[at], order=place)
    done = [boat for boat in boats if not boat.error]
    findings = [*findings, *_common_to([boat.findings for boat in done])]
    fleet = Fleet(
        base.name,
        "",
        boats,
        plan.total(boats, (boat.chosen for boat in boats)),
        None if budget is None else plan.within_budget(boats, budget),
        plan.one_for_all(boats),
        display.currency,
        texts(findings),
        _common_to([boat.assumptions for boat in done]),
        display,
        findings,
    )
    return replace(fleet, recommendation=wording.verdict(fleet))


def _currency_error(listed: Listed, base: Scenario) -> str | None:
    own, fleets = listed.scenario and listed.scenario.display.currency, base.display.currency
    if own and fleets and own != fleets:
        return f"its costs are in {own}, and the fleet's in {fleets}. Fix: use one currency."
    return None


def _urgency(boat: FleetBoat) -> tuple[float, float]:
    return inf if boat.payback_years is None else boat.payback_years, -(boat.saving or 0.0)


def _common_to(lists: Sequence[Iterable[_Said]]) -> list[_Said]:
    """The findings or assumptions that every list has in the same words."""
    worded = [{each if isinstance(each, str) else each.text: each for each in one} for one in lists]
    return [each for first in worded[:1] for text, each in first.items() if all(text in other for other in worded)]


def _compare_boat(task: tuple[str, int, dict[str, Any]]) -> FleetBoat:
    """One boat's comparison, from its name, its line and its scenario's document. A worker may run it."""
    name, line, document = task
    try:
        scenario = replace(load_scenario(document), source=f"line {line}")
        require_costs(scenario)
        found = compare(scenario, in_full=False)
    except InputError as error:
        return FleetBoat(name, line, one_line(error))
    today = next(each for each in found.options if each.guard == found.fitted).same_propeller
    inputs = found._baseline.design.inputs

    def choice(each: Candidate) -> Choice:
        assert today.costs is not None
        saving = sum(today.costs.values()) - sum((each.fitting.costs or {}).values())
        running, speed = running_saving(today.costs, each.fitting), each.fitting.metrics["top_speed"] or 0.0
        size = each.new_size(scenario.display)
        return Choice(each.option.guard, size, each.fitting.outlay or 0.0, saving, running, speed)

    best = verdict.cheapest(found.options, inputs)
    chosen = choice(best) if best else None
    return FleetBoat(
        name,
        line,
        purpose=found.purpose,
        fitted=found.fitted,
        recommended=found.recommended,
        propeller=chosen.propeller if chosen else None,
        outlay=found.outlay,
        saving=found.saving,
        payback_years=best.fitting.payback_years if best else None,
        recommendation=found.recommendation,
        chosen=chosen,
        choices=list(dict.fromkeys(map(choice, verdict.candidates(found.options, inputs)))),
        unpriced={each.option.guard: verdict.ceiling(each, best) for each in verdict.unpriced(found.options, inputs)},
        warnings=found.warnings,
        assumptions=found.assumptions,
        findings=found.findings,
        untested=best is not None and best.option.guard != NONE and not best.option.tested,
    )
