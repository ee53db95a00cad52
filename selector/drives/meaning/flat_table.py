"""Joins the blocks of every sheet into one table, with what their titles and notes say written into it.

Blocks share a column only where its heading and its meaning are the same, so each is read by its own headings.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import Line, Sheet, Table, Value, as_text
from catalog.words import quoted
from selector.drives.layout.blocks import Aside, Block, SheetLayout
from selector.drives.meaning import note_scope
from selector.drives.meaning.column_meanings import meanings_of
from selector.drives.meaning.drive_list import DriveList, Origin
from selector.drives.meaning.note_scope import Said
from selector.drives.meaning.notes import Note, understand
from selector.drives.words.cell_kinds import is_ditto, is_given
from selector.drives.words.headings import Meaning
from selector.drives.words.remark_flags import points_in
from selector.duty.fields import FIELDS

MOST_NOTES = 300
# A row that states one of these takes no value for the field from a note.
ALSO_STATED_BY = {"input_rpm": ("poles",), "min_ambient_c": ("ambient_c",)}


class Flattener:
    def __init__(self) -> None:
        self.columns: dict[Any, int] = {}
        self.drives = DriveList(Table(Sheet("", []), [], []), [])
        self.first_with_tag: dict[str, tuple[str, list[Value]]] = {}

    def column(self, heading: str, meaning: Meaning, occurrence: int = 0) -> int:
        index = self.columns.setdefault((heading.casefold(), meaning, occurrence), len(self.columns))
        if index == len(self.drives.meanings):
            self.drives.table.headings.append(heading)
            self.drives.meanings.append(meaning)
        return index

    def add(self, layout: SheetLayout, block: Block, workbook_wide: list[Aside], sheet_name: str) -> None:
        meanings = meanings_of(block)
        tags = [_tag_of(line, meanings) for line in block.lines]
        said = note_scope.said_of(block.lines, tags, layout.asides, workbook_wide)
        places = cache(lambda measure_names: self._places(block.headings, meanings, dict(measure_names)))
        above = block.lines[0]
        for line, tag in zip(block.lines, tags, strict=True):
            bearing = [each for each in said if line.number in each.rows]
            measure_names: dict[str, str] = {}
            for each in reversed(bearing):
                measure_names |= each.note.units  # The narrowest note comes last, and wins.
            origin = _origin(layout, block, line, sheet_name)
            line = _without_dittos(line, above)
            figures = [cell for cell, meaning in zip(line.cells, meanings, strict=True) if meaning.is_figure]
            if self._is_repeated(tag, sheet_name, figures):
                origin = origin._replace(cautions=(*origin.cautions, _("An earlier row has its tag too.")))
            cells = dict(zip(places(tuple(measure_names.items())), line.cells, strict=True))
            if said:
                stated = {meaning.name for meaning, cell in zip(meanings, line.cells, strict=True) if is_given(cell)}
                cells |= self._site_cells(bearing, stated)
                origin = origin._replace(
                    holds=(*origin.holds, *dict.fromkeys(note_scope.holds(bearing, meanings))),
                    cautions=(*origin.cautions, *note_scope.lapsed(said, bearing, line.number, stated)),
                    remarks=tuple(each.aside.text for each in bearing if each.is_remark),
                )
            self.drives.table.lines.append(line._replace(cells=[cells.get(at, "") for at in range(len(self.columns))]))
            self.drives.origins.append(origin)
            above = line

    def _places(self, headings: list[str], meanings: list[Meaning], measure_names: dict[str, str]) -> list[int]:
        seen = Counter[str]()
        places = []
        for heading, meaning in (
            _in_stated_unit(*each, measure_names) for each in zip(headings, meanings, strict=True)
        ):
            places.append(self.column(heading, meaning, seen[heading.casefold()]))
            seen[heading.casefold()] += 1
        self.drives.stated_units |= measure_names
        return places

    def _site_cells(self, bearing: list[Said], stated: set[str]) -> dict[int, Value]:
        facts = {name: value for each in reversed(bearing) for name, value in each.note.facts.items()}
        return {
            self.column(_("%(field)s (from a note)") % {"field": FIELDS[name].label}, Meaning(name)): value
            for name, value in facts.items()
            if stated.isdisjoint((name, *ALSO_STATED_BY.get(name, ())))
        }

    def _is_repeated(self, tag: str, sheet_name: str, figures: list[Value]) -> bool:
        """On another sheet or with other figures, it may be another revision of the same drive."""
        own = (sheet_name, figures)
        return bool(tag) and not tag.isdigit() and self.first_with_tag.setdefault(tag, own) != own


def _origin(layout: SheetLayout, block: Block, line: Line, sheet_name: str) -> Origin:
    sheet = layout.sheet
    holds = []
    cautions = []
    if block.is_continued:
        holds.append(
            _("The sheet %(name)s has no headings. It may continue the table before it.") % {"name": quoted(sheet_name)}
        )
    if sheet.is_struck(line):
        cautions.append(_("It is struck out in the file, or a cell of it is."))
    if line.number in sheet.hidden_rows:
        cautions.append(_("It is hidden in the file."))
    if "cancelled" in points_in(sheet.name):
        cautions.append(
            _("The name of its sheet, %(name)s, says that it may not be wanted.") % {"name": quoted(sheet.name)}
        )
    for comment in sheet.comments.get(line.number, {}).values():
        cautions.append(_("A cell of it has the comment %(text)s.") % {"text": note_scope.quotation(comment)})
    return Origin(sheet_name, layout.is_turned, tuple(holds), tuple(cautions))


def flattened(layouts: list[SheetLayout]) -> DriveList:
    flattener = Flattener()
    with_drives = [layout for layout in layouts if layout.blocks]
    workbook_wide = [aside for layout in layouts if not layout.blocks for aside in layout.asides]
    for layout in with_drives:
        sheet_name = layout.sheet.name if len(with_drives) > 1 else ""
        for block in layout.blocks:
            flattener.add(layout, block, workbook_wide, sheet_name)
    drives = flattener.drives
    for line in drives.table.lines:
        line.cells.extend([""] * (len(drives.meanings) - len(line.cells)))
    notes = [note for layout in layouts for note in _reading_notes(layout, len(layouts) > 1)]
    drives.notes = notes[:MOST_NOTES]
    if len(notes) > MOST_NOTES:
        drives.notes.append(_("%(count)d more rows were set aside.") % {"count": len(notes) - MOST_NOTES})
    return drives


def _tag_of(line: Line, meanings: list[Meaning]) -> str:
    for cell, meaning in zip(line.cells, meanings, strict=True):
        if meaning.role == "tag":
            return as_text(cell)
    return ""


def _in_stated_unit(heading: str, meaning: Meaning, measure_names: dict[str, str]) -> tuple[str, Meaning]:
    measure_name = measure_names.get(meaning.unit_kind)
    if not measure_name or meaning.unit or meaning.odd_unit:
        return heading, meaning
    return f"{heading} ({measure_name})", meaning._replace(unit=measure_name)


def _without_dittos(line: Line, above: Line) -> Line:
    if not any(map(is_ditto, line.cells)):
        return line
    cells = []
    for cell, upper in zip(line.cells, above.cells, strict=True):
        if is_ditto(cell):
            cell = upper
        cells.append(cell)
    return line._replace(cells=cells)


def _reading_notes(layout: SheetLayout, names_sheet: bool) -> Iterator[str]:
    yield from layout.sheet.remarks
    if layout.is_turned:
        yield _("Each column was read as one drive.")
    for aside in layout.asides:
        note = understand(aside.text) if aside.kind != "total" else Note({}, {}, False)
        taken = [f"{FIELDS[name].label} {value}" for name, value in note.facts.items()] + list(note.units.values())
        words = {"row": aside.number, "text": note_scope.quotation(aside.text), "taken": ", ".join(taken)}
        prefix = f"{layout.sheet.name}: " if names_sheet else ""
        if taken:
            yield prefix + _("Row %(row)d, %(text)s, gives where a drive has none: %(taken)s.") % words
        elif layout.blocks:
            yield prefix + _("Row %(row)d, %(text)s, is no drive and was set aside.") % words
