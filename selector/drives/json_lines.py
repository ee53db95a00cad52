"""Duties as JSON Lines: one object a line, read as the API reads it."""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.decoding import decode
from catalog.spreadsheets.sheet import Line, Sheet, SpreadsheetError, Table, too_many_rows
from selector.drives.headings import Meaning
from selector.drives.lists import MOST_DRIVES, DriveList, Sized, size_row
from selector.duty.json import parse_object
from selector.duty.reading import InvalidDuty

MOST_COLUMNS = 60


@dataclass
class JsonLines(DriveList):
    duties: list[dict[str, Any] | InvalidDuty] = field(default_factory=list)

    def problems(self) -> list[str]:
        return []

    def sized(self, catalog: Snapshot, start: int = 0) -> Iterator[Sized]:
        for line, duty in list(zip(self.table.lines, self.duties, strict=True))[start:]:
            yield (
                Sized(line, None, duty.errors)
                if isinstance(duty, InvalidDuty)
                else size_row(line, self.fill | duty, catalog)
            )


def looks_like_json(data: bytes) -> bool:
    return data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"{")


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
    return (
        float(value)
        if isinstance(value, int | float) and abs(value) < 1e15
        else ""
        if value is None
        else json.dumps(value)
    )
