"""Sizes a list's rows, and gives each in brief."""

from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.drives.meaning.drive_list import CHOSEN_UNIT, ColumnFacts, DriveList
from selector.drives.sizing.json_lines import JsonLines
from selector.drives.sizing.outcomes import Outcome, outcome_of
from selector.drives.values.row_reader import RowReader
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.reading import duty_parameters
from selector.engine.answer import Answer
from selector.engine.duty import Duty

Summary = dict[str, Any]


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
    row, answer = outcome.row, outcome.answer
    summary: Summary = {
        "verdict": outcome.verdict,
        "tag": row.tag,
        "quantity": row.values.get("quantity"),
        "guesses": row.guesses,
        "points": [],
    }
    if outcome.errors:
        return summary | {"points": list(_problems(outcome, drives))}
    if answer is None:
        point = _("It is quoted as listed. With no duty, only its size and ratio were checked.")
        return summary | {"designation": outcome.code, "points": [point]}
    parameters, unit = duty_parameters(answer.duty), outcome.unit
    if unit is None:
        return summary | {"points": [_("No unit fits this duty."), *_nearest(answer)], "query": urlencode(parameters)}
    points = [_("To confirm: %(point)s.") % {"point": point} for point in unit.open_points]
    if unit.verdict != "pass" and (sure := answer.best_pass):
        points.append(_("%(unit)s passes as it is.") % {"unit": sure.name})
    return summary | {
        "designation": unit.name,
        "output_rpm": round(unit.output_rpm, 4),
        "motor_kw": unit.motor_kw,
        "on_load": unit.service_factor_load and round(unit.service_factor_load, 2),
        "on_motor": round(unit.service_factor_motor, 2),
        "points": points + [_("It is oversized.")] * unit.oversized,
        "notes": [*_general_name(answer.duty), *map(str, unit.notes)],
        "query": urlencode(parameters | {"unit": outcome.code}),
    }


def _problems(outcome: Outcome, drives: DriveList) -> Iterator[str]:
    """Each under the file's own heading, or else the field's label."""
    if outcome.row.holds:
        yield from (_("Held back: %(why)s") % {"why": hold} for hold in outcome.row.holds)
        return
    causes: dict[str, list[str]] = {}
    for name, messages in outcome.errors.items():
        columns = [drives.column_name(at) for at, meaning in enumerate(drives.meanings) if meaning.name == name]
        label = columns[0] if len(columns) == 1 else str(COLUMN_FIELDS[name].label) if name in COLUMN_FIELDS else name
        causes.setdefault(" ".join(messages), []).append(label)
    yield from (f"{', '.join(labels)}: {message}" for message, labels in causes.items())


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
