"""Surveys an OpenDocument spreadsheet."""

import re
from itertools import product
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from catalog.spreadsheets.calamine import Look, Survey
from catalog.spreadsheets.package import Package, attribute
from catalog.spreadsheets.sheet import UNCALCULATED, Merge

CONTENT = "content.xml"
SHOWN_NUMBER = re.compile(r"-?([^0-9(−-]*)[(−-]?([0-9][0-9.,\s'/]*?(?:E[+-]?[0-9]+)?)\)?([^0-9.,][^0-9]*|:1)?")


def survey_ods(package: Package) -> dict[str, Survey]:
    surveys = {}
    survey = Survey()
    row = 1
    struck: set[str] = set()
    column_styles: list[str] = []
    for _event, element in iterparse(package.open(CONTENT)):
        tag = element.tag.rpartition("}")[2]
        if tag == "style" and any(attribute(each, "text-line-through-style") not in ("", "none") for each in element):
            struck.add(attribute(element, "name"))
        elif tag == "table-column":
            column_styles += [attribute(element, "default-cell-style-name")] * min(
                _count(element, "columns-repeated"), 256
            )
        elif tag == "table-row":
            rows = range(row, row := row + _count(element, "rows-repeated"))
            _survey_row(element, rows, survey, struck, column_styles)
            element.clear()
        elif tag == "table":
            surveys[attribute(element, "name")], survey, row, column_styles = survey, Survey(), 1, []
    return surveys


def _count(element: Element, name: str) -> int:
    return max(1, int(attribute(element, f"number-{name}") or 1))


def _survey_row(element: Element, rows: range, survey: Survey, struck: set[str], column_styles: list[str]) -> None:
    column = 0
    for cell in element:
        columns = range(column, column := column + _count(cell, "columns-repeated"))
        text = "\n".join("".join(each.itertext()) for each in cell.iterfind("{*}p"))
        if comment := " ".join("".join(each.itertext()) for each in cell.iterfind("{*}annotation/{*}p")):
            survey.comments[rows[0], columns[0]] = comment
        if not (text or attribute(cell, "value-type") or attribute(cell, "formula")):
            continue
        style = attribute(cell, "style-name") or "".join(column_styles[columns[0] : columns[0] + 1])
        look = _look(cell, text)._replace(is_struck=style in struck)
        for place in product(rows[:2_000_000], columns[:20_000]):
            survey.add(*place, look)
        if attribute(element, "visibility") in ("collapse", "filter"):
            survey.hidden_rows.update(rows)
        down = _count(cell, "rows-spanned")
        across = _count(cell, "columns-spanned")
        if down * across > 1:
            survey.merges.append(Merge(rows[0], columns[0], rows[0] + down - 1, columns[0] + across - 1))


def _look(cell: Element, text: str) -> Look:
    """A cell stores its text as shown, and the format is told from that."""
    kind = attribute(cell, "value-type")
    if attribute(cell, "formula") and (text.startswith(("#", "Err:")) or not kind):
        if not text and len(cell) == 0:
            return Look(fault=UNCALCULATED)
        return Look(fault=text)
    match = SHOWN_NUMBER.fullmatch(text.strip())
    if kind == "percentage":
        return Look("0%")
    if kind not in ("float", "currency") or not match:
        return Look()
    before, digits, after = (each.replace('"', "") for each in match.groups(""))
    whole_digits = len(attribute(cell, "value").lstrip("-").partition(".")[0])
    is_scaled = "E" not in digits and "/" not in digits and whole_digits > len(re.sub(r"\D", "", digits))
    if is_scaled:
        return Look(fault=f"{attribute(cell, 'value')} = {text}")
    zeros = "0" * len(digits) if re.fullmatch("0[0-9]+", digits) else "0"
    return Look(f'"{before}"{zeros}"{after}"')
