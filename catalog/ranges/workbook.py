"""Reads a range's workbook. Each sheet that it has takes the place of that sheet's stored rows."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import median

from django.utils.translation import gettext as _

from catalog.choices import LOAD_CLASSES, OPEN_END
from catalog.editing.cells import EMPTY_MARKS
from catalog.editing.headings import OTHER_SCALE
from catalog.editing.row_reader import Cells, Reader, as_code
from catalog.families.profile import TORQUE_CONSTANT
from catalog.numbers import read_number
from catalog.order_code_patterns import OWN_PLACES, option_name, options_in
from catalog.ranges import sheets
from catalog.ranges.range_sheet import put_details, read_sheet
from catalog.ranges.sheets import FACTORS, GEARMOTORS, OPTIONS, RATINGS, SIZES, Part, Placed, column_of
from catalog.spreadsheets.sheet import Line, SpreadsheetError, Table, Value, as_text, filled, find_tables
from catalog.spreadsheets.writing import unguarded
from catalog.tables import TABLES, Key, Rows
from catalog.words import plain, quoted

Tables = dict[Part, list[tuple[str, Table]]]

# On the Sizes sheet these would be published as lengths in mm.
DIMENSION = "dimension "  # Before its letter, to tell it from a column of ours.
NO_DIMENSION = re.compile(
    r"weight|mass|oil|price|cost|torque|power|ratio|speed|note|remark|description|价|重量|油量|备注"
    r"|\((?!mm\))(?:in|m|kg|g|l|ml|n|kn|kw)\)|\"",
    re.IGNORECASE,
)
SHORTEST_REMARK = 12
CLASS_WORDS = {"uniform": "U", "moderate": "M", "medium": "M", "heavy": "H"}


class DetailsRefused(ValueError):
    """For a form, which shows each message at its field."""

    def __init__(self, errors: Mapping[str, str]) -> None:
        super().__init__(errors)
        self.errors = errors


def read_range(reader: Reader, placed: Sequence[Placed], typed: Mapping[str, str]) -> None:
    """Problems go to `reader`, except that wrong details raise `DetailsRefused` where some were `typed`."""
    before = len(reader.problems)
    fronts = [each for each in placed if sheets.is_range_sheet(each)]
    tables = _tables(reader, [each for each in placed if each not in fronts])
    if len(fronts) > 1:
        reader.problems.append(
            _("%(where)s is a second Range sheet. Keep one range to a workbook.") % {"where": fronts[1].where}
        )
    given = read_sheet(reader, fronts[0]) if fronts else {}
    given |= {name: text for name, text in typed.items() if text}
    known = {key: row["name"] for key, row in reader.contents["series"].items()}
    code, errors = put_details(reader, given, keeps_stored=not fronts)
    if len(reader.problems) == before and not errors:
        if name := known.get((code,)):
            reader.notes.append(
                _("%(code)s is here already, as “%(name)s”. This updates it.") % {"code": code, "name": name}
            )
        errors = _Range(reader, code, tables).read()
    if errors and typed:
        raise DetailsRefused(errors)
    where = fronts[0].where if fronts else sheets.RANGE
    reader.problems += [f"{where}, {name}: {cause}" for name, cause in errors.items()]


def _tables(reader: Reader, placed: Sequence[Placed]) -> Tables:
    found: Tables = defaultdict(list)
    for each in placed:
        words = {"where": each.where}
        if each.sheet.is_hidden:
            reader.notes.append(_("%(where)s is hidden, and was not used.") % words)
        if each.sheet.is_hidden or not each.sheet.lines or each.title == sheets.GUIDE:
            continue
        try:
            tables = find_tables(each.sheet, sheets.is_range_heading)
        except SpreadsheetError as error:
            reader.problems.append(f"{each.where}: {error}")
            continue
        for table in tables:
            table.above = tables[0].above
            if part := sheets.part_by_title(each.title) or sheets.part_by_headings(table.headings):
                found[part].append((each.where, table))
            else:
                reader.notes.append(_("%(where)s is no sheet of a range, and was not used.") % words)
    return found


class _Range:
    def __init__(self, reader: Reader, code: str, tables: Tables) -> None:
        self.reader = reader
        self.code = code
        self.tables = tables
        self.details = reader.contents["added_range"][code,]
        self.listed_sizes: list[str] = []
        self.stored_sizes = {key[1] for key in self.own("size")}
        self.options_read = 0

    def own(self, table: str) -> Rows:
        owner = self.code.lower() if table == OPTIONS.table else self.code
        return {key: row for key, row in self.reader.contents[table].items() if key[0] == owner}

    def read(self) -> dict[str, str]:
        """Gives what is wrong with the details, in the light of the tables."""
        before = len(self.reader.problems)
        for where, table in self.tables.get(SIZES, ()):
            self._read_sizes(where, table)
        if self.listed_sizes:
            self._drop_unseen("dimension")
        for part in (RATINGS, GEARMOTORS, FACTORS, OPTIONS):
            for where, table in self.tables.get(part, ()):
                if errors := self._read_part(part, where, table):
                    return errors
            if part in self.tables:
                self._drop_unseen(part.table)
            elif self.own(part.table):
                self.reader.notes.append(
                    _("There is no sheet “%(sheet)s”, so its stored rows stay.") % {"sheet": part.title}
                )
        if len(self.reader.problems) > before:
            return {}
        if not (self.own(RATINGS.table) or self.own(GEARMOTORS.table)):
            words = {"ratings": ", ".join(RATINGS.needed), "gearmotors": ", ".join(GEARMOTORS.needed)}
            self.reader.problems.append(
                _("A range needs rows on a sheet “Ratings” (%(ratings)s) or “Gearmotors” (%(gearmotors)s).") % words
            )
            return {}
        self._settle_sizes()
        if not self.own(FACTORS.table):
            self.reader.notes.append(_("It has no sheet “Service factors”, so KA stands in, which may be higher."))
        return self._check_details()

    def _read_part(self, part: Part, where: str, table: Table) -> dict[str, str]:
        reader = self.reader
        before = len(self.reader.problems)
        columns = reader.columns(where, table, lambda heading: column_of(part, heading))
        names = {sheets.HEADING_OF.get(name, name): index for name, index in columns.items()}
        reader.has_columns(where, part.title, names, [sheets.HEADING_OF.get(name, name) for name in part.needed])
        if len(reader.problems) > before:
            reader.problems.append(_("Give each input speed rows of its own, torques in N·m, and powers in kW."))
        table.lines = [line for line in table.lines if not self._is_remark(where, line)]
        if part is RATINGS and table.lines and not ("input_rpm" in columns or self.details["input_rpm"]):
            return {"input_rpm": _("Give the input speed that the ratings are printed for.")}
        if len(reader.problems) == before:
            reader.read_rows(where, TABLES[part.table], table, columns, lambda cells: self._adapted(part, cells))
        return {}

    def _is_remark(self, where: str, line: Line) -> bool:
        """A footnote, or a title between rows. One that names another unit is left to be refused."""
        text = filled(line)[0]
        if (
            len(filled(line)) > 1
            or not isinstance(text, str)
            or len(text) < SHORTEST_REMARK
            or OTHER_SCALE.search(text)
        ):
            return False
        self.reader.notes.append(
            _("%(where)s, row %(row)d: %(text)s was not used.")
            % {"where": where, "row": line.number, "text": quoted(text)}
        )
        return True

    def _adapted(self, part: Part, cells: Cells) -> Cells:
        if part is OPTIONS:
            self.options_read += 1
            group = option_name(as_text(cells["group"]))
            return cells | {"family": self.code, "group": group, "position": float(self.options_read)}
        blank: Cells = dict.fromkeys(part.optional, "")
        cells = blank | cells | {"series": self.code}
        if part is FACTORS:
            word = plain(as_text(cells["load_class"])).partition(" ")[0]
            if word in CLASS_WORDS:
                cells["load_class"] = CLASS_WORDS[word]
            elif word.upper() in LOAD_CLASSES:
                cells["load_class"] = word.upper()
            if cells["starts_up_to"] in (*EMPTY_MARKS, "∞"):
                cells["starts_up_to"] = OPEN_END
            return cells
        if not self.listed_sizes:
            self.reader.add_size(self.code, _size(cells["size"]))
        if part is RATINGS and cells["input_rpm"] in EMPTY_MARKS:
            cells["input_rpm"] = self.details["input_rpm"] or ""
        if part is GEARMOTORS:
            cells["is_bound"] = False
        return cells

    def _read_sizes(self, where: str, table: Table) -> None:
        reader = self.reader
        columns = reader.columns(where, table, lambda heading: column_of(SIZES, heading) or _dimension_name(heading))
        dimensions = {
            name.removeprefix(DIMENSION): index for name, index in columns.items() if name.startswith(DIMENSION)
        }
        if not reader.has_columns(where, SIZES.title, columns, SIZES.needed):
            return
        mark = table.decimal_mark(columns.values())
        for place, line in reader.lines(where, table):
            size = _size(line.cells[columns["size"]])
            self.listed_sizes.append(size)
            cells: Cells = dict.fromkeys(SIZES.optional, "")
            cells |= {name: line.cells[columns[name]] for name in SIZES.optional if name in columns}
            key: Cells = {"series": self.code, "size": size}
            position = self.reader.contents["size"].get((self.code, size), {}).get("position", 0)
            errors = reader.read_cells(place, TABLES["size"], cells | key | {"position": float(position)}, mark)
            reader.report(place, errors, columns)
            if errors:
                continue
            for order, (name, index) in enumerate(dimensions.items(), 1):
                if (value := line.cells[index]) not in EMPTY_MARKS:
                    row: Cells = {**key, **_dimension(value), "name": name, "position": float(order)}
                    if causes := reader.read_cells(place, TABLES["dimension"], row, mark):
                        reader.report(place, {name: " ".join(causes.values())}, dimensions)

    def _drop_unseen(self, table: str) -> None:
        for key in self.own(table):
            if (table, key) not in self.reader.seen:
                self.reader.drop(table, key)

    def _settle_sizes(self) -> None:
        """Sizes go in the order of their sheet, or else of their torque. One that is gone is deleted, or withdrawn."""
        torques = defaultdict(list)
        for row in (*self.own(RATINGS.table).values(), *self.own(GEARMOTORS.table).values()):
            torques[row["size"]].append(row["torque_nm"] * row.get("service_factor", 1))
        order = self.listed_sizes or sorted(torques, key=lambda size: median(torques[size]))
        if missing := sorted(torques.keys() - set(order)):
            self.reader.problems.append(
                _("The sheet “Sizes” lacks these rated sizes: %(sizes)s.") % {"sizes": ", ".join(missing)}
            )
        for position, size in enumerate(order, 1):
            if self.listed_sizes or set(order) != self.stored_sizes:
                self.reader.put("size", {"series": self.code, "size": size, "position": 10 * position})
        for key in [key for key in self.own("size") if key[1] not in order]:
            if self._is_needed(key):
                self.reader.put("size", {"series": self.code, "size": key[1], "on_sale": False})
            else:
                self.reader.drop("size", key)

    def _is_needed(self, size: Key) -> bool:
        tables = (
            rows for name, rows in self.reader.contents.items() if name != "size" and "size" in TABLES[name].columns
        )
        return any((row.get("series"), row["size"]) == size for rows in tables for row in rows.values())

    def _check_details(self) -> dict[str, str]:
        errors = {}
        gearmotors = self.own(GEARMOTORS.table).values()
        has_own = not gearmotors and all(row["efficiency"] for row in self.own(RATINGS.table).values())
        if not (has_own or self.reader.contents["series"][self.code,]["efficiency"]):
            errors["efficiency"] = _("This is required, unless every rating has its own.")
            if gearmotors:
                implied = median(
                    row["torque_nm"] * row["output_rpm"] / (TORQUE_CONSTANT * row["motor_kw"]) for row in gearmotors
                )
                errors["efficiency"] += " " + _("The table's own figures mean %(value).2f.") % {"value": implied}
        groups = {key[1] for key in self.own(OPTIONS.table)}
        if unknown := [name for name in options_in(self.details["order_code"]) if name not in groups]:
            errors["order_code"] = _("It uses {%(name)s}, and the sheet “Options” has no such option.") % {
                "name": unknown[0]
            }
        if taken := [name for name in groups if f"{{{name}}}" in OWN_PLACES and name != "mounting"]:
            self.reader.problems.append(
                _("An option cannot be called %(name)s: the order code uses that word.") % {"name": taken[0]}
            )
        if gearmotors and not self.details["input_rpm"]:
            rpm = round(median(row["ratio"] * row["output_rpm"] for row in gearmotors), -1) or 1.0
            self.reader.put("added_range", {"series": self.code, "input_rpm": rpm})
            self.reader.notes.append(
                _("No input speed is given. The gearmotors' figures mean %(rpm)g r/min.") % {"rpm": rpm}
            )
        return errors


def _size(cell: Value) -> str:
    return as_code(unguarded(as_text(cell)))


def _dimension_name(heading: str) -> str | None:
    if not heading or NO_DIMENSION.search(heading) or OTHER_SCALE.search(heading):
        return None
    return DIMENSION + re.sub(r"\s*[(\[]mm[)\]]\Z|_mm\Z", "", heading)


def _dimension(value: Value) -> Cells:
    number = read_number(value) if isinstance(value, str) else None
    is_length = value != 0 and (isinstance(value, float) or bool(number and number.value and number.rest in ("", "mm")))
    if is_length:
        return {"value_mm": value, "wording": ""}
    return {"value_mm": "", "wording": as_text(value)}
