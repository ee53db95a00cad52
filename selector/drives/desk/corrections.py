"""A person's corrections on the result page."""

from django.http import QueryDict

from catalog.words import UNSTORABLE
from selector.drives.meaning.drive_list import CHOSEN_UNIT, SETTLED, DriveList
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.fields import FIELDS

LONGEST_TEXT = 200


def _typed(text: str) -> str:
    return UNSTORABLE.sub("\ufffd", text).strip()[:LONGEST_TEXT]


def _cell_text(text: str) -> str:
    """A form sends each line break as CR LF."""
    return UNSTORABLE.sub("", text).replace("\r\n", "\n")


def repair(drives: DriveList, data: QueryDict, index: int | None) -> None:
    """Whatever was typed is kept. If it cannot be read, its row says why."""
    if index is not None:
        _edit(drives, data, str(index))
        return
    repairs = drives.repairs
    if key := _typed(data.get("settle", "")):
        repairs.settled = sorted({*repairs.settled, key})
    for name, text, answer in zip(*map(data.getlist, ("field", "text", "answer")), strict=False):
        if name in COLUMN_FIELDS and text and _typed(answer):
            repairs.answers.setdefault(name, {})[_cell_text(text)] = _typed(answer)
        elif name in FIELDS and _typed(answer):
            drives.fill[name] = _typed(answer)


def _edit(drives: DriveList, data: QueryDict, index: str) -> None:
    """Each field comes with what it showed, so that only a changed one counts."""
    edits = drives.repairs.edits.setdefault(index, {})
    for name in (*COLUMN_FIELDS, CHOSEN_UNIT):
        typed, shown = (_typed(data.get(key, "")) for key in (name, f"was_{name}"))
        if name in data and typed.split() != shown.split():
            edits[name] = typed
    if (name := data.get("share", "")) in edits.keys() & COLUMN_FIELDS.keys():
        drives.repairs.answers.setdefault(name, {})[_cell_text(data.get(f"text_{name}", ""))] = edits.pop(name)
    if key := _typed(data.get("settle", "")):
        edits[SETTLED] = f"{edits.get(SETTLED, '')} {key}"
    if "undo" in data:
        edits.clear()
