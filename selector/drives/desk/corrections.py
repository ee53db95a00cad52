"""A person's corrections on the result page."""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from django.http import QueryDict
from django.utils.translation import gettext as _

from catalog.clashes import Clash
from catalog.spreadsheets.sheet import as_text
from catalog.words import UNSTORABLE, quoted
from selector.drives.meaning.drive_list import CHOSEN_UNIT, SETTLED, DriveList, doubt_key
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.field_types import Choice, Switch
from selector.duty.fields import FIELDS

LONGEST_TEXT = 200
# Among a row's fields: the corrections that it had when its editor saw it, as JSON.
SEEN_CORRECTIONS = "corrections"


class Answer(NamedTuple):
    """What a text means in a field. With no text, the field's value for every row that has none."""

    name: str
    text: str
    typed: str
    seen: str | None  # The answer that was saved when its editor saw the question.


def _typed(text: str) -> str:
    return UNSTORABLE.sub("\ufffd", text).strip()[:LONGEST_TEXT]


def _cell_text(text: str) -> str:
    """A form sends each line break as CR LF."""
    return UNSTORABLE.sub("", text).replace("\r\n", "\n")


def repair(drives: DriveList, data: QueryDict, index: int | None) -> None:
    """Whatever was typed is kept, unless it clashes. If it cannot be read, its row says why."""
    if index is not None:
        _edit(drives, data, index)
        return
    repairs = drives.repairs
    if key := _typed(data.get("settle", "")):
        repairs.settled = sorted({*repairs.settled, key})
    for answer in answers_in(data):
        clash = _answer_clash(drives, answer)
        if clash and not clash.keeps_mine(data):
            continue
        if answer.text:
            repairs.answers.setdefault(answer.name, {})[answer.text] = answer.typed
        else:
            drives.fill[answer.name] = answer.typed


def answers_in(data: QueryDict) -> Iterator[Answer]:
    seen = dict(enumerate(map(_typed, data.getlist("was_answer"))))
    asked = zip(*map(data.getlist, ("field", "text", "answer")), strict=False)
    for place, (name, text, typed) in enumerate(asked):
        is_news = _typed(typed) not in ("", seen.get(place))
        if is_news and name in (COLUMN_FIELDS if text else FIELDS):
            yield Answer(name, _cell_text(text), _typed(typed), seen.get(place))


def saved_answer(drives: DriveList, name: str, text: str) -> str:
    if text:
        return drives.repairs.answers.get(name, {}).get(text, "")
    return drives.fill.get(name, "")


def _answer_clash(drives: DriveList, answer: Answer) -> Clash | None:
    theirs = saved_answer(drives, answer.name, answer.text)
    if answer.seen is None or _typed(theirs) in ("", answer.seen, answer.typed):
        return None
    label = str(COLUMN_FIELDS[answer.name].label)
    if answer.text:
        label += f" {quoted(answer.text)}"
    name = f"answer{doubt_key(answer.name + answer.text)}"
    return Clash(name, label, _in_words(answer.name, theirs), _in_words(answer.name, answer.typed))


def clashing_answers(drives: DriveList, data: QueryDict) -> dict[Answer, Clash]:
    """Those that `repair` left for their editor to choose."""
    found = {}
    for answer in answers_in(data):
        clash = _answer_clash(drives, answer)
        if clash and not clash.keeps_theirs(data):
            found[answer] = clash
    return found


def changed_cells(data: QueryDict) -> dict[str, str]:
    """Each field comes with what it showed, so that only a changed one counts."""
    changed = {}
    for name in (*COLUMN_FIELDS, CHOSEN_UNIT):
        if name in data:
            typed, shown = _typed(data.get(name, "")), _typed(data.get(f"was_{name}", ""))
            if typed.split() != shown.split():
                changed[name] = typed
    return changed


def corrections_of(drives: DriveList, index: int) -> dict[str, str]:
    """By field: what people have put in place of the row's cells, there or for every like cell."""
    found = {}
    for meaning, cell in zip(drives.meanings, drives.table.lines[index].cells, strict=False):
        answers = drives.repairs.answers.get(meaning.name)
        if answers and as_text(cell) in answers:
            found[meaning.name] = answers[as_text(cell)]
    found |= drives.repairs.edits.get(str(index), {})
    found.pop(SETTLED, None)
    return found


def _unseen_corrections(drives: DriveList, data: QueryDict, index: int) -> dict[str, str]:
    """None are known of a request that does not say what its sender saw."""
    with suppress(ValueError, AttributeError):
        seen = json.loads(data.get(SEEN_CORRECTIONS, ""))
        return {name: text for name, text in corrections_of(drives, index).items() if seen.get(name) != text}
    return {}


def _cell_clashes(drives: DriveList, data: QueryDict, index: int) -> dict[str, Clash]:
    unseen, clashes = _unseen_corrections(drives, data, index), {}
    for name, mine in changed_cells(data).items():
        if unseen.get(name, mine) != mine:
            label = _("Another unit") if name == CHOSEN_UNIT else str(COLUMN_FIELDS[name].label)
            clashes[name] = Clash(f"row{index}-{name}", label, _in_words(name, unseen[name]), _in_words(name, mine))
    return clashes


def clashing_cells(drives: DriveList, data: QueryDict, index: int) -> dict[str, Clash]:
    """By field, those that `repair` left for their editor to choose."""
    return {name: clash for name, clash in _cell_clashes(drives, data, index).items() if not clash.keeps_theirs(data)}


def _in_words(name: str, text: str) -> str:
    field = COLUMN_FIELDS.get(name)
    if isinstance(field, Choice):
        return str(field.choices.get(text, text))
    if isinstance(field, Switch):
        return {"yes": _("Yes"), "no": _("No")}.get(text, text)
    return text


def _edit(drives: DriveList, data: QueryDict, index: int) -> None:
    unseen, clashes = _unseen_corrections(drives, data, index), _cell_clashes(drives, data, index)
    edits = drives.repairs.edits.pop(str(index), {})
    for name, typed in changed_cells(data).items():
        if name not in clashes or clashes[name].keeps_mine(data):
            edits[name] = typed
    shared = data.get("share", "")
    if shared in edits.keys() & COLUMN_FIELDS.keys() and shared not in clashes:
        drives.repairs.answers.setdefault(shared, {})[_cell_text(data.get(f"text_{shared}", ""))] = edits.pop(shared)
    if key := _typed(data.get("settle", "")):
        edits[SETTLED] = f"{edits.get(SETTLED, '')} {key}"
    if "undo" in data:
        edits = {name: text for name, text in edits.items() if unseen.get(name) == text}
    if edits:
        drives.repairs.edits[str(index)] = edits
