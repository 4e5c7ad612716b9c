"""What holds for a propeller of any series, in any guard."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import tradeoff
from tradeoff.boat.kinds import SERIES
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.operating_point import screw_at
from tradeoff.physics.arrays import array
from tradeoff.physics.guards import PUBLISHED


@given(
    series=st.sampled_from([name for name in SERIES if name not in ("table", "ka-19a")]),
    guard=st.sampled_from(["none", *PUBLISHED]),
    pitch=st.floats(5, 80),
    area=st.floats(0.2, 1.4),
    blades=st.integers(2, 7),
    cavitation=st.booleans(),
    speed=st.floats(0.1, 40),
)
def test_no_propeller_beats_an_actuator_disc(workboat, series, guard, pitch, area, blades, cavitation, speed):
    scenario = workboat(
        propeller__series=series,
        propeller__pitch=f"{pitch} in",
        propeller__area_ratio=area,
        propeller__blades=blades,
        propeller__cavitation_loss=cavitation,
        propeller__reynolds_correction=True,
        guard__type=guard,
    )
    screw = screw_at(Baseline.of(scenario).design.boat, array(speed))
    revs = screw.idle_revs * np.geomspace(0.5, 50, 400)
    forces, inflow = screw.forces(revs), screw.inflow
    assert (forces.torque > 0).all()
    disc = 0.5 * inflow.water.density * inflow.speed**2 * np.pi / 4 * screw.propeller.diameter**2
    ideal = 2 / (1 + np.sqrt(1 + np.maximum(forces.thrust, 0) / disc))
    assert (forces.thrust * inflow.speed / (2 * np.pi * revs * forces.torque) < ideal).all()


@given(pitch=st.floats(18, 39), area=st.floats(0.5, 1.1), weight=st.floats(3000, 16_000))
def test_cavitation_never_helps(workboat, pitch, area, weight):
    speeds = [f"{knots} kn" for knots in range(8, 46, 3)]
    boat = {"propeller__pitch": f"{pitch} in", "propeller__area_ratio": area, "hull__weight": f"{weight} lb"}
    sound, lossy = (tradeoff.predict(workboat(propeller__cavitation_loss=on, **boat), speeds) for on in (False, True))
    for without, within in zip(sound.points, lossy.points, strict=True):
        if within.delivered_power is not None:
            assert within.delivered_power >= without.delivered_power * (1 - 1e-4)
            assert within.propeller_rpm >= without.propeller_rpm * (1 - 1e-6)
