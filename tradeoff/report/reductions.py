"""Reduced tests as TOML to paste into a scenario, with all else as comments."""

import json
import textwrap
from collections.abc import Iterable

from tradeoff.boat.kinds import GUARDS
from tradeoff.tank.guard import GuardTest
from tradeoff.tank.open_water import OpenWaterTest
from tradeoff.tank.self_propulsion import SelfPropulsion
from tradeoff.tank.wake import Wake


def _text(lines: Iterable[str], test: Wake | SelfPropulsion | OpenWaterTest) -> str:
    notes = [*(f"Assumed: {note}" for note in test.assumptions), *(f"Warning: {each.text}" for each in test.findings)]
    comments = (textwrap.fill(note, 110, initial_indent="# ", subsequent_indent="#   ") for note in notes)
    return "\n".join([*lines, "", *comments])


def guard_entries(test: GuardTest) -> str:
    """TOML to paste into a scenario, with the errors and caveats as comments."""
    lines = []
    for guard in test.guards:
        low, high = guard.advance_ratios
        name = f"{guard.name} as tested" if guard.name.lower() in GUARDS else guard.name
        lines += [f"# {guard.runs} runs, J from {low:.2f} to {high:.2f}. ± is one standard error.", "[[guards]]"]
        lines += [f"name = {json.dumps(name, ensure_ascii=False)}", 'type = "custom"']
        for key, value in guard.coefficients.items():
            error = guard.standard_errors[key]
            lines.append(f"{key} = {value:.4g}".ljust(32) + ("# not fitted" if error is None else f"# ± {error:.2g}"))
        lines.append(f"torque_scatter = {guard.torque_scatter:.3g}".ljust(32) + "# standard deviation of the runs")
        lines += ["# Add its protection (your own judgement), price and life.", ""]
    lines += [f"# Warning: {finding.text}" for finding in test.findings]
    return "\n".join(lines + [f"# {assumption}" for assumption in test.assumptions])


def wake_entries(wake: Wake) -> str:
    lines = ["[drive]", f"wake_fraction = {wake.wake_fraction:z.3f}"]
    lines += [f"# at {each.speed:.3g} m/s: {each.wake_fraction:z.3f}" for each in wake.points if each.speed]
    return _text(lines, wake)


def self_propulsion_entries(test: SelfPropulsion) -> str:
    lines = [] if test.drag_coefficient is None else ["[hull]", f"drag_coefficient = {test.drag_coefficient:.3g}", ""]
    lines.append("[drive]")
    if test.wake_fraction is not None:
        lines.append(f"wake_fraction = {test.wake_fraction:z.3f}")
    lines.append(f"thrust_deduction = {test.thrust_deduction:z.3f}")
    if test.hull_efficiency is not None:
        lines.append(f"# hull efficiency, (1 - t) / (1 - w): {test.hull_efficiency:.3f}")
    for run in test.points:
        efficiency = "" if run.hull_efficiency is None else f", hull efficiency {run.hull_efficiency:.3f}"
        lines.append(f"# at {run.speed:.3g} m/s: thrust deduction {run.thrust_deduction:z.3f}{efficiency}")
    return _text(lines, test)


def open_water_entries(test: OpenWaterTest, diameter: float, pitch: float | None) -> str:
    lines = ["[propeller]", 'series = "table"', f'diameter = "{diameter * 1000:.6g} mm"']
    if pitch is None:
        lines.append('# pitch = "..."    # a scenario needs it: fill it in, or give --pitch')
    else:
        lines.append(f"table_pitch_ratio = {pitch / diameter:.4g}    # so the diameter may be that of a larger copy")
    lines += ["table = [    # J, KT, KQ", *(f"  [{j:.4f}, {kt:z.4f}, {kq:z.5f}]," for j, kt, kq in test.table), "]"]
    lines += [
        f"# best efficiency {test.best_efficiency:.3f}, at J = {test.best_advance_ratio:.2f}",
        f"# {len(test.points)} runs, scattered by {test.scatter['kt']:.2g} in KT and {test.scatter['kq']:.2g} in KQ",
    ]
    return _text(lines, test)
