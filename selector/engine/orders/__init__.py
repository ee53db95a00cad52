"""One module for each family's order options. They run for the chosen unit only."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate
from selector.engine.duty import Duty
from selector.engine.families import METHODS
from selector.engine.orders import bevel, cycloidal, planetary, worm
from selector.engine.orders.order import Order

_FILLERS: dict[str, Callable[[Order], None]] = {
    "bevel": bevel.fill,
    "cycloidal": cycloidal.fill,
    "worm": worm.fill,
    "planetary": planetary.fill,
}


def configure(
    duty: Duty, catalog: Snapshot, unit: Candidate, chosen: Mapping[str, str], codes: Sequence[str] = ()
) -> Order:
    """The order for `unit`. Its own `unit` holds the checks as the options leave them."""
    method = METHODS[unit.family](duty, catalog)
    order = Order(method, unit, chosen, list(codes), code=unit.designation, checks=list(unit.checks))
    if fill := _FILLERS.get(unit.family):
        fill(order)
    order.unit = replace(order.unit, checks=tuple(order.checks), notes=(*unit.notes, *order.notes))
    return order
