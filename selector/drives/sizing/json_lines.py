"""Duties as JSON Lines: one object a line, read as the API reads it."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.decoding import decode
from catalog.spreadsheets.sheet import Line, Sheet, SpreadsheetError, Table, too_many_rows
from selector.drives.meaning.drive_list import MOST_DRIVES, DriveList
from selector.drives.sizing.outcomes import Outcome, with_best_unit
from selector.drives.values.drive_row import DriveRow
from selector.drives.values.row_reader import take
from selector.drives.words.headings import Meaning
from selector.duty.field_types import Cell
from selector.duty.json_input import parse_object
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.selection import select

MOST_COLUMNS = 60


@dataclass
class JsonLines(DriveList):
    duties: list[dict[str, Any] | InvalidDuty] = field(default_factory=list)

    def problems(self) -> list[str]:
        return []

    def outcome(self, index: int, catalog: Snapshot) -> Outcome:
        duty, row = self.duties[index], DriveRow({"quantity": 1})
        if isinstance(duty, InvalidDuty):
            return Outcome(row, errors=duty.errors)
        fields = self.fill | duty
        for name in ("tag", "quantity"):
            if fields.get(name) is not None:
                row.forget(name)
                take(row, name, Cell(_cell(fields[name]), None, None))
            fields.pop(name, None)
        try:
            answer = select(read_duty(fields, catalog), catalog)
        except InvalidDuty as invalid:
            return Outcome(row, errors=row.errors | invalid.errors)
        return Outcome(row, errors=row.errors) if row.errors else with_best_unit(row, answer)


def looks_like_json(data: bytes) -> bool:
    return data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe[ \t\r\n").startswith(b"{")


def read_json_lines(data: bytes) -> JsonLines:
    text = decode(data)[0].replace("\r\n", "\n").replace("\r", "\n")
    numbered = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    with suppress(ValueError, RecursionError):
        if (
            isinstance(whole := json.loads(text), list) or len(numbered) > 1
        ):  # One array, or one object over many lines.
            numbered = list(enumerate(map(json.dumps, whole if isinstance(whole, list) else [whole]), 1))
    if not numbered:
        raise SpreadsheetError(_("The file is empty."))
    if len(numbered) > MOST_DRIVES:
        raise too_many_rows(MOST_DRIVES)
    duties = [_parsed(line) for _number, line in numbered]
    names = list(dict.fromkeys(name for duty in duties if isinstance(duty, dict) for name in duty))[:MOST_COLUMNS]
    lines = [
        Line(number, [_cell(duty.get(name)) if isinstance(duty, dict) else "" for name in names])
        for (number, _line), duty in zip(numbered, duties, strict=True)
    ]
    return JsonLines(Table(Sheet("", []), names, lines), [Meaning(name) for name in names], duties=duties)


def _parsed(line: str) -> dict[str, Any] | InvalidDuty:
    try:
        return parse_object(line)
    except InvalidDuty as invalid:
        return invalid


def _cell(value: Any) -> str | float | bool:
    if isinstance(value, str | bool):
        return value
    if isinstance(value, int | float) and abs(value) < 1e15:
        return float(value)
    return "" if value is None else json.dumps(value)
