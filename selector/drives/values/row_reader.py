"""Meanings to values: each cell of a line into its row, and then what a person has corrected."""

import re
from collections.abc import Sequence
from contextlib import suppress

from django.utils.translation import gettext as _

from catalog.languages import in_every_language
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import UNCALCULATED, Line, as_text
from catalog.spreadsheets.writing import unguarded
from catalog.words import quoted
from selector.drives.meaning.drive_list import ColumnFacts, DriveList
from selector.drives.meaning.notes import understand
from selector.drives.values import derived_values
from selector.drives.values.drive_row import HIGHER_COUNTS, DriveRow, Guess
from selector.drives.values.figure_cells import take_figure
from selector.drives.words.cell_kinds import is_figure, is_given, is_to_come
from selector.drives.words.cell_notations import answer_in, choices_in, count_in
from selector.drives.words.extra_columns import COLUMN_FIELDS, LOADS
from selector.drives.words.heading_parts import as_unit, words_of
from selector.drives.words.headings import Meaning
from selector.drives.words.remark_flags import points_in
from selector.duty.field_types import Cell, Choice, FieldError, Number, Switch
from selector.duty.fields import site_fields

COUNTS = ("quantity", "standby", "drives_each")
# A row gives its load and its speed in one way, so a value for every row must not add a second.
STATED_BY = {
    "load_kw": ("load_nm",),
    "load_nm": ("load_kw",),
    "output_rpm": ("ratio", "belt_speed"),
    "ratio": ("output_rpm", "belt_speed"),
    "input_rpm": ("poles",),
}
# A remark may speak of these, and no value is taken from it.
UNREAD_POINTS = ("prime_mover", "orientation", "load_class", "transmission")


class RowReader:
    def __init__(self, drives: DriveList, catalog: Snapshot, column_facts: ColumnFacts | None = None) -> None:
        self.drives = drives
        self.catalog = catalog
        unused, self.marks = column_facts or drives.column_facts()
        # Of two columns for one field, that in our own unit comes first.
        used = [(index, meaning) for index, meaning in enumerate(drives.meanings) if meaning.name]
        self.used = sorted(
            used, key=lambda each: each[1].unit not in ("", getattr(COLUMN_FIELDS[each[1].name], "unit", ""))
        )
        results = tuple(in_every_language(lambda: _("Result: %(column)s") % {"column": ""}))
        self.carried = [index for index in unused if not drives.table.headings[index].startswith(results)]
        ideas = {index: words_of(drives.table.headings[index]).ideas for index in self.carried}
        self.free_text = {index for index in self.carried if not ideas[index] & {"other", "model"}}
        self.unit_columns = [index for index, meaning in used if meaning.role == "unit"]

    def read(self, index: int) -> DriveRow:
        line = self.drives.table.lines[index]
        origin = self.drives.origin(index)
        row = DriveRow()
        to_come = self._read_columns(row, line)
        self._read_remarks(row, line, origin.remarks)
        if "name" in row.values and not row.has("machine"):
            row.values["machine"] = self._answered(row, Meaning("machine"), Cell(row.values["name"], None, None)).value
        self._fill(row)
        for name, text in to_come:
            _still_to_come(row, name, text)
        self._apply_edits(row, self.drives.repairs.edits.get(str(index), {}))
        derived_values.complete(row, self.catalog, self.drives.fill.get("machine", ""))
        row.holds = list(origin.holds)
        if line.problem:
            row.holds.append(_("Row %(row)s: %(remark)s") % {"row": line.number, "remark": line.problem})
        row.guesses += [Guess("", caution, True) for caution in origin.cautions]
        return row

    def _read_columns(self, row: DriveRow, line: Line) -> list[tuple[str, str]]:
        """Gives the fields whose cells only say that a value is still to come, each with its text."""
        beside = self._units_beside(line, row)
        to_come = []
        for column, meaning in self.used:
            if not is_given(line.cells[column]):
                continue
            measure_name = beside.get(column, meaning.unit) or None
            cell = self._answered(row, meaning, Cell(line.cells[column], measure_name, self.marks[column]))
            if is_to_come(cell.value) and (meaning.field or meaning.role in COUNTS):
                to_come.append((meaning.name, cell.value))
            else:
                self._take_column(row, column, meaning, cell)
        for column in self.carried:
            if self.drives.meanings[column].is_doubtful and is_given(line.cells[column]):
                row.guesses.append(Guess("", self.drives.guess_about(column), True))
        return to_come

    def _units_beside(self, line: Line, row: DriveRow) -> dict[int, str]:
        """A Unit column speaks of the nearest column of its kind, and first of one on its left."""
        measure_names = {}
        for at in self.unit_columns:
            text = as_text(line.cells[at])
            left = self.drives.meanings[max(0, at - 1)]
            measure = as_unit(text)
            fitting = [
                column
                for column, meaning in self.used
                if measure and meaning.unit_kind == measure.kind and not meaning.unit
            ]
            if measure and fitting:
                measure_names[min(fitting, key=lambda column: abs(column - at + 0.25))] = measure.name
            elif is_given(text) and left.is_figure and not (measure and measure.name == left.unit):
                with suppress(FieldError):
                    count_in(f"1 {text}")
                    continue
                row.refuse(left.name, _("%(typed)s beside it is not its unit.") % {"typed": quoted(text)})
        return measure_names

    def _answered(self, row: DriveRow, meaning: Meaning, cell: Cell) -> Cell:
        text = as_text(cell.value)
        row.texts.setdefault(meaning.name, text)
        answer = self.drives.repairs.answers.get(meaning.name, {}).get(text)
        if answer is None:
            return cell
        row.typed[meaning.name] = answer
        return Cell(answer, None, None)

    def _take_column(self, row: DriveRow, column: int, meaning: Meaning, cell: Cell) -> None:
        self._take(row, meaning.name, cell)
        if meaning.is_guess:
            row.guesses.append(Guess(meaning.name, self.drives.guess_about(column), meaning.is_doubtful))
        if (
            meaning.role in ("belt_speed", "pulley")
            and not cell.unit
            and not re.search(r"[^\W\d]", as_text(cell.value))
        ):
            measure_name = getattr(COLUMN_FIELDS[meaning.role], "unit", "")
            row.guess(meaning.role, _("It names no unit, so %(unit)s is taken.") % {"unit": measure_name}, True)

    def _read_remarks(self, row: DriveRow, line: Line, from_notes: Sequence[str]) -> None:
        for at in self.carried:
            if isinstance(text := line.cells[at], str) and is_given(text):
                heading = self.drives.table.headings[at]
                is_pointed = set(points_in(f"{heading}: {text}")) - set(points_in(heading))
                if is_pointed or (at in self.free_text and _speaks_of_duty(text)):
                    row.remarks.append(f"{heading}: {text}".removeprefix(": "))
        for text in row.remarks:
            _take_remark(row, text)
        for text in (*row.remarks, row.values.get("name", ""), row.texts.get("machine", "")):
            row.points.update(points_in(text))
        row.points_of_notes = {point for text in from_notes for point in points_in(text)} - row.points
        row.points |= row.points_of_notes
        row.remarks += from_notes

    def _fill(self, row: DriveRow) -> None:
        lacking = [
            name for name in self.drives.fill if name != "machine" and not row.has(name, *STATED_BY.get(name, ()))
        ]
        for name in sorted(lacking):
            self._take(row, name, Cell(self.drives.fill[name], None, None))

    def _take(self, row: DriveRow, name: str, cell: Cell) -> None:
        if name == "family":
            with suppress(FieldError):  # The site's added ranges are families too.
                row.put(name, site_fields(self.catalog)[name].read(as_text(cell.value)))
                return
        take(row, name, cell)

    def _apply_edits(self, row: DriveRow, edits: dict[str, str]) -> None:
        row.overwrites = True
        for name, text in edits.items():
            if name in COLUMN_FIELDS:
                row.forget(name)
                row.typed[name] = text
                if is_given(text):
                    self._take(row, name, Cell(text, None, None))


def take(row: DriveRow, name: str, cell: Cell) -> None:
    try:
        if cell.value == UNCALCULATED:
            raise FieldError(_("It holds a formula with no result. Open the file in a spreadsheet and save it."))
        if isinstance(COLUMN_FIELDS[name], Number):
            take_figure(row, name, cell)
        else:
            _take_text(row, name, unguarded(as_text(cell.value)))
    except FieldError as error:
        row.refuse(name, str(error))


def _take_text(row: DriveRow, name: str, text: str) -> None:
    field = COLUMN_FIELDS[name]
    if isinstance(field, Choice):
        if not (choices := choices_in(name, text)):
            words = {"typed": quoted(text), "choices": "; ".join(map(str, field.choices.values()))}
            raise FieldError(_("%(typed)s is not a choice. Use one of these: %(choices)s.") % words)
        for each, value in choices.items():
            row.put(each, value)
    elif isinstance(field, Switch):
        _take_switch(row, name, field, text)
    elif name in COUNTS:
        row.put(name, count_in(text))
    elif name == "poles":
        if not (count := re.fullmatch(r"(?i)([2468]|10|12)[ -]?(?:p|poles?|polig|polos|极)?", text)):
            raise FieldError(_("%(typed)s is not a number of poles.") % {"typed": quoted(text)})
        row.put(name, int(count[1]))
    elif name in ("inverter", "brake"):
        answer = answer_in(text)
        if answer is None:
            row.remarks.append(f"{field.label}: {text}")
        elif answer:
            row.remarks.append(str(field.label))
    elif name == "remark":
        row.remarks.append(text)
    elif name == "supply":
        row.remarks.append(f"{field.label}: {text}")
    elif name != "unit":
        row.values.setdefault(name, " ".join(text.split()))


def _take_switch(row: DriveRow, name: str, field: Switch, text: str) -> None:
    answer = answer_in(text)
    if answer is not None:
        row.put(name, answer)
    elif name == "hazardous_area" and (points_in(text) or re.search(r"(?i)zon|\bex|\bii", text)):
        row.remarks.append(f"{field.label}: {text}")
        row.put(name, True)
    else:
        row.put(name, field.read(text))


def _speaks_of_duty(text: str) -> bool:
    return " " in text.strip() and not is_figure(text) and bool(re.search("[0-9]", text)) and any(understand(text))


def _take_remark(row: DriveRow, text: str) -> None:
    note = understand(text)
    words = {"typed": quoted(text)}
    is_doubtful = (
        note.is_unclear
        or bool(note.units)
        or any(each in UNREAD_POINTS and not row.has(each) for each in points_in(text))
    )
    for name, value in note.facts.items():
        take(stated := DriveRow(), name, Cell(value, None, None))
        if not row.has(name) or name in HIGHER_COUNTS:
            take(row, name, Cell(value, None, None))
            row.guess(name, _("The remark %(typed)s counts for it.") % words)
        elif stated.values.get(name) != row.values.get(name):
            is_doubtful = True
    if is_doubtful:
        row.guess("", _("The remark %(typed)s may change the duty.") % words, True)


def _still_to_come(row: DriveRow, name: str, text: str) -> None:
    if name in LOADS and row.values.keys() & LOADS:
        row.guess(
            name, _("It is %(typed)s, so the row is sized without it.") % {"typed": quoted(text)}, name == "motor_kw"
        )
    elif not row.has(name):
        row.refuse(name, _("%(typed)s is still to be given.") % {"typed": quoted(text)})
