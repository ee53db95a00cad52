"""A line's datasheet, worked out from its link and the factory's figures, in the active language."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import cached_property

from django.utils.translation import gettext as _

from catalog.languages import ENGLISH, active
from catalog.store import current
from selector.documents.datasheet.stored_shape import Datasheet
from selector.engine import factory_answers
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity, shown_in
from selector.links.brief import brief_of
from selector.quotes.lines.items import Refused, item_of, order_of
from selector.quotes.models.enquiry import UnitLine
from selector.quotes.stored_shapes import StatedFigure

Answers = Mapping[str, StatedFigure]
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
        """The id of the open point that each question settles."""
        return {key: question.point_id for key, question in self.questions.items()}

    def sheet(self, answers: Answers) -> Datasheet:
        with shown_in(self.brief.units):
            item = item_of(self.brief, self.order)
            sheet = item.sheet
            if self.order and answers:
                sheet = self._answered(self.order, {key: answer["value"] for key, answer in answers.items()})
        return sheet | {"query": item.query}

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
    return {
        "typed_code": sheet.get("typed_code", ""),
        "wants_drawing": sheet.get("wants_drawing", False),
        "unread": sheet.get("unread", []),
    }


def points_of(sheet: Datasheet) -> dict[str, str]:
    """Its open points, by their ids."""
    return dict(zip(sheet.get("point_ids", []), sheet.get("open_points", []), strict=True))


def says_the_same(one: Datasheet, other: Datasheet) -> bool:
    """Whether two datasheets, perhaps in two languages, have one code and leave the same open."""
    return one.get("order_code") == other.get("order_code") and one.get("point_ids") == other.get("point_ids")


def reword(line: UnitLine) -> None:
    """Puts its datasheet into the active language, without saving. One that would change in any other way stays."""
    old = line.sheet
    if not line.query or old.get("language", ENGLISH) == active():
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
