"""Tables out to spreadsheets, and spreadsheets back in as edits. Only a range's workbook ever deletes a row."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import PurePath
from typing import Any

from django.utils.translation import gettext as _

from catalog.editing.headings import column_named, is_heading
from catalog.editing.row_reader import Reader, as_code
from catalog.families import kind_of
from catalog.grids import LAYOUTS
from catalog.prices import price_sheet
from catalog.ranges import sheets as range_sheets
from catalog.ranges.workbook import read_range
from catalog.spreadsheets.reading import read_sheets
from catalog.spreadsheets.sheet import Sheet, SpreadsheetError, Table, as_text, find_tables
from catalog.tables import ANNOTATIONS, SPREADSHEET_TABLES, TABLES, TableSpec
from catalog.words import squeezed

Files = Sequence[tuple[str, bytes]]
Found = tuple[str, TableSpec, Table]
UNIT_PRICES = ("price", "ratio_price", "build_price")


def export_rows(spec: TableSpec) -> Iterator[list[Any]]:
    """The price list has a row for every size, priced or not."""
    rows = spec.read()
    if spec.name == "price":
        rows = {
            key: rows.get(key) or {"series": key[0], "size": key[1], "price": None} for key in TABLES["size"].read()
        }
    yield list(spec.columns)
    for row in rows.values():
        yield [row[name] for name in spec.columns]


def _is_any_heading(text: str) -> bool:
    return is_heading(text) or bool(price_sheet.role_of(text))


class Import(Reader):
    """Reads files into `edits`. `EditsRefused` names the file, row, column and cause of each fault."""

    def read(self, files: Files, table: str = "", encoding: str = "", skip_unknown: bool = False) -> "Import":
        """`skip_unknown` leaves out the rows of a price sheet that name no unit."""
        found: list[Found] = []
        books = self._open(files, encoding)
        if not table:
            for sheets_of_range in range_sheets.take_ranges(books):
                read_range(self, sheets_of_range, {})
        for name, sheets in books:
            try:
                found += self._tables_in(name, sheets, table)
            except SpreadsheetError as error:
                self.problems.append(f"{name}: {error}")
        order = sorted(TABLES, key=lambda name: name in (*UNIT_PRICES, "surcharge"))
        for where, spec, each in sorted(found, key=lambda item: order.index(item[1].name)):
            if spec.name in UNIT_PRICES:
                price_sheet.read_prices(self, where, each, price_sheet.guess_roles(each.headings), skip_unknown)
            else:
                self._read_table(where, spec, each)
        self.refuse_problems()
        return self

    def read_range(self, files: Files, typed: Mapping[str, str], encoding: str = "") -> "Import":
        """All the files as one range. What is `typed` takes the place of the same line of its Range sheet."""
        books = self._open(files, encoding)
        if not self.problems:
            read_range(self, [each for name, sheets in books for each in range_sheets.placed(name, sheets)], typed)
        self.refuse_problems()
        return self

    def _open(self, files: Files, encoding: str) -> list[tuple[str, list[Sheet]]]:
        books = []
        for name, data in files:
            try:
                books.append((name, read_sheets(data, _is_any_heading, encoding=encoding)))
            except SpreadsheetError as error:
                self.problems.append(f"{name}: {error}")
        for name, sheets in books:
            self.notes += [f"{name}: {remark}" for sheet in sheets for remark in sheet.remarks]
        return books

    def _tables_in(self, name: str, sheets: list[Sheet], chosen: str) -> list[Found]:
        found = []
        for sheet in sheets:
            where = f"{name} [{sheet.name}]" if sheet.name else name
            if sheet.is_hidden:
                self.notes.append(_("%(where)s is hidden, and was not used.") % {"where": where})
                continue
            tables = []
            if sheet.lines and not sheet.problem:
                tables = find_tables(sheet, _is_any_heading)
            if not tables or (len(sheets) > 1 and sum(map(_is_any_heading, tables[0].headings)) < 2):
                self.notes.append(_("%(where)s holds no catalogue table, and was not used.") % {"where": where})
                continue
            for table in [each for each in tables if each.lines] or tables[:1]:
                table.above = tables[0].above
                spec = TABLES[chosen] if chosen else self._identify(name, sheet, table)
                found.append((where, spec, table))
        if not found:
            raise SpreadsheetError(_("No sheet has the headings of a catalogue table. Export one to see them."))
        return found

    def _identify(self, name: str, sheet: Sheet, table: Table) -> TableSpec:
        """By its headings; between tables that share them, by the sheet's or the file's name, then by its series."""
        if price_sheet.is_price_sheet(table.headings):
            return TABLES["price"]
        scores = {}
        for spec in SPREADSHEET_TABLES.values():
            columns = {column_named(spec, heading) for heading in table.headings} - {None}
            scores[spec.name] = (len(columns - set(ANNOTATIONS)), columns >= set(spec.key_names))
        matches = [each for each, score in scores.items() if score == max(scores.values())]
        for title in map(squeezed, (sheet.name, PurePath(name).stem)):
            if exact := [
                each for each, spec in SPREADSHEET_TABLES.items() if title in (squeezed(each), squeezed(spec.title))
            ]:
                return TABLES[exact[0]]
            matches = [each for each in matches if squeezed(each) in title] or matches
        codes = {(as_code(as_text(cell)),) for line in table.lines[:1] for cell in line.cells}
        families = tuple(
            kind_of(self.contents["series"][code]["family"]) for code in codes if code in self.contents["series"]
        )
        matches = [each for each in matches if each.startswith(families)] or matches
        if len(matches) != 1:
            raise SpreadsheetError(
                _("Its headings do not show which table it holds. Choose the table, or name the file after it.")
            )
        return TABLES[matches[0]]

    def _read_table(self, where: str, spec: TableSpec, table: Table) -> None:
        before = len(self.problems)
        columns = self.columns(where, table, lambda heading: column_named(spec, heading))
        if prices := [table.headings[index] for name, index in columns.items() if name.endswith("price")]:
            self.require_currency(where, table, prices)
        if not self.has_columns(where, spec.title, columns, spec.key_names):
            if "series" not in columns and range_sheets.part_by_headings(table.headings):
                self.problems.append(_("For a new range, use “Add a range” in admin, or add a sheet called Range."))
            elif spec.name in LAYOUTS:
                self.problems.append(
                    _("A table laid out like the printed page, with sizes across, can be pasted into its grid.")
                )
        if len(self.problems) == before:
            self.read_rows(where, spec, table, columns)
