"""A belt conveyor's shaft, in one step."""

from catalog.snapshot import Snapshot
from selector.engine.calculators import conveyors, shaft_loads
from selector.engine.phrases import Phrase
from selector.engine.worksheet import Worksheet

RUNS_BACK = Phrase("A load on a slope can run back, so the drive needs a brake or a backstop.")


def belt_conveyor(
    sheet: Worksheet,
    catalog: Snapshot,
    flow: float,
    length: float,
    lift: float,
    width: float,
    speed: float,
    diameter: float,
    friction: float,
    length_factor: float | None = None,
    moving_mass: float | None = None,
) -> shaft_loads.Shaft:
    belt = conveyors.Belt(
        length_factor or conveyors.length_factor(catalog, length),
        friction,
        moving_mass or conveyors.moving_mass(catalog, width),
        0,
    )
    power = conveyors.belt_power(sheet, flow, length, lift, speed, belt)
    return shaft_loads.from_power(sheet, power, shaft_loads.drum_speed(sheet, speed, diameter))
