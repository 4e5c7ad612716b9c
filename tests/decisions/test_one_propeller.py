"""The same question gets the same propeller from every command."""

import pytest
from pytest import approx

import tradeoff
from tests.constants import BOATS, INCH, SCENARIOS
from tradeoff.decisions.questionnaire import scenario_of
from tradeoff.performance.baseline import Baseline

SIZE = ("propeller.diameter", "propeller.pitch")
STOCK = {name: {"stock": True} for name in SIZE}
FILES = [
    path
    for path in (*sorted(SCENARIOS.glob("*.toml")), *sorted(BOATS.parent.rglob("*.toml")))
    if "objectives" not in path.read_text("utf-8")
]
DIESEL = {"engine.fuel": "diesel"}
ELECTRIC = {"engine.fuel": "electric"}
LAUNCH = {"hull": "displacement", "length": "7 m", "beam": "2.2 m", "weight": "1.8 t", "power": "10 kW", "rpm": "1500"}
TYPED = {
    "outboard": ({"engine": "F150", "length": "21 ft"}, {}),
    "small outboard": ({"power": "6 hp", "rpm": "5000-6000", "length": "11 ft"}, {}),
    "diesel sterndrive": ({"power": "260 hp", "rpm": "3500", "length": "26 ft", "drive": "sterndrive"}, DIESEL),
    "diesel on a shaft": ({"power": "315 hp", "rpm": "3300", "length": "30 ft", "drive": "shaft"}, DIESEL),
    "electric launch": (LAUNCH | {"drive": "shaft"}, ELECTRIC),
    "electric saildrive": (LAUNCH | {"drive": "saildrive", "gear-ratio": "1.5", "max-diameter": "16 in"}, ELECTRIC),
    "electric outboard": (LAUNCH | {"drive": "outboard"}, ELECTRIC),
}


def without(boat, *names):
    written = {f"{section}.{key}" for section in ("propeller", "drive") for key in boat.document.get(section, ())}
    return boat.changed(dict.fromkeys(written & {*names, "propeller.size"}))


def size(variables):
    return tuple(round(variables[name] / INCH, 3) for name in SIZE)


def studied(boat, variables=STOCK, objectives=("top_speed",)):
    problem = {"objectives": list(objectives), "variables": variables}
    return tradeoff.run_study(tradeoff.load_problem(problem, scenario=boat))


def answers(boat):
    advised = tradeoff.advise(boat, use="speed").propeller
    fitted = Baseline.of(boat).given["guard.type"]
    guard = next(each for each in tradeoff.compare_guards(boat).options if each.guard == fitted)
    return {
        "advise": size(dict(zip(SIZE, (advised.diameter, advised.pitch), strict=True))),
        "guards": size(guard.stock.variables),
        "study": size(studied(boat).picks["top_speed"].variables),
    }


def assert_all_choose_the_default(boat):
    found = answers(boat)
    assert found == dict.fromkeys(found, size(Baseline.of(boat).given))


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_boat_with_no_propeller(path):
    assert_all_choose_the_default(without(tradeoff.load_scenario(path), *SIZE))


@pytest.mark.parametrize("name", ["bay-boat", "gillnetter", "lobster-boat", "patrol", "trawler", "water-taxi", "yacht"])
def test_a_boat_with_no_propeller_gear_or_room(name):
    boat = tradeoff.load_scenario(SCENARIOS / f"{name}.toml")
    assert_all_choose_the_default(without(boat, *SIZE, "drive.gear_ratio", "drive.max_diameter"))


@pytest.mark.parametrize("name", TYPED)
def test_a_boat_from_a_few_answers(name):
    typed, changes = TYPED[name]
    assert_all_choose_the_default(scenario_of(typed, changes=changes))


@pytest.mark.parametrize("share", [0.65, 1.7])
@pytest.mark.parametrize("name", ["bay-boat", "gillnetter", "lobster-boat", "sailing-catamaran", "workboat"])
def test_a_boat_with_a_pitch_that_is_clearly_wrong(name, share):
    boat = tradeoff.load_scenario(SCENARIOS / f"{name}.toml")
    boat = boat.changed({"propeller.pitch": f"{share * boat.given['propeller.pitch']} m"})
    (chosen,) = set(answers(boat).values())
    assert chosen != size(boat.given)


def test_nothing_larger_than_todays_is_tried_without_the_room_unless_a_study_asks():
    boat = without(tradeoff.load_scenario(SCENARIOS / "yacht.toml"), "drive.max_diameter")
    boat = boat.changed({"propeller.diameter": "14 in", "propeller.pitch": "20 in"})
    assert {diameter for diameter, _ in answers(boat).values()} == {14}
    assert "drive.max_diameter" in studied(boat).answer
    assert any("drive.max_diameter" in line for line in tradeoff.compare_guards(boat).assumptions)
    wider = studied(boat, STOCK | {"propeller.diameter": {"stock": True, "max": "17 in"}})
    assert size(wider.picks["top_speed"].variables)[0] > 14 and "drive.max_diameter" in wider.answer


def test_a_study_on_a_gearcase_keeps_to_the_pairs_that_are_sold():
    boat = scenario_of({"engine": "F150", "length": "21 ft"})
    front = [size(each.variables) for each in studied(boat, objectives=("top_speed", "bollard_pull")).front]
    diameters = [diameter for diameter, _ in sorted(front, key=lambda each: each[1])]
    assert len({pitch for _, pitch in front}) == len(front) > 2 and diameters == sorted(diameters, reverse=True)


def test_plain_advice_starts_from_the_fastest_if_it_suits_and_else_names_it():
    starts = []
    for typed, changes in TYPED.values():
        boat = scenario_of(typed, changes=changes)
        advice, fastest = tradeoff.advise(boat), tradeoff.advise(boat, use="speed").propeller
        same = (advice.propeller.diameter, advice.propeller.pitch) == approx((fastest.diameter, fastest.pitch))
        assert same or any(fastest.name in reason for reason in advice.reasons)
        starts.append(same)
    assert set(starts) == {True, False}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("bay-boat", {"propeller.diameter": "15.25 in", "propeller.pitch": "16 in"}),
        ("lobster-boat", {"propeller.diameter": "28 in", "propeller.pitch": "24 in"}),
    ],
)
def test_advice_for_speed_takes_the_gain_that_a_study_takes(name, changes):
    boat = tradeoff.load_scenario(SCENARIOS / f"{name}.toml").changed(changes)
    (chosen,) = set(answers(boat).values())
    assert chosen != size(boat.given)
