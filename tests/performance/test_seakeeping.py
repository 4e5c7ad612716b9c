"""Impacts in waves, and the speed that a crew can hold."""

from pytest import approx

from tests.constants import DESIGNS, SCENARIOS


def test_a_duty_in_rougher_water_sets_the_impacts(load_boat, metrics):
    def impact(**changes):
        return metrics(load_boat(DESIGNS / "pilot.toml", **changes))["impact_acceleration"]

    duty = [{"share": 1, "speed": "22 kn", "wave_height": "2 m"}]
    assert impact(duty=duty, operation__hours_per_year=500) == approx(impact(operation__wave_height="2 m"))
    assert impact(operation__wave_height="2 m") > 1.5 * impact()


def test_the_crew_can_hold_the_speed_at_which_impacts_reach_their_limit(load_boat, metrics):
    path = SCENARIOS / "patrol.toml"
    found = metrics(load_boat(path, operation__impact_limit="0.7 g"))
    assert found["speed_in_waves"] < found["top_speed"] and found["top_impact_acceleration"] > 0.7 * 9.81
    held = metrics(load_boat(path, operation__cruise_speed=f"{found['speed_in_waves']} m/s"))
    assert held["impact_acceleration"] == approx(0.7 * 9.80665, rel=0.01)
    assert metrics(load_boat(path, operation__impact_limit="5 g"))["speed_in_waves"] == approx(found["top_speed"])
