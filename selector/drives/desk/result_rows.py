"""What the result page shows of a row beyond its summary: the duty as it was read, and the units to choose from."""

from collections import Counter
from collections.abc import Container, Iterable
from typing import Any

from django.utils.text import Truncator
from django.utils.translation import gettext as _

from catalog.numbers import write_number
from catalog.snapshot import Snapshot
from catalog.store import current
from selector.drives.meaning.drive_list import DriveList, doubt_key
from selector.drives.sizing.outcomes import Outcome
from selector.drives.sizing.stored_summary import RowDetails, StoredSummary
from selector.drives.sizing.tally import Question
from selector.drives.words.cell_kinds import is_to_come
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.field_types import Choice, Number, Switch
from selector.duty.fields import FIELDS, site_fields

MOST_CANDIDATES, MOST_QUESTIONS = 12, 20
ALWAYS_SHOWN = ("machine", "load_class", "motor_kw", "load_kw", "output_rpm", "hours_per_day", "quantity")
NEVER_SHOWN = frozenset(["tag", "name", "remark", "unit", "supply", "inverter", "brake"])


def described(outcome: Outcome, catalog: Snapshot) -> RowDetails:
    row = outcome.row
    cells = {name: _written(name, value, catalog) for name, value in row.values.items()}
    cells |= {name: row.typed.get(name, row.texts.get(name, "")) for name in outcome.errors if name in row.errors}
    candidates = outcome.answer.candidates[:MOST_CANDIDATES] if outcome.answer else []
    return {
        "cells": {name: text for name, text in cells.items() if name in COLUMN_FIELDS and name not in NEVER_SHOWN},
        "texts": row.texts,
        "wrong": list(outcome.errors),
        # Rows that both say TBA will not get the same figure.
        "unread": [name for name in row.errors if not is_to_come(row.texts.get(name, ""))],
        "missing": outcome.missing,
        "holds": row.holds,
        "name": row.values.get("name", ""),
        "remarks": list(dict.fromkeys(row.remarks)),
        "code": outcome.code,
        "candidates": [(unit.designation, unit.name, unit.verdict) for unit in candidates],
    }


def _written(name: str, value: Any, catalog: Snapshot) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return write_number(float(f"{value:.5g}"))
    machine = catalog.machine.get(value) if name == "machine" else None
    return machine.name if machine else str(value)


def shown_fields(used: Container[str]) -> list[dict[str, Any]]:
    """The same for every row, so that they line up."""
    names = [
        name for name in dict.fromkeys((*ALWAYS_SHOWN, *FIELDS, *COLUMN_FIELDS)) if name in used or name in ALWAYS_SHOWN
    ]
    return [_field(name) for name in names]


def _field(name: str) -> dict[str, Any]:
    field = site_fields(current())[name] if name == "family" else COLUMN_FIELDS[name]
    choices = list(field.choices.items()) if isinstance(field, Choice) else []
    return {
        "name": name,
        "label": str(field.label),
        "unit": field.unit if isinstance(field, Number) and field.unit not in ("h", "/h") else "",
        "choices": [("yes", _("Yes")), ("no", _("No"))] if isinstance(field, Switch) else choices,
        "default": field.written(field.default) if isinstance(field, Number) and field.default else "",
    }


def row_context(
    index: int, summary: StoredSummary, fields: list[dict[str, Any]], likes: Counter[tuple[str, str]]
) -> dict[str, Any]:
    marks = {
        name: "doubtful" if is_doubtful else "guessed"
        for name, _text, is_doubtful in sorted(summary["guesses"], key=lambda guess: guess[2])
    }
    marks |= dict.fromkeys(summary["edits"], "edited") | dict.fromkeys(summary["wrong"], "wrong")
    cells = [
        field | {"value": summary["cells"].get(field["name"], ""), "mark": marks.get(field["name"], "")}
        for field in fields
    ]
    alike = [
        {"name": name, "text": text, "typed": typed, "count": likes[name, text] - 1}
        for name, typed in summary["edits"].items()
        if likes[name, text := summary["texts"].get(name, "")] > 1 and text
    ]
    is_listed = any(summary["code"] == designation for designation, _name, _verdict in summary["candidates"])
    guesses = [(text, doubt_key(text) if is_doubtful else "") for _name, text, is_doubtful in summary["guesses"]]
    return {
        **summary,
        "index": index,
        "guesses": guesses,
        "cells": cells,
        "alike": alike,
        "is_among_candidates": is_listed,
    }


def questions(asked: Counter[Question]) -> list[dict[str, Any]]:
    """What a person must say, each thing once, with the number of rows that wait for it."""
    waiting = asked.copy()
    unlisted = [count for (kind, name, _text), count in waiting.items() if (kind, name) == ("text", "machine")]
    if len(unlisted) > 1:
        waiting["lack", "machine", ""] += sum(unlisted)
    order = ["hold", "lack", "text", "doubt"]
    worth_asking = [
        (kind, name, text, count)
        for (kind, name, text), count in waiting.items()
        if kind in ("hold", "lack") or name == "machine" or count > 1
    ]
    return [
        {
            "kind": kind,
            "field": _field(name) if name else None,
            "text": text,
            "key": doubt_key(name + text),
            "count": count,
        }
        for kind, name, text, count in sorted(worth_asking, key=lambda each: order.index(each[0]))[:MOST_QUESTIONS]
    ]


def row_names(drives: DriveList, summaries: dict[int, StoredSummary], indexes: Iterable[int]) -> str:
    names = (summaries[index]["tag"] or drives.place(index) for index in indexes)
    return Truncator(", ".join(names)).chars(300)


def with_choice(choices: list[tuple[str, Any]], value: str) -> list[tuple[str, Any]]:
    """A drop-down list that lacks its own value would send another, as if someone had chosen it."""
    if not choices or not value or value in dict(choices):
        return choices
    return [*choices, (value, value)]


def answered(drives: DriveList, still_asked: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Earlier questions with their answers, so that a slip in one can be put right."""
    given = [("lack", name, "", answer) for name, answer in drives.fill.items()]
    for name, answers in drives.repairs.answers.items():
        given += [("text", name, text, answer) for text, answer in answers.items()]
    open_keys = {question["key"] for question in still_asked}
    found = []
    for kind, name, text, answer in given:
        key = doubt_key(name + text)
        if answer and key not in open_keys:
            found.append({"kind": kind, "field": _field(name), "text": text, "key": key, "saved": answer})
    return found[-MOST_QUESTIONS:]
