"""From a file to one flat table. Every sheet and every row in it is read, or set aside with a remark."""

from django.utils.translation import gettext as _

from catalog.spreadsheets.reading import read_all_sheets, refuse_over_limits
from catalog.spreadsheets.sheet import Sheet, SpreadsheetError, filled, too_many_rows
from catalog.words import quoted
from selector.drives.blank_workbook import is_templates_own
from selector.drives.layout import transpose
from selector.drives.layout.blocks import Block, SheetLayout, add_block, lay_out
from selector.drives.meaning.drive_list import MOST_DRIVES, DriveList
from selector.drives.meaning.flat_table import flattened
from selector.drives.words.cell_kinds import is_figure
from selector.drives.words.extra_columns import LOADS
from selector.drives.words.headings import is_heading, meaning_of


def read_drive_list(data: bytes, sheet_name: str = "", encoding: str = "") -> DriveList:
    """Every sheet that holds drives, or only the one that is named."""
    sheets = [each for each in read_all_sheets(data, is_heading, MOST_DRIVES, encoding) if not is_templates_own(each)]
    chosen = _named(sheets, sheet_name)
    refuse_over_limits([sheet for sheet in chosen if not sheet.is_hidden], is_heading)
    layouts = _layouts([sheet for sheet in chosen if sheet.lines and not sheet.problem])
    count = sum(len(block.lines) for layout in layouts for block in layout.blocks)
    if not count:
        raise SpreadsheetError(_("The file has no drives under its headings."))
    if count > MOST_DRIVES:
        raise too_many_rows(MOST_DRIVES)
    drives = flattened(layouts)
    read = [layout.sheet.name for layout in layouts if layout.blocks]
    if len(read) > 1:
        drives.notes.insert(0, _("These sheets were read: %(names)s.") % {"names": ", ".join(read)})
    if unread := [sheet.name for sheet in sheets if sheet.name not in read]:
        drives.notes.insert(0, _("These sheets were not read for drives: %(names)s.") % {"names": ", ".join(unread)})
    drives.table.sheet.encoding = sheets[0].encoding
    return drives


def _named(sheets: list[Sheet], name: str) -> list[Sheet]:
    chosen = [sheet for sheet in sheets if name.casefold() in ("", sheet.name.casefold()) or not sheet.name]
    if not chosen and name:
        words = {"name": quoted(name), "names": ", ".join(sheet.name for sheet in sheets)}
        raise SpreadsheetError(_("There is no sheet %(name)s. The sheets are %(names)s.") % words)
    return chosen


def _layouts(sheets: list[Sheet]) -> list[SheetLayout]:
    layouts: list[SheetLayout] = []
    for sheet in sheets:
        layout = lay_out(sheet)
        if not _holds_duties(layout):
            labels = transpose.label_column(sheet)
            layout = transpose.lay_out_turned(sheet, labels) if labels is not None else _without_drives(sheet, layouts)
        layouts.append(layout)
    if sheets and not any(layout.blocks for layout in layouts):
        # Headings that are not known can still be named by a person.
        fullest = max(range(len(sheets)), key=lambda index: len(sheets[index].lines))
        layouts[fullest] = lay_out(sheets[fullest], takes_any_headings=True)
    return layouts


def _holds_duties(layout: SheetLayout) -> bool:
    names = {meaning_of(heading).name for block in layout.blocks for heading in block.headings}
    return bool(names & {*LOADS, *transpose.SPEEDS, "code"})


def _without_drives(sheet: Sheet, earlier: list[SheetLayout]) -> SheetLayout:
    """A cover or a sheet of site data, unless it looks like the table before it, continued."""
    if earlier and earlier[-1].blocks and not earlier[-1].is_turned:
        last = earlier[-1].blocks[-1]
        first = sheet.lines[0]
        shape = [is_figure(cell) for cell in last.lines[-1].cells]
        if len(filled(first)) > 2 and [is_figure(cell) for cell in first.cells] == shape[: len(first.cells)]:
            add_block(layout := SheetLayout(sheet), Block(list(last.headings), is_continued=True), sheet.lines)
            return layout
    return lay_out(sheet, finds_tables=False)
