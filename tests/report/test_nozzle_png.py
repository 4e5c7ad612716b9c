"""The picture of a designed nozzle."""

import numpy as np
from matplotlib.figure import Figure
from pytest import approx

from tests.constants import SCENARIOS
from tradeoff.nozzle.design import Request, design_nozzle
from tradeoff.report.nozzle_png import draw_nozzle

REQUEST = Request(2, 0.85, 0.6, 0.15, 0.2, None)


def charts(design):
    figure = Figure()
    draw_nozzle(figure, design)
    return figure.axes


def test_a_plain_nozzle_is_drawn_to_scale_above_its_pressures():
    design = design_nozzle(REQUEST)
    section, pressures = charts(design)
    assert section.get_aspect() == 1
    assert section.dataLim.ymax == approx(max(station.radius_outside for station in design.stations))
    outside, inside, cavitation = (line.get_ydata() for line in pressures.lines)
    assert np.transpose([outside, inside]).tolist() == [
        [s.pressure_outside, s.pressure_inside] for s in design.stations
    ]
    assert list(cavitation) == [-design.cavitation_number] * 2


def test_an_adapted_nozzle_has_two_sections_and_its_sectors_round_the_circle():
    design = design_nozzle(REQUEST, SCENARIOS / "stern-wake.csv")
    section, speeds, _, ratios = charts(design)
    assert (len(section.collections), len(speeds.lines), len(ratios.lines)) == (2, 3, 2)
    angles, inflow = speeds.lines[0].get_data()
    assert (angles[0], angles[-1], inflow[-1]) == (0, 360, inflow[0])
    assert list(inflow[:-1]) == [sector.inflow for sector in design.wake.sectors]
