"""The Range sheet: what a range is called, how it is built, and where it may run."""

from __future__ import annotations

import re
from collections.abc import Mapping
from difflib import get_close_matches
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, override

from catalog.choices import ADDED, FAMILIES, MOUNTINGS, OUTPUT_SHAFTS
from catalog.editing.cells import read_row, row_errors
from catalog.editing.row_reader import Reader, as_code
from catalog.languages import ENGLISH, other_languages, spellings
from catalog.order_code_patterns import USUAL_ORDER_CODE
from catalog.ranges.sheets import Placed
from catalog.spreadsheets.sheet import Value, as_text, decimal_mark
from catalog.spreadsheets.writing import unguarded
from catalog.tables import TABLES, Rows, Values
from catalog.words import plain, quoted, squeezed

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label


class Detail(NamedTuple):
    table: str
    label: Label
    help: Label
    default: str = ""


DETAILS = {
    "code": Detail(
        "series", gettext_lazy("Code"), gettext_lazy("Required. Letters and digits that begin its designations.")
    ),
    "name": Detail("series", gettext_lazy("Name"), gettext_lazy("Required. Such as In-line helical gearmotors.")),
    "maker": Detail("added_range", gettext_lazy("Maker"), gettext_lazy("Named as the source of its figures.")),
    "layout": Detail("series", gettext_lazy("Layout"), gettext_lazy("Required: inline, parallel or right_angle.")),
    "efficiency": Detail(
        "series", gettext_lazy("Efficiency"), gettext_lazy("Such as 0.96. Required, unless every rating has its own.")
    ),
    "input_rpm": Detail(
        "added_range", gettext_lazy("Input speed (r/min)"), gettext_lazy("Of the tables, for rows that give none.")
    ),
    "mountings": Detail(
        "added_range",
        gettext_lazy("Mountings"),
        gettext_lazy("Any of foot, flange, shaft. The usual one first."),
        "foot",
    ),
    "output_shafts": Detail(
        "added_range",
        gettext_lazy("Output shafts"),
        gettext_lazy("Any of solid, hollow. The usual one first."),
        "solid",
    ),
    "max_input_rpm": Detail("family", gettext_lazy("Highest input speed (r/min)"), "", "1800"),
    "min_ambient_c": Detail("family", gettext_lazy("Lowest ambient (°C)"), "", "-10"),
    "max_ambient_c": Detail("family", gettext_lazy("Highest ambient (°C)"), "", "40"),
    "order_code": Detail(
        "added_range",
        gettext_lazy("Order code"),
        gettext_lazy("It may also use {mounting}, {motor_kw}, {poles} and the names of options."),
        USUAL_ORDER_CODE,
    ),
}
# Addresses and duties use these words in a family's place.
RESERVED = (*FAMILIES, ADDED, "any", "machines")
HIGHEST_ALTITUDE_M = 5000.0
LISTS = {"mountings": MOUNTINGS, "output_shafts": OUTPUT_SHAFTS}
LAYOUT_WORDS = {"coaxial": "inline", "parallelshaft": "parallel"}


def stored_details(contents: Mapping[str, Rows], code: str) -> Values:
    """Nothing, for a code that is no range's."""
    if (code,) not in contents["added_range"]:
        return {}
    rows = {
        "family": contents["family"][code.lower(),],
        "series": contents["series"][code,],
        "added_range": contents["added_range"][code,],
    }
    return {name: rows[detail.table][name] for name, detail in DETAILS.items()}


def _details_by_spelling() -> dict[str, str]:
    names = {}
    for name, detail in DETAILS.items():
        for label in spellings(detail.label):
            for text in (name, label, re.sub(r"[(（].*[)）]", "", label), name.removesuffix("s")):
                names[squeezed(text)] = name
    return names


def read_sheet(reader: Reader, placed: Placed) -> dict[str, Value]:
    names = _details_by_spelling()
    found: dict[str, Value] = {}
    for line in placed.sheet.lines:
        label, value, *more = (*line.cells, "", "")
        name = names.get(squeezed(as_text(label)))
        words = {"where": placed.where, "row": line.number, "name": quoted(label)}
        if placed.sheet.delimiter == "," and any(more):
            value = ", ".join(as_text(cell) for cell in (value, *more) if cell != "")
        if squeezed(as_text(value)) in ("value", "example") or (name is None and value == ""):
            continue  # Its headings, or a title.
        if name is None:
            message = _("%(where)s, row %(row)d: %(name)s is not one of a range's details.") % words
            if close := get_close_matches(as_text(label)[:40].lower(), DETAILS, 1):
                message += " " + _("Did you mean %(name)s?") % {"name": close[0]}
            reader.problems.append(message)
        elif name in found:
            reader.problems.append(_("%(where)s, row %(row)d: %(name)s is given twice.") % words)
        elif value != "":
            found[name] = value
    return found


def put_details(reader: Reader, given: Mapping[str, Value], keeps_stored: bool) -> tuple[str, dict[str, str]]:
    """Puts in the range's family, series and details. Gives its code, and what is wrong with each detail."""
    code = as_code(as_text(given.get("code", "")))
    if fault := _code_fault(code, reader.contents):
        return code, {"code": fault}
    stored = stored_details(reader.contents, code)
    errors: dict[str, str] = {}
    rows = {}
    cells: dict[str, Value] = {name: detail.default for name, detail in DETAILS.items()}
    cells |= {name: value for name, value in stored.items() if keeps_stored and value is not None} | dict(given)
    cells |= {name: _listed(as_text(cells[name]), choices) for name, choices in LISTS.items()} | {"code": code}
    layout = squeezed(as_text(cells["layout"]))
    cells["layout"] = LAYOUT_WORDS.get(layout, cells["layout"])
    for table in ("family", "series", "added_range"):
        own = {name: cells[name] for name, detail in DETAILS.items() if detail.table == table}
        rows[table], unread = read_row(TABLES[table], own, decimal_mark(given.values()))
        errors |= unread
    if errors:
        return code, errors
    _complete(rows, code, stored, reader.contents)
    for table, values in rows.items():
        found = row_errors(TABLES[table], reader.merged(TABLES[table], values))
        errors |= {name: cause for name, cause in found.items() if name in DETAILS}
    if "layout" in errors:
        errors["layout"] = _("Write inline, parallel or right_angle.")
    if not errors:
        for table, values in rows.items():
            reader.put(table, values)
        _translate_wordings(reader, code, rows["added_range"]["maker"])
    return code, errors


def _code_fault(code: str, contents: Mapping[str, Rows]) -> str:
    if not code:
        return _("This is required.")
    if not re.fullmatch("[A-Z][A-Z0-9]{0,19}", code):
        return _("Use up to 20 letters and digits, and begin with a letter.")
    series = contents["series"].get((code,))
    if code.lower() in RESERVED or (series and series["family"] != code.lower()):
        return _("%(code)s is taken by another family or series. Choose another code.") % {"code": code}
    return ""


def _listed(text: str, choices: Mapping[str, Label]) -> str:
    known = {plain(word): key for key, label in choices.items() for word in (key, *spellings(label))} | {"feet": "foot"}
    words = filter(None, map(plain, re.split(r"[,;/+&，、]|\band\b|\bor\b", unguarded(text))))
    return ", ".join(dict.fromkeys(known.get(word, word) for word in words))


def _complete(rows: dict[str, Values], code: str, stored: Values, contents: Mapping[str, Rows]) -> None:
    """What the workbook does not say. A text that an admin has reworded since stays."""
    family = rows["family"]
    series = rows["series"]
    details = rows["added_range"]
    family["code"], family["name"], series["family"], details["series"] = (
        code.lower(),
        series["name"],
        code.lower(),
        code,
    )
    was = _wordings(code, stored["maker"]) if stored else {}
    for (table, column), text in _wordings(code, details["maker"]).items():
        old = contents[table].get(TABLES[table].key(rows[table]))
        if old is None or old[column] == was.get((table, column)):
            rows[table][column] = text
    for table in ("family", "series"):
        if TABLES[table].key(rows[table]) not in contents[table]:
            rows[table]["position"] = max((row["position"] for row in contents[table].values()), default=0) + 1
    if (code.lower(),) not in contents["family"]:
        family |= {"max_altitude_m": HIGHEST_ALTITUDE_M, "runs_vertically": True}


def _wordings(code: str, maker: str, language: str = ENGLISH) -> dict[tuple[str, str], str]:
    words = {"code": code, "maker": maker}
    with override(language):
        source = _("%(code)s catalogue of %(maker)s") if maker else _("%(code)s tables, as entered on this site")
        summary = _("The %(code)s range of %(maker)s.") if maker else _("The %(code)s range.")
    cited = (source % words)[:250]
    return {("family", "catalogue"): cited, ("series", "rating_source"): cited, ("family", "summary"): summary % words}


def _translate_wordings(reader: Reader, code: str, maker: str) -> None:
    for language, _name in other_languages():
        for english, text in zip(
            _wordings(code, maker).values(), _wordings(code, maker, language).values(), strict=True
        ):
            if (language, english) not in reader.contents["translation"]:
                reader.put("translation", {"language": language, "english": english, "text": text})
