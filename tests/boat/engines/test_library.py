import pytest
from pytest import approx

from tests.constants import HP, INCH, LB
from tradeoff.boat.engines.library import find, search
from tradeoff.boat.engines.listed import figures_line
from tradeoff.boat.engines.own import OWN_ENGINES
from tradeoff.boat.engines.shipped import shipped
from tradeoff.errors import Invalid
from tradeoff.io.units import Display

TYPED = {
    "Yamaha F150": ["F150", "f 150", "F-150", "Yamaha F150XB", "LF150XCA", "yamaha 150", "150 hp Yamaha 4-stroke"],
    "Yamaha F115A": ["F115LA", "F115AETL"],
    "Yamaha VF150 V MAX SHO": ["VF150LA", "yamaha 150 sho"],
    "Yamaha T9.9 High Thrust": ["T9.9", "yamaha 9,9 high thrust"],
    "Mercury 115 Command Thrust": ["merc 115 ct", "Mercury 115hp Command Thrust", "115 ELPT CT"],
    "Mercury 115 Two-Stroke": ["mercury 115 2 stroke", "Mercury 115 ELPTO"],
    "Mercury 150 OptiMax": ["optimax 150"],
    "Mercury 2.5 FourStroke": ["mercury 2.5"],
    "Suzuki DF140A": ["DF140A", "DF140ATX", "suzuki 140"],
    "Suzuki DF60AV High Thrust": ["DF60AVTL"],
    "Honda BF90": ["BF90", "BF90DK5LRTC"],
    "Evinrude E-TEC 90": ["E-TEC 90", "90 etec"],
    "MerCruiser 4.3L": ["mercruiser 4.3", "merc 4.3 L"],
    "Yanmar 3YM30": ["3YM30"],
    "Yanmar 3YM30AE": ["3ym30ae"],
    "Volvo Penta D2-40": ["d2-40", "Volvo D2 40"],
}


@pytest.mark.parametrize(("name", "typed"), TYPED.items())
def test_names_as_people_type_them(name, typed):
    assert {text: find(text).name for text in typed} == dict.fromkeys(typed, name)


@pytest.mark.parametrize(
    ("text", "offered"),
    [
        ("150", "Mercury 150 FourStroke"),
        ("2.3", "Honda BF2.3"),
        ("mercury", "Mercury"),
        ("F155", "Yamaha F150"),
        ("honda f150", "Honda BF150"),
        ("F150 jet", "Yamaha F150"),
        ("F200 vmax", "Yamaha VF200"),
        ("F300 V8", "Yamaha F3"),
        ("F150 2 stroke", "Yamaha"),
        ("mercury 150 2 stroke", "Mercury 150 OptiMax"),
        ("mercury 2 5", "Mercury"),
        ("1995 Mercury 115", "Mercury 115"),
        ("evinrude 90", "Evinrude E-TEC 90"),
        ("yanmar 30", "Yanmar 3YM30"),
        ("D2-45", "Volvo Penta D2-40"),
    ],
)
def test_a_doubtful_name_is_refused_with_the_nearest(text, offered):
    with pytest.raises(Invalid) as refused:
        find(text)
    assert offered in refused.value.fix and "engine.power and engine.rpm" in refused.value.fix


def test_every_name_and_alias_finds_its_own_row():
    for listed in shipped():
        for name in (listed.model, *listed.aliases):
            assert find(f"{listed.maker}  {name}") is listed, name


def test_every_row_is_plausible():
    for row in shipped():
        assert 1800 <= row.band[0] <= row.band[1] <= 6500, row.name
        assert all(1.3 < gear < 3.3 for gear in row.gears) and len(set(row.gears)) == len(row.gears), row.name
        assert 0.9 < row.weight / (row.power / 1000) < 13, row.name
        assert 12 < row.power / row.displacement / 1e6 < 102, row.name
        assert (row.min_diameter is None) == (row.drive == "shaft"), row.name
        assert row.drive == "shaft" or 7 * INCH <= row.min_diameter < row.max_diameter < 18 * INCH, row.name
        assert all(source.confirms and set(source.confirms) <= set(row.confirms) for source in row.sources), row.name


def test_a_row_says_which_of_its_figures_have_a_source():
    sourced, partly, labelled = map(find, ("merc 150", "F150", "BF50"))
    assert (sourced.power, sourced.weight) == approx((150 * HP, 455 * LB))
    assert (sourced.band, sourced.gears) == ((5000, 5800), (1.92,))
    assert [each.confirmed for each in (sourced, partly, labelled)] == [True, False, False]
    assert "mercuryrepower.ca" in sourced.source and labelled.source == "unconfirmed"
    line = figures_line(partly, Display("imperial"))
    assert "Source for power and ratio: c-brats.com; the rest is unconfirmed" in line and "plate" in line


def test_search_serves_a_name_as_it_is_typed():
    assert [each.name for each in search("f150", 5)] == ["Yamaha F150", "Yamaha VF150 V MAX SHO"]
    assert {each.maker for each in search("yanm", 50)} == {"Yanmar"}
    assert search("merc 115", 3)[0].name == "Mercury 115 FourStroke"
    assert len(search("1", 7)) == 7 and search("zebra", 7) == []


@pytest.mark.parametrize("ratios", ["2.21; 2.62", "2.21,2.62", "2,21 / 2,62", "2.21:1, 2.62:1", [2.21, 2.62]])
def test_own_ratios_are_read_however_they_are_parted(ratios):
    (listed,) = OWN_ENGINES.read([{"model": "DV24", "power": "24 hp", "rpm": 3600, "gear_ratio": ratios}])
    assert listed.gears == (2.21, 2.62)


def test_own_rows_win_under_any_name():
    rows = [("Yamaha", "F150"), ("Selva", "Dorado 60"), ("Selva", "40")]
    own = OWN_ENGINES.read([{"maker": maker, "model": model, "power": "60 hp", "rpm": 5500} for maker, model in rows])
    assert [find(text, own) for text in ("F150XB", "yamaha 150", "dorado 60", "selva 40hp")] == [own[0], *own]
    assert find("F115", own) is find("F115")
    assert [each for each in search("f150", 9, own) if each.name == "Yamaha F150"] == [own[0]]
    with pytest.raises(Invalid):
        find("60", own)
