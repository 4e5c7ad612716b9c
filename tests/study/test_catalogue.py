"""Lists of propellers as shops keep them."""

import pytest

import tradeoff
from tests.constants import CASES
from tradeoff.io.files import Upload
from tradeoff.study.catalogue import read_catalogue

INCH = 0.0254


def read(text):
    return read_catalogue(Upload("shop.csv", text.encode()))


def sample(name):
    return read_catalogue(CASES / "input" / f"cat-{name}.csv")


def test_part_numbers_that_start_with_a_hash_stay():
    assert [row.values["name"] for row in sample("hash-names").rows] == ["Alloy", "#48-8M0151", "#6CE-45978"]


def test_a_price_with_a_point_for_thousands(by_code):
    sheet = sample("price-eur")
    assert [row.values["price"] for row in sheet.rows] == [1200, 950]
    assert "1200" in by_code(sheet)["cell_read_as"]["read"]


def test_the_samples_of_stamped_sizes():
    assert sample("17P").rows[0].values["pitch"] == pytest.approx(17 * INCH)
    assert sample("size").rows[0].values == pytest.approx(
        {"name": "A", "diameter": 14.25 * INCH, "pitch": 17 * INCH, "blades": 3, "price": 200}
    )


@pytest.mark.parametrize(
    "text",
    [
        "Part #,Size\n#1,14.25x17",
        "SKU;Prop size;Price\n1;14,25 x 17 x 3;1.200,00 €",
        "Item,Size (D x P)\nA,14¼ × 17P\nPrices exclude tax",
        "Name,Size (mm)\nAluminium\nA,361.95 x 431.8",
        "Description,Price\nEnertia 14.25 x 17,$650",
        "Name,Dia.,Pitch\nA,14 1/4,17",
        'Name,Diameter,Pitch,Size\nA,14.25",17 pitch,large',
        "Name,Diameter (in),Size\nA,14.25,17P",
        "Name        Size          Price\nBlack Max   14-1/4 x 17   200",
        "Name Size Price\nAlloy 14.25 x 17 200",
        "Name,Diameter (in),Pitch (in)\n# Old,15,19\nA,14.25,17",
    ],
)
def test_a_size_however_it_is_listed(text):
    (row,) = read(text).rows
    assert (row.values["diameter"], row.values["pitch"]) == pytest.approx((14.25 * INCH, 17 * INCH))


def test_sizes_with_no_unit_are_inches_or_millimetres_and_it_is_said():
    sheet = read("name,diameter,pitch\nA,14,17\nB,360,430")
    assert [row.values["pitch"] for row in sheet.rows] == pytest.approx([17 * INCH, 0.43])
    assert {"17 in", "430 mm"} <= {each.figures["read"] for each in sheet.findings if each.code == "cell_unit_guessed"}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Size,Blades\n14x17x4,3", "disagrees with the blades"),
        ("Name,Size\nA,big\nB,14x17", "line 2, size"),
        ("Name,Size\nA,17P", "line 2, diameter"),
        ("Name,Description\nA,a good one", "no column is headed diameter or pitch"),
    ],
)
def test_a_doubtful_size_is_refused(text, words):
    with pytest.raises(tradeoff.InputError, match=words):
        read(text)


def test_a_price_on_request_is_blank_and_mixed_currencies_are_pointed_out(by_code):
    sheet = read("Name,Size,Price\nA,15 x 17,$600\nB,15 x 19,Call\nC,15x21,£500")
    assert [row.values.get("price") for row in sheet.rows] == [600, None, 500]
    assert list(by_code(sheet)) == ["price_on_request", "mixed_currencies"]
    assert not read("Name,Size,Price\nA,15 x 17,$600\nB,15 x 19,550 USD").findings


def test_an_empty_size_is_named_as_such():
    with pytest.raises(tradeoff.InputError, match="line 2, size: the cell is empty"):
        read("Name,Size,Price\nA,,600\nB,15 x 19,550")
