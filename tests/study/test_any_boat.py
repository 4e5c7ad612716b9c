"""Wide studies of random ordinary boats: a pick, exported and predicted, draws no warning that its study left out."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tradeoff.scenario.write import scenario_text
from tradeoff.study.export import stored_design


def planing(drive, fuel, lengths, **hull):
    def boat(between):
        length = between(*lengths)
        weight = between(5.5, 7.5) * length**3
        return {
            "hull": {"type": "planing", "length": f"{length} m", "weight": f"{weight} kg", **hull}
            | {"beam": f"{between(0.55, 0.62) * length**0.75} m", "deadrise": f"{between(12, 21)} deg"},
            "drive": {"type": drive, "count": 1 + (length > 10)},
            "engine": {"fuel": fuel, "power": f"{between(0.05, 0.065) * weight / (1 + (length > 10))} kW"}
            | {"rpm": 3000 if fuel == "diesel" else [5000, 5800]},
            "operation": {"wave_height": f"{0.06 * length} m", "range": "150 nmi"},
        }

    return boat


def displacement(lengths, heft, watts_a_kilogram, engine, operation=(), **hull):
    def boat(between):
        length = between(*lengths)
        weight = between(0.85, 1.15) * heft * length**3
        return {
            "hull": {"type": "displacement", "length": f"{length} m", "weight": f"{weight} kg", **hull}
            | {"beam": f"{between(0.29, 0.34) * length} m"},
            "engine": {"power": f"{between(0.9, 1.2) * watts_a_kilogram * weight} W", **engine},
            "operation": dict(operation),
        }

    return boat


def pontoon(between):
    hull = {
        "type": "planing",
        "form": "pontoon",
        "length": f"{between(6, 7.5)} m",
        "weight": f"{between(1300, 1700)} kg",
        "beam": "2.6 m",
    }
    return {"hull": hull, "engine": {"power": f"{between(90, 175)} hp", "rpm": [5000, 6000]}}


def vehicle(between):
    return {
        "hull": {"type": "submerged", "length": f"{between(2, 3)} m", "diameter": f"{between(0.35, 0.45)} m"},
        "engine": {"power": f"{between(500, 900)} W", "rpm": 3000},
    }


def table(between):
    drag = between(0.8, 1.2)
    rows = [[f"{speed} kn", f"{drag * force} kN"] for speed, force in ((5, 1), (10, 4), (20, 6), (35, 10))]
    return {"hull": {"type": "table", "resistance": rows}, "engine": {"power": f"{between(150, 200)} kW", "rpm": 3000}}


KINDS = {
    "outboard": planing("outboard", "petrol", (5.5, 8)),
    "sterndrive": planing("sterndrive", "petrol", (6, 8.5)),
    "shaft": planing("shaft", "diesel", (9, 14)),
    "jet": planing("jet", "diesel", (7, 10)),
    "trawler": displacement((15, 24), 20, 2.3, {"rpm": 1800}, {"tow_speed": "3 kn"}),
    "yacht": displacement((8, 12), 7.5, 3.5, {"rpm": 3200}, {"sailing_speed": "6 kn"}),
    "keel": displacement((8, 12), 7.5, 3.5, {"rpm": 3200}, form="yacht"),
    "round-bilge": displacement((9, 14), 6, 20, {"rpm": 2600}, form="round-bilge"),
    "catamaran": displacement((10, 16), 4.5, 15, {"rpm": 2600}, form="catamaran"),
    "planing catamaran": planing("outboard", "petrol", (7, 9.5), form="catamaran"),
    "electric": displacement((6, 9), 5, 4, {"rpm": 1500, "fuel": "electric"}, {"fuel_capacity": "25 kWh"}),
    "pontoon": pontoon,
    "vehicle": vehicle,
    "table": table,
}
# Each field that the boat has is varied between these multiples of today's value.
WIDE = {
    "hull.length": (0.8, 1.3, "m"),
    "hull.beam": (0.7, 1.25, "m"),
    "engine.power": (0.6, 1.6, "W"),
    "drive.gear_ratio": (0.7, 1.6, ""),
    "drive.nozzle_diameter": (0.7, 1.4, "m"),
    "propeller.diameter": (0.7, 1.3, "m"),
    "propeller.pitch": (0.6, 1.6, "m"),
}


def wide_variables(boat, kind):
    inputs = tradeoff.load_problem(
        {"objectives": ["top_speed"], "variables": {"engine.power": {"values": ["1 kW"]}}}, scenario=boat
    ).baseline.design.inputs
    skipped = ("propeller.", "drive.gear") if kind == "jet" else ("drive.nozzle",)
    skipped += {"vehicle": ("hull.beam",), "table": ("hull.",)}.get(kind, ())
    variables = {
        name: {end: f"{share * inputs.number(name)[0]} {unit}" for end, share in (("min", low), ("max", high))}
        for name, (low, high, unit) in WIDE.items()
        if not name.startswith(skipped)
    }
    if kind != "jet":
        variables["propeller.area_ratio"] = {"min": 0.35, "max": 1.0}
    if "deadrise" in boat.document["hull"]:
        variables |= {"hull.lcg": {"min": "24 %", "max": "46 %"}, "hull.deadrise": {"min": "8 deg", "max": "26 deg"}}
    return variables


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("kind", KINDS)
def test_a_pick_draws_no_warning_that_its_study_did_not_give(study, tmp_path, kind, seed):
    random = np.random.default_rng([seed, *kind.encode()])
    boat = tradeoff.load_scenario(KINDS[kind](lambda low, high: round(float(random.uniform(low, high)), 4)))
    search = {"population": 120, "generations": 6, "seed": seed, "extrapolate": seed == 1}
    found = study(boat, ["top_speed", "fuel_power", "build_cost"], wide_variables(boat, kind), search=search)
    assert found.picks, found.answer
    given = {(finding.code, finding.field) for finding in found.findings}
    for row in {pick.row for pick in found.picks.values()}:
        (tmp_path / "pick.toml").write_text(scenario_text(stored_design(found.to_dict(), "", None, row)), "utf-8")
        predicted = tradeoff.predict(tradeoff.load_scenario(tmp_path / "pick.toml"))
        assert predicted.metrics == approx(found.front[row - 1].metrics)
        assert [finding for finding in predicted.findings if (finding.code, finding.field) not in given] == []
        (pick, *_) = (pick for pick in found.picks.values() if pick.row == row)
        assert [warning for warning in predicted.warnings if warning not in pick.warnings + found.warnings] == []
