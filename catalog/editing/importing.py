"""Tables out to spreadsheets, and spreadsheets back in as edits. An import adds and changes, and never deletes."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import PurePath
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.editing import currencies
from catalog.editing.cells import NUMERIC, read_row, row_errors
from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.references import reference_errors
from catalog.editing.review import read_everything
from catalog.grids import LAYOUTS
from catalog.spreadsheets.reading import read_sheets
from catalog.spreadsheets.sheet import Line, Sheet, SpreadsheetError, Table, as_text, column_letter, find_tables
from catalog.tables import ANNOTATIONS, TABLES, Key, Rows, TableSpec, Values
from catalog.words import quoted, squeezed

MOST_PROBLEMS = 100
# No column of the catalogue is in one of these.
OTHER_SCALE = re.compile(
    r"\b(?:(?:k|da)N\W?m|kgf|hp|lbf?s?|inch(?:es)?|cm|thousands?|lakhs?)\b|°F|[x×] ?10+\b|'000|[千万]元", re.IGNORECASE
)


def export_rows(spec: TableSpec) -> Iterator[list[Any]]:
    yield list(spec.columns)
    for row in spec.read().values():
        yield [row[name] for name in spec.columns]


def _code(text: str) -> str:
    """A series or a size, as a spreadsheet or a Chinese input method may have written it."""
    return unicodedata.normalize("NFKC", text).upper().removesuffix(".0")


@cache
def _headings(table: str) -> dict[str, str]:
    """A column answers to its name, to its label with or without the unit, and to its symbol with the unit."""
    spec = TABLES[table]
    labels = {name: str(column.verbose_name) for name, column in spec.columns.items()}
    short = {squeezed(re.sub(r"\(.*\)", "", label)): name for name, label in labels.items()}
    symbols = {
        squeezed(symbol): name
        for name, label in labels.items()
        for symbol in re.findall(r" ([A-Z]+[0-9]\w* \(.*\))", label)
    }
    return (
        symbols
        | short
        | {squeezed(label): name for name, label in labels.items()}
        | {squeezed(name): name for name in labels}
    )


def _is_heading(text: str) -> bool:
    return len(text) < 80 and not _all_headings().isdisjoint(map(squeezed, (text, currencies.split_heading(text)[0])))


@cache
def _all_headings() -> frozenset[str]:
    return frozenset(name for table in TABLES for name in _headings(table))


def _column_named(spec: TableSpec, heading: str) -> tuple[str | None, str]:
    """The column, and the currency that its heading names."""
    if name := _headings(spec.name).get(squeezed(heading)):
        return name, currencies.split_heading(heading)[1] if name.endswith("price") else ""
    bare, currency = currencies.split_heading(heading)
    name = _headings(spec.name).get(squeezed(bare), "")
    return (name, currency) if name.endswith("price") else (None, "")


@dataclass
class Import:
    """Reads files into `edits`. `notes` says what was left unused."""

    edits: list[Edit] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    contents: dict[str, Rows] = field(default_factory=read_everything)
    seen: dict[tuple[str, Key], str] = field(default_factory=dict)

    def read(self, files: Sequence[tuple[str, bytes]], table: str = "", encoding: str = "") -> "Import":
        """Raises `EditsRefused`, with the file, row, column and cause of each fault."""
        found = []
        for name, data in files:
            try:
                found += self._tables_in(name, read_sheets(data, _is_heading, encoding=encoding), table)
            except SpreadsheetError as error:
                self.problems.append(f"{name}: {error}")
        for where, spec, each in sorted(found, key=lambda item: list(TABLES).index(item[1].name)):
            self._read_table(where, spec, each)
        self.notes = list(dict.fromkeys(self.notes))
        if self.problems:
            more = [_("There are more: these are the first.")] * (len(self.problems) > MOST_PROBLEMS)
            raise EditsRefused(self.notes + self.problems[:MOST_PROBLEMS] + more)
        return self

    def _tables_in(self, name: str, sheets: list[Sheet], chosen: str) -> list[tuple[str, TableSpec, Table]]:
        found = []
        for sheet in sheets:
            self.notes += [f"{name}: {remark}" for remark in sheet.remarks]
            where = f"{name} [{sheet.name}]" if sheet.name else name
            tables = [] if sheet.is_hidden or sheet.problem else find_tables(sheet, _is_heading)
            if sheet.is_hidden:
                self.notes.append(_("%(where)s is hidden, and was not used.") % {"where": where})
            elif not tables or (len(sheets) > 1 and sum(map(_is_heading, tables[0].headings)) < 2):
                self.notes.append(_("%(where)s holds no catalogue table, and was not used.") % {"where": where})
            else:
                for table in [each for each in tables if each.lines] or tables[:1]:
                    table.above = tables[0].above
                    found.append((where, TABLES[chosen] if chosen else self._identify(name, sheet, table), table))
        if not found:
            raise SpreadsheetError(_("No sheet has the headings of a catalogue table. Export one to see them."))
        return found

    def _identify(self, name: str, sheet: Sheet, table: Table) -> TableSpec:
        """By its headings; between tables that share them, by the sheet's or the file's name, then by its series."""
        scores = {}
        for spec in TABLES.values():
            columns = {_column_named(spec, heading)[0] for heading in table.headings} - {None}
            scores[spec.name] = (len(columns - set(ANNOTATIONS)), columns >= set(spec.key_names))
        matches = [each for each, score in scores.items() if score == max(scores.values())]
        for title in map(squeezed, (sheet.name, PurePath(name).stem)):
            if exact := [each for each, spec in TABLES.items() if title in (squeezed(each), squeezed(spec.title))]:
                return TABLES[exact[0]]
            matches = [each for each in matches if squeezed(each) in title] or matches
        codes = {(_code(as_text(cell)),) for line in table.lines[:1] for cell in line.cells}
        families = tuple(self.contents["series"][code]["family"] for code in codes if code in self.contents["series"])
        matches = [each for each in matches if each.startswith(families)] or matches
        if len(matches) != 1:
            raise SpreadsheetError(
                _("Its headings do not show which table it holds. Choose the table, or name the file after it.")
            )
        return TABLES[matches[0]]

    def _read_table(self, where: str, spec: TableSpec, table: Table) -> None:
        columns = self._columns(where, spec, table)
        if columns is None:
            return
        self._read_titles(where, spec, table)
        mark = table.decimal_mark(index for name, index in columns.items() if isinstance(spec.columns[name], NUMERIC))
        sized_series = {series for series, _size in self.contents["size"]}
        for line in table.lines:
            place = _("%(where)s, row %(row)d") % {"where": where, "row": line.number}
            if table.sheet.is_struck(line):
                self.notes.append(_("%(place)s is struck out, and was not used.") % {"place": place})
                continue
            for comment in table.sheet.comments.get(line.number, {}).values():
                words = {"place": place, "text": quoted(comment)}
                self.notes.append(_("%(place)s has the comment %(text)s, which was not used.") % words)
            if line.problem:
                self.problems.append(f"{place}: {line.problem}")
                continue
            for name, cause in self._read_line(place, spec, line, columns, mark, sized_series).items():
                letter = f"{column_letter(columns[name])} " if name in columns else ""
                self.problems.append(
                    _("%(place)s, column %(column)s: %(cause)s")
                    % {"place": place, "column": f"{letter}({name})", "cause": cause}
                )
            if len(self.problems) > MOST_PROBLEMS:
                return

    def _read_titles(self, where: str, spec: TableSpec, table: Table) -> None:
        for title in table.above:
            words = {"where": where, "title": quoted(title)}
            if OTHER_SCALE.search(title):
                message = _("%(where)s: %(title)s may change what the figures mean. Convert them, and delete it.")
                self.problems.append(message % words)
            else:
                self.notes.append(_("%(where)s: %(title)s, above the headings, was not used.") % words)
        if "price" in spec.columns:
            # A currency may stand in a title, or in a column of its own.
            spare = [at for at, heading in enumerate(table.headings) if _column_named(spec, heading)[0] is None]
            texts = {*table.above, *(as_text(line.cells[at]) for line in table.lines for at in spare)}
            self._require_currency(where, sorted({sign for text in texts for sign in currencies.named_in(text)}))

    def _require_currency(self, place: str, signs: Sequence[str]) -> None:
        for sign in signs:
            try:
                currencies.require_list_currency(sign)
            except ValidationError as error:
                self.problems.append(f"{place}: {error.messages[0]}")

    def _columns(self, where: str, spec: TableSpec, table: Table) -> dict[str, int] | None:
        columns: dict[str, int] = {}
        before = len(self.problems)
        for index, heading in enumerate(table.headings):
            name, currency = _column_named(spec, heading)
            words = {"where": where, "letter": column_letter(index), "heading": heading[:60]}
            self._require_currency(f"{where}, {quoted(heading)}", [currency] if currency else [])
            if name in columns:
                self.problems.append(_("%(where)s: column %(letter)s repeats the heading “%(heading)s”.") % words)
            elif name:
                columns[name] = index
            elif heading or any(line.cells[index] != "" for line in table.lines):
                self.notes.append(
                    _("%(where)s: column %(letter)s, “%(heading)s”, is not in this table and was not used.") % words
                )
        if missing := [name for name in spec.key_names if name not in columns]:
            words = {"where": where, "table": spec.title, "names": ", ".join(missing)}
            self.problems.append(_("%(where)s: the table “%(table)s” needs the columns %(names)s.") % words)
        if missing and spec.name in LAYOUTS:
            self.problems.append(
                _("A table laid out like the printed page, with sizes across, can be pasted into its grid.")
            )
        return columns if len(self.problems) == before else None

    def _read_line(
        self,
        place: str,
        spec: TableSpec,
        line: Line,
        columns: Mapping[str, int],
        mark: str | None,
        sized_series: set[str],
    ) -> dict[str, str]:
        cells = {name: line.cells[index] for name, index in columns.items()}
        values, errors = read_row(spec, cells, mark)
        if errors:
            return errors
        for name in values.keys() & {"series", "size"}:
            values[name] = _code(values[name])
        for name in values.keys() & {"family", "machine"}:
            values[name] = values[name].lower()
        key = spec.key(values)
        if (earlier := self.seen.setdefault((spec.name, key), place)) != place:
            return {spec.key_names[-1]: _("The same row is given already, at %(place)s.") % {"place": earlier}}
        old = self.contents[spec.name].get(key)
        new = spec.completed(old | _really_changed(old, values) if old else values)
        if new == old:
            return {}
        if errors := row_errors(spec, new):
            return errors
        if "series" in spec.parents and spec.name != "size" and new.get("size") and new["series"] not in sized_series:
            self._add_size(new["series"], new["size"])
        errors = reference_errors(spec, new, self.contents)
        if not errors:
            self._edit(spec, old, new)
        return errors

    def _add_size(self, series: str, size: str) -> None:
        """A series that has no sizes yet takes them from its first table, ordered by their numbers."""
        if (series,) in self.contents["series"] and (series, size) not in self.contents["size"]:
            position = int(re.match("[0-9]{0,4}", size)[0] or 0)  # type: ignore[index]
            self._edit(
                TABLES["size"], None, TABLES["size"].completed({"series": series, "size": size, "position": position})
            )

    def _edit(self, spec: TableSpec, old: Values | None, new: Values) -> None:
        self.edits += edits_between(spec, old, new)
        self.contents[spec.name][spec.key(new)] = new


def _really_changed(old: Values, values: Values) -> Values:
    """A trip through a spreadsheet changes line ends, outer spaces and the 16th digit. That is no edit."""

    def comparable(value: Any) -> Any:
        return (
            value.strip().splitlines()
            if isinstance(value, str)
            else f"{value:.14g}"
            if isinstance(value, float)
            else value
        )

    return {name: value for name, value in values.items() if comparable(value) != comparable(old[name])}
