"""Sizes a list's rows, and gives each in brief."""

from collections.abc import Iterator
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.drives.meaning.drive_list import CHOSEN_UNIT, ColumnFacts, DriveList
from selector.drives.sizing.json_lines import JsonLines
from selector.drives.sizing.outcomes import Outcome, outcome_of
from selector.drives.sizing.stored_summary import Summary
from selector.drives.values.row_reader import RowReader
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.reading import duty_parameters
from selector.engine.answer import Answer, Candidate
from selector.engine.duty import Duty


class Sizer:
    def __init__(self, drives: DriveList, catalog: Snapshot, column_facts: ColumnFacts | None = None) -> None:
        self.drives, self.catalog = drives, catalog
        self.reader = None if isinstance(drives, JsonLines) else RowReader(drives, catalog, column_facts)

    def outcome(self, index: int) -> Outcome:
        if isinstance(self.drives, JsonLines):
            return self.drives.outcome(index, self.catalog)
        assert self.reader
        chosen = self.drives.repairs.edits.get(str(index), {}).get(CHOSEN_UNIT, "")
        row = self.reader.read(index)
        row.holds = [hold for hold in row.holds if not self.drives.is_settled(hold, index)]
        outcome = outcome_of(row, self.catalog, chosen)
        row.guesses = [
            guess._replace(is_doubtful=guess.is_doubtful and not self.drives.is_settled(guess.text, index))
            for guess in dict.fromkeys(row.guesses)
        ]
        return outcome


def summary_of(outcome: Outcome, drives: DriveList) -> Summary:
    row, answer, unit = outcome.row, outcome.answer, outcome.unit
    summary = Summary(
        verdict=outcome.verdict, tag=row.tag, quantity=row.values.get("quantity"), guesses=[*row.guesses], points=[]
    )
    if outcome.errors:
        summary["points"] = list(_problems(outcome, drives))
    elif answer is None:
        summary["designation"] = outcome.code
        summary["points"] = [_("It is quoted as listed. With no duty, only its size and ratio were checked.")]
    elif unit is None:
        summary["points"] = [_("No unit fits this duty."), *_nearest(answer)]
        summary["query"] = urlencode(duty_parameters(answer.duty))
    else:
        summary["designation"] = unit.name
        summary["output_rpm"] = round(unit.output_rpm, 4)
        summary["motor_kw"] = unit.motor_kw
        summary["on_load"] = unit.service_factor_load and round(unit.service_factor_load, 2)
        summary["on_motor"] = round(unit.service_factor_motor, 2)
        summary["points"] = _points(unit, answer)
        summary["notes"] = [*_general_name(answer.duty), *map(str, unit.notes)]
        summary["query"] = urlencode(duty_parameters(answer.duty) | _unit_parameters(outcome))
    return summary


def _unit_parameters(outcome: Outcome) -> dict[str, str]:
    """Where another unit takes the place of the list's code, that code stays beside it."""
    listed = outcome.row.values.get("code", "")
    if listed in ("", outcome.code):
        return {"unit": outcome.code}
    return {"unit": outcome.code, "asked_as": listed}


def _points(unit: Candidate, answer: Answer) -> list[str]:
    points = [_("To confirm: %(point)s.") % {"point": point} for point in unit.open_points]
    if unit.verdict != "pass" and answer.best_pass:
        points.append(_("%(unit)s passes as it is.") % {"unit": answer.best_pass.name})
    if unit.oversized:
        points.append(_("It is oversized."))
    return points


def _problems(outcome: Outcome, drives: DriveList) -> Iterator[str]:
    if outcome.row.holds:
        yield from (_("Held back: %(why)s") % {"why": hold} for hold in outcome.row.holds)
        return
    causes: dict[str, list[str]] = {}
    for name, messages in outcome.errors.items():
        causes.setdefault(" ".join(messages), []).append(_label(name, drives))
    yield from (f"{', '.join(labels)}: {message}" for message, labels in causes.items())


def _label(name: str, drives: DriveList) -> str:
    """The file's own heading, or else the field's label."""
    columns = [drives.column_name(at) for at, meaning in enumerate(drives.meanings) if meaning.name == name]
    if len(columns) == 1:
        return columns[0]
    return str(COLUMN_FIELDS[name].label) if name in COLUMN_FIELDS else name


def _nearest(answer: Answer) -> list[str]:
    message = _("Nearest: %(unit)s. %(changes)s.")
    return [message % {"unit": each.unit.name, "changes": each.description} for each in answer.alternatives[:1]]


def _general_name(duty: Duty) -> list[str]:
    if not duty.general_machine:
        return []
    return [_("“%(name)s” fits several machines, so the heaviest is taken.") % {"name": duty.general_machine}]


def guesses_in(summary: Summary) -> list[str]:
    return [
        _("Check: %(guess)s") % {"guess": text} if is_doubtful else text
        for _name, text, is_doubtful in summary["guesses"]
    ]
