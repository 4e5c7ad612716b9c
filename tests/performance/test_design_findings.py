"""Results in words."""

import pytest

import tradeoff


@pytest.mark.parametrize(
    ("pitch", "words"), [("2 ft", "Too little pitch"), ("2.47 ft", "suits"), ("2.78 ft", "Too much pitch")]
)
def test_the_match_is_said_in_words(gillnetter, pitch, words):
    assert words in tradeoff.predict(gillnetter(propeller__pitch=pitch)).engine_match
