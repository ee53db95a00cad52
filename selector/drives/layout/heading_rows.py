"""Finds the rows of headings, and joins a stack of them into one heading a column."""

import re

from catalog.spreadsheets.sheet import Line, Sheet, Value, as_text, filled
from selector.drives.words.cell_kinds import is_figure, is_given, is_to_come
from selector.drives.words.heading_parts import BRACKETED, as_unit, words_of
from selector.drives.words.headings import is_heading, meaning_of

MOST_HEADING_ROWS = 4
LABELLED = re.compile(r"[:：] ?(?:\Z|\D{0,10}\d\d)| \d\d+ ?(?:°|m\b|ft\b|h)")  # Site data, and no heading.
SIDED = frozenset(["output", "load", "gearbox", "input", "motor", "driven", "pulley", "belt"])


def texts_of(line: Line) -> list[str]:
    return [as_text(cell) for cell in line.cells if is_given(cell)]


def is_wordy(line: Line) -> bool:
    return not any(is_figure(cell) or is_to_come(cell) for cell in line.cells)


def is_heading_row(line: Line) -> bool:
    figures = sum(map(is_figure, line.cells))
    if figures * 4 > len(filled(line)):
        return False
    texts = {text for text in texts_of(line) if not LABELLED.search(text) and not is_figure(text)}
    known = [meaning_of(text) for text in texts if is_heading(text) and not as_unit(text)]
    known += [meaning_of(text) for text in texts if is_heading(text) and as_unit(text) and known]
    has_duty = any(meaning.is_figure or meaning.role == "code" for meaning in known)
    return has_duty and len(known) >= max(2, 3 * figures + 1, min(4, len(texts) / 3))


def is_unit_row(line: Line) -> bool:
    texts = texts_of(line)
    return is_wordy(line) and sum(as_unit(text) is not None and len(text) > 1 for text in texts) * 2 > len(texts)


def in_unit(heading: str, unit: Value) -> str:
    """The heading under a later row of units."""
    if not is_given(unit):
        return heading
    bare = BRACKETED.sub(lambda match: "" if as_unit(match[1]) else match[0], heading).strip()
    return f"{bare} ({as_text(unit).strip('()[]')})"


def _is_known(text: str) -> bool:
    words = words_of(text)
    return bool(as_unit(text) or words.ideas or words.units) and len(text) < 60


def _joins_above(line: Line, sheet: Sheet) -> bool:
    texts = texts_of(line)
    if not is_wordy(line) or any(":" in text or "：" in text for text in texts):
        return False
    if len(texts) == 1:
        # Alone in the first column it is a title, and so is a sentence anywhere.
        words = words_of(texts[0])
        is_group = not words.unknown and len(texts[0].split()) < 4 and (words.ideas & SIDED or as_unit(texts[0]))
        return line.cells[0] == "" and bool(is_group)
    return any(map(_is_known, texts)) or sum(merge.top == line.number for merge in sheet.merges) > 1


def _joins_below(line: Line, above: Line) -> bool:
    texts = texts_of(line)
    if not is_wordy(line) or (len(texts) == 1 and line.cells[0] != "" and not as_unit(texts[0])):
        return False
    repeated = sum(cell != "" and cell == upper for cell, upper in zip(line.cells, above.cells, strict=False))
    fills_a_gap = any(cell != "" and upper == "" for cell, upper in zip(line.cells, [*above.cells, ""], strict=False))
    plain_words = sum(_is_known(text) and (bool(as_unit(text)) or not words_of(text).unknown) for text in texts)
    return plain_words * 2 > len(texts) or repeated > 1 or (fills_a_gap and line.cells[0] == "" and len(texts) > 1)


def stack_at(sheet: Sheet, lines: list[Line], index: int, earliest: int) -> range:
    """The indexes of the heading rows round this one."""
    first = last = index
    while last - first + 1 < MOST_HEADING_ROWS and last + 1 < len(lines) and _joins_below(lines[last + 1], lines[last]):
        last += 1
    while last - first + 1 < MOST_HEADING_ROWS and first > earliest:
        if lines[first - 1].number + 1 != lines[first].number or not _joins_above(lines[first - 1], sheet):
            break
        first -= 1
    return range(first, last + 1)


def joined_headings(sheet: Sheet, stack: list[Line]) -> tuple[list[str], list[str]]:
    """One heading a column, and the group headings that say nothing about theirs."""
    width = max(len(line.cells) for line in stack)
    rows = []
    for line in stack:
        texts = [" ".join(as_text(cell).split()) for cell in line.cells]
        rows.append(texts + [""] * (width - len(texts)))
    for depth in reversed(range(len(rows))):
        _spread(sheet, stack[depth].number, rows[depth], rows[depth + 1 :], rows[:depth])
    columns = [list(dict.fromkeys(filter(is_given, parts))) for parts in zip(*rows, strict=True)]
    if len(rows) == 1:
        return rows[0], []
    leaves = [parts[1:] for parts in columns]
    idle = []
    for parts in columns:
        if len(parts) > 1 and _says_nothing(parts[0], _joined(parts[1:])) and leaves.count(parts[1:]) == 1:
            idle.append(parts.pop(0))
    return list(map(_joined, columns)), list(dict.fromkeys(idle))


def _says_nothing(group: str, leaf: str) -> bool:
    words = words_of(group)
    meaning = meaning_of(leaf)
    if not meaning.name or words.units or as_unit(group) or as_unit(leaf):
        return False
    # Over a column of text, such as the tag, no group matters but the motor's.
    is_text = (
        not meaning.is_figure and meaning.role not in ("quantity", "standby", "unit") and "motor" not in words.ideas
    )
    return (is_text and not meaning_of(f"{group} {leaf}").name) or not words.ideas - {"nothing"}


def _joined(parts: list[str]) -> str:
    names = [part for part in parts if not as_unit(part) or part.lower() == "min"]
    spelt = [f"({part.strip('()[]（）')})" for part in parts if part not in names]
    if names:
        return " ".join([*names, *spelt])
    return " ".join(parts)


def _spread(sheet: Sheet, number: int, row: list[str], below: list[list[str]], above: list[list[str]]) -> None:
    """A group heading holds for each column under it. Without merged cells, that is up to the next heading."""
    merges = [merge for merge in sheet.merges if merge.top <= number <= merge.bottom and merge.right > merge.left]
    for merge in merges:
        for column in range(merge.left + 1, min(merge.right + 1, len(row))):
            row[column] = row[merge.left]
    if merges:
        return
    for column in range(1, len(row)):
        group = row[column - 1]
        leaf = " ".join(each[column] for each in below).strip()
        is_group = any(each[column - 1] for each in below) and not as_unit(group)
        if not row[column] and leaf and is_group and not any(each[column] for each in above) and _belongs(leaf, group):
            row[column] = group


def _belongs(leaf: str, group: str) -> bool:
    meaning = meaning_of(leaf)
    ideas = words_of(leaf).ideas
    if as_unit(leaf) or not meaning.name or meaning.is_guess:
        return True
    if "power" in ideas:
        return not meaning_of(group).is_figure or meaning_of(group).is_guess
    is_sided = meaning.name in ("load_nm", "peak_output_nm", "poles", "mounting", "code", "min_service_factor")
    return is_sided and not ideas & SIDED and meaning_of(group).name in ("", "motor_kw", "input")
