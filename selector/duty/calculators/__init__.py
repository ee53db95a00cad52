"""The load calculators: each one's fields, and how they reach its formula."""

from selector.duty.calculators import drums_and_hoists
from selector.duty.calculators.agitators_and_wheels import AGITATOR, TRAVEL, TURNTABLE
from selector.duty.calculators.conveyors import BELT, CHAIN, ELEVATOR, SCREW
from selector.duty.calculators.radial_load import RADIAL

LOAD_CALCULATORS = {
    "drum": drums_and_hoists.DRUM,
    "hoist": drums_and_hoists.HOIST,
    "belt": BELT,
    "screw": SCREW,
    "stage": drums_and_hoists.STAGE,
    "elevator": ELEVATOR,
    "chain": CHAIN,
    "agitator": AGITATOR,
    "travel": TRAVEL,
    "turntable": TURNTABLE,
}
CALCULATORS = LOAD_CALCULATORS | {"radial": RADIAL}
