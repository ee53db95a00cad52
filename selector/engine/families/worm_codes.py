"""Reading and writing helical-worm designations."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from catalog.families import is_guest
from catalog.snapshot import Snapshot
from selector.engine.families import code_parts
from selector.engine.method.contract import Build, Named

if TYPE_CHECKING:
    from catalog.models import Series

LETTERS = "(?P<structure>AF|AZ|AT|A|F|)(?P<shaft>S?)"
DESIGNATION = re.compile(
    rf"(?:HW)?-?S{LETTERS}-?(?P<size>[0-9]{{2,3}})(?:-?R-?(?P<first>[0-9]{{2}})(?![0-9.]|-[0-9]P))?(?P<tail>-.*)?"
)
# The structures that an order may choose for each build.
STRUCTURES = {"S": ("S",), "SF": ("SF",), "SA": ("SA", "SAT"), "SAF": ("SAF", "SAZ")}
ONLY_WITH_MOTOR = "SAT"


def stem(series: Series, structure: str) -> str:
    if is_guest(series):
        return series.code + structure[1:]
    return structure


def written(letters: str, size: str, ratio: str, motor: str, motor_kw: float | None, poles: int | None) -> str:
    """With no `motor_kw`, it has a free input shaft."""
    if motor_kw is None:
        return f"{letters}S{size}-{ratio}"
    # Y2 and its power would run together as one number.
    gap = "-" if motor[-1].isdigit() else ""
    return f"{letters}{size}-{motor}{gap}{motor_kw:g}-{poles}P-{ratio}"


def read(text: str, catalog: Snapshot, builds: Sequence[Build]) -> Iterator[Named]:
    # A guest comes last: links of the first release name its units with an S.
    members = sorted(catalog.series_of("worm"), key=is_guest)
    if members and (match := DESIGNATION.fullmatch(text)):
        if match["first"]:
            likeliest = "SR"
            size = f"{match['size']}R{match['first']}"
        else:
            likeliest = "S"
            size = match["size"]
        holders = (series.code for series in members if catalog.size.get(series.code, size))
        yield _named(match, next(holders, likeliest), size, catalog, builds)
    for series in filter(is_guest, members):
        sizes = code_parts.size_pattern(catalog, series.code)
        if own := re.fullmatch(rf"{series.code}-?{LETTERS}-?(?P<size>{sizes})(?P<tail>-.*)?", text):
            yield _named(own, series.code, own["size"], catalog, builds)


def _named(match: re.Match[str], series: str, size: str, catalog: Snapshot, builds: Sequence[Build]) -> Named:
    structure = f"S{match['structure']}"
    types = [row.value for row in catalog.order_option.under("worm", "motor")]
    rest = re.sub(r"-AB(?=-|\Z)", "-A+B", match["tail"] or "")  # Both sides.
    tail = code_parts.read_tail(rest, code_parts.option_codes(catalog, "worm"), types)
    input_kind = None
    if tail.motor_type:
        input_kind = "motor"
    elif match["shaft"]:
        input_kind = "shaft"
    elif tail.motor_kw or structure == ONLY_WITH_MOTOR:
        input_kind = "motor"
    codes = [f"structure={structure}"]
    if tail.motor_type:
        codes.append(f"motor={tail.motor_type}")
    return Named(
        series,
        size,
        tail.ratio,
        tuple(build for build in builds if structure in STRUCTURES[build.code]),
        input_kind,
        tail.motor_kw,
        (*codes, *tail.codes),
        tail.poles,
    )
