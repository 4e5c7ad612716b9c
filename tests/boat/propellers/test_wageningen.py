"""The Wageningen B-series in a scenario."""


def test_the_reynolds_correction_saves_a_little_fuel(metrics, workboat):
    model, full = (
        metrics(workboat(propeller__series="wageningen-b", propeller__reynolds_correction=on))["fuel_power"]
        for on in (False, True)
    )
    assert 0.94 < full / model < 0.995
