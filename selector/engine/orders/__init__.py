"""One module for each family's order options."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate
from selector.engine.duty import Duty
from selector.engine.families import method_for
from selector.engine.machines import NEEDS_BACKSTOP, is_unheld
from selector.engine.method import Method
from selector.engine.orders import bevel, cycloidal, motor, planetary, worm
from selector.engine.orders.order import Order
from selector.engine.text import Phrase as _
from selector.engine.text import Text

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
    if duty.poles_open and unit.input_rpm != duty.input_rpm:
        duty = duty.with_six_poles()
    order = _filled(method_for(unit.family, duty, catalog), unit, chosen, codes)
    if duty.input == "motor":
        motor.fill(order)
    if is_unheld(duty, catalog) and not order.holds_load:
        order.to_state.append(_("What stops the load from running back"))
    kept = (note for note in unit.notes if not (note is NEEDS_BACKSTOP and order.holds_load))
    notes = (*kept, *order.notes, *([unread_note(order.unread)] if order.unread else []))
    order.unit = replace(order.unit, checks=tuple(order.checks), notes=notes, name=order.name, order_code=order.code)
    return order


def named(method: Method, unit: Candidate) -> Candidate:
    """`unit` with the name and the order code that its usual options give it."""
    order = _filled(method, unit, {}, ())
    return replace(unit, name=order.name, order_code=order.code)


def unread_note(parts: Sequence[str]) -> Text:
    return _("These parts of the code were not read, or do not apply to this unit: {parts}.", parts=", ".join(parts))


def _filled(method: Method, unit: Candidate, chosen: Mapping[str, str], codes: Sequence[str]) -> Order:
    name = unit.designation
    order = Order(method, unit, chosen, list(codes), code=name, name=name, checks=list(unit.checks))
    if fill := _FILLERS.get(unit.family):
        fill(order)
    return order
