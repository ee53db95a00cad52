"""A drive list as one flat table, with what a person has said about it."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import Table, column_letter, decimal_mark
from catalog.words import quoted
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.drives.words.headings import Meaning

MOST_DRIVES = 10_000
# Beside the fields in a row's edits: the unit that a person chose, and the doubts settled for that row alone.
CHOSEN_UNIT, SETTLED = "designation", "settled"


class Origin(NamedTuple):
    """Where a line stood, and what the layout round it leaves in doubt."""

    sheet: str = ""
    is_column: bool = False
    holds: Sequence[str] = ()  # It is not sized until a person settles these.
    cautions: Sequence[str] = ()  # It is sized, and left unticked.
    remarks: Sequence[str] = ()


@dataclass
class Repairs:
    """What a person has corrected. The file's own cells stay as they were."""

    edits: dict[str, dict[str, str]] = field(default_factory=dict)  # By the line's index, then by field.
    answers: dict[str, dict[str, str]] = field(default_factory=dict)  # By field: what a text means wherever it stands.
    settled: list[str] = field(default_factory=list)  # The `doubt_key` of each doubt that was found harmless.
    decimal_mark: str = ""

    @property
    def for_every_row(self) -> tuple[Any, ...]:
        answers = sorted((name, sorted(each.items())) for name, each in self.answers.items())
        return answers, sorted(self.settled), self.decimal_mark


def doubt_key(doubt: str) -> str:
    return hashlib.sha256(doubt.encode(errors="replace")).hexdigest()[:16]


class ColumnFacts(NamedTuple):
    """What reading one line must know of all the others."""

    unused: list[int]
    decimal_marks: list[str | None]  # Beside the headings.


@dataclass
class DriveList:
    """`meanings` runs beside the table's headings, and `origins` beside its lines.

    `fill` holds values for cells and columns that the list lacks.
    """

    table: Table
    meanings: list[Meaning]
    fill: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    repairs: Repairs = field(default_factory=Repairs)
    stated_units: dict[str, str] = field(default_factory=dict)  # By kind, from a title or a note.

    def column_name(self, index: int) -> str:
        return self.table.headings[index] or _("Column %(letter)s") % {"letter": column_letter(index)}

    def origin(self, index: int) -> Origin:
        return self.origins[index] if self.origins else Origin()

    def is_settled(self, doubt: str, index: int) -> bool:
        own = self.repairs.edits.get(str(index), {}).get(SETTLED, "").split()
        return bool(own or self.repairs.settled) and doubt_key(doubt) in (*own, *self.repairs.settled)

    def place(self, index: int) -> str:
        """Such as 7, or “Area 200, 7”, or a column's letter."""
        origin = self.origin(index)
        number = self.table.lines[index].number
        place = column_letter(number - 1) if origin.is_column else str(number)
        return f"{origin.sheet}, {place}" if origin.sheet else place

    @property
    def unused(self) -> list[int]:
        """The columns that are only carried through."""
        return [
            index
            for index, (heading, meaning) in enumerate(zip(self.table.headings, self.meanings, strict=True))
            if not meaning.name and (heading or any(line.cells[index] != "" for line in self.table.lines))
        ]

    def column_facts(self) -> ColumnFacts:
        figures = {
            index: {line.cells[index] for line in self.table.lines}
            for index, meaning in enumerate(self.meanings)
            if meaning.is_figure
        }
        in_file = decimal_mark(set().union(*figures.values()))
        marks: list[str | None] = [None] * len(self.meanings)
        for index, cells in figures.items():
            marks[index] = self.repairs.decimal_mark or decimal_mark(cells) or in_file
        return ColumnFacts(self.unused, marks)

    def guess_about(self, index: int) -> str:
        words = {"heading": quoted(self.column_name(index))}
        name = self.meanings[index].name
        if not name:
            return _("The column %(heading)s holds figures, and was not understood.") % words
        return _("The column %(heading)s was taken as: %(field)s.") % (words | {"field": COLUMN_FIELDS[name].label})

    @property
    def remarks(self) -> list[str]:
        """What whoever reads the result must know about how the list was read."""
        guesses = [
            self.guess_about(index)
            for index, meaning in enumerate(self.meanings)
            if meaning.is_guess or meaning.is_doubtful
        ]
        unused = ", ".join(dict.fromkeys(map(self.column_name, self.unused)))
        answers = [
            _("%(field)s: %(text)s is read as %(answer)s.")
            % {"field": COLUMN_FIELDS[name].label, "text": quoted(text), "answer": quoted(answer)}
            for name, each in self.repairs.answers.items()
            for text, answer in each.items()
        ]
        remarks = [*self.notes, *guesses, *answers]
        if unused:
            remarks.append(_("Not used for sizing: %(columns)s.") % {"columns": unused})
        return remarks

    def problems(self) -> list[str]:
        """Faults of whole columns, which would misread every row."""
        if not any(meaning.field or meaning.role == "code" for meaning in self.meanings):
            return [_("No heading names a field of the duty, such as “Output speed” or “Motor power”.")]
        return [
            _("In the heading %(heading)s, %(unit)s is not a unit of that field.")
            % {"heading": quoted(self.column_name(index)), "unit": quoted(meaning.odd_unit)}
            for index, meaning in enumerate(self.meanings)
            if meaning.odd_unit
        ]
