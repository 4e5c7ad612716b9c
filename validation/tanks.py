"""The bare hull's resistance against tank tests, from the few particulars that a user would give."""

import tomllib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

import tradeoff
from tradeoff.boat.assembly import build_body
from tradeoff.boat.inputs import Inputs
from tradeoff.performance.resistance import resistance
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import FOOT, GRAVITY, HORSEPOWER, INCH, KNOT
from tradeoff.physics.hulls import npl
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.hulls.npl_table import RESIDUARY
from tradeoff.physics.hulls.series import skin_friction
from tradeoff.physics.water import Water
from validation.markdown import percent, table

DATA = tomllib.loads((Path(__file__).parent / "tanks.toml").read_text(encoding="utf-8"))
_TANK = Water(999.1, 1.139e-6, 1700)
_DIMENSIONS = ("length", "beam", "draft", "lcg", "vcg", "chine_beam", "demihull_beam", "spacing")


def _towed(hull: dict[str, object], water: str = "fresh", **changes: object) -> Inputs:
    """Sizes are in m and kg."""
    units = dict.fromkeys(_DIMENSIONS, "m") | {"weight": "kg"}
    boat = {
        "water": {"kind": water},
        "hull": {"type": "displacement"} | {k: f"{v} {units[k]}" if k in units else v for k, v in hull.items()},
        "drive": {"appendages": "none", "shaft_angle": "0 deg", "thrust_offset": "0 m"},
        "engine": {"power": "500 W", "rpm": 3000},
    }
    return Inputs(tradeoff.load_scenario(boat, {key.replace("__", "."): v for key, v in changes.items()}).given)


def _run(boat: Inputs, speeds: Array) -> Running:
    return resistance(build_body(boat), speeds).running


def delft() -> Iterator[Array]:
    for _, length, beam, draft, volume, prismatic, centre, newtons in DATA["delft"]["models"]:
        hull = {"form": "yacht", "length": length, "beam": beam, "draft": draft, "weight": _TANK.density * volume}
        boat = _towed(hull | {"prismatic_coefficient": prismatic, "lcg": (1 - centre) * length})
        yield _run(boat, array(DATA["delft"]["froudes"]) * np.sqrt(GRAVITY * length)).bare / newtons - 1


def southampton(paired: bool, fast: bool = True) -> Iterator[Array]:
    """At Froude numbers from 0.5 if `fast`, and else below that."""
    froudes = array(DATA["southampton"]["froudes"])
    speeds, hulls = froudes * np.sqrt(GRAVITY * 1.6), 1 + paired
    for model in DATA["southampton"]["models"].values():
        narrowness, flatness, slenderness, surface = model["shape"]
        beam, weight = 1.6 / narrowness, hulls * _TANK.density * (1.6 / slenderness) ** 3
        hull = {"length": 1.6, "draft": beam / flatness, "weight": weight, "prismatic_coefficient": 0.693, "lcg": 0.698}
        for spacing, totals in ((float(key), run) for key, run in model["runs"].items() if (key != "0") == paired):
            pair = {"form": "catamaran", "demihull_beam": beam, "spacing": 1.6 * spacing}
            bare = _run(_towed(hull | (pair if paired else {"form": "round-bilge", "beam": beam})), speeds).bare
            errors = bare / (0.5 * _TANK.density * speeds**2 * hulls * surface * array(totals) / 1000) - 1
            yield errors[((froudes >= 0.5) == fast) & np.isfinite(errors)]


def npl_models(method: str) -> Iterator[Array]:
    """As 15 m boats at Froude numbers from 0.5 to 0.95, where the method's range holds them."""
    ratios = np.arange(17, 33, 3)
    speeds, sea = ratios / 10 * KNOT * np.sqrt(15 / FOOT), Water(1026, 1.19e-6, 1700)
    for slenderness, models in RESIDUARY.items():
        for flatness, run in models.items():
            volume = array((15 / slenderness) ** 3)
            beam, surface = (
                np.sqrt(volume * flatness / (15 * 0.397)),
                npl.wetted_surface(volume, array(15), array(flatness)),
            )
            waves = 0.5 * sea.density * speeds**2 * surface * array(run)[ratios - 8] / 1000
            hull = {"length": 15, "beam": beam[0], "weight": sea.density * volume[0], "method": method}
            found = _towed(hull, "sea").hull.resistance_method.compared(speeds)[method]
            yield (found.bare / (waves + skin_friction(speeds, surface, array(15), 0.0, sea)) - 1)[found.within]


def delft372(transom: bool = False) -> Iterator[Array]:
    speeds, newtons = array(DATA["delft372"]["runs"]).T
    hull = {"form": "catamaran", "length": 3, "demihull_beam": 0.24, "spacing": 0.7, "draft": 0.15, "weight": 87.07}
    hull |= {"lcg": 1.41} | ({} if transom else {"transom_area": "0 m2"})
    yield _run(_towed(hull), speeds).bare / newtons - 1


def patrol() -> Iterator[Array]:
    knots, horsepower = array(DATA["patrol"]["runs"]).T
    hull = {"form": "round-bilge", "length": 101.7 * FOOT, "beam": 21.4 * FOOT, "draft": 6 * FOOT, "weight": 165_820}
    boat = _towed(hull | {"prismatic_coefficient": 0.667, "lcg": 46.1 * FOOT, "roughness": 0.0004}, "sea")
    yield _run(boat, knots * KNOT).bare * knots * KNOT / (horsepower * HORSEPOWER) - 1


def _prism(deadrise: float, length: float, newtons: float, lcg: float, **changes: object) -> Inputs:
    hull = {"type": "planing", "length": length, "beam": 9 * INCH, "chine_beam": 9 * INCH, "weight": newtons / GRAVITY}
    hull |= {"deadrise": f"{deadrise} deg", "lcg": lcg, "vcg": 0.0672, "roughness": 0}
    return _towed(hull, water__temperature="20 degC", **changes)  # type: ignore[arg-type]


def fridsma_calm(method: str, hump_only: bool = False) -> Iterator[Array]:
    for deadrise, length, newtons, lcg, speed, ratio in DATA["fridsma"]["calm"]:
        if speed < 2.5 or not hump_only:
            boat = _prism(deadrise, length, newtons, lcg, hull__method=method)
            yield _run(boat, array(speed)).bare / (ratio * newtons) - 1


def fridsma_waves(impacts: bool) -> Iterator[Array]:
    for deadrise, length, newtons, lcg, speed, height, added, peak in DATA["fridsma"]["waves"]:
        boat = _prism(deadrise, length, newtons, lcg, operation__wave_height=f"{9 * height} in")
        run, sea = _run(boat, array(speed)), boat.hull.sea
        assert run.waves is not None and run.trim is not None and sea is not None
        yield (
            sea.impact(run.speed, run.trim)[0] / (GRAVITY * peak) - 1 if impacts else run.waves / (added * newtons) - 1
        )


_FITTED, _TABLE = "Yes", "They are its table"
# The tests, the method, whether the method was fitted to them, and their errors.
ROWS: tuple[tuple[str, str, str, Callable[[], Iterator[Array]]], ...] = (
    ("Delft yachts, Fn 0.3–0.45", "Delft", _FITTED, delft),
    ("NPL round bilges, Fn 0.5–0.95", "NPL", _TABLE, partial(npl_models, "npl")),
    ("The same", "Wolfson", "No", partial(npl_models, "wolfson")),
    ("Southampton single hulls, Fn 0.5–1.0", "Southampton, or NPL", "All but one", partial(southampton, False)),
    ("Southampton catamarans, Fn 0.5–1.0", "Southampton", _FITTED, partial(southampton, True)),
    ("The same, Fn 0.3–0.4", "Southampton", _FITTED, partial(southampton, True, False)),
    ("Delft 372 catamaran, Fn 0.3–0.75", "Southampton, with no transom", "One constant", delft372),
    ("The same, taken to have a transom", "Southampton", "No", partial(delft372, True)),
    ("101 ft patrol craft, 8–20 kn", "NPL", "No", patrol),
    ("Fridsma's prisms in calm water", "Savitsky", "The share of the hump factor", partial(fridsma_calm, "long")),
    ("The same", "Series 62", "No", partial(fridsma_calm, "series-62")),
    ("Only the runs before the hump", "Savitsky", "The share of the hump factor", partial(fridsma_calm, "long", True)),
    ("The same", "Series 62", "No", partial(fridsma_calm, "series-62", True)),
    ("Fridsma's prisms in waves: added resistance", "Savitsky and Brown", _FITTED, partial(fridsma_waves, False)),
    ("The same: impacts at the CG", "Savitsky and Brown", _FITTED, partial(fridsma_waves, True)),
)


def rms(errors: Iterator[Array]) -> float:
    return float(np.sqrt(np.mean(np.concatenate(list(errors)) ** 2)))


def series_table() -> str:
    rows = []
    for tests, method, fitted, errors in ROWS:
        found = np.concatenate(list(errors()))
        size = f"{100 * rms(iter([found])):.1f} %"
        rows.append((tests, method, fitted, found.size, percent(float(found.mean())), size))
    return table(("Tests", "Method", "Fitted to them", "Runs", "Mean error", "Rms"), rows)
