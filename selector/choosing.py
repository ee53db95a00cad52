"""From a duty and, perhaps, a designation to the one unit that a page, a PDF or an enquiry line is about."""

from collections.abc import Mapping

from catalog.moved import moved_to
from catalog.snapshot import Snapshot
from selector.engine.answer import Answer
from selector.engine.designations import assess, identify
from selector.engine.orders import configure
from selector.engine.orders.order import Order


def choose_unit(answer: Answer, catalog: Snapshot, designation: str, options: Mapping[str, str]) -> Order | None:
    """The named unit, failures included, or else the answer's best. Raises `UnitError` for a name that fits no unit."""
    listed = [unit for unit in answer.candidates if designation in ("", unit.designation)]
    if listed:
        return configure(answer.duty, catalog, listed[0], options)
    if not designation:
        return None
    named = identify(designation, catalog)
    duty, unit = assess(answer.duty, catalog, named)
    # A designation's own letters choose no option: Y in it does not turn down a brake motor.
    return configure(duty, catalog, unit, options, () if unit.designation == designation else named.codes)


globals()["__getattr__"] = moved_to("selector.for_catalog", "leading_unit")
