"""A unit that a list names by its code."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.choosing import choose_unit
from selector.documents.sheet import Sheet, build_sheet
from selector.duty.brief import Brief
from selector.engine.answer import Answer
from selector.engine.designations import UnitError, identify, unknown_parts
from selector.engine.duty import MOTOR_RPM


class Listed(NamedTuple):
    """`priced_as` finds its list price. It rests on no real duty, so it is never shown."""

    doubts: list[str]
    priced_as: Sheet


def as_listed(code: str, catalog: Snapshot) -> Listed:
    """Checks that we make this size with this ratio. Raises `UnitError`."""
    named = identify(code, catalog)
    if named.ratio is None:
        raise UnitError(_("%(code)s names no ratio.") % {"code": quoted(code)})
    nominal = {"output_rpm": f"{MOTOR_RPM[50, named.poles or 4] / named.ratio:.4e}", "load_nm": "1"}
    brief = Brief(nominal | {"load_class": "U", "hours_per_day": "8", "unit": code}, catalog)
    if brief.duty is None:
        raise UnitError(_("%(code)s names no real ratio.") % {"code": quoted(code)})
    order = choose_unit(Answer(brief.duty, catalog.revision), catalog, code, {})
    assert order, "a named unit is found or refused"
    # No duty could mend these.
    keys = ("availability", "motor") if named.motor_kw else ("availability",)
    doubts = [str(check.explanation) for check in order.unit.checks if check.status == "fail" and check.key in keys]
    if unread := unknown_parts(named, catalog):
        doubts.append(_("These parts of it are not known: %(parts)s.") % {"parts": ", ".join(unread)})
    return Listed(doubts, {} if unread else build_sheet(brief, order))


def ratio_in(code: str, catalog: Snapshot) -> float | None:
    try:
        return identify(code, catalog).ratio
    except UnitError:
        return None
