"""A study's warnings."""


def test_an_idle_variable_is_named_and_left_as_it_is(study, workboat):
    found = study(workboat(), ["max top_engine_rpm"], {"engine.fuel_factor": {"values": [0.9, 1, 1.1]}})
    assert found.front[0].variables == {"engine.fuel_factor": 1}
    assert "engine.fuel_factor changed no objective" in " ".join(found.warnings)


def test_a_pick_that_would_capsize_says_so(study, workboat):
    allowed = {"search": {"extrapolate": True}, "limits": {"metacentric_height": {"min": "-10 m"}}}
    found = study(workboat(), ["top_speed"], {"hull.vcg": {"values": ["12 ft"]}}, **allowed)
    assert "would not float upright" in " ".join(found.warnings)
