"""Recomputes a line from its duty. Nothing that a request says about a unit is trusted."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.languages import active
from catalog.snapshot import Snapshot
from selector.documents.datasheet.contents import build_sheet
from selector.documents.datasheet.stated_duty import duty_rows
from selector.documents.datasheet.stored_shape import VERSION, Datasheet
from selector.documents.datasheet.without_duty import ratings_sheet
from selector.engine.codes.assessment import assess
from selector.engine.codes.designations import UnitError, identify
from selector.engine.orders.order import Order
from selector.engine.phrases import shown_in
from selector.engine.selection import select
from selector.links import unit_by_code
from selector.links.brief import OPTION_PREFIX, WITHOUT_LINE, Brief, brief_of
from selector.links.chosen_unit import chosen_for

MOST_UNITS = 9999


class Refused(ValueError):
    """Something that cannot be done, with a message for the person who tried."""


class Item(NamedTuple):
    """A recomputed line, ready for an enquiry or a quote."""

    query: str
    sheet: Datasheet
    quantity: int = 1
    tag: str = ""


class NewLine(NamedTuple):
    """A quote's line to be. `priced_as` finds its price in place of its own datasheet: an empty one finds none."""

    item: Item
    description: str = ""
    priced_as: Datasheet | None = None


def recompute(query: str, catalog: Snapshot) -> Item:
    """The unit that the link names, or the duty alone if it names none. With no duty, the unit unchecked."""
    brief = brief_of(query, catalog)
    with shown_in(brief.units):
        order = order_of(brief)
        if order and brief.duty and order.unit.verdict == "fail":
            raise Refused(failure_note(order.name, order.unit.failures))
        if order:
            _refuse_options(order)
        return item_of(brief, order)


def failure_note(name: str, failures: Iterable[str]) -> str:
    return _("%(unit)s fails this duty. %(why)s") % {"unit": name, "why": " ".join(failures)}


def order_of(brief: Brief) -> Order | None:
    """None for a duty alone. A unit that fails its duty is no refusal here."""
    try:
        if unit_by_code.is_code_alone(brief):
            return _by_code(brief)
        if brief.duty is None:
            problems = (f"{brief.fields[name].label}: {messages[0]}" for name, messages in brief.errors.items())
            raise Refused(" ".join(problems))
        return chosen_for(brief) if brief.unit else None
    except UnitError as error:
        raise Refused(str(error)) from error


def item_of(brief: Brief, order: Order | None) -> Item:
    if order is None:
        query, revision = brief.query(unit=None, **WITHOUT_LINE), brief.catalog.revision
        return Item(
            query, Datasheet(version=VERSION, revision=revision, language=active(), query=query, duty=duty_rows(brief))
        )
    if brief.duty:
        sheet = build_sheet(brief, order)
    else:
        sheet = ratings_sheet(brief, unit_by_code.Unsized(identify(brief.unit, brief.catalog), order))
    return Item(sheet["query"], sheet)


def _by_code(brief: Brief) -> Order:
    found = unit_by_code.by_code(brief.unit, brief.catalog, brief.options)
    if found.lacks:
        names = ", ".join(str(brief.fields[name].label).lower() for name in found.lacks)
        raise Refused(
            _("With no duty, the code of %(unit)s must also name its %(names)s.") % {"unit": found.name, "names": names}
        )
    if withdrawn := [check for check in found.checks if check.key == "availability"]:
        raise Refused(f"{found.name}: {withdrawn[0].explanation}")
    return found.order


def _refuse_options(order: Order) -> None:
    if order.refused:
        options = ", ".join(f"{key} = {value[:40]}" for key, value in order.refused.items())
        raise Refused(_("%(unit)s has no such option: %(options)s.") % {"unit": order.name, "options": options})


def swapped(query: str, sheet: Datasheet, designation: str, catalog: Snapshot) -> Item:
    """Another unit for the same duty. It keeps the old options that it has too, unless its order code differs."""
    typed = recompute(brief_of(query, catalog).query(unit=designation), catalog)
    brief = brief_of(typed.query, catalog)
    order = order_of(brief_of(brief.query(unit=designation), catalog))
    assert order, "a named unit is found or refused"
    offered = {option.key: option.choices for option in order.options if option.key not in order.typed}
    old = sheet["option_codes"] if sheet.get("family") == order.unit.family else {}
    kept = {
        OPTION_PREFIX + key: value
        for key, value in old.items()
        if key in offered and value in (offered[key] or [value])
    }
    item = recompute(brief.query(**kept, asked_as=None), catalog)  # The engineer typed this one.
    return item._replace(sheet=item.sheet | {"unread": typed.sheet["unread"]})


def alternatives(query: str, catalog: Snapshot) -> Sequence[str]:
    """The best of each series, and the line's own unit a size larger. Some may yet fail the duty."""
    brief = brief_of(query, catalog)
    if brief.duty is None:
        return []
    found = [unit.designation for unit in select(brief.duty, catalog).candidates]
    with suppress(UnitError):
        named = identify(brief.unit, catalog)
        for smaller, size in pairwise(catalog.sizes_on_sale(named.series)):
            if smaller == named.size:
                found.insert(1, assess(brief.duty, catalog, named._replace(size=size, ratio=None))[1].designation)
    return list(dict.fromkeys(found))
