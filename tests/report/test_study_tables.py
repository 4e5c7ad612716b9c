"""Owners see fuel as a flow, and programs still get the power."""

from pytest import approx

from tests.constants import PITCH
from tradeoff.report.columns import objective_columns
from tradeoff.report.save import front_csv
from tradeoff.report.study_tables import held_lines, picks_table

GALLON = 3.785412


def test_fuel_power_is_shown_as_fuel_an_hour_and_a_mile(study, workboat):
    found = study(workboat(), ["top_speed", "fuel_power"], PITCH)
    rows = picks_table(found).rows
    fuel = [row[:2] for row in rows if "fuel" in row[0]]
    hourly = found.baseline.metrics["fuel_rate"] / GALLON
    assert fuel[0] == ["fuel an hour (US gal/h)", f"{hourly:.2f}"]
    assert [heading for heading, _ in fuel[1:]] == ["fuel a mile (US gal/nmi)"]
    assert "fuel_power (hp)" in front_csv(found).splitlines()[0]


def test_each_design_is_shown_the_flow_of_its_own_fuel(study, workboat):
    fuels = {"engine.fuel": {"values": ["diesel", "petrol"]}}
    found = study(workboat(), ["fuel_power", "max fuel_rate"], fuels, limits={"top_engine_rpm": {"min": 1}})
    designs = [found.baseline, *found.front]
    assert len({design.variables["engine.fuel"] for design in designs}) == 2
    assert objective_columns(found)[0].values(designs) == approx([d.metrics["fuel_rate"] / GALLON for d in designs])


def test_a_percentile_of_fuel_power_is_a_flow_within_its_span(study, workboat):
    doubts = {"samples": 16, "hull.weight": {"sd": "5 %"}}
    found = study(workboat(), ["fuel_power p90"], PITCH, uncertainty=doubts)
    (column,), best = objective_columns(found), found.front[0]
    assert column.heading == "fuel an hour p90 (US gal/h)"
    assert column.band(best)[0] < best.metrics["fuel_rate"] < column.of(best) < column.band(best)[1]


def test_what_stops_a_pick_is_said_once_with_what_to_do(study, workboat):
    found = study(workboat(), ["top_speed"], {"propeller.pitch": {"min": "26 in", "max": "28 in", "step": "1 in"}})
    assert held_lines(found) == [
        "22 × 28 (fastest): the largest pitch allowed (28 in).",
        "To get more, ease a limit or allow more sizes, and run the study again.",
    ]
