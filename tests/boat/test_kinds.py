"""A kind is one class and one row, even from outside the package."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.constants import BARE, KN
from tradeoff.boat import kinds
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.engines.diesel import Diesel
from tradeoff.boat.hulls.displacement import Displacement
from tradeoff.boat.hulls.hull import Hull
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.part import Built, number
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.boat.resistance.displacement import DisplacementMethod
from tradeoff.boat.resistance.method import ResistanceMethod
from tradeoff.errors import Invalid
from tradeoff.physics.constraints import Range
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.propellers import ka
from tradeoff.service.page.form import form

SLOW = Range("the barge formula", "speed", high=9 * KN, dimension="speed")


@dataclass(frozen=True)
class Box:
    drag_area: np.ndarray

    def run(self, speed, water):
        return Running(speed, 0.5 * water.density * self.drag_area * speed**2, speed)

    def landmarks(self, water):
        return np.array([[1.0], [3.0], [6.0]])

    def ranges(self, running, water):
        return [SLOW.check(running.speed)]


class Barge(Hull):
    aliases = ("scow",)
    bluntness = number("ratio", 0.01, 2, "0.3").usually(0.3, "a raked bow")
    wake_fraction = Drive.wake_fraction.usually(0.2, "behind a box")

    @number("area", 0.01, 99, '"2 m2"').rule
    def bow_area(self):
        return self.volume / self.length, "the section that floats it"

    @Built
    def model(self):
        return Box(self.bluntness * self.bow_area)

    def follow(self, sizing):
        sizing.by_rule(Barge.bow_area)

    def plating(self):
        return self.length * self.beam

    def contradictions(self):
        yield from super().contradictions()
        if self.has(Barge.bow_area) and self.bow_area > self.beam**2:
            yield Barge.bow_area.name, "it is deeper than it is wide", "check it"


class Pod(Drive):
    gear_pairs = number("ratio", 1, 4, "2", whole=True).usually(2, "one above the water and one below")
    shaft_angle = Drive.shaft_angle.usually(0.0)
    appendages = Drive.appendages.usually("none")

    @Drive.efficiency.rule
    def efficiency(self):
        return 0.95**self.gear_pairs, "5 % for each pair of gears"


BARGE = {
    "hull": {"type": "scow", "weight": "20 t", "length": "12 m", "beam": "4 m"},
    "drive": {"type": "pod", "gear_ratio": 3},
    "engine": {"power": "60 kW", "rpm": 2400},
    "propeller": {"diameter": "0.65 m", "pitch": "0.55 m"},
    "operation": {"cruise_speed": "6 kn"},
}


@pytest.fixture
def barge(monkeypatch, load_boat):
    monkeypatch.setitem(kinds.HULLS, "barge", Barge)
    monkeypatch.setitem(kinds.DRIVES, "pod", Pod)
    return lambda **changes: load_boat(BARGE, **changes)


def test_toy_kinds_give_their_own_resistance_estimates_and_ranges(barge, ranges_left):
    prediction = tradeoff.predict(barge(), ["6 kn", "10 kn"])
    point = prediction.points[0]
    assert point.bare_resistance == approx(0.5 * 0.3 * 20_000 / 12 * (6 * KN) ** 2)
    assert point.delivered_power / point.engine_power == approx(0.95**2)
    assert "hull.bluntness = 0.3: a raked bow." in prediction.assumptions
    assert "drive.wake_fraction = 0.2: behind a box." in prediction.assumptions
    assert ("hull_untested", "the barge formula", "speed") in ranges_left(prediction)
    assert prediction.expected_error.startswith("No error can be stated")
    assert prediction.metrics["running_trim"] is None


def test_a_study_varies_their_fields_and_sizes_them(barge, study, check_round_trip, tmp_path):
    variables = {
        "hull.length": {"values": ["12 m", "15 m"]},
        "hull.bluntness": {"values": [0.3, 0.6]},
        "drive.gear_pairs": {"values": [1, 2]},
        "drive.type": {"values": ["shaft", "pod"]},
    }
    boat = barge(hull__bow_area="2 m2")
    assert max(each.metrics["top_speed"] for each in study(boat, ["top_speed"], variables).front) <= SLOW.high
    found = study(boat, ["fuel_power", "weight"], variables, search={"extrapolate": True})
    assert found.picks["fuel_power"].metrics["top_speed"] > SLOW.high
    assert found.evaluations == 16
    thrifty, light = found.picks["fuel_power"], found.picks["weight"]
    assert thrifty.variables == {"hull.length": 15, "hull.bluntness": 0.3, "drive.gear_pairs": 1, "drive.type": "pod"}
    assert (light.metrics["weight"], thrifty.metrics["weight"]) == approx((20_000, 20_000 * (0.65 + 0.35 * 15 / 12)))
    check_round_trip(found, tmp_path)
    assert (tmp_path / "out" / "report.html") in tradeoff.save(found, tmp_path / "out")


def test_their_fields_are_checked_and_offered_like_any_other(by_code, barge, load_boat):
    for changes, cause in (({"hull__bluntness": 9}, "9 is outside"), ({"hull__bow_area": "17 m2"}, "deeper than")):
        with pytest.raises(tradeoff.InputError, match=cause):
            barge(**changes)
    assert by_code(load_boat(BARE, hull__bluntness=0.5))["not_used"]["names"] == ["hull.bluntness"]
    assert by_code(barge(hull__deadrise="5 deg"))["not_used"]["names"] == ["hull.deadrise"]
    offered = form()["variables"]
    assert "pod" in offered["drive.type"]["options"] and "hull.bow_area" in offered


def test_without_their_rows_they_are_unknown():
    with pytest.raises(tradeoff.InputError) as refusal:
        tradeoff.load_scenario(BARGE)
    assert [fault.field for fault in refusal.value.faults] == ["hull.type", "drive.type"]


@pytest.mark.parametrize("field", kinds.TABLES)
def test_an_unknown_kind_is_an_error_and_never_another_kind(workboat, field):
    with pytest.raises(tradeoff.InputError, match="not a choice here"):
        workboat().changed({field: "unheard-of"})
    inputs = Inputs(workboat().given | {field: "unheard-of"})
    with pytest.raises(Invalid, match="not a choice here"):
        inputs.hull.model, inputs.drive, inputs.engine, inputs.propeller, inputs.guards  # noqa: B018


def test_a_field_that_the_boat_has_no_use_for_may_still_be_varied_and_spread(trawler, study):
    spread = {"samples": 8, "hull.deadrise": {"sd": "1 deg"}, "drive.thrust_offset": {"sd": "5 %"}}
    found = study(trawler(), ["top_speed"], {"hull.chine_beam": {"values": ["5 m", "6 m"]}}, uncertainty=spread)
    assert found.baseline.variables["hull.chine_beam"] == approx(0.85 * trawler().given["hull.beam"])


@pytest.fixture
def add_kind(monkeypatch):
    """Puts a subclass in a table, as "new"."""
    return lambda table, base, **own: monkeypatch.setitem(table, "new", type("New", (base,), own))


@pytest.mark.parametrize(
    ("field", "name"),
    [
        (field, name)
        for field in ("hull.method", "drive.type", "engine.fuel", "propeller.series", "guard.type")
        for name, kind in kinds.TABLES[field].items()
        if name not in ("table", "custom", "cage", "ring")  # These need fields of their own.
    ],
)
def test_a_kind_gives_the_same_under_another_name(add_kind, load_boat, metrics, field, name):
    kind = kinds.TABLES[field][name]
    add_kind(kinds.TABLES[field], kind)
    hull = {"hull__type": "displacement"} if issubclass(kind, DisplacementMethod) else {}
    old, new = (metrics(load_boat(BARE, **hull, **{field.replace(".", "__"): each})) for each in (name, "new"))
    assert new == old


def test_an_engine_brings_its_own_fuel(add_kind, workboat, metrics):
    add_kind(kinds.ENGINES, Diesel, burnt=replace(Diesel.burnt, density=Diesel.burnt.density / 2))
    diesel, light = (metrics(workboat(engine__fuel=fuel))["fuel_rate"] for fuel in ("diesel", "new"))
    assert light == approx(2 * diesel)


def test_a_ducted_series_brings_its_own_figures_astern(add_kind, trawler, metrics):
    series = {"ducted": True, "curves": lambda _, pitch, area: ka.curves("ka-37", pitch, area)}
    series |= dict.fromkeys(("tested_pitch", "tested_area", "tested_blades"))
    add_kind(kinds.SERIES, Propeller, **series, ducted_at_rest=kinds.SERIES["ka-37"].ducted_at_rest)
    new, old = (metrics(trawler(propeller__series=name))["bollard_pull_astern"] for name in ("new", "ka-37"))
    assert new == approx(old)
    add_kind(kinds.SERIES, Propeller, **series)
    with pytest.raises(AttributeError, match="ducted_at_rest"):
        metrics(trawler(propeller__series="new"))
    with pytest.raises(KeyError, match="ka-73"):
        ka.curves("ka-73", np.ones(1), np.ones(1))


@pytest.mark.parametrize("omitted", ["tested_pitch", "tested_area", "tested_blades"])
def test_a_series_must_state_each_range_or_that_it_has_none(add_kind, trawler, omitted):
    stated = dict.fromkeys({"tested_pitch", "tested_area", "tested_blades"} - {omitted})
    add_kind(kinds.SERIES, Propeller, curves=kinds.SERIES["wageningen-b"].curves, **stated)
    with pytest.raises(AttributeError, match=omitted):
        tradeoff.predict(trawler(propeller__series="new"))


def test_kinds_may_share_a_field_but_not_read_it_differently(add_kind):
    before = kinds.all_fields()["hull.draft"]
    add_kind(kinds.HULLS, Hull, draft=Displacement.draft.usually(0.3, "a log"))
    assert kinds.all_fields()["hull.draft"] == before
    add_kind(kinds.HULLS, Hull, draft=number("length", 0.01, 1, '"0.3 m"'))
    with pytest.raises(TypeError, match=r"Displacement and New read hull\.draft differently"):
        kinds.all_fields()
    add_kind(kinds.HULLS, Hull, beam=number("ratio", 0, 1, "0.3"))
    with pytest.raises(TypeError, match=r"Hull and New read hull\.beam differently"):
        kinds.all_fields()


def test_no_method_is_a_hull_and_no_hull_a_method():
    assert not any(issubclass(method, Hull) for method in (*kinds.METHODS.values(), *kinds.USUAL_METHODS.values()))
    assert not any(issubclass(hull, ResistanceMethod) for hull in (*kinds.HULLS.values(), *kinds.USUAL_METHODS))


@pytest.mark.parametrize("method", kinds.METHODS)
def test_a_new_hull_may_have_any_method_of_its_parent_as_its_default(add_kind, load_boat, metrics, method):
    parent = "displacement" if issubclass(kinds.METHODS[method], DisplacementMethod) else "planing"
    add_kind(kinds.HULLS, kinds.HULLS[parent], method=Displacement.method.usually(method, "as tested"))
    unstated = tradeoff.predict(load_boat(BARE, hull__type="new"))
    assert unstated.metrics == metrics(load_boat(BARE, hull__type=parent, hull__method=method))
    assert f"hull.method = {method}: as tested." in unstated.assumptions
    with pytest.raises(tradeoff.InputError) as refusal:
        load_boat(BARE, hull__type="new", hull__method="npl" if parent == "planing" else "long")
    assert [fault.field for fault in refusal.value.faults] == ["hull.method"]


@pytest.mark.parametrize("parent", ["planing", "displacement"])
def test_a_new_hull_has_its_parents_usual_method(add_kind, load_boat, metrics, parent):
    add_kind(kinds.HULLS, kinds.HULLS[parent])
    assert metrics(load_boat(BARE, hull__type="new")) == metrics(load_boat(BARE, hull__type=parent))


@dataclass(frozen=True)
class Plate:
    form: object
    coefficient: np.ndarray

    def resistance(self, speed, water):
        return (0.5 * water.density * self.coefficient * self.form.surface * speed**2,) * 2

    def ranges(self, speed):
        return [SLOW.check(speed)]


class FlatPlate(DisplacementMethod):
    skin_coefficient = number("ratio", 0.001, 0.1, "0.01").usually(0.01, "a rough plate")
    wake_fraction = Drive.wake_fraction.usually(0.11, "behind a plate")

    @Displacement.wetted_area.rule
    def wetted_area(self):
        return self.hull.length * self.hull.beam, "a rectangle"

    def build(self):
        return Plate(self.hull.series_lines, self.skin_coefficient)


def test_a_new_method_is_one_class_and_one_row(monkeypatch, load_boat, study, by_code):
    monkeypatch.setitem(kinds.METHODS, "plate", FlatPlate)
    hull = {"type": "displacement", "weight": "9 t", "length": "10 m", "beam": "3 m", "method": "plate"}
    document = {"hull": hull, "engine": {"power": "30 kW", "rpm": 3000}}
    prediction = tradeoff.predict(load_boat(document), ["2 m/s"])
    assert prediction.points[0].bare_resistance == approx(0.5 * 1026 * 0.01 * 30 * 2**2, rel=1e-3)
    assert "hull.skin_coefficient = 0.01: a rough plate." in prediction.assumptions
    assert "drive.wake_fraction = 0.11: behind a plate." in prediction.assumptions

    found = study(load_boat(document), ["fuel_power"], {"hull.skin_coefficient": {"values": [0.008, 0.01]}})
    assert found.picks["fuel_power"].variables == {"hull.skin_coefficient": 0.008}
    by_another = load_boat(document, hull__skin_coefficient=0.02, hull__method="npl")
    assert by_code(by_another)["not_used"]["names"] == ["hull.skin_coefficient"]
    for form_of_hull in ("round-bilge", "yacht", "catamaran"):
        smooth, rough = (load_boat(document, hull__form=form_of_hull, hull__skin_coefficient=c) for c in (0.01, 0.02))
        low, high = (tradeoff.predict(boat, ["2 m/s"]).points[0].bare_resistance for boat in (smooth, rough))
        assert high == approx(2 * low) and not rough.findings
