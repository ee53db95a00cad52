"""A line worked out from its link and the factory's figures, in the active language.

Its open points are keyed by their English wording, so that a confirmation holds in every language.
"""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import override

from catalog.languages import ENGLISH, active
from catalog.store import current
from selector.documents.datasheet.contents import Datasheet
from selector.engine import factory_answers
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity, shown_in
from selector.links.brief import brief_of
from selector.quotes.lines.items import Refused, item_of, order_of
from selector.quotes.models.enquiry import UnitLine

Answers = Mapping[str, Mapping[str, Any]]
# What the customer said, which no working gives back.
NOTHING_ASKED: Datasheet = {"typed_code": "", "wants_drawing": False, "unread": []}


class WorkedOut:
    """Anything but `brief` may raise `Refused`."""

    def __init__(self, query: str) -> None:
        self.query, self.brief = query, brief_of(query, current())

    @cached_property
    def order(self) -> Order | None:
        """As the catalogue alone has it."""
        with shown_in(self.brief.units):
            return order_of(self.brief)

    @cached_property
    def questions(self) -> dict[str, factory_answers.Question]:
        """With no duty, a rating has nothing to be held against."""
        with shown_in(self.brief.units):
            asked = factory_answers.questions(self.order) if self.order else {}
        return {key: each for key, each in asked.items() if self.brief.duty or key == factory_answers.RATIO}

    @cached_property
    def question_keys(self) -> dict[str, str]:
        if active() == ENGLISH or not self.questions:
            return {key: each.point for key, each in self.questions.items()}
        with override(ENGLISH):
            return WorkedOut(self.query).question_keys

    def sheet(self, answers: Answers) -> Datasheet:
        with shown_in(self.brief.units):
            query, sheet, *_line = item_of(self.brief, self.order)
            if self.order and answers:
                sheet = self._answered(self.order, {key: answer["value"] for key, answer in answers.items()})
        if active() != ENGLISH and sheet.get("open_points"):
            with override(ENGLISH):
                sheet["point_keys"] = WorkedOut(self.query).sheet(answers)["open_points"]
        return sheet | {"query": query}

    def _answered(self, order: Order, figures: factory_answers.Figures) -> Datasheet:
        rated = factory_answers.answered(
            order, {key: figures[key] for key in figures.keys() - factory_answers.CAPACITIES.keys()}
        )
        answered, asked = (
            factory_answers.answered(order, figures),
            factory_answers.questions(order) | factory_answers.questions(rated),
        )
        if not self.brief.duty and any(check.key == "output_speed" for check in answered.checks):
            raise Refused(_("That is too far from the ratio in the code. Swap the unit instead."))
        stated = [[key, _stated(key, figures[key], asked[key])] for key in asked if key in figures]
        return item_of(self.brief, answered).sheet | {"stated": stated}


def _stated(key: str, value: float, question: factory_answers.Question) -> str:
    words = {"figure": Quantity(value, question.unit, 6), "point": question.point}
    if key == factory_answers.RATIO:
        return _("a real ratio of %(ratio)s") % {"ratio": f"{value:.10g}"}
    if key == factory_answers.TORQUE:
        return _("a rated torque of %(figure)s") % words
    return _("%(point)s, stated as %(figure)s") % words


def as_asked(sheet: Datasheet) -> Datasheet:
    return {key: sheet.get(key, nothing) for key, nothing in NOTHING_ASKED.items()}


def points_of(sheet: Datasheet) -> dict[str, str]:
    """Its open points, by their keys."""
    points: list[str] = sheet.get("open_points", [])
    return dict(zip(sheet.get("point_keys") or points, points, strict=True))


def _has_keys(sheet: Datasheet) -> bool:
    return sheet.get("language", ENGLISH) == ENGLISH or "point_keys" in sheet or not sheet.get("open_points")


def says_the_same(one: Datasheet, other: Datasheet) -> bool:
    """Whether two datasheets, perhaps in two languages, have one code and leave the same open."""
    points = [list(points_of(sheet)) for sheet in (one, other)]
    is_alike = points[0] == points[1] if _has_keys(one) and _has_keys(other) else len(points[0]) == len(points[1])
    return is_alike and one.get("order_code") == other.get("order_code")


def reword(line: UnitLine) -> None:
    """Puts its datasheet into the active language, without saving. One that would change in any other way stays."""
    old = line.sheet
    if not line.query or (old.get("language", ENGLISH) == active() and _has_keys(old)):
        return
    with suppress(Refused):
        new = WorkedOut(line.query).sheet(getattr(line, "answers", {}))
        if says_the_same(new, old) and _figures(new) == _figures(old):
            line.sheet = new | as_asked(old)


def reworded(lines: Iterable[UnitLine]) -> list[UnitLine]:
    found = list(lines)
    for line in found:
        reword(line)
    return found


def _figures(sheet: Datasheet) -> list[tuple[str, ...]]:
    return [(check["status"], check["demand"], check["capacity"]) for check in sheet.get("checks", [])]
