"""What opens under a draft's line: the factory's answers, its options, other units, its duty, and its place."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from operator import itemgetter
from typing import Any

from django import forms
from django.forms import BoundField
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.store import current
from selector.duty.field_types import Choice, Field, FieldError, Number, Switch
from selector.engine.factory_answers import RATIO
from selector.engine.orders.order import Option
from selector.links.brief import OPTION_PREFIX, RADIAL_FIELDS, REPLACED_FIELDS, WORKED_OUT, brief_of
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.forms import TextLine
from selector.quotes.lines.arrangement import MOST_LINES
from selector.quotes.lines.confirmations import Record
from selector.quotes.lines.items import Refused
from selector.quotes.lines.line_datasheet import points_of
from selector.quotes.lines.unit_changes import Rework
from selector.quotes.models import QuoteLine

DUTY, FIGURE = "duty_", "figure_"
# These show even when empty. The duty's other empty fields are folded away.
MAIN_DUTY = ("load_kw", "load_nm", "motor_kw", "output_rpm", "load_class", "hours_per_day", "ambient_c")


class Figure(TextLine):
    """A number as the wizard reads it, with a unit or without."""

    def __init__(self, number: Number) -> None:
        label = f"{number.label} ({number.unit})" if number.unit else number.label
        super().__init__(label=label, help_text=number.help, max_length=40)
        self.number = number

    def clean(self, value: Any) -> float | None:
        try:
            return self.number.read(text) if (text := super().clean(value)) else None
        except FieldError as error:
            raise forms.ValidationError(str(error)) from error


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
        self.line, self.engineer, self.rework, self.problem = line, engineer, Rework(line), ""
        self.points = points_of(line.sheet)
        confirmed = [point for point in self.points if point in line.confirmed]
        who = next(filter(None, (record.get("who") for record in reversed(_records(line)))), "")
        initial = {"is_optional": line.is_optional, "confirmed": confirmed, "who": who}
        super().__init__(f"line{line.pk}-details", posted, initial, f"line{line.pk}")
        self.is_reworked = False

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
            self._add(OPTION_PREFIX + option.key, _option_field(option), option.value)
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
                self._add(DUTY + name, _duty_field(field), value)

    @cached_property
    def record(self) -> Record:
        who = {"who": self.cleaned_data["who"]} if self.cleaned_data.get("who") else {}
        return {"by": self.engineer, "on": timezone.localdate().isoformat()} | who

    def rename_who(self) -> None:
        """A name that comes with no new answer corrects the one on show."""
        for record in _records(self.line):
            if record.get("who", "") == self.initial["who"]:
                record["who"] = self.cleaned_data["who"]

    def clean(self) -> None:
        if self.errors or self.cleaned_data["remove"] or not self.line.query:
            return
        steps: list[tuple[str, Callable[[Any], None]]] = [
            (DUTY, self._change_duty),
            (OPTION_PREFIX, self.rework.choose),
            (FIGURE, lambda figures: self.rework.state(figures, self.record)),
            *((name, lambda typed: self.rework.swap(typed[""])) for name in ("swap", "pick")),
        ]
        news = self.news
        for prefix, step in steps:
            typed = {name.removeprefix(prefix): value for name, value in news.items() if name.startswith(prefix)}
            if typed and not self.errors:
                try:
                    step(typed)
                except Refused as refusal:
                    self.add_error("swap" if prefix == "pick" else prefix + next(iter(typed)), str(refusal))
                self.is_reworked = True

    def _change_duty(self, typed: dict[str, str]) -> None:
        brief = brief_of(self.rework.worked.brief.query(**typed), current())
        errors = brief.errors if brief.has_answers or not brief.unit else {}
        for name, messages in errors.items():
            self.add_error(DUTY + (name if DUTY + name in self.fields else next(iter(typed))), messages[0])
        if not errors:
            self.rework.change_duty(typed)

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

    def ticks(self) -> Iterator[dict[str, Any]]:
        """The open points. The ratio's takes a figure, and no tick."""
        asked = {}
        with suppress(Refused):
            asked = self.rework.worked.questions if self.line.query else {}
        for key, point in self.points.items():
            if key in self.line.confirmed or RATIO not in asked or point != asked[RATIO].point:
                yield {"key": key, "text": point, "is_ticked": key in self["confirmed"].value()}


def _records(line: QuoteLine) -> list[Record]:
    return sorted([*line.confirmed.values(), *line.answers.values()], key=itemgetter("on"))


def _option_field(option: Option) -> forms.Field:
    if not option.choices:
        return TextLine(label=f"{option.label} (mm)", max_length=40)
    blank = [("", _("None"))] if not option.required else [] if option.value else [("", _("Not decided yet"))]
    choices = [*blank, *((value, option.wording(value)) for value in option.choices)]
    return forms.ChoiceField(label=str(option.label), choices=choices, required=False)


def _duty_field(field: Field) -> forms.Field:
    usual = "" if field.default is None else field.shown(field.default)
    if isinstance(field, Choice | Switch):
        values: list[Any] = list(field.choices) if isinstance(field, Choice) else [True, False]
        listed = [(field.written(value), field.shown(value)) for value in values]
        blank = _("%(value)s (default)") % {"value": usual} if usual else "–"
        return forms.ChoiceField(label=field.label, choices=[("", blank), *listed], required=False)
    label = f"{field.label} ({field.unit})" if isinstance(field, Number) and field.unit else field.label
    return TextLine(label=label, max_length=200, widget=forms.TextInput({"placeholder": usual}))
