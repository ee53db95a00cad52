"""Which drives a title, a section row or a note bears on, and when it holds them back."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import Line
from catalog.words import printable
from selector.drives.layout.blocks import Aside
from selector.drives.meaning.notes import Note, understand
from selector.drives.words.headings import Meaning
from selector.drives.words.remark_flags import points_in

LONGEST_QUOTATION = 240
FOOTNOTE_MARK = re.compile(r"\([0-9]\)|\*+|†")
TAG_LIKE = re.compile(r"(?=[\w./-]*[0-9])(?=[\w./-]*[A-Za-z])[A-Za-z0-9][A-Za-z0-9./-]*[A-Za-z0-9]")


class Said(NamedTuple):
    """Of two that state one thing, the one with the lesser `breadth` counts."""

    aside: Aside
    note: Note
    rows: Collection[int]
    breadth: int
    is_remark: bool  # It goes onto the quote with these rows.


def said_of(lines: list[Line], tags: list[str], own: list[Aside], of_other_sheets: list[Aside]) -> list[Said]:
    """The asides that say something of these drives, the narrowest first."""
    said = []
    rows_of: dict[str, list[int]] = {}
    for line, tag in zip(lines, tags, strict=True):
        rows_of.setdefault(tag, []).append(line.number)
    for distance, aside in [*((0, each) for each in own), *((1, each) for each in of_other_sheets)]:
        if aside.kind == "total":
            continue
        note = understand(aside.text)
        named = {number for word in TAG_LIKE.findall(aside.text) for number in rows_of.get(word, ())}
        if mark := FOOTNOTE_MARK.match(aside.text):
            named |= {line.number for line in lines if any(mark[0] in str(cell) for cell in line.cells)}
        points = set(points_in(aside.text))
        if aside.kind != "section":
            points -= {"cancelled", "standby"}  # "Struck-out items are cancelled" cancels no other.
        if named:
            said.append(Said(aside, note, named, 0, not distance))
        elif any(note) or points or aside.kind == "headings":
            said.append(Said(aside, note, aside.scope, len(aside.scope) + distance, bool(points)))
    return sorted(said, key=lambda each: each.breadth)


def holds(bearing: list[Said], meanings: list[Meaning]) -> Iterator[str]:
    for each in bearing:
        peers = [other.note for other in bearing if other.breadth == each.breadth]
        if each.aside.kind == "headings":
            yield _("%(text)s may be new headings for the rows under it.") % {"text": quotation(each.aside.text)}
        elif each.note.is_unclear or _is_disputed(each.note, peers, meanings):
            yield _("%(text)s may change what the figures mean.") % {"text": quotation(each.aside.text)}


def _is_disputed(note: Note, peers: list[Note], meanings: list[Meaning]) -> bool:
    """Whether a note of the same breadth, or the columns' own headings, say otherwise."""
    for name, value in note.facts.items():
        if any(peer.facts.get(name, value) != value for peer in peers):
            return True
    for kind, measure_name in note.units.items():
        in_headings = {meaning.unit for meaning in meanings if meaning.unit_kind == kind}
        if in_headings and in_headings.isdisjoint(("", measure_name)):
            return True
        if any(peer.units.get(kind, measure_name) != measure_name for peer in peers):
            return True
    return False


def lapsed(said: list[Said], bearing: list[Said], number: int, stated: set[str]) -> Iterator[str]:
    """An earlier section gave something that nothing gives for this row. The row may be in a part of that section."""
    given = stated.union(*({*each.note.facts, *each.note.units} for each in bearing))
    earlier = [each for each in said if each.aside.kind == "section" and each.breadth and each.aside.number < number]
    last = max(earlier, key=lambda each: each.aside.number, default=None)
    if last and {*last.note.facts, *last.note.units} - given - {"min_ambient_c"}:
        yield _("%(text)s heads an earlier section, and was not applied here.") % {"text": quotation(last.aside.text)}


def quotation(text: str) -> str:
    line = " ".join(printable(text).split())
    if len(line) > LONGEST_QUOTATION:
        line = line[:LONGEST_QUOTATION] + "…"
    return f"“{line}”"
