"""The sheets of a range's workbook: their names, their columns, and how each is recognised."""

from collections.abc import Sequence
from functools import cache
from pathlib import PurePath
from typing import NamedTuple

from catalog.editing.headings import column_named
from catalog.spreadsheets.sheet import Sheet, as_text
from catalog.tables import ANNOTATIONS, TABLES
from catalog.words import squeezed

RANGE, GUIDE = "Range", "Guide"


class Part(NamedTuple):
    title: str
    table: str
    needed: tuple[str, ...]
    optional: tuple[str, ...]
    other_titles: str


RATINGS = Part(
    "Ratings",
    "added_rating",
    ("size", "ratio", "torque_nm"),
    ("input_rpm", "efficiency", "radial_n", "thermal_kw"),
    "rating,reducers",
)
GEARMOTORS = Part(
    "Gearmotors",
    "added_gearmotor",
    ("size", "ratio", "motor_kw", "output_rpm", "torque_nm", "service_factor"),
    ("radial_n",),
    "gearmotor,geared motors",
)
FACTORS = Part(
    "Service factors",
    "added_factor",
    ("load_class", "hours_up_to", "factor"),
    ("starts_up_to",),
    "service factor,factors",
)
SIZES = Part("Sizes", "size", ("size",), ("weight_kg", "oil_l"), "size,dimensions")
OPTIONS = Part("Options", "order_option", ("group", "value", "label"), (), "option")
# Where headings fit two, the earlier wins.
PARTS = (GEARMOTORS, RATINGS, FACTORS, OPTIONS, SIZES)
HEADING_OF = {"group": "option", "value": "code", "label": "meaning"}

# What makers call a column, and the units that may follow. Any other unit leaves the heading unknown.
_MAKERS_WORDS = {
    "size": ("frame,frame size,type,机座号,规格", ""),
    "ratio": ("i,gear ratio,ratio i,速比,传动比,减速比", ""),
    "torque_nm": ("torque,output torque,rated torque,m2,t2,m2n,mn2,t2n,ma,输出转矩,输出扭矩", "nm"),
    "motor_kw": ("motor,motor power,power,p1,p1n,电机功率,功率", "kw"),
    "output_rpm": ("output speed,n2,na,输出转速", "rpm,r/min,1/min,min-1"),
    "input_rpm": ("input speed,n1,输入转速", "rpm,r/min,1/min,min-1"),
    "service_factor": ("service factor,fs,sf,fb,使用系数,服务系数", ""),
    "factor": ("service factor,fs,sf,fb", ""),
    "radial_n": ("radial load,overhung load,fr2,fra,径向力,径向载荷,许用径向力", "n"),
    "thermal_kw": ("thermal rating,thermal power,pt,pth,热功率", "kw"),
    "hours_up_to": ("hours,hours a day,hours per day", "h"),
    "starts_up_to": ("starts,starts an hour,starts per hour", ""),
    "weight_kg": ("weight,mass,重量", "kg"),
    "oil_l": ("oil,oil quantity,油量", "l,litres"),
}


class Placed(NamedTuple):
    """A sheet, its place in words, and its title or else its file's name."""

    where: str
    title: str
    sheet: Sheet


@cache
def _makers_headings(part: Part) -> dict[str, str]:
    headings = {}
    for name in (*part.needed, *part.optional):
        if name in _MAKERS_WORDS:
            words, measures = _MAKERS_WORDS[name]
            for word in words.split(","):
                for measure in ("", *measures.split(",")):
                    headings[squeezed(word + measure)] = name
    return headings


def column_of(part: Part, heading: str) -> str | None:
    name = column_named(TABLES[part.table], heading) or _makers_headings(part).get(squeezed(heading))
    if name in part.needed or name in part.optional:
        return name
    if name in ANNOTATIONS and part is not SIZES:
        return name
    return None


def is_range_heading(text: str) -> bool:
    return len(text) < 80 and any(column_of(part, text) for part in PARTS)


def part_by_title(title: str) -> Part | None:
    return next(
        (part for part in PARTS if squeezed(title) in map(squeezed, (part.title, *part.other_titles.split(",")))), None
    )


def part_by_headings(headings: Sequence[str]) -> Part | None:
    """The part whose needed columns are all there, or all but one."""
    for part in PARTS:
        found = {column_of(part, heading) for heading in headings}
        lacking = len(set(part.needed) - found)
        if part is SIZES:
            if not lacking and found & set(part.optional):
                return part
            return None
        if not lacking or (lacking == 1 and part is GEARMOTORS):
            return part
    return None


def is_range_sheet(each: Placed) -> bool:
    names = {squeezed(as_text(line.cells[0])) for line in each.sheet.lines[:30] if line.cells}
    return not each.sheet.is_hidden and (squeezed(each.title) == squeezed(RANGE) or {"code", "layout"} <= names)


def placed(file: str, sheets: Sequence[Sheet]) -> list[Placed]:
    found = []
    for sheet in sheets:
        if sheet.name:
            found.append(Placed(f"{file} [{sheet.name}]", sheet.name, sheet))
        else:
            found.append(Placed(file, PurePath(file).stem, sheet))
    return found


def take_ranges(books: list[tuple[str, list[Sheet]]]) -> list[list[Placed]]:
    """Takes each range's sheets out of `books`. A Range sheet in a file of its own gets the files named like parts."""
    ranges = []
    for book in [book for book in books if any(map(is_range_sheet, placed(*book)))]:
        books.remove(book)
        ranges.append(placed(*book))
    if len(ranges) == 1 and len(ranges[0]) == 1:
        for book in [book for book in books if not any(each.title in TABLES for each in placed(*book))]:
            books.remove(book)
            ranges[0] += placed(*book)
    return ranges
