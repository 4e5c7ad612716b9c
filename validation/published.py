"""Worked examples and tank tests, run through the public API."""

from pathlib import Path

import numpy as np

import tradeoff
from tradeoff.physics.constants import FOOT, HORSEPOWER, KNOT, POUND_FORCE
from validation.markdown import percent, table

CASES = Path(__file__).parent.parent / "tests" / "cases"

# Blount and Fox (1976), Table 1: knots, bare resistance in lbf, trim, delivered hp, propeller rpm.
PATROL = (
    (15, 6091, 4.67, 628, 688),
    (17.5, 6758, 5.16, 760, 751),
    (19.82, 6988, 5.44, 849, 779),
    (22.87, 6869, 5.51, 895, 830),
    (28.04, 6566, 5.03, 984, 907),
    (32.37, 6342, 4.45, 1140, 1005),
    (39.65, 6431, 3.61, 1584, 1226),
)
# The Oregon State thesis, Table 5.2: knots, and diameter and pitch in feet.
GUARDS = {
    "none": (34.65, 1.74, 2.47),
    "weed": (25.53, 1.53, 2.36),
    "nozzle": (32.28, 1.71, 2.33),
    "nozzle-vanes": (27.40, 1.62, 2.16),
    "basket": (20.69, 1.49, 2.22),
}
# Fridsma (Davidson Laboratory report 1275, 1969): newtons, LCG in m, m/s, trim, and R/W where it was read.
FRIDSMA = (
    (71.2, 0.4686, 3.985, 4, 0.158),
    (71.2, 0.4343, 5.977, 4, 0.206),
    (71.2, 0.3943, 3.985, 6, 0.156),
    (106.79, 0.4801, 3.985, 6, 0.150),
    (106.79, 0.4801, 5.977, 5, 0.178),
    *((71.2, 0.4572, speed, trim, None) for speed, trim in ((2.995, 3.8), (3.985, 4.36), (4.986, 4.2), (5.977, 3.78))),
    *((71.2, 0.4, speed, trim, None) for speed, trim in ((2.995, 5.5), (3.983, 5.7), (5.974, 4.3))),
    *((71.2, 0.3429, speed, trim, None) for speed, trim in ((2.995, 8.1), (4.986, 5.5))),
)


def _predict(name: str, changes: dict[str, object] | None = None) -> tradeoff.Prediction:
    return tradeoff.predict(tradeoff.load_scenario(CASES / name, changes), [f"{row[0]} kn" for row in PATROL])


def patrol_curves() -> str:
    hull, propulsion = _predict("patrol-hull.toml").points, _predict("patrol-propulsion.toml").points
    rows = [
        (
            knots,
            f"{lbf} ({percent(bare.bare_resistance / POUND_FORCE / lbf - 1)})",
            f"{trim} ({round((bare.trim or 0) - trim, 2) + 0.0:+.2f})",
            f"{hp} ({percent((driven.delivered_power or 0) / HORSEPOWER / hp - 1)})",
            f"{rpm} ({percent((driven.propeller_rpm or 0) / rpm - 1)})",
        )
        for (knots, lbf, trim, hp, rpm), bare, driven in zip(PATROL, hull, propulsion, strict=True)
    ]
    return table(("kn", "Bare resistance, lbf", "Trim, °", "Delivered power, hp", "Propeller rpm"), rows)


def designs() -> str:
    def best(name: str, pick: str) -> tuple[dict[str, float], dict[str, float]]:
        found = tradeoff.run_study(tradeoff.load_problem(CASES / name)).picks[pick]
        return {k: float(v or 0) for k, v in found.variables.items()}, {k: v or 0 for k, v in found.metrics.items()}

    paper = _predict("patrol-propulsion.toml").metrics
    wider = _predict("patrol-propulsion.toml", {"propeller.area_ratio": 0.82}).metrics
    fastest = best("patrol-selection.problem.toml", "top_speed")[1]
    hull, power = best("supply-boat.problem.toml", "effective_power")
    rows = (
        ("Table 2's propeller: top speed", "–", f"{(paper['top_speed'] or 0) / KNOT:.1f} kn"),
        ("Its cavitation margin", "past the 10 % line", f"{paper['cavitation_margin']:.2f}"),
        ("The same with an area ratio of 0.82", "on the line", f"{wider['cavitation_margin']:.2f}"),
        ("Fastest propeller and gear on a grid", "–", f"{fastest['top_speed'] / KNOT:.1f} kn"),
        ("Least-power chine beam", "about 16 ft", f"{hull['hull.chine_beam'] / FOOT:.1f} ft"),
        ("Its effective power", "about 1,000 hp", f"{power['effective_power'] / HORSEPOWER:.0f} hp"),
    )
    return table(("Result", "Paper", "tradeoff"), rows)


def guards() -> str:
    rows = []
    for option in tradeoff.compare_guards(tradeoff.load_scenario(CASES / "gillnetter.toml")).options:
        knots, diameter, pitch = GUARDS[option.guard]
        sizes = (float(option.repropped.variables[f"propeller.{key}"] or 0) / FOOT for key in ("diameter", "pitch"))
        speed = (option.repropped.metrics["top_speed"] or 0) / KNOT
        rows.append((option.guard, knots, f"{speed:.2f}", f"{diameter} × {pitch}", "{:.2f} × {:.2f}".format(*sizes)))
    return table(("Guard", "Thesis, kn", "tradeoff, kn", "Thesis, ft", "tradeoff, ft"), rows)


def tank_errors() -> tuple[list[float], list[float]]:
    """Of trim in degrees, and of resistance as a share, towing Fridsma's model through its CG."""
    trims, drags = [], []
    for newtons, lcg, speed, trim, ratio in FRIDSMA:
        hull = {"type": "planing", "weight": f"{newtons} N", "length": "1.143 m", "beam": "9 in", "chine_beam": "9 in"}
        hull |= {"deadrise": "20 deg", "lcg": f"{lcg} m", "vcg": "0.0672 m", "roughness": "0", "windage": "0 m2"}
        model = {
            "water": {"kind": "fresh", "temperature": "20 degC"},
            "hull": hull,
            "drive": {"gear_ratio": 1, "shaft_angle": "0 deg", "thrust_offset": "0 m"},
            "engine": {"power": "500 W", "rpm": 8000},
            "propeller": {"diameter": "6 cm", "pitch": "7 cm"},
        }
        point = tradeoff.predict(tradeoff.load_scenario(model), [f"{speed} m/s"]).points[0]
        trims.append((point.trim or 0) - trim)
        drags += [point.bare_resistance / newtons / ratio - 1] if ratio else []
    return trims, drags


def tank() -> str:
    trims, drags = tank_errors()
    rows = (
        ("Trim", len(trims), f"{np.mean(trims):+.2f}°", f"{min(trims):+.2f}° to {max(trims):+.2f}°"),
        ("Resistance", len(drags), percent(float(np.mean(drags))), f"{percent(min(drags))} to {percent(max(drags))}"),
    )
    return table(("Quantity", "Points", "Mean error", "Span"), rows)
