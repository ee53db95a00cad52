"""What a cell looks like, before anyone knows its column."""

import re

from catalog.spreadsheets.sheet import Value
from selector.drives.words.heading_parts import as_unit

NOT_GIVEN = frozenset(["", "-", "--", "–", "—", "——", "/", "n/a", "na", "n.a.", "nil", "null"])
TO_COME = re.compile(
    r"t\.?b\.?[acd]\.?|\?+|hold|later|unknown|pending|by (?:vendor|supplier|bidder|oem)|offen|k\.a\.|por \w+|pendiente"
    r"|待定|待确认|不详|未知",
    re.IGNORECASE,
)
DITTO = frozenset(['"', "''", "”", "〃", "ditto", "do", "-do-", "dto.", "idem", "same", "same as above", "同上"])
DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{2,4}")
FIGURE = re.compile(r"[~≈<>≤≥+−Øø-]? ?[.,]?\d")


def is_given(cell: Value) -> bool:
    return not isinstance(cell, str) or cell.lower() not in NOT_GIVEN


def is_figure(cell: Value) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, float)
    if not FIGURE.match(cell) or len(cell) > 30 or DATE.match(cell):
        return False
    return not (cell.startswith("1/") and as_unit(cell))


def is_ditto(cell: Value) -> bool:
    return isinstance(cell, str) and cell.lower() in DITTO


def is_to_come(cell: Value) -> bool:
    return isinstance(cell, str) and bool(TO_COME.fullmatch(cell))
