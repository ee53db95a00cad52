"""The load calculators: each one's fields, and how they reach its formula."""

from selector.duty.calculators.conveying import BELT, CHAIN, ELEVATOR, SCREW
from selector.duty.calculators.radial import RADIAL
from selector.duty.calculators.turning import AGITATOR, TRAVEL, TURNTABLE
from selector.duty.calculators.winding import DRUM, HOIST, STAGE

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
