"""Whole designs a second: an exhaustive study from start to finish, over the designs in it."""

import tradeoff
from benchmarks.hull import in_solves
from benchmarks.measure import SCENARIOS, Targets, one_core

OBJECTIVES = ["top_speed", "fuel_power", "cavitation_margin"]


def steps(low: object, high: object, step: object) -> dict[str, object]:
    return {"min": low, "max": high, "step": step}


def rate(scenario: str, variables: dict[str, object], objectives: list[str] = OBJECTIVES) -> tuple[float, float]:
    """The designs in a second, and in the time of one OpenPlaning hull solve."""
    document = {"objectives": objectives, "variables": variables, "search": {"method": "exhaustive"}}
    problem = tradeoff.load_problem(
        document,
        scenario=tradeoff.load_scenario(
            SCENARIOS / f"{scenario}.toml",
            {"duty": None, "economics.distance_per_year": "1 nmi", "economics.fuel_price": "1 / L"},
        ),
    )
    taken, solves = in_solves(lambda: tradeoff.run_study(problem), 3)
    return (problem.grid_size or 0) / taken, (problem.grid_size or 0) / solves


def main() -> None:
    guards = {"guard.type": {"values": ["none", "weed", "nozzle"]}}
    fixed, _ = rate(
        "workboat",
        guards
        | {
            "propeller.diameter": steps("18 in", "24 in", "0.25 in"),
            "propeller.pitch": steps("20 in", "38 in", "0.5 in"),
            "propeller.area_ratio": steps(0.5, 0.9, 0.05),
            "drive.gear_ratio": steps(1.5, 2.5, 0.1),
        },
    )
    varied, for_each_solve = rate(
        "workboat",
        guards
        | {
            "hull.chine_beam": steps("8 ft", "10 ft", "0.5 ft"),
            "hull.deadrise": steps("8 deg", "20 deg", "3 deg"),
            "hull.lcg": steps("33 %", "42 %", "3 %"),
            "propeller.diameter": steps("19 in", "24 in", "1 in"),
            "propeller.pitch": steps("20 in", "38 in", "2 in"),
            "propeller.area_ratio": {"values": [0.55, 0.7, 0.85]},
            "drive.gear_ratio": steps(1.5, 2.5, 0.25),
        },
    )
    series, pulling = (
        {"propeller.series": {"values": ["wageningen-b", "ka-19a"]}},
        ["tow_pull", "top_speed", "fuel_power"],
    )
    trawler, _ = rate(
        "trawler",
        series
        | {
            "hull.length": steps("20 m", "26 m", "1 m"),
            "hull.beam": steps("6 m", "7.2 m", "0.3 m"),
            "hull.prismatic_coefficient": steps(0.55, 0.67, 0.03),
            "propeller.diameter": steps("1.4 m", "1.8 m", "0.05 m"),
            "propeller.pitch": steps("1 m", "2 m", "0.1 m"),
            "drive.gear_ratio": steps(4, 6.5, 0.5),
        },
        pulling,
    )
    yacht, _ = rate(
        "yacht",
        {
            "propeller.diameter": steps("13 in", "18 in", "0.25 in"),
            "propeller.pitch": steps("8 in", "18 in", "0.25 in"),
            "propeller.area_ratio": steps(0.35, 0.7, 0.05),
            "drive.gear_ratio": steps(2, 3, 0.1),
            "propeller.when_sailing": {"values": ["locked", "freewheeling"]},
        },
        ["top_speed", "fuel_power", "sailing_drag"],
    )
    targets = Targets()
    targets.check("fixed planing hull, cavitation losses on", fixed, "designs/s", least=50_000)
    targets.check("varied planing hull, cavitation losses on", varied, "designs/s", least=25_000)
    targets.check("the same, in the time of one OpenPlaning hull solve", for_each_solve, "designs", least=100)
    targets.check("varied trawler hull, open and ducted, towing", trawler, "designs/s", least=round(varied / 2))
    targets.check("fixed yacht hull, drag under sail", yacht, "designs/s", least=round(fixed / 2))
    targets.finish()


if __name__ == "__main__":
    with one_core():
        main()
