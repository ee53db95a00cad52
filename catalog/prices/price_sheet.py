"""Reads a price sheet: our own export, or a seller's, in which one cell names the unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.choices import MOUNTINGS, OUTPUT_SHAFTS
from catalog.editing.cells import EMPTY_MARKS, read_row
from catalog.editing.row_reader import Cells, Columns, Reader, as_code
from catalog.health.priced_builds import PricedBuild, band_of, is_usual, read_build, usual_of, written_band
from catalog.health.priced_models import parts_in_cell
from catalog.models.prices import price_currency
from catalog.prices.build_prices import BAND, read_band, row_for
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Table, Value, as_text
from catalog.spreadsheets.writing import unguarded
from catalog.tables import TABLES, Key, Values
from catalog.words import plain, quoted

AT_RATIO = "price_at_ratio"
RATIO_HEADING = re.compile(r"(?:i|ratio|速比)\s*[=:]?\s*([0-9].*?)\s*(?:\(.*)?", re.IGNORECASE)
ROLES = {
    "model": gettext_lazy("Model, as one cell"),
    "price": gettext_lazy("List price"),
    AT_RATIO: gettext_lazy("Price at the ratio in its heading"),
    "ratio": gettext_lazy("Ratio"),
    "ratio_up_to": gettext_lazy("Up to ratio"),
    "for_mounting": gettext_lazy("Mounting, where the model does not say it"),
    "for_shaft": gettext_lazy("Output shaft, where the model does not say it"),
    "series": gettext_lazy("Series"),
    "size": gettext_lazy("Size"),
}
# The earlier pattern of a role wins over the later.
_BUILD_CODE = r"build code|code of the build"
_HEADINGS = (
    ("model", _BUILD_CODE),
    (
        "model",
        r"(gearbox |reducer |product )?(model|designation)( no| number| code)?|(产品|规格)?型号|型号规格|modell|modelo",
    ),
    ("model", r"type|typ|order code|product|article|item|unit|code|part (no|number)"),
    (AT_RATIO, r"(i|ratio|速比) ?[0-9].*"),
    ("price", r".*(list price|price list|listenpreis|面价|表价|目录价).*"),
    (
        "price",
        r"(?!.*(cost|net|purchase|buy|discount|old|total|进价|成本))(.*\b(price|preis|precio|prix)\b.*|.*[单售]价.*|价格.*)",
    ),
    ("ratio", r"(gear |from )?ratios?( i)?|i|速比|传动比|减速比"),
    ("ratio_up_to", r"ratio up to|up to ratio"),
    ("for_mounting", r"for mounting"),
    ("for_mounting", r"mount(ing)?( (type|style|form|method))?|type of mounting|安装(方式|形式|型式|类型)?"),
    ("for_shaft", r"for shaft"),
    ("for_shaft", r"(output )?shaft( (type|style|form))?|type of shaft|(输?出轴|输出|轴)(方式|形式|型式|类型)|输出轴"),
    ("series", r"series|系列"),
    ("size", r"size|机座号"),
)
_NARROWING = {"for_mounting": "mounting", "for_shaft": "output_shaft"}
_TRADE_MOUNTINGS = {"卧式": "foot", "立式": "flange"}
NO_PRICE = re.compile(r"on request|poa|p o a|por|tb[acd]|n a|call|ask|询价|面议|电议")


def _match(heading: str) -> int | None:
    text = plain(heading[:80])
    return next((index for index, (_role, pattern) in enumerate(_HEADINGS) if re.fullmatch(pattern, text)), None)


def role_of(heading: str) -> str:
    if plain(heading) in ("mounting", "shaft", "output shaft"):
        return ""  # These are also cells in rows of options, so they are no sign of a row of headings.
    index = _match(heading) if len(heading) < 40 else None
    return "" if index is None else _HEADINGS[index][0]


def guess_roles(headings: Sequence[str]) -> dict[str, str]:
    """By heading. Where two fit a role equally, both get it, and the reader asks."""
    found = {heading: index for heading in headings if (index := _match(heading)) is not None}
    best = {_HEADINGS[index][0]: index for index in sorted(found.values(), reverse=True)}
    is_by_build = any(re.fullmatch(_BUILD_CODE, plain(heading)) for heading in found)
    if {"series", "size"} <= best.keys() and not is_by_build:
        best.pop("model", None)
    return {heading: _HEADINGS[index][0] for heading, index in found.items() if index in best.values()}


def is_price_sheet(headings: Sequence[str]) -> bool:
    roles = set(guess_roles(headings).values())
    is_surcharge = "option" in map(plain, headings)
    return bool(roles & {"price", AT_RATIO}) and ("model" in roles or {"series", "size"} <= roles) and not is_surcharge


def read_prices(reader: Reader, where: str, table: Table, roles: Mapping[str, str], skip_unknown: bool) -> None:
    before = len(reader.problems)
    for role in ROLES.keys() - {AT_RATIO}:
        if len(twins := [quoted(each) for each in table.headings if roles.get(each) == role]) > 1:
            message = _(
                "%(where)s: %(headings)s could each be the %(role)s. Choose one on the Prices page, or delete one."
            )
            reader.problems.append(message % {"where": where, "headings": ", ".join(twins), "role": role})
            return
    ratios = {each: RATIO_HEADING.fullmatch(each) for each in table.headings if roles.get(each) == AT_RATIO}

    def name_of(heading: str) -> str | None:
        if ratios.get(heading):
            return heading
        return roles.get(heading)

    columns = reader.columns(where, table, name_of)
    needed = []
    if not any(ratios.values()):
        needed.append("price")
    if "model" not in columns:
        needed += ["series", "size"]
    reader.has_columns(where, TABLES["price"].title, columns, needed)
    priced: dict[int, Cells] = {}  # Each price column, with the ratio that its heading gives.
    for name in ("price", *ratios):
        if name in columns:
            match = ratios.get(name)
            priced[columns[name]] = {"ratio": match[1]} if match and match[1] else {}
    reader.require_currency(where, table, [table.headings[index] for index in priced])
    if len(reader.problems) > before:
        return
    for index, from_heading in priced.items():
        own = {name: at for name, at in columns.items() if name in ROLES} | {"price": index}
        _Sheet(reader, own, table.decimal_mark(priced), skip_unknown).read(where, table, from_heading)


def _choice_in(cell: Value, part: str) -> Value:
    """The mounting or the shaft that a cell gives in words, or else the cell."""
    if cell in EMPTY_MARKS:
        return ""
    text = as_text(cell)
    if part == "mounting" and text[:2] in _TRADE_MOUNTINGS and text[2:] in ("", "安装"):
        return _TRADE_MOUNTINGS[text[:2]]
    return parts_in_cell(text).get(part, cell)


class _Sheet:
    def __init__(self, reader: Reader, columns: Columns, mark: str | None, skip_unknown: bool) -> None:
        self.reader = reader
        self.columns = columns
        self.mark = mark
        self.skip_unknown = skip_unknown
        self.new_names: dict[Key, str] = {}  # By size: a name in another standard that had no price yet.

    def read(self, where: str, table: Table, fixed: Cells) -> None:
        for place, line in self.reader.lines(where, table):
            cells = {name: line.cells[index] for name, index in self.columns.items()} | fixed
            if cells["price"] in EMPTY_MARKS or NO_PRICE.fullmatch(plain(as_text(cells["price"]))):
                self._note_unpriced(place, cells)
            elif "model" not in cells:
                self._read_size(place, cells)
            else:
                self._read_model(place, cells)
        self._note_kept_sizes()

    def _note_kept_sizes(self) -> None:
        """Release 1.1 stored an X name's price as its size's, which a sheet of X names no longer changes."""
        given = {key[:2] for table, key in self.reader.seen if table != "build_price"}
        stored = {key[:2] for table in ("price", "ratio_price") for key in self.reader.contents[table]}
        for size, name in self.new_names.items():
            if size in stored - given:
                message = _(
                    "%(name)s gets a price of its own. %(code)s keeps its stored one: "
                    "delete that if both are to cost the same."
                )
                code = product().usual_designation(self.reader.catalog, *size)
                self.reader.notes.append(message % {"name": name, "code": code})

    def _note_unpriced(self, place: str, cells: Cells) -> None:
        if cells["price"] not in EMPTY_MARKS:
            self.reader.notes.append(
                _("%(place)s says %(text)s, and changes no price.") % {"place": place, "text": quoted(cells["price"])}
            )
        elif cells.get("ratio", "") == "" and self._has_stored_price(cells):
            self.reader.notes.append(
                _("%(place)s has no price. The stored one stays: delete it under Prices.") % {"place": place}
            )

    def _has_stored_price(self, cells: Cells) -> bool:
        contents = self.reader.contents
        key = tuple(as_code(unguarded(as_text(cells.get(name, "")))) for name in ("series", "size"))
        if "model" in cells and isinstance(build := self._build(cells), PricedBuild):
            if not is_usual(self.reader.catalog, build):
                return bool(row_for(self.reader.catalog, contents["build_price"].values(), build, build.ratio))
            key = (build.stated.series, build.stated.size)
        return key in contents["price"]

    def _naming(self, cells: Cells) -> Values:
        """The columns of a price by build that say which build it is for."""
        texts = {name: _choice_in(cells.get(name, ""), part) for name, part in _NARROWING.items()}
        return read_row(TABLES["build_price"], texts | {"build_code": cells["model"]}, self.mark)[0]

    def _build(self, cells: Cells) -> PricedBuild | str:
        """Or why the cells name none."""
        named = self._naming(cells)
        try:
            return read_build(self.reader.catalog, named["build_code"], named["for_mounting"], named["for_shaft"])
        except ValueError as error:
            return str(error)

    def _unknown_choices(self, cells: Cells) -> dict[str, str]:
        """Only beside a model of ours: other goods have mountings of their own."""
        named = self._naming(cells)
        errors = {}
        for name, choices in (("for_mounting", MOUNTINGS), ("for_shaft", OUTPUT_SHAFTS)):
            if named[name] and named[name] not in choices:
                words = {"typed": quoted(cells[name]), "choices": ", ".join(map(quoted, map(str, choices.values())))}
                errors[name] = _("%(typed)s is none of %(choices)s. Change it, or leave this column unused.") % words
        if errors and isinstance(self._build({"model": cells["model"]}), str):
            return {}
        return errors

    def _read_size(self, place: str, cells: Cells) -> None:
        series, size = (as_code(unguarded(as_text(cells[name]))) for name in ("series", "size"))
        usual = usual_of(self.reader.catalog, series, size)
        for name, part in _NARROWING.items():
            if _choice_in(cells.pop(name, ""), part) not in ("", getattr(usual, part)):
                return self.reader.report(place, {name: _("This needs a column with the model.")}, self.columns)
        return self._put(place, cells)

    def _read_model(self, place: str, cells: Cells) -> None:
        if errors := self._unknown_choices(cells):
            return self.reader.report(place, errors, self.columns)
        build = self._build(cells)
        if isinstance(build, str):
            return self._leave_out(place, build)
        ratio = cells.get("ratio", "")
        if build.ratio and ratio not in (*EMPTY_MARKS, build.ratio, f"{build.ratio:g}"):
            return self.reader.report(place, {"ratio": _("The model names another ratio.")}, self.columns)
        own: Cells = {
            "series": build.stated.series,
            "size": build.stated.size,
            "ratio": build.ratio or ratio,
            "ratio_up_to": cells.get("ratio_up_to", ""),
            "price": cells["price"],
        }
        if is_usual(self.reader.catalog, build):
            return self._put(place, own)
        return self._put_build(place, build, own | self._naming(cells))

    def _put(self, place: str, cells: Cells) -> None:
        ratio = cells.pop("ratio", "")
        top = cells.pop("ratio_up_to", "")
        if isinstance(ratio, str) and (band := BAND.fullmatch(ratio)):
            ratio = band[1]
            top = band[2]
        table = "price"
        if ratio not in EMPTY_MARKS:
            table = "ratio_price"
            cells |= {"ratio": ratio, "ratio_up_to": top}
            if top in EMPTY_MARKS:
                key = read_row(TABLES[table], cells, self.mark)[0]
                if self._lacks_ratio(key):
                    self._leave_out(place, _("%(series)s %(size)s has no ratio %(ratio)g.") % key)
                    return
        self.reader.report(place, self.reader.read_cells(place, TABLES[table], cells, self.mark), self.columns)

    def _lacks_ratio(self, key: Values) -> bool:
        """Whether a new price is for a known size, at a ratio that it is not made in."""
        series = as_code(key.get("series", ""))
        size = as_code(key.get("size", ""))
        ratio = key.get("ratio")
        contents = self.reader.contents
        if not ratio or (series, size) not in contents["size"] or (series, size, ratio) in contents["ratio_price"]:
            return False
        return not product().has_ratio(self.reader.catalog, series, size, ratio)

    def _put_build(self, place: str, build: PricedBuild, cells: Cells) -> None:
        reader = self.reader
        spec = TABLES["build_price"]
        band, errors = read_band(cells.pop("ratio"), cells.pop("ratio_up_to"), self.mark)
        if errors:
            return reader.report(place, errors, self.columns)
        cells["ratios"] = written_band(band["ratio"], band["ratio_up_to"])
        stored = row_for(reader.catalog, reader.contents[spec.name].values(), build, band["ratio"])
        if stored is None:
            if not band["ratio_up_to"] and self._lacks_ratio(cells | band):
                return self._leave_out(place, _("%(series)s %(size)s has no ratio %(ratio)g.") % (cells | band))
            if build.stated.standard and build.is_plain:
                self.new_names[build.stated.series, build.stated.size] = as_text(cells["build_code"])
        elif earlier := reader.seen.get((spec.name, spec.key(stored))):
            cause = _("The same row is given already, at %(place)s.") % {"place": earlier}
            return reader.report(place, {"model": cause}, self.columns)
        elif stored["ratios"] == cells["ratios"]:
            cells |= {name: stored[name] for name in spec.key_names}
        else:
            reader.drop(spec.name, spec.key(stored))  # Its band now ends elsewhere.
        return reader.report(place, reader.read_cells(place, spec, cells, self.mark), self.columns)

    def _leave_out(self, place: str, cause: str) -> None:
        if self.skip_unknown:
            self.reader.notes.append(_("%(place)s was left out. %(cause)s") % {"place": place, "cause": cause})
        elif "model" in self.columns:
            self.reader.report(place, {"model": cause}, self.columns)
        else:
            self.reader.report(place, {"ratio": cause}, self.columns)


def sellers_rows(catalog: Snapshot) -> Iterator[list[Any]]:
    """Every size, priced or not, in the form that `read_prices` takes back."""
    prices = TABLES["price"].read()
    by_ratio = TABLES["ratio_price"].read()
    by_build = TABLES["build_price"].read()
    is_narrowed = any(row[name] for row in by_build.values() for name in _NARROWING)
    more = ["For mounting", "For shaft"] if is_narrowed else []
    yield ["Model", "Description", "Ratio", "Up to ratio", f"List price ({price_currency()})", *more]
    for series in catalog.series:
        for size in catalog.size.under(series.code):
            key = (series.code, size.size)
            start = [product().usual_designation(catalog, *key), series.name]
            yield [*start, None, None, prices.get(key, {}).get("price")]
            for row in (by_ratio[each] for each in sorted(by_ratio) if each[:2] == key):
                yield [*start, row["ratio"], row["ratio_up_to"], row["price"]]
            for row in (by_build[each] for each in sorted(by_build) if each[:2] == key):
                low, high = band_of(row["ratios"]) or (None, None)
                narrowing = [row[name] for name in _NARROWING if is_narrowed]
                yield [row["build_code"], series.name, low, None if high == low else high, row["price"], *narrowing]
