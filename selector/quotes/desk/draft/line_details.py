"""What opens under a draft's line: the factory's answers, its options, other units, its duty, and its place."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from functools import cached_property
from operator import itemgetter
from typing import Any

from django import forms
from django.forms import BoundField
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from catalog.languages import ENGLISH
from selector.duty.field_types import Choice, Number, Switch
from selector.engine.factory_answers import RATIO
from selector.links.brief import OPTION_PREFIX, RADIAL_FIELDS, REPLACED_FIELDS, WORKED_OUT
from selector.quotes.desk.draft.engine_fields import Figure, duty_field, option_field
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.forms import TextLine
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.items import Refused
from selector.quotes.lines.line_datasheet import points_of, reword
from selector.quotes.lines.unit_changes import Rework
from selector.quotes.models import QuoteLine
from selector.quotes.stored_shapes import Confirmation

DUTY, FIGURE = "duty_", "figure_"
# These show even when empty. The duty's other empty fields are folded away.
MAIN_DUTY = ("load_kw", "load_nm", "motor_kw", "output_rpm", "load_class", "hours_per_day", "ambient_c")


class DetailsForm(PagePart):
    confirmed = forms.MultipleChoiceField(label=_("Confirmed by the factory"), required=False)
    who = TextLine(label=_("Who at the factory said so"), max_length=200)
    swap = TextLine(label=_("Swap for"), max_length=100, help_text=_("A designation or a full order code."))
    is_optional = forms.BooleanField(label=_("Optional: priced, and not in the total"), required=False)
    place = forms.IntegerField(
        label=_("Move to line"),
        required=False,
        min_value=1,
        max_value=MOST_LINES,
        widget=forms.TextInput({"inputmode": "numeric"}),
    )
    # Buttons.
    pick = TextLine(label=_("Swap for"), max_length=100)
    move = forms.TypedChoiceField(choices=[("-1", ""), ("1", "")], coerce=int, required=False)
    price = forms.ChoiceField(choices=[("list", ""), ("keep", "")], required=False)
    copy = forms.BooleanField(required=False)
    remove = forms.BooleanField(required=False)

    def __init__(self, posted: QueryDict | None, line: QuoteLine, engineer: str) -> None:
        self.line = line
        self.engineer = engineer
        self.rework = Rework(line)
        self.problem = ""
        self.points = points_of(line.sheet)
        initial = {
            "is_optional": line.is_optional,
            "confirmed": [point_id for point_id in self.points if point_id in line.confirmed],
            "who": _last_to_confirm(line),
        }
        prefix = f"line{line.pk}"
        super().__init__(f"{prefix}-details", _with_ticks_as_ids(posted, f"{prefix}-confirmed", line), initial, prefix)

    def add_fields(self) -> None:
        self.fields["confirmed"].choices = list(self.points.items())  # type: ignore[attr-defined]
        if not self.line.query:
            return
        self._add_duty()
        try:
            order = self.rework.worked.order
        except Refused as refusal:
            self.problem = str(refusal)
            return
        for option in order.options if order else ():
            self._add(OPTION_PREFIX + option.key, option_field(option), option.value)
        for key, question in self.rework.worked.questions.items():
            number = Number(
                name="ratio" if key == RATIO else key, unit=question.unit, label=str(question.label), help=""
            )
            stated = self.line.answers.get(key)
            self._add(FIGURE + key, Figure(number), stated and number.written(stated["value"]))

    def _add(self, name: str, field: forms.Field, value: object) -> None:
        self.fields[name], self.initial[name] = field, value

    def _add_duty(self) -> None:
        brief = self.rework.worked.brief
        for name, field in brief.fields.items():
            is_asked = name in brief.typed or name not in {*REPLACED_FIELDS, *RADIAL_FIELDS}
            if is_asked and not (brief.calculator and name in WORKED_OUT):
                is_listed = name in brief.typed and isinstance(field, Choice | Switch) and name not in brief.errors
                value = field.written(brief.values[name]) if is_listed else brief.typed.get(name, "")
                self._add(DUTY + name, duty_field(field), value)

    @cached_property
    def record(self) -> Confirmation:
        record = Confirmation(by=self.engineer, on=timezone.localdate().isoformat())
        if self.cleaned_data.get("who"):
            record["who"] = self.cleaned_data["who"]
        return record

    def rename_who(self) -> None:
        """A name that comes with no new answer corrects the one on show."""
        for record in _records(self.line):
            if record.get("who", "") == self.initial["who"]:
                record["who"] = self.cleaned_data["who"]

    def news_under(self, prefix: str) -> dict[str, Any]:
        """The changes to the duty, the options or the figures, by their own names."""
        return {name.removeprefix(prefix): value for name, value in self.news.items() if name.startswith(prefix)}

    def _named(self, prefix: str) -> list[BoundField]:
        return [field for field in self if field.name.startswith(prefix)]

    @property
    def options(self) -> list[BoundField]:
        return self._named(OPTION_PREFIX)

    @property
    def figures(self) -> list[BoundField]:
        return self._named(FIGURE)

    @property
    def has_duty_errors(self) -> bool:
        return any(name.startswith(DUTY) for name in self.errors)

    @cached_property
    def main_duty(self) -> list[BoundField]:
        return [f for f in self._named(DUTY) if f.name.removeprefix(DUTY) in MAIN_DUTY or f.value() or f.errors]

    @property
    def more_duty(self) -> list[BoundField]:
        return [field for field in self._named(DUTY) if field not in self.main_duty]

    def has_ticks(self) -> bool:
        return any(self.ticks())

    def ticks(self) -> Iterator[dict[str, Any]]:
        """The open points. The ratio's takes a figure, and no tick."""
        ratio_point = None
        with suppress(Refused):
            if self.line.query:
                ratio_point = self.rework.worked.question_keys.get(RATIO)
        for point_id, point in self.points.items():
            if point_id != ratio_point or point_id in self.line.confirmed:
                yield {"key": point_id, "text": point, "is_ticked": point_id in self["confirmed"].value()}


def _with_ticks_as_ids(posted: QueryDict | None, name: str, line: QuoteLine) -> QueryDict | None:
    """A request may also name an open point by its English sentence."""
    if not posted or set(posted.getlist(name)) <= points_of(line.sheet).keys():
        return posted
    in_english = copy(line)
    with override(ENGLISH):
        reword(in_english)
    ids = {sentence: point_id for point_id, sentence in points_of(in_english.sheet).items()}
    posted = posted.copy()
    posted.setlist(name, [ids.get(tick, tick) for tick in posted.getlist(name)])
    return posted


def _last_to_confirm(line: QuoteLine) -> str:
    for record in reversed(_records(line)):
        if record.get("who"):
            return record["who"]
    return ""


def _records(line: QuoteLine) -> list[Confirmation]:
    return sorted([*line.confirmed.values(), *line.answers.values()], key=itemgetter("on"))
