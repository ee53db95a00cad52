"""One module for each family's order options."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Protocol

from catalog.built_unit import BuiltUnit
from catalog.choices import ADDED, MOUNTINGS, OUTPUT_SHAFTS
from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate
from selector.engine.duty import Duty
from selector.engine.families import method_class, method_for
from selector.engine.method.contract import Method
from selector.engine.orders import added, bevel, cycloidal, planetary, supplied_motor, worm
from selector.engine.orders.order import Choices, Order
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Text
from selector.engine.rules.driven_machines import NEEDS_BACKSTOP, is_unheld
from selector.engine.rules.series_limits import LAID_DOWN

if TYPE_CHECKING:
    from catalog.models import Series


class _Family(Protocol):
    def fill(self, order: Order) -> None: ...

    def order_code(self, built: BuiltUnit, catalog: Snapshot) -> str: ...


_FAMILIES: dict[str, _Family] = {
    "bevel": bevel,
    "cycloidal": cycloidal,
    "worm": worm,
    "planetary": planetary,
    "added": added,
}
# The options that the catalogue's own table does not list.
_OWN_OPTIONS = {"bevel": bevel.own_options, "worm": worm.own_options}


def configure(
    duty: Duty,
    catalog: Snapshot,
    unit: Candidate,
    chosen: Mapping[str, str],
    codes: Sequence[str] = (),
    is_by_code: bool = False,
) -> Order:
    """The order for `unit`. Its own `unit` holds the checks as the options leave them."""
    if duty.poles_open and unit.input_rpm != duty.input_rpm:
        duty = duty.with_six_poles()
    order = _filled(method_for(unit.family, duty, catalog), unit, chosen, codes, is_by_code)
    if duty.input == "motor":
        supplied_motor.fill(order)
    if is_unheld(duty, catalog) and not order.holds_load:
        order.to_state.append(_("What stops the load from running back"))
    if any(note is LAID_DOWN for note in unit.notes):
        order.to_state.append(_("Whether it does lie, since this build usually stands shaft down"))
    kept = (note for note in unit.notes if not (note is NEEDS_BACKSTOP and order.holds_load))
    notes = (*kept, *order.notes)
    if order.unread:
        notes += (unread_note(order.unread),)
    order.unit = replace(order.unit, checks=tuple(order.checks), notes=notes, name=order.name, order_code=order.code)
    return order


def every_option(catalog: Snapshot, series: Series) -> dict[str, Choices]:
    """All that an order for this series can say, whatever its size and duty: for surcharges to choose from."""
    family = series.family_id
    method = method_class(series.family_id)
    builds = method.builds_of(catalog, family)
    found: dict[str, Choices] = {
        "mounting": {build.mounting: str(MOUNTINGS[build.mounting]) for build in builds},
        "output_shaft": {build.output_shaft: str(OUTPUT_SHAFTS[build.output_shaft]) for build in builds},
    }
    if method.code == ADDED:
        found |= added.listed_options(catalog, series)
    else:
        for row in catalog.order_option.under(family):
            # A group such as position_N holds one variant's choices for the option position.
            found.setdefault(re.sub(r"_[A-Z0-9]+\Z", "", row.group), {})[row.value] = row.label
    own = _OWN_OPTIONS[family](catalog, series) if family in _OWN_OPTIONS else {}
    return supplied_motor.options(catalog) | found | own


def named(method: Method, unit: Candidate) -> Candidate:
    """`unit` with the name and the order code that its usual options give it."""
    order = _filled(method, unit, {}, ())
    return replace(unit, name=order.name, order_code=order.code)


def unread_note(parts: Sequence[str]) -> Text:
    return _("These parts of the code were not read, or do not apply to this unit: {parts}.", parts=", ".join(parts))


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    family = method_class(catalog.series.require(built.series).family_id).code
    return _FAMILIES[family].order_code(built, catalog)


def _filled(
    method: Method, unit: Candidate, chosen: Mapping[str, str], codes: Sequence[str], is_by_code: bool = False
) -> Order:
    order = Order(method, unit, chosen, list(codes), name=unit.designation, checks=list(unit.checks))
    order.is_by_code = is_by_code
    _FAMILIES[method.code].fill(order)
    order.code = order_code(order.built, method.catalog)
    return order
