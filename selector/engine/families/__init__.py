"""One module for each family's method."""

from catalog.snapshot import Snapshot
from selector.engine.duty import Duty
from selector.engine.families.bevel import Bevel
from selector.engine.families.cycloidal import Cycloidal
from selector.engine.families.planetary import Planetary
from selector.engine.families.worm import Worm
from selector.engine.method import Method

METHODS: dict[str, type[Method]] = {
    Bevel.code: Bevel,
    Cycloidal.code: Cycloidal,
    Worm.code: Worm,
    Planetary.code: Planetary,
}


def method_for(family: str, duty: Duty, catalog: Snapshot) -> Method:
    return METHODS[family](duty, catalog, family)
