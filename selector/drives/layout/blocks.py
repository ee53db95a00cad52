"""Cells to blocks: a sheet's tables, and the rows in it that are no drives."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from catalog.spreadsheets.sheet import HEADING_DEPTH, Line, Sheet, Value, as_text, filled, fitted, is_rule
from selector.drives.layout import heading_rows
from selector.drives.layout.heading_rows import is_heading_row, is_unit_row, is_wordy, texts_of
from selector.drives.words.cell_kinds import is_ditto, is_figure, is_given, is_to_come
from selector.drives.words.headings import Meaning, is_heading, meaning_of

Kind = Literal["title", "section", "note", "total", "headings"]

EVERY_ROW = range(2**21)
SITE_FIELDS = frozenset(["ambient_c", "min_ambient_c", "altitude_m", "mains_hz", "hours_per_day", "min_service_factor"])
TOTAL = r"(?:(?:sub|grand)[- ]?)?totals?|totales|sum|suma|(?:zwischen|gesamt)?summe|gesamt|[合总小共] ?计"
BARE_TOTAL = re.compile(rf"(?:{TOTAL})\W*", re.IGNORECASE)
WORDY_TOTAL = re.compile(rf"\A(?:{TOTAL})(?![a-z])|(?<![a-z])(?:{TOTAL})\W*\Z", re.IGNORECASE)
NOTE = re.compile(
    r"[*†(]|\d\d?[.)、] ?\D|(?:notes?|nb|remarks?|notas?|anmerkung\w*|hinweis\w*|bemerkung\w*)\b|注|备注|说明", re.I
)
TAG = re.compile(r"[A-Za-z0-9]{0,6}[A-Za-z][-_/.]?\d[\w./-]*")


class Aside(NamedTuple):
    """A row that is no drive. `scope` holds the numbers of the rows that it speaks of."""

    number: int
    text: str
    kind: Kind
    scope: range = EVERY_ROW


@dataclass
class Block:
    headings: list[str]
    lines: list[Line] = field(default_factory=list)
    is_continued: bool = False  # It has no headings of its own, and borrows another sheet's.


@dataclass
class SheetLayout:
    sheet: Sheet
    blocks: list[Block] = field(default_factory=list)
    asides: list[Aside] = field(default_factory=list)
    is_turned: bool = False  # Each drive was a column.


def text_of(line: Line) -> str:
    """A label and its value stay together, and the next label starts a new clause."""
    texts = [text.strip() for text in dict.fromkeys(texts_of(line))]
    pieces = texts[:1]
    for before, text in pairwise(texts):
        if re.search(r"\d", before) and len(text) > 4 and not text[0].islower():
            pieces.append(f"; {text}")
        else:
            pieces.append(f" {text}")
    return "".join(pieces)


def lay_out(sheet: Sheet, takes_any_headings: bool = False, finds_tables: bool = True) -> SheetLayout:
    lines = [line for line in sheet.lines if not is_rule(line)]
    stacks = _stacks(sheet, lines, takes_any_headings) if finds_tables else []
    layout = SheetLayout(sheet)
    first = stacks[0].start if stacks else HEADING_DEPTH * 2
    layout.asides = [Aside(line.number, text_of(line), "title") for line in lines[:first]]
    for stack, following in zip(stacks, [*stacks[1:], range(len(lines), 0)], strict=False):
        headings, idle = heading_rows.joined_headings(sheet, lines[stack.start : stack.stop])
        layout.asides += [Aside(lines[stack.start].number, text, "title") for text in idle]
        end = lines[following.start].number if following else EVERY_ROW.stop
        add_block(layout, Block(headings), lines[stack.stop : following.start], end)
    drives = {line.number for block in layout.blocks for line in block.lines}
    for number in sheet.comments.keys() - drives:
        layout.asides += [Aside(number, text, "note") for text in sheet.comments[number].values()]
    _extend_titles(layout)
    return layout


def _stacks(sheet: Sheet, lines: list[Line], takes_any_headings: bool) -> list[range]:
    stacks: list[range] = []
    for index, line in enumerate(lines):
        earliest = stacks[-1].stop if stacks else 0
        if index >= earliest and (is_heading_row(line) or _heads_figures(lines, index, stacks, takes_any_headings)):
            stacks.append(heading_rows.stack_at(sheet, lines, index, earliest))
    return stacks


def _heads_figures(lines: list[Line], index: int, stacks: list[range], takes_any_headings: bool) -> bool:
    """Whether a row of unknown words stands over figures as headings would."""
    line = lines[index]
    if index + 1 == len(lines) or not is_wordy(line) or is_unit_row(line):
        return False
    texts = texts_of(line)
    below = lines[index + 1].cells
    over_figures = {cell for cell, under in zip(line.cells, below, strict=False) if is_given(cell) and is_figure(under)}
    if takes_any_headings and not stacks:
        return len(texts) * 2 > len(filled(lines[index + 1])) and bool(over_figures)
    is_apart = not stacks or line.number > lines[index - 1].number + 1 or len(filled(lines[index - 1])) == 1
    return len(texts) > 2 and len(over_figures) > 1 and is_apart and (bool(stacks) or any(map(is_heading, texts)))


def add_block(layout: SheetLayout, block: Block, body: list[Line], end: int = EVERY_ROW.stop) -> None:
    """Sorts the rows under some headings. `end` is where the next headings are."""
    meanings = list(map(meaning_of, block.headings))
    others: list[Aside] = []
    if len(body) == 1 and {meaning.name for meaning in meanings} - {""} <= SITE_FIELDS and any(map(any, meanings)):
        pairs = zip(block.headings, body[0].cells, strict=False)
        layout.asides.append(Aside(body[0].number, "; ".join(f"{a} {as_text(b)}" for a, b in pairs), "title"))
        return
    merged = _merged_cells(layout.sheet, body)
    for at, line in enumerate(body):
        if block.lines and is_unit_row(line):
            headings = list(map(heading_rows.in_unit, block.headings, [*line.cells, *[""] * len(meanings)]))
            add_block(layout, Block(headings), body[at + 1 :], end)
            end = line.number
            break
        if block.lines and _continues(line, block.lines[-1], meanings, merged):
            block.lines[-1] = _folded_in(block.lines[-1], line)
        elif kind := _kind_of(line, meanings, block.lines):
            others.append(Aside(line.number, text_of(line), kind))
        else:
            block.lines.append(line)
    if block.lines:
        block.lines = fitted(layout.sheet, len(block.headings), block.lines)
        block.headings += [""] * (len(block.lines[0].cells) - len(block.headings))
        layout.blocks.append(block)
        layout.blocks.sort(key=lambda each: each.lines[0].number)
    layout.asides += _scoped(others, [line.number for line in block.lines], end)


def _merged_cells(sheet: Sheet, body: list[Line]) -> set[tuple[int, int]]:
    """Those that only repeat the cell above."""
    rows = range(body[0].number, body[-1].number + 1) if body else range(0)
    return {
        (number, merge.left)
        for merge in sheet.merges
        if merge.top in rows
        for number in range(merge.top + 1, min(merge.bottom + 1, rows.stop, merge.top + 50))
    }


def _continues(line: Line, drive: Line, meanings: list[Meaning], merged: set[tuple[int, int]]) -> bool:
    """Whether the row only adds words to the drive above it."""
    if not merged and line.cells[0] != "":
        return False
    own = []
    shares_a_figure = False
    for at, cell in enumerate(line.cells):
        if cell == "":
            continue
        meaning = meanings[at] if at < len(meanings) else Meaning()
        if (line.number, at) not in merged:
            own.append(meaning)
        elif meaning.is_figure:
            shares_a_figure = True
    if shares_a_figure:
        return not any(meaning.field or meaning.role in ("tag", "name", "quantity", "code") for meaning in own)
    return line.number == drive.number + 1 and all(meaning.role == "remark" for meaning in own)


def _folded_in(drive: Line, line: Line) -> Line:
    cells: list[Value] = [*drive.cells, *[""] * (len(line.cells) - len(drive.cells))]
    for at, cell in enumerate(line.cells):
        if cell not in ("", cells[at]):
            cells[at] = f"{as_text(cells[at])}; {as_text(cell)}" if cells[at] != "" else cell
    return drive._replace(cells=cells)


def _kind_of(line: Line, meanings: list[Meaning], drives: list[Line]) -> Kind | None:
    """None for a drive. In doubt it is one, since a row in error is harder to overlook than a remark."""
    given = [(cell, meaning) for cell, meaning in zip(line.cells, meanings, strict=False) if is_given(cell)]
    words = [cell for cell in line.cells if isinstance(cell, str) and is_given(cell) and not is_figure(cell)]
    has_speed = any(
        meaning.name in ("output_rpm", "ratio", "belt_speed") and is_figure(cell) for cell, meaning in given
    )
    names_a_total = BARE_TOTAL.fullmatch if has_speed else WORDY_TOTAL.search
    if any(map(names_a_total, words)):
        return "total"
    if not drives and _numbers_the_columns(line):
        return "title"
    if has_speed and len(given) > 2:
        return None
    first = next(iter(texts_of(line)), "")
    if first in words and _starts_a_note(first, len(given)):
        return "note"
    if any(meaning.role == "code" and len(given) > 1 for _cell, meaning in given):
        return None
    in_figures = [cell for cell, meaning in given if meaning.is_figure]
    if any(is_figure(cell) or is_to_come(cell) or is_ditto(cell) or str(cell).startswith("#") for cell in in_figures):
        if not words and _is_sum(line, drives):
            return "total"
        return None
    if any(TAG.fullmatch(cell) for cell in words[:2]) or sum(map(is_figure, line.cells)) > 1:
        return None
    if len(given) > 2:
        if len(in_figures) > 1 and is_wordy(line):
            return "headings"
        return None
    if words or len(given) < 2:
        return "section"
    return None


def _starts_a_note(text: str, cells: int) -> bool:
    """Such as “Note 1”, or a label with its value beside it."""
    meaning = meaning_of(text)
    if text.endswith((":", "：")) or (cells > 1 and meaning.name in SITE_FIELDS and not meaning.is_doubtful):
        return True
    return (cells < 3 and bool(NOTE.match(text))) or (cells == 2 and meaning.is_figure)


def _numbers_the_columns(line: Line) -> bool:
    texts = [text.strip("()") for text in texts_of(line)]
    return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]


def _is_sum(line: Line, drives: list[Line]) -> bool:
    def number(cells: list[Value], at: int) -> float:
        text = as_text(cells[at]).replace(",", ".") if at < len(cells) else ""
        if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", text):
            return float(text)
        return 0

    if not 1 < len(drives) < 2000 or len(filled(line)) * 2 > len(filled(drives[-1])):
        return False
    sums = [(number(line.cells, at), sum(number(each.cells, at) for each in drives)) for at in range(len(line.cells))]
    return any(own and abs(own - total) < 0.01 * own for own, total in sums)


def _scoped(others: list[Aside], drives: list[int], end: int) -> list[Aside]:
    """A section speaks of the rows up to the next one, a note of its table, and the last notes of all."""
    scoped = []
    stop = end
    later = sorted(drives)
    if drives:
        start, last = drives[0], drives[-1]
    else:
        start, last = end, 0
    next_section = end
    for aside in reversed(others):
        while later and later[-1] > aside.number:
            later.pop()
            stop = next_section
        if aside.number > last and end == EVERY_ROW.stop:
            if aside.kind == "section":
                aside = aside._replace(kind="note")
            scoped.append(aside)
        elif aside.number > last and (aside.kind == "section" or not NOTE.match(aside.text)):
            scoped.append(aside._replace(scope=_until_next_table(end)))
        elif aside.kind == "section":
            scoped.append(aside._replace(scope=range(aside.number, stop)))
            next_section = aside.number
        elif aside.kind == "headings" or not NOTE.match(aside.text):
            scoped.append(aside._replace(scope=range(aside.number, end)))
        else:
            scoped.append(aside._replace(scope=range(start, end)))
    return scoped[::-1]


def _until_next_table(start: int) -> range:
    """Empty, until `_extend_titles` knows where that table ends."""
    return range(start, start)


def _extend_titles(layout: SheetLayout) -> None:
    """What stands between two tables is the title of the second."""
    for index, aside in enumerate(layout.asides):
        if not aside.scope:
            lasts = [block.lines[-1].number for block in layout.blocks if block.lines[0].number > aside.scope.start]
            scope = range(aside.scope.start, min(lasts) + 1) if lasts else EVERY_ROW
            layout.asides[index] = aside._replace(scope=scope)
    layout.asides.sort(key=lambda aside: aside.number)
