"""How each input moves each metric."""

from pytest import approx

from tradeoff.study.sensitivity import explain


def test_explain_gives_the_change_that_predict_does(metrics, workboat):
    (weight,) = (effect for effect in explain(workboat(), False).effects if effect.input == "hull.weight")
    today, heavier = metrics(workboat()), metrics(workboat(hull__weight="12075 lb"))
    assert weight.up["fuel_power"] == approx(heavier["fuel_power"] - today["fuel_power"])
    assert weight.up["top_speed"] < 0 < weight.down["top_speed"]
    (length,) = (effect for effect in explain(workboat(), True).effects if effect.input == "hull.length")
    assert length.up["weight"] > 0
