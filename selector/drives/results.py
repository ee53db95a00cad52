"""A sized row in brief, and the list's result as a spreadsheet."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.moved import moved_to
from catalog.snapshot import Snapshot
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.words import quoted
from selector.drives.json_lines import JsonLines
from selector.drives.lists import CHOSEN_UNIT, ColumnFacts, DriveList
from selector.drives.outcomes import Outcome, outcome_of
from selector.drives.roles import COLUMN_FIELDS
from selector.drives.rows import RowReader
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


def _corrections(drives: DriveList, index: int) -> list[str]:
    edits = drives.repairs.edits.get(str(index), {})
    message = _("%(field)s was corrected to %(typed)s.")
    return [
        message % {"field": COLUMN_FIELDS[name].label, "typed": quoted(text)}
        for name, text in edits.items()
        if name in COLUMN_FIELDS
    ]


def sized_file(drives: DriveList, summaries: Iterable[Summary], kind: str, site_url: str) -> bytes:
    """The user's own columns, and then the result's. The first row also says how the whole list was read."""
    figures = {
        "designation": _("unit"),
        "verdict": _("verdict"),
        "output_rpm": _("output speed (r/min)"),
        "motor_kw": _("motor (kW)"),
        "on_load": _("service factor on the load"),
        "on_motor": _("service factor on the motor"),
    }
    added = [
        *figures.values(),
        _("open points or error"),
        _("notes"),
        _("working"),
        _("how the list was read"),
        _("quantity"),
    ]
    headings = [*drives.table.headings, *(_("Result: %(column)s") % {"column": each} for each in added)]
    link = f"{site_url}{reverse('result')}?"

    def rows() -> Iterator[Sequence[Any]]:
        remarks = drives.remarks
        for index, (line, summary) in enumerate(zip(drives.table.lines, summaries, strict=True)):
            texts = [
                " ".join(summary["points"]),
                " ".join(summary.get("notes", ())),
                link + summary["query"] if "query" in summary else "",
                " ".join(dict.fromkeys([*_corrections(drives, index), *guesses_in(summary), *remarks])),
            ]
            remarks = []
            yield [*line.cells, *map(summary.get, figures), *texts, summary["quantity"]]

    table = chain([headings], rows())
    return write_csv(table) if kind == "csv" else write_xlsx({pgettext("worksheet", "Drives"): table})


globals()["__getattr__"] = moved_to(
    "selector.drives.template", "template_workbook", retired=("summarise", "result_file")
)
