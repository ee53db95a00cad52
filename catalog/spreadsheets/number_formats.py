"""A workbook's value as its cell shows it, since a number format can hold a unit, a percentage or a leading zero."""

import math
import operator
import re
from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import NamedTuple

from catalog.numbers import write_number
from catalog.spreadsheets.sheet import Value
from catalog.words import UNSTORABLE

LARGEST_EXACT = 1e15
PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|G/通用格式|[Ee][+-]|.', re.IGNORECASE | re.DOTALL)
CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) ?(-?[0-9]+(?:\.[0-9]+)?)\]")
TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f])_")


class Section(NamedTuple):
    condition: tuple[str, float] | None
    before: str
    after: str
    scale: float
    least_digits: int


def shown(value: object, number_format: str = "") -> Value:
    r"""A number keeps all its digits, and stays a number where its format only rounds it.

    >>> shown(6.5, r'#,##0.0\ "kNm"_)'), shown(6500, '0.0,"kNm"'), shown(0.6, "0%"), shown(9, "00"), shown(1.25, "0.0")
    ('6.5 kNm', '6.5 kNm', '60 %', '09', 1.25)
    """
    if isinstance(value, str):
        if "_x00" in value:
            value = ESCAPED.sub(lambda match: chr(int(match[1], 16)), value)
        return UNSTORABLE.sub("", value).replace("\r\n", "\n").replace("\r", "\n").strip()
    if value is None:
        return ""
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return _number(value, number_format)
    if isinstance(value, time):
        value = timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        text = f"{minutes // 60}:{minutes % 60:02}"
        if seconds:
            text += f":{seconds:02}"
        return text
    if isinstance(value, datetime | date):
        return str(value).removesuffix(" 00:00:00")
    return str(value)


def _number(value: float, number_format: str) -> Value:
    if not abs(value) < LARGEST_EXACT:
        # A long serial number keeps its digits, and no cell holds an infinity.
        return str(value) if abs(value) < math.inf else "#NUM!"
    section = _section_for(value, _sections(number_format))
    if section.before or section.after:
        digits = write_number(float(f"{value * section.scale:.15g}"))
        gap = "" if section.after[:1] in ":/" else " "
        return f"{section.before}{digits}{gap}{section.after}".strip()
    if section.scale != 1:
        # Nothing says which of the two the heading's unit belongs to.
        return f"{write_number(value)} = {write_number(value * section.scale)}"
    if value >= 0 and value == int(value) and len(str(int(value))) < section.least_digits:
        return str(int(value)).zfill(section.least_digits)
    return float(value)


def _section_for(value: float, sections: list[Section]) -> Section:
    if not sections[0].condition:
        return sections[0]  # The others differ in how they show a sign or a zero.
    fitting = (each for each in sections if not each.condition or TESTS[each.condition[0]](value, each.condition[1]))
    return next(fitting, sections[-1])


@lru_cache(maxsize=500)
def _sections(number_format: str) -> list[Section]:
    sections: list[list[str]] = [[]]
    for piece in PIECE.findall(number_format[:300]):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    return list(map(_section, sections))


def _section(pieces: list[str]) -> Section:
    places = [at for at, piece in enumerate(pieces) if piece.lower() in ("0", "#", "?", "@", "general", "g/通用格式")]
    first = end = thousands = 0
    if places:
        first, end = places[0], places[-1] + 1
        after = "".join(pieces[end:])
        thousands = len(after) - len(after.lstrip(","))
    digits = "".join(pieces[first:end])
    least_digits = len(digits) if set(digits) == {"0"} else 0
    return Section(
        condition=_condition(pieces),
        before="".join(map(_literal, pieces[:first])).lstrip(" +"),
        after="".join(map(_literal, pieces[end:])).strip(),
        scale=100 ** pieces.count("%") / 1000**thousands,
        least_digits=least_digits,
    )


def _condition(pieces: list[str]) -> tuple[str, float] | None:
    for piece in pieces:
        if match := CONDITION.fullmatch(piece):
            return match[1], float(match[2])
    return None


def _literal(piece: str) -> str:
    if piece.startswith("["):
        if not piece.startswith("[$"):
            return ""
        return piece[2:-1].partition("-")[0]
    if piece[0] in "_*,.":
        return ""
    if piece[0] == '"':
        return piece.strip('"')
    return piece.removeprefix("\\")
