"""A person's corrections on the result page."""

from django.http import QueryDict

from catalog.words import UNSTORABLE
from selector.drives.lists import CHOSEN_UNIT, SETTLED, DriveList
from selector.drives.roles import KINDS
from selector.duty.fields import FIELDS

LONGEST_TEXT = 200


def _typed(data: QueryDict, key: str) -> str:
    return UNSTORABLE.sub("\ufffd", data.get(key, "")).strip()[:LONGEST_TEXT]


def _cell_text(data: QueryDict, key: str) -> str:
    """A form sends each line break as CR LF."""
    return UNSTORABLE.sub("", data.get(key, "")).replace("\r\n", "\n")


def repair(drives: DriveList, data: QueryDict, index: int | None) -> None:
    """Whatever was typed is kept. If it cannot be read, its row says why."""
    repairs, name = drives.repairs, data.get("field", "")
    if index is not None:
        _edit(drives, data, str(index))
    elif key := _typed(data, "settle"):
        repairs.settled = sorted({*repairs.settled, key})
    elif name in KINDS and (answer := _typed(data, "answer")):
        if "text" in data:
            repairs.answers.setdefault(name, {})[_cell_text(data, "text")] = answer
        elif name in FIELDS:
            drives.fill[name] = answer


def _edit(drives: DriveList, data: QueryDict, index: str) -> None:
    """Each field comes with what it showed, so that only a changed one counts."""
    edits = drives.repairs.edits.setdefault(index, {})
    for name in (*KINDS, CHOSEN_UNIT):
        if name in data and _typed(data, name).split() != _typed(data, f"was_{name}").split():
            edits[name] = _typed(data, name)
    if (name := data.get("share", "")) in edits.keys() & KINDS.keys():
        drives.repairs.answers.setdefault(name, {})[_cell_text(data, f"text_{name}")] = edits.pop(name)
    if key := _typed(data, "settle"):
        edits[SETTLED] = f"{edits.get(SETTLED, '')} {key}"
    if "undo" in data:
        edits.clear()
