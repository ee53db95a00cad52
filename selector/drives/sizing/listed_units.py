"""A unit that a list names by its code."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.datasheet.without_duty import ratings_sheet
from selector.engine.codes.designations import UnitError, identify
from selector.links import unit_by_code
from selector.links.brief import Brief


class Listed(NamedTuple):
    """`priced_as` finds its list price. It rests on no real duty, so it is never shown."""

    doubts: list[str]
    priced_as: Datasheet


def as_listed(code: str, catalog: Snapshot) -> Listed:
    """Checks that we make this size with this ratio. Raises `UnitError`."""
    found = unit_by_code.by_code(code, catalog)
    if found.named.ratio is None:
        raise UnitError(_("%(code)s names no ratio.") % {"code": quoted(code)})
    doubts = [str(check.explanation) for check in found.checks if check.status == "fail"]
    if unread := found.order.unread:
        doubts.append(doubt_about(unread))
    return Listed(doubts, {} if unread or found.lacks else ratings_sheet(Brief({"unit": code}, catalog), found))


def doubt_about(unread: list[str]) -> str:
    return _("These parts of it are not known: %(parts)s.") % {"parts": ", ".join(unread)}


def ratio_in(code: str, catalog: Snapshot) -> float | None:
    try:
        return identify(code, catalog).ratio
    except UnitError:
        return None
