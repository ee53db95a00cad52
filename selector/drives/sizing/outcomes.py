"""Duties to units: what each row of a list comes to."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.drives.sizing.listed_units import as_listed, doubt_about, ratio_in
from selector.drives.values.derived_values import duty_fields
from selector.drives.values.drive_row import DriveRow
from selector.drives.words.extra_columns import COLUMN_FIELDS, LOADS
from selector.duty.field_values import Errors
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.answer import Answer, Candidate
from selector.engine.codes.designations import LookAlikeError, UnitError, identify
from selector.engine.selection import select
from selector.links.chosen_unit import choose_unit
from selector.links.unit_by_code import orientation_in


@dataclass
class Outcome:
    row: DriveRow
    answer: Answer | None = None
    unit: Candidate | None = None
    code: str = ""  # What names `unit` in a link. With no answer, it is quoted as the list has it.
    errors: Errors = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)  # The fields in error that the row does not state at all.

    @property
    def verdict(self) -> str:
        """Pass, confirm, none (nothing fits), listed (ours, with no duty to check), held or error."""
        if self.errors:
            return "held" if self.row.holds else "error"
        if self.unit:
            return self.unit.verdict
        return "none" if self.answer else "listed"


def outcome_of(row: DriveRow, catalog: Snapshot, chosen: str = "") -> Outcome:
    if row.holds:
        return Outcome(row, errors={"row": row.holds})
    code = row.values.get("code", "")
    if code and not row.has("output_rpm", "ratio") and (ratio := ratio_in(code, catalog)):
        row.values["ratio"] = ratio
    if code and not row.has("orientation") and (orientation := orientation_in(code, catalog)):
        row.values["orientation"] = orientation
    try:
        duty = read_duty(duty_fields(row), catalog)
    except InvalidDuty as invalid:
        return _without_duty(row, invalid.errors, catalog)
    if row.errors:
        return Outcome(row, errors=row.errors)
    answer = select(duty, catalog)
    for name in filter(None, (chosen, code)):
        if unit := _suitable(row, answer, name, catalog):
            return Outcome(row, answer, unit, name)
    return with_best_unit(row, answer)


def with_best_unit(row: DriveRow, answer: Answer) -> Outcome:
    best = next(iter(answer.candidates), None)
    return Outcome(row, answer, best, best.designation if best else "")


def _suitable(row: DriveRow, answer: Answer, name: str, catalog: Snapshot) -> Candidate | None:
    about = "code" if name == row.values.get("code") else ""  # Or else a person chose it.
    try:
        order = choose_unit(answer, catalog, name, {})
    except UnitError as error:
        is_ours = ratio_in(name, catalog) is not None
        foreign = _("%(code)s is not ours, so a replacement is sized. Compare their shafts and feet.")
        is_doubtful = is_ours or isinstance(error, LookAlikeError)
        row.guess(about, str(error) if is_ours else foreign % {"code": quoted(name)}, is_doubtful)
        return None
    assert order, "a named unit is found or refused"
    if order.unread:
        row.guess(about, doubt_about(order.unread), True)
    if order.unit.verdict != "fail":
        return order.unit
    words = {"unit": order.name, "why": " ".join(order.unit.failures)}
    row.guess(about, _("%(unit)s fails this duty, so another is offered. %(why)s") % words, True)
    return None


def _without_duty(row: DriveRow, errors: Errors, catalog: Snapshot) -> Outcome:
    said_already = set(row.errors)
    if row.errors.keys() & LOADS:
        said_already.add("load_kw")
    if row.errors.keys() & {"ratio", "belt_speed", "pulley"}:
        said_already.add("output_rpm")
    if "load_class" in row.errors:
        said_already.add("machine")
    errors = row.errors | {name: messages for name, messages in errors.items() if name not in said_already}
    missing = [name for name in errors if not row.has(name)]
    code = row.values.get("code")
    if code and set(errors) <= {*missing, "machine"}:
        try:
            listed = as_listed(code, catalog)
        except UnitError as error:
            return Outcome(row, errors={"code": [_why_not(code, error, catalog)]})
        for doubt in listed.doubts:
            row.guess("code", doubt, True)
        row.guesses = [guess for guess in row.guesses if guess.name != "machine"]
        if not row.has(*LOADS):
            return Outcome(row, code=code)
        lacking = ", ".join(str(COLUMN_FIELDS[name].label) for name in errors)
        row.guess("code", _("To check it against the row's load, give: %(fields)s.") % {"fields": lacking}, True)
        return Outcome(row, code=code, missing=missing)
    return Outcome(row, errors=errors, missing=missing)


def _why_not(code: str, error: UnitError, catalog: Snapshot) -> str:
    try:
        identify(code, catalog)
    except UnitError:
        message = _(
            "%(code)s is not ours. To size a replacement, give its machine, power, speed or ratio, and hours a day."
        )
        return message % {"code": quoted(code)}
    return str(error)
