"""The load calculators: each one's fields, and how they reach its formula."""

from selector.duty.calculators.agitators_and_wheels import AGITATOR, TRAVEL, TURNTABLE
from selector.duty.calculators.conveyors import BELT, CHAIN, ELEVATOR, SCREW
from selector.duty.calculators.drums_and_hoists import DRUM, HOIST, STAGE
from selector.duty.calculators.radial_load import RADIAL

LOAD_CALCULATORS = {
    "drum": DRUM,
    "hoist": HOIST,
    "belt": BELT,
    "screw": SCREW,
    "stage": STAGE,
    "elevator": ELEVATOR,
    "chain": CHAIN,
    "agitator": AGITATOR,
    "travel": TRAVEL,
    "turntable": TURNTABLE,
}
CALCULATORS = LOAD_CALCULATORS | {"radial": RADIAL}
