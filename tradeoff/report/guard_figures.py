"""Plots of a comparison of guards."""

from tradeoff.boat.inputs import Inputs
from tradeoff.decisions.guards.margins import winner_map
from tradeoff.decisions.guards.results import WAYS, GuardComparison
from tradeoff.decisions.guards.verdict import Candidate, hazard_of
from tradeoff.report.figures import INK, TODAY_MARKER, Figure, Trace, colour, figure, plain, scatter
from tradeoff.report.guard_tables import cost_parts, shown_fittings

_HATCHES = ("", "/", ".", "x", "-")


def _bars(comparison: GuardComparison) -> tuple[list[Candidate], list[str]]:
    """The fittings to draw, from the bottom up, and their labels."""
    shown = [each for each in reversed(shown_fittings(comparison)) if each.fitting.fits]
    return shown, [plain(f"{each.option.guard}, {WAYS[each.way]}") for each in shown]


def _whiskers(shown: list[Candidate], name: str, size: float) -> dict[str, object]:
    """Plotly's error bars for a metric's scatter, in a unit of this `size`."""
    values = [each.fitting.metrics[name] or 0.0 for each in shown]
    ends = [(each.fitting.scatter or {}).get(name, [value, value]) for each, value in zip(shown, values, strict=True)]
    return {
        "type": "data",
        "color": INK,
        "arrayminus": [(value - low) / size for value, (low, _) in zip(values, ends, strict=True)],
        "array": [(high - value) / size for value, (_, high) in zip(values, ends, strict=True)],
    }


def _bar(**attributes: object) -> Trace:
    return {"type": "bar", "orientation": "h", **attributes}


def speed_figure(comparison: GuardComparison) -> Figure:
    shown, labels = _bars(comparison)
    unit = comparison._baseline.display.unit("speed")
    speeds = [round(unit.from_si(each.fitting.metrics["top_speed"] or 0), 2) for each in shown]
    marker = {"color": [colour(0 if each.way == "stock" else 5) for each in shown]}
    trace = _bar(y=labels, x=speeds, marker=marker, error_x=_whiskers(shown, "top_speed", unit.size))
    return figure([trace], f"top speed ({unit.label})", "", 110 + 30 * len(shown))


def cost_figure(comparison: GuardComparison) -> Figure:
    shown, labels = _bars(comparison)
    traces = []
    for at, part in enumerate(cost_parts(comparison)):
        marker = {"color": colour(at), "pattern": {"shape": _HATCHES[at], "fillmode": "overlay", "solidity": 0.15}}
        costs = [round((each.fitting.costs or {})[part]) for each in shown]
        traces.append(_bar(name=part, y=labels, x=costs, marker=marker))
    traces[-1]["error_x"] = _whiskers(shown, "annual_cost", 1)
    title = f"{comparison._baseline.display.currency or 'cost'} a year"
    drawn = figure(traces, title, "", 130 + 30 * len(shown), barmode="stack")
    drawn["layout"]["legend"]["traceorder"] = "normal"
    return drawn


def break_even_figure(comparison: GuardComparison) -> Figure:
    """A map of which guard is cheapest, against foulings or strikes a year and the value of time."""
    options, inputs = comparison.options, Inputs(comparison._baseline.given)
    across, up, winners = winner_map(options, inputs)
    hazard = hazard_of(inputs)
    names = [plain(option.guard) for option in options]
    scale = [[(at + edge) / len(names), colour(at - 1)] for at in range(len(names)) for edge in (0, 1)]
    regions = {
        "type": "heatmap",
        "x": across.round(2).tolist(),
        "y": up.round(2).tolist(),
        "z": winners.tolist(),
        "text": [[names[at] for at in row] for row in winners.astype(int).tolist()],
        "hovertemplate": "%{x} " + hazard.events + ", %{y} an hour: %{text}<extra></extra>",
        "colorscale": scale,
        "zmin": -0.5,
        "zmax": len(names) - 0.5,
        "opacity": 0.55,
        "showscale": False,
    }
    x, y = [hazard.stakes(inputs)[0]], inputs.economics.value_of_time.tolist()
    caption = {"text": ["this boat"], "textposition": "top right", "cliponaxis": False}
    boat = scatter("markers+text", x=x, y=y, **caption, marker=TODAY_MARKER)
    labels = []
    for at, name in enumerate(names):
        rows, columns = (winners == at).nonzero()
        if rows.size:
            place = {"x": float(across[columns].mean()), "y": float(up[rows].mean())}
            labels.append({**place, "text": f"<b>{name}</b>", "showarrow": False, "bgcolor": "#ffffffcc"})
    currency = comparison._baseline.display.currency
    up_title = f"value of time ({currency} an hour)" if currency else "value of an hour"
    return figure(
        [regions, boat], f"{hazard.events} a year with no guard", up_title, 440, annotations=labels, showlegend=False
    )
