"""CSV files as spreadsheets save them."""

import pytest

import tradeoff


@pytest.mark.parametrize(
    "text",
    [
        "speed (kn),resistance (lbf)\n10,1100\n22.5,1440\n40,2200\n",
        "Tank test\n\nSpeed [kn];Resistance [lbf];\n40;2.200;\n10;1.100;\n;;\n22,5;1.440;\n",
        'sep=,\nresistance_lbf, knots, note\n"1,100", 10, calm\n"1,440", 22.5,\n"2,200", 40,\n',
        "speed\tresistance\n10 kn\t1100 lbf\n22.5 kn\t1440 lbf\n40 kn\t2200 lbf",
        "speed,resistance\nkn,lbf\n10,1100\n22.5,1440\n40,2200\n",
    ],
)
def test_a_table_as_spreadsheets_save_it(gillnetter, tmp_path, text):
    (tmp_path / "drag.csv").write_text(text, encoding="utf-16")
    table = [["10 kn", "1100 lbf"], ["22.5 kn", "1440 lbf"], ["40 kn", "2200 lbf"]]
    assert gillnetter(hull__resistance=str(tmp_path / "drag.csv")).given == gillnetter(hull__resistance=table).given


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("speed,resistance\n10,1100\n20,1400\n", "has no unit"),
        ("speed (kn);resistance (lbf)\n10;1.100\n20;1.400\n", "could be 1.1 lbf or 1100 lbf"),
        ("speed (kn),resistance (lbf)\n10,1,100\n20,1,400\n", "more cells than the header"),
        ("speed (kn),resistance (lbf)\n10,1100\n20,\n", "line 3, resistance"),
        ("speed (kn),weight (lb)\n10,1100\n", "no column is headed resistance"),
    ],
)
def test_a_doubtful_table_is_refused(gillnetter, tmp_path, text, words):
    (tmp_path / "drag.csv").write_text(text)
    with pytest.raises(tradeoff.InputError, match=r"drag\.csv") as caught:
        gillnetter(hull__resistance=str(tmp_path / "drag.csv"))
    assert words in str(caught.value)
