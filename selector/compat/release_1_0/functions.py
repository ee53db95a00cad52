"""Functions of release 1.0 that the product no longer calls."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Line, Table
from catalog.words import quoted
from selector.documents.drawings.unit_drawings import Drawing, drawn
from selector.drives.layout.blocks import Block
from selector.drives.meaning import column_meanings
from selector.drives.meaning.drive_list import DriveList
from selector.drives.sizing.outcomes import Outcome, with_best_unit
from selector.drives.sizing.result_file import sized_file
from selector.drives.sizing.row_summary import Sizer, Summary, summary_of
from selector.drives.values.drive_row import DriveRow
from selector.drives.words.headings import Meaning
from selector.duty.calculators.calculation import ESTIMATES
from selector.duty.field_types import FieldError
from selector.duty.field_values import Errors
from selector.duty.machine_search import machines_named
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.answer import Answer
from selector.engine.calculators import conveyors, shaft_loads
from selector.engine.rules.motors import drive_and_limit
from selector.engine.rules.ratios import Offer, Rating
from selector.engine.selection import select
from selector.engine.worksheet import Worksheet
from selector.operations import environment


class _Sized(NamedTuple):
    line: Line
    answer: Answer | None
    errors: Errors


class Sized(_Sized):
    outcome: Outcome | None = None  # With the guesses that its reading made.


def sized_method(self: DriveList, catalog: Snapshot, start: int = 0) -> Iterator[Sized]:
    return sized(self, catalog, start)


def sized(drives: DriveList, catalog: Snapshot, start: int) -> Iterator[Sized]:
    sizer = Sizer(drives, catalog)
    for index, line in enumerate(drives.table.lines[start:], start):
        outcome = sizer.outcome(index)
        row = Sized(line, outcome.answer, outcome.errors)
        row.outcome = outcome
        yield row


def size_row(line: Line, raw: dict[str, Any], catalog: Snapshot) -> Sized:
    if line.problem:
        return Sized(line, None, {"row": [line.problem]})
    try:
        return Sized(line, select(read_duty(raw, catalog), catalog), {})
    except InvalidDuty as invalid:
        return Sized(line, None, invalid.errors)


def summarise(row: Sized, drives: DriveList) -> Summary:
    plain = with_best_unit(DriveRow(), row.answer) if row.answer else Outcome(DriveRow(), errors=row.errors)
    return summary_of(row.outcome or plain, drives)


def result_file(drives: DriveList, rows: Iterable[tuple[Line, Summary]], kind: str, site_url: str) -> bytes:
    return sized_file(drives, (summary for _line, summary in rows), kind, site_url)


def meanings_of(table: Table) -> list[Meaning]:
    return column_meanings.meanings_of(Block(table.headings, table.lines))


def machine_named(text: str, catalog: Snapshot) -> str:
    slugs = machines_named(text, catalog)
    if len(slugs) > 1:
        words = {"typed": quoted(text), "names": ", ".join(slugs[:5])}
        raise FieldError(_("%(typed)s could be several machines: %(names)s.") % words)
    return slugs[0]


def estimates(catalog: Snapshot) -> dict[str, float]:
    return {name: catalog.value(constant) for name, constant in ESTIMATES.items()}


def belt_conveyor(
    sheet: Worksheet,
    catalog: Snapshot,
    flow: float,
    length: float,
    lift: float,
    width: float,
    speed: float,
    diameter: float,
    friction: float,
    length_factor: float | None = None,
    moving_mass: float | None = None,
) -> shaft_loads.Shaft:
    belt = conveyors.Belt(
        length_factor or conveyors.length_factor(catalog, length),
        friction,
        moving_mass or conveyors.moving_mass(catalog, width),
        0,
    )
    power = conveyors.belt_power(sheet, flow, length, lift, speed, belt)
    return shaft_loads.from_power(sheet, power, shaft_loads.drum_speed(sheet, speed, diameter))


def service_factor(motor_kw: float, offer: Offer, rating: Rating) -> float:
    as_checked = rating if rating.unit == "kW" else rating._replace(power_kw=None)
    drive, limit, _unit = drive_and_limit(motor_kw, offer, as_checked)
    return limit / drive


def draw(unit: Drawing) -> SafeString:
    drawings = drawn(unit)
    return SafeString(drawings["outline"] or drawings["schematic"])


def database_url(name: str) -> str:
    return environment.text(name) if environment.postgres_database(name) else ""
