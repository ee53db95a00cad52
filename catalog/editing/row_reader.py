"""Reads spreadsheet rows into edits, and collects what is wrong with each."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.editing import currencies
from catalog.editing.cells import NUMERIC, read_row, row_errors
from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.headings import OTHER_SCALE
from catalog.editing.references import reference_errors
from catalog.health.surcharge_options import surcharge_errors
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Line, Table, Value, as_text, column_letter
from catalog.store import build, current_rows
from catalog.tables import TABLES, Key, Rows, TableSpec, Values
from catalog.words import quoted

MOST_PROBLEMS = 100
Cells = dict[str, Value]
Columns = dict[str, int]


def as_code(text: str) -> str:
    """A series or a size, as a spreadsheet or a Chinese input method may have written it."""
    return unicodedata.normalize("NFKC", text).upper().removesuffix(".0")


@dataclass
class Reader:
    """`contents` is the catalogue as the rows read so far leave it. `notes` says what was left unused."""

    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    contents: dict[str, Rows] = field(default_factory=current_rows)
    seen: dict[tuple[str, Key], str] = field(default_factory=dict)
    _was: dict[tuple[str, Key], Values | None] = field(default_factory=dict)

    @property
    def edits(self) -> list[Edit]:
        return [
            edit
            for (table, key), old in self._was.items()
            for edit in edits_between(TABLES[table], old, self.contents[table].get(key))
        ]

    @cached_property
    def catalog(self) -> Snapshot:
        """As it stands when first asked for, so prices are read last."""
        return build(self.contents)

    def refuse_problems(self) -> None:
        self.notes = list(dict.fromkeys(self.notes))
        if self.problems:
            reasons = self.notes + self.problems[:MOST_PROBLEMS]
            if len(self.problems) > MOST_PROBLEMS:
                reasons.append(_("There are more: these are the first."))
            raise EditsRefused(reasons)

    def put(self, table: str, values: Values) -> None:
        """Add the row, or change the columns that `values` has."""
        spec = TABLES[table]
        key = spec.key(values)
        self._was.setdefault((table, key), self.contents[table].get(key))
        self.contents[table][key] = self.merged(spec, values)

    def drop(self, table: str, key: Key) -> None:
        self._was.setdefault((table, key), self.contents[table].pop(key))

    def merged(self, spec: TableSpec, values: Values) -> Values:
        old = self.contents[spec.name].get(spec.key(values))
        if old:
            values = old | _really_changed(old, values)
        return spec.completed(values)

    def columns(self, where: str, table: Table, name_of: Callable[[str], str | None]) -> Columns:
        found: Columns = {}
        for index, heading in enumerate(table.headings):
            name = name_of(heading)
            words = {"where": where, "letter": column_letter(index), "heading": heading[:60]}
            if name in found:
                self.problems.append(_("%(where)s: column %(letter)s repeats the heading “%(heading)s”.") % words)
            elif name:
                found[name] = index
            elif heading or any(line.cells[index] != "" for line in table.lines):
                self.notes.append(
                    _("%(where)s: column %(letter)s, “%(heading)s”, is not in this table and was not used.") % words
                )
        return found

    def has_columns(self, where: str, title: str, columns: Columns, needed: Sequence[str]) -> bool:
        if missing := [name for name in needed if name not in columns]:
            words = {"where": where, "table": title, "names": ", ".join(missing)}
            self.problems.append(_("%(where)s: the table “%(table)s” needs the columns %(names)s.") % words)
        return not missing

    def lines(self, where: str, table: Table) -> Iterator[tuple[str, Line]]:
        """The rows to use, each with its place in words."""
        self._read_titles(where, table)
        for line in table.lines:
            place = _("%(where)s, row %(row)d") % {"where": where, "row": line.number}
            if len(self.problems) > MOST_PROBLEMS:
                return
            if table.sheet.is_struck(line):
                self.notes.append(_("%(place)s is struck out, and was not used.") % {"place": place})
                continue
            for comment in table.sheet.comments.get(line.number, {}).values():
                words = {"place": place, "text": quoted(comment)}
                self.notes.append(_("%(place)s has the comment %(text)s, which was not used.") % words)
            if line.problem:
                self.problems.append(f"{place}: {line.problem}")
            else:
                yield place, line

    def read_rows(
        self, where: str, spec: TableSpec, table: Table, columns: Columns, adapt: Callable[[Cells], Cells] = dict
    ) -> None:
        mark = table.decimal_mark(index for name, index in columns.items() if isinstance(spec.columns[name], NUMERIC))
        unsized = {code for (code,) in self.contents["series"]} - {series for series, _size in self.contents["size"]}
        for place, line in self.lines(where, table):
            cells = adapt({name: line.cells[index] for name, index in columns.items()})
            if spec.name != "size" and (series := as_code(as_text(cells.get("series", "")))) in unsized:
                self.add_size(series, as_code(as_text(cells.get("size", ""))))
            self.report(place, self.read_cells(place, spec, cells, mark), columns)

    def read_cells(self, place: str, spec: TableSpec, cells: Mapping[str, Value], mark: str | None) -> dict[str, str]:
        """Put one row in, or say what is wrong with each of its columns."""
        values, errors = read_row(spec, cells, mark)
        if errors:
            return errors
        for name in values.keys() & {"series", "size"}:
            values[name] = as_code(values[name])
        for name in values.keys() & {"family", "machine"}:
            values[name] = values[name].lower()
        key = spec.key(values)
        if (earlier := self.seen.setdefault((spec.name, key), place)) != place:
            return {spec.key_names[-1]: _("The same row is given already, at %(place)s.") % {"place": earlier}}
        new = self.merged(spec, values)
        if new == self.contents[spec.name].get(key):
            return {}
        errors = row_errors(spec, new) or reference_errors(spec, new, self.contents)
        if spec.name == "surcharge" and not errors:
            errors = surcharge_errors(self.catalog, new)
        if not errors:
            self.put(spec.name, new)
        return errors

    def report(self, place: str, errors: Mapping[str, str], columns: Mapping[str, int]) -> None:
        for name, cause in errors.items():
            letter = f"{column_letter(columns[name])} " if name in columns else ""
            words = {"place": place, "column": f"{letter}({name})", "cause": cause}
            self.problems.append(_("%(place)s, column %(column)s: %(cause)s") % words)

    def add_size(self, series: str, size: str) -> None:
        """A series that has no sizes yet takes them from its first table, ordered by their numbers."""
        if size and (series, size) not in self.contents["size"]:
            position = int(re.match("[0-9]{0,4}", size)[0] or 0)  # type: ignore[index]
            self.put("size", {"series": series, "size": size, "position": position})

    def require_currency(self, where: str, table: Table, price_headings: Sequence[str]) -> None:
        """It may stand in a heading, in a title, or in a column of its own."""
        places = {sign: where for text in table.above for sign in currencies.named_in(text)}
        cells = {cell for line in table.lines for cell in line.cells if isinstance(cell, str) and len(cell) < 5}
        places |= {
            cell: where for cell in sorted(cells) if currencies.named_in(cell) == [cell] and not self._is_code(cell)
        }
        for heading in price_headings:
            signs = [*currencies.named_in(heading), currencies.split_heading(heading)[1]]
            places |= {sign: f"{where}, {quoted(heading)}" for sign in signs if currencies.named_in(sign.upper())}
            if OTHER_SCALE.search(heading):
                self._refuse_scale(where, heading)
        for sign, place in places.items():
            try:
                currencies.require_list_currency(sign)
            except ValidationError as error:
                self.problems.append(f"{place}: {error.messages[0]}")

    def _is_code(self, text: str) -> bool:
        return (text,) in self.contents["series"]

    def _read_titles(self, where: str, table: Table) -> None:
        for title in table.above:
            if OTHER_SCALE.search(title):
                self._refuse_scale(where, title)
            else:
                words = {"where": where, "title": quoted(title)}
                self.notes.append(_("%(where)s: %(title)s, above the headings, was not used.") % words)

    def _refuse_scale(self, where: str, text: str) -> None:
        message = _("%(where)s: %(title)s may change what the figures mean. Convert them, and delete it.")
        self.problems.append(message % {"where": where, "title": quoted(text)})


def _really_changed(old: Values, values: Values) -> Values:
    """A trip through a spreadsheet changes line ends, outer spaces and the 16th digit. That is no edit."""

    def comparable(value: Any) -> Any:
        if isinstance(value, str):
            return value.strip().splitlines()
        if isinstance(value, float):
            return f"{value:.14g}"
        return value

    return {name: value for name, value in values.items() if comparable(value) != comparable(old[name])}
