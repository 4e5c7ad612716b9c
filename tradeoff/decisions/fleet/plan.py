"""From each boat's choices to the fleet's: totals, the best that a budget buys, and one guard for all."""

from collections.abc import Iterable, Sequence

import numpy as np

from tradeoff.boat.guards.guard import NONE
from tradeoff.decisions.fleet.results import Choice, FleetBoat, OneForAll, Total, WithinBudget

_SECONDS = 20


def changes(boat: FleetBoat, choice: Choice | None) -> bool:
    """Whether this choice gives the boat another guard or a new propeller."""
    return choice is not None and (choice.guard != boat.fitted or choice.propeller is not None)


def payback(outlay: float, running_saving: float) -> float | None:
    """The years to recover the outlay from a year's saving. None if nothing is saved."""
    return outlay / running_saving if running_saving > 0 else None


def total(boats: Sequence[FleetBoat], choices: Iterable[Choice | None]) -> Total:
    made = [each for boat, each in zip(boats, choices, strict=True) if each and changes(boat, each)]
    outlay, running = sum(each.outlay for each in made), sum(each.running_saving for each in made)
    return Total(len(made), outlay, sum(each.saving for each in made), running, payback(outlay, running))


def within_budget(boats: Sequence[FleetBoat], limit: float) -> WithinBudget:
    """The most saving that the money buys, with at most one choice for each boat. It may be a boat's second best."""
    chosen: list[Choice | None] = [boat.chosen if changes(boat, boat.chosen) else None for boat in boats]
    proven = True
    if total(boats, chosen).outlay > limit:
        items = [(at, each) for at, boat in enumerate(boats) for each in boat.choices if each.saving > 0]
        chosen = [None] * len(boats)
        taken, proven = _knapsack(items, len(boats), limit) if items else ([], True)
        for at, each in taken:
            chosen[at] = each
    return WithinBudget(limit, chosen, total(boats, chosen), proven)


def _knapsack(items: list[tuple[int, Choice]], boats: int, limit: float) -> tuple[list[tuple[int, Choice]], bool]:
    """The items to take, and whether the solver had time to prove that none are better."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array

    ones = np.ones(len(items))
    one_each = csr_array((ones, ([at for at, _ in items], np.arange(len(items)))), shape=(boats, len(items)))
    spent = LinearConstraint(np.array([[each.outlay for _, each in items]]), ub=limit)
    found = milp(
        [-each.saving for _, each in items],
        constraints=[LinearConstraint(one_each, ub=1), spent],
        integrality=ones.astype(int),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 1e-7, "time_limit": _SECONDS},
    )
    taken = [] if found.x is None else [item for item, share in zip(items, found.x, strict=True) if share > 0.5]
    return taken, bool(found.success)


def one_for_all(boats: Sequence[FleetBoat]) -> list[OneForAll]:
    """Each guard fitted to every boat: first those that suit the most boats, then those that save the most."""
    found = []
    for guard in dict.fromkeys(each.guard for boat in boats for each in boat.choices if each.guard != NONE):
        options = ([each for each in boat.choices if each.guard == guard] for boat in boats)
        chosen = [max(each, key=lambda choice: choice.saving, default=None) for each in options]
        unsuited = [boat.name for boat, each in zip(boats, chosen, strict=True) if each is None and not boat.error]
        found.append(OneForAll(guard, total(boats, chosen), unsuited))
    return sorted(found, key=lambda each: (len(each.unsuited), -each.total.saving))
