"""One module for each family's method."""

from catalog.families import kind_of
from catalog.snapshot import Snapshot
from selector.engine.duty import Duty
from selector.engine.families.added import Added
from selector.engine.families.bevel import Bevel
from selector.engine.families.cycloidal import Cycloidal
from selector.engine.families.planetary import Planetary
from selector.engine.families.worm import Worm
from selector.engine.method.contract import Method

METHODS: dict[str, type[Method]] = {
    Bevel.code: Bevel,
    Cycloidal.code: Cycloidal,
    Worm.code: Worm,
    Planetary.code: Planetary,
    Added.code: Added,
}


def method_class(family: str) -> type[Method]:
    return METHODS[kind_of(family)]


def method_for(family: str, duty: Duty, catalog: Snapshot) -> Method:
    return method_class(family)(duty, catalog, family)


def usual_build(catalog: Snapshot, series: str) -> tuple[str, str]:
    family = catalog.series.require(series).family_id
    return method_class(family).builds_of(catalog, family)[0][:2]
