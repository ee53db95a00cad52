"""Sizing a drive list row by row."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Line, Table, as_text
from selector.drives.layout.blocks import Block
from selector.drives.meaning import column_meanings
from selector.drives.meaning.drive_list import DriveList
from selector.drives.sizing.outcomes import Outcome, with_best_unit
from selector.drives.sizing.result_file import sized_file
from selector.drives.sizing.row_summary import Sizer, Summary, summary_of
from selector.drives.values.drive_row import DriveRow
from selector.drives.words.headings import Meaning
from selector.duty.field_values import Errors
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.answer import Answer
from selector.engine.selection import select


class _Sized(NamedTuple):
    line: Line
    answer: Answer | None
    errors: Errors


class Sized(_Sized):
    outcome: Outcome | None = None  # With the guesses that its reading made.


def sized(drives: DriveList, catalog: Snapshot, start: int) -> Iterator[Sized]:
    sizer = Sizer(drives, catalog)
    for index, line in enumerate(drives.table.lines[start:], start):
        outcome = sizer.outcome(index)
        row = Sized(line, outcome.answer, outcome.errors)
        row.outcome = outcome
        yield row


def sized_method(self: DriveList, catalog: Snapshot, start: int = 0) -> Iterator[Sized]:
    return sized(self, catalog, start)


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


def cell_for(self: DriveList, role: str, line: Line) -> str:
    cells = (as_text(cell) for cell, meaning in zip(line.cells, self.meanings, strict=True) if meaning.role == role)
    return next(cells, "")


def meanings_of(table: Table) -> list[Meaning]:
    return column_meanings.meanings_of(Block(table.headings, table.lines))
