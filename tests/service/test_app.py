"""No request gives a 500."""

from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.constants import BOAT, QUICK
from tradeoff.boat.kinds import all_fields, number_kind
from tradeoff.io.fields import Choice, Flag
from tradeoff.io.units import Display

JUNK = st.recursive(
    st.sampled_from(["", "none", "20 kn", "0 in", "-1 ft", "1e308 m", "40 %", "5000-6000", 0, -1, 1e299, True]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["type", "min", "values"]), inner),
    max_leaves=5,
)
NAMES = st.sampled_from(list(all_fields()))
CHANGES = NAMES.flatmap(lambda name: st.tuples(st.just(name), values(name))) | st.tuples(NAMES, JUNK)


def values(name):
    """Mostly ones that the field accepts, out to its bounds, since a random boat is nearly always refused."""
    kind, number = all_fields()[name], number_kind(name)
    if number:
        unit = Display().unit(number.dimension)
        return st.floats(number.low, number.high).map(lambda value: number.write(value, unit))
    return (
        st.sampled_from(kind.options) if isinstance(kind, Choice) else st.booleans() if isinstance(kind, Flag) else JUNK
    )


@settings(max_examples=120)
@given(changes=st.lists(CHANGES, min_size=1, max_size=3), pick=st.integers(0, 99))
def test_a_real_boat_with_odd_values_is_answered_or_refused(client, changes, pick):
    boats = list(client.get("/api/examples").json()["scenarios"].values())
    body = deepcopy(boats[pick % len(boats)])
    for name, value in changes:
        section, _, key = name.partition(".")
        body["scenario"].setdefault(section, {})[key] = value
    answer = client.post("/api/predict", json=body)
    assert answer.status_code in (200, 422)
    assert ("faults" in client.post("/page/boat", json=body, headers={"X-Screen": "/boat"}).json()) == (
        answer.status_code == 422
    )


@settings(max_examples=150)
@given(
    name=NAMES | st.sampled_from(["propeller", "hull", ""]),
    entry=st.dictionaries(st.sampled_from(["min", "max", "step", "values", "stock", "catalogue"]), JUNK, max_size=3),
    rest=st.dictionaries(st.sampled_from(["limits", "search", "objectives", "uncertainty"]), JUNK, max_size=1),
)
def test_an_odd_problem_is_accepted_or_refused(client, name, entry, rest):
    problem = QUICK | {"variables": {name: entry}} | rest
    answer = client.post(
        "/page/plan", json={"scenario": BOAT, "problem": problem}, headers={"X-Screen": "/plan"}
    ).json()
    assert "evaluations" in answer or answer["faults"][0]["file"] == "problem"
