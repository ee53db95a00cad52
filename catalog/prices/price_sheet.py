"""Reads a price sheet: our own export, or a seller's, in which one cell names the unit."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.editing.cells import EMPTY_MARKS, read_row
from catalog.editing.row_reader import Cells, Columns, Reader, as_code
from catalog.health.surcharge_options import options_of
from catalog.models.prices import price_currency
from catalog.product import UnitName, product
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Table, Value, as_text
from catalog.spreadsheets.writing import unguarded
from catalog.tables import TABLES, Values
from catalog.words import plain, quoted

AT_RATIO = "price_at_ratio"
RATIO_HEADING = re.compile(r"(?:i|ratio|速比)\s*[=:]?\s*([0-9].*?)\s*(?:\(.*)?", re.IGNORECASE)
ROLES = {
    "model": gettext_lazy("Model, as one cell"),
    "price": gettext_lazy("List price"),
    AT_RATIO: gettext_lazy("Price at the ratio in its heading"),
    "ratio": gettext_lazy("Ratio"),
    "ratio_up_to": gettext_lazy("Up to ratio"),
    "series": gettext_lazy("Series"),
    "size": gettext_lazy("Size"),
}
# The earlier pattern of a role wins over the later.
_HEADINGS = (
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
    ("series", r"series|系列"),
    ("size", r"size|机座号"),
)
BUILD = ("mounting", "output_shaft")
NO_PRICE = re.compile(r"on request|poa|p o a|por|tb[acd]|n a|call|ask|询价|面议|电议")
BAND = re.compile(r"(.*[0-9])\s*(?:[-–~～…]|\.\.+|to)\s*([0-9].*)")


class Variant(NamedTuple):
    """A row for another build of a size. Its price becomes a surcharge, once the size's own is known."""

    place: str
    unit: UnitName
    option: str
    value: str
    price: Value


def _match(heading: str) -> int | None:
    text = plain(heading[:80])
    return next((index for index, (_role, pattern) in enumerate(_HEADINGS) if re.fullmatch(pattern, text)), None)


def role_of(heading: str) -> str:
    index = _match(heading) if len(heading) < 40 else None
    return "" if index is None else _HEADINGS[index][0]


def guess_roles(headings: Sequence[str]) -> dict[str, str]:
    """By heading. Where two fit a role equally, both get it, and the reader asks."""
    found = {heading: index for heading in headings if (index := _match(heading)) is not None}
    best = {_HEADINGS[index][0]: index for index in sorted(found.values(), reverse=True)}
    if {"series", "size"} <= best.keys():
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


class _Sheet:
    def __init__(self, reader: Reader, columns: Columns, mark: str | None, skip_unknown: bool) -> None:
        self.reader = reader
        self.columns = columns
        self.mark = mark
        self.skip_unknown = skip_unknown
        self.variants: list[Variant] = []

    def read(self, where: str, table: Table, fixed: Cells) -> None:
        for place, line in self.reader.lines(where, table):
            cells = {name: line.cells[index] for name, index in self.columns.items()} | fixed
            if cells["price"] in EMPTY_MARKS or NO_PRICE.fullmatch(plain(as_text(cells["price"]))):
                self._note_unpriced(place, cells)
            elif "model" not in cells:
                self._put(place, cells)
            else:
                self._read_model(place, cells)
        for variant in self.variants:
            self._put_variant(variant)

    def _note_unpriced(self, place: str, cells: Cells) -> None:
        key = tuple(as_code(unguarded(as_text(cells.get(name, "")))) for name in ("series", "size"))
        if "model" in cells and isinstance(unit := self._unit(cells), UnitName):
            key = (unit.series, unit.size)
        if cells["price"] not in EMPTY_MARKS:
            self.reader.notes.append(
                _("%(place)s says %(text)s, and changes no price.") % {"place": place, "text": quoted(cells["price"])}
            )
        elif key in self.reader.contents["price"] and cells.get("ratio", "") == "":
            self.reader.notes.append(
                _("%(place)s has no price. The stored one stays: delete it under Prices.") % {"place": place}
            )

    def _unit(self, cells: Cells) -> UnitName | str:
        """Or why the cell names none."""
        try:
            return product().unit_name(self.reader.catalog, unguarded(as_text(cells["model"])))
        except ValueError as error:
            return str(error)

    def _read_model(self, place: str, cells: Cells) -> None:
        unit = self._unit(cells)
        typed = quoted(as_text(cells["model"]))
        if isinstance(unit, str):
            return self._leave_out(place, unit)
        if unit.has_motor or unit.unread:
            message = _("%(typed)s names more than a size, a build and a ratio. A motor has a price of its own.")
            return self._leave_out(place, message % {"typed": typed})
        ratio = cells.get("ratio", "")
        differences = self._differences(unit)
        if unit.ratio and ratio not in (*EMPTY_MARKS, unit.ratio, f"{unit.ratio:g}"):
            return self.reader.report(place, {"ratio": _("The model names another ratio.")}, self.columns)
        if not differences:
            cells.pop("model")
            return self._put(place, cells | {"series": unit.series, "size": unit.size, "ratio": unit.ratio or ratio})
        if unit.ratio or ratio not in EMPTY_MARKS or len(differences) > 1:
            message = _("%(typed)s is not the usual build. Give that a price, and this one surcharges.")
            return self._leave_out(place, message % {"typed": typed})
        return self.variants.append(Variant(place, unit, *differences[0], cells["price"]))

    def _differences(self, unit: UnitName) -> list[tuple[str, str]]:
        """The choices in which it is not the usual unit of its size."""
        catalog = self.reader.catalog
        usual = product().usual_build(catalog, unit.series)
        options = options_of(catalog, unit.series)
        build = usual if usual in unit.builds or not unit.builds else unit.builds[0]
        found = [(name, value) for name, value in zip(BUILD, build, strict=True) if value not in usual]
        return found + [
            next(((key, code) for key in options if code in options[key]), ("", code)) for code in unit.options
        ]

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

    def _put_variant(self, variant: Variant) -> None:
        place = variant.place
        unit = variant.unit
        values, errors = read_row(TABLES["price"], {"price": variant.price}, self.mark)
        base = self.reader.contents["price"].get((unit.series, unit.size))
        if base is None and variant.option not in BUILD and not errors:
            # Many sellers list a size only in the form that they sell most, such as with its motor flange.
            words = {"model": product().usual_designation(self.reader.catalog, unit.series, unit.size), "place": place}
            self.reader.notes.append(_("%(place)s is taken as the price of %(model)s, with no motor.") % words)
            return self._put(place, {"series": unit.series, "size": unit.size, "price": variant.price})
        if not errors and (base is None or values["price"] < base["price"]):
            words = {"model": product().usual_designation(self.reader.catalog, unit.series, unit.size)}
            return self._leave_out(
                place, _("It counts as a surcharge on %(model)s, which has no price or a higher one.") % words
            )
        if base and not errors:
            cells: Cells = {"series": unit.series, "size": unit.size, "option": variant.option, "value": variant.value}
            errors = self.reader.read_cells(
                place, TABLES["surcharge"], cells | {"price": float(values["price"] - base["price"])}, "."
            )
        return self.reader.report(place, errors, self.columns)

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
    yield ["Model", "Description", "Ratio", "Up to ratio", f"List price ({price_currency()})"]
    for series in catalog.series:
        for size in catalog.size.under(series.code):
            key = (series.code, size.size)
            start = [product().usual_designation(catalog, *key), series.name]
            yield [*start, None, None, prices.get(key, {}).get("price")]
            for row in (by_ratio[each] for each in sorted(by_ratio) if each[:2] == key):
                yield [*start, row["ratio"], row["ratio_up_to"], row["price"]]
