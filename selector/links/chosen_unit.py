"""From a duty and, perhaps, a designation to the one unit that a page, a PDF or an enquiry line is about."""

from collections.abc import Mapping

from catalog.snapshot import Snapshot
from selector.engine.answer import Answer
from selector.engine.codes.assessment import assess
from selector.engine.codes.designations import identify
from selector.engine.orders import configure
from selector.engine.orders.order import Order
from selector.engine.selection import select
from selector.links.brief import Brief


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


def chosen_for(brief: Brief) -> Order | None:
    """`choose_unit` for a link. None if it has no duty."""
    if brief.duty is None:
        return None
    return choose_unit(select(brief.duty, brief.catalog), brief.catalog, brief.unit, brief.options)
