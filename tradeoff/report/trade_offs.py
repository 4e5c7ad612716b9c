"""A study's trade-offs in words: the shortlist, what a step costs, the balanced pick's leeway, and convergence."""

import textwrap
from collections.abc import Iterable
from math import floor, log10
from typing import cast

from tradeoff.io.units import trimmed
from tradeoff.report.columns import Column, objective_columns, variable_columns
from tradeoff.report.tables import Table
from tradeoff.study.design_names import design_name, distinct_picks, in_lines
from tradeoff.study.picks import BALANCED
from tradeoff.study.results import Design, Study
from tradeoff.study.trade_offs import Step

_NAME_WIDTH = 34  # letters


def shortlist_table(study: Study) -> Table | None:
    """The balanced pick, then each other design of the shortlist with its gains and losses. None if it is alone."""
    if not study.trade_offs or len(study.shortlist) < 2:
        return None
    pick, columns = study.picks[BALANCED], {column.name: column for column in objective_columns(study)}
    titles = {each.row: textwrap.fill(f"{title}:", _NAME_WIDTH) for title, each in distinct_picks(study)}

    def changes(names: Iterable[str], design: Design) -> str:
        return "\n".join(_change(columns[name], pick, design) for name in names) or "–"

    rows = []
    for each in sorted(study.trade_offs.alternatives, key=lambda each: each.row != pick.row):
        design = study.front[each.row - 1]
        name = in_lines(design_name(study._problem, design.variables, None), _NAME_WIDTH)
        name = "\n".join(filter(None, (titles.get(each.row), name)))
        chance = [f"{design.chance:.0%}"] if study.uncertainty else []
        rows.append([str(each.row), name, changes(each.gains, design), changes(each.gives_up, design), *chance])
    headings = ["row", "design", "gains", "gives up", *(["meets limits"] if study.uncertainty else [])]
    against = ", ".join(f"{column.label} {_with_unit(column.text(pick), column)}" for column in columns.values())
    note = f"Changes are from the balanced pick: {against}. Give --row to `tradeoff export` to keep any of these."
    return Table(f"A shortlist of {len(rows)}, from the front of {len(study.front):,}", headings, rows, 4, note)


def _change(column: Column, pick: Design, design: Design) -> str:
    before, after = column.values([pick, design])
    return f"{column.label} {_with_unit(('+' if after > before else '') + _rounded(after - before), column)}"


def step_lines(study: Study) -> list[str]:
    """What a round step from the balanced pick in the first objective costs in the others: one sentence, or none."""
    if not study.trade_offs or not study.trade_offs.steps:
        return []
    steps, pick = study.trade_offs.steps, study.picks[BALANCED]
    columns = {column.name: column for column in objective_columns(study)}
    first = columns[steps[0].objective]

    def shown(name: str, change: float) -> float:
        """The size of a change in the user's unit, in which `fuel_power` may be a flow."""
        column, stored = columns[name], pick.metrics[name]
        flow = cast(float, column.of(pick)) / stored if stored else 1.0
        return abs(change) * flow / (column.unit.size if column.unit else 1.0)

    # The nearest power of ten to the steps that were measured, but no further than the front goes.
    reach = shown(first.name, (study.picks[first.name].metrics[first.name] or 0.0) - (pick.metrics[first.name] or 0.0))
    measured = max(shown(first.name, step.gain) for step in steps)
    size = 10.0 ** min(round(log10(measured)), floor(log10(max(reach, measured))))

    def cost(step: Step) -> str:
        column = columns[step.against]
        amount = size * shown(step.against, step.cost) / shown(first.name, step.gain)
        return f"{_with_unit(_rounded(amount), column)} in {_subject(column)}"

    each = _with_unit(_rounded(size), first)
    start = f"{'above' if steps[0].gain > 0 else 'below'} {_with_unit(first.text(pick), first)}"
    if steps[0].held:
        costs = f"about {', or '.join(map(cost, steps))}"
    else:
        costs = f"at least {', and '.join(map(cost, steps))}"
    return [f"Each {'knot' if each == '1 kn' else each} of {_subject(first)} {start} costs {costs}."]


def leeway_lines(study: Study) -> list[str]:
    """How far each variable of the balanced pick can move by itself, and which cannot move at all."""
    if not study.trade_offs:
        return []
    free, fixed = [], []
    for column in variable_columns(study._problem):
        if ends := study.trade_offs.leeway.get(column.name):
            low, high = (trimmed(cast(float, column.convert(end)), 3) for end in ends)
            if low == high:
                fixed.append(column.label)
            else:
                free.append(f"{column.label} from {low} to {_with_unit(high, column)}")
    pick = "the balanced pick" if len(study.objectives) > 1 else "the best design"
    until = "before an objective loses 1 % or a limit is missed"
    if not free:
        return [f"No variable of {pick} has room to move by itself {until}."] if fixed else []
    lines = [f"One at a time, and {until}, {pick} can have: {'; '.join(free)}."]
    return [*lines, f"It has no such room in: {', '.join(fixed)}."] if fixed else lines


def as_good_lines(study: Study) -> list[str]:
    """The unlike boat that is as good as the balanced pick: one sentence, or none."""
    if not study.trade_offs or not study.trade_offs.as_good:
        return []
    name = design_name(study._problem, study.trade_offs.as_good, None)
    return [f"A quite different design is as good, to within 1 % in every objective: {name}."]


def trade_off_lines(study: Study) -> list[str]:
    """What a step costs, the balanced pick's leeway, and any unlike boat that is as good."""
    return [*step_lines(study), *leeway_lines(study), *as_good_lines(study)]


def convergence_line(study: Study) -> str:
    """Whether the front is exact, settled or rough, and how far it may be from the true one."""
    found = study.convergence
    if found.exact:
        return "Every design was tried, so the front is exact." if study.front else "Every design was tried."
    stopped = "cancelled" if found.ended == "cancelled" else "stopped at its cap"
    if found.shortfall is None:
        ended = f"was {stopped}" if found.rough else "found none"
        return f"The search {ended}, and may have missed a design that meets the limits."
    gap = f"{max(100 * found.shortfall, 0.1):.1f} %"
    if found.rough:
        return f"The front is rough: the search was {stopped}, perhaps {gap} short of the true front."
    return f"The front has settled, within about {gap} of the true front."


def _subject(column: Column) -> str:
    """A column's label, for a sentence whose unit already says "an hour"."""
    return column.label.replace(" an hour", "")


def _with_unit(number: str, column: Column) -> str:
    return f"{number} {column.unit.label if column.unit else ''}".strip()


def _rounded(value: float) -> str:
    """To two significant figures, with no exponent."""
    return f"{float(f'{value:.2g}'):,.10f}".rstrip("0").rstrip(".")
