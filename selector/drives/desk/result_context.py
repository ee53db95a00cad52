"""What the result page's templates are given."""

import json
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from selector.drives.desk import result_rows, ticks
from selector.drives.desk.corrections import (
    SEEN_CORRECTIONS,
    changed_cells,
    clashing_cells,
    corrections_of,
    saved_answer,
)
from selector.drives.desk.sent_rows import SentRow, seen_of
from selector.drives.desk.stored_results import Sized
from selector.drives.meaning.drive_list import CHOSEN_UNIT, DriveList
from selector.drives.models import Tick, Upload
from selector.drives.sizing.stored_summary import StoredSummary
from selector.prices.price_tags import PriceTag, PriceTags


def rows_context(
    request: HttpRequest, upload: Upload, sized: Sized, indexes: list[int], sent: list[SentRow]
) -> dict[str, Any]:
    """The rows at `indexes`, the filters and the questions. A cell of `sent` that clashes stays as it was typed."""
    drives, found, tally = sized
    fields, counts = result_rows.shown_fields(tally.fields), tally.filters
    filters = {
        "pass": (_("Pass"), "pass"),
        "confirm": (_("Confirm"), "confirm"),
        "listed": (_("As listed"), ""),
        "none": (_("No unit"), "fail"),
        "held": (_("Held back"), "fail"),
        "error": (_("Error"), "fail"),
        "doubtful": (_("In doubt"), "confirm"),
    }
    prices, by_hand = PriceTags.for_request(request), ticks.by_hand(upload, indexes)
    sent_rows = {row.index: row for row in sent}
    rows = []
    for index in indexes:
        summary = found[index]
        row = result_rows.row_context(index, summary, fields, tally.like_cells)
        row |= {"place": drives.place(index), "price": _price_tag(summary, prices)}
        row["status"] = filters[summary["verdict"]]
        rows.append(row | _controls(drives, summary, row, by_hand.get(index), sent_rows.get(index)))
    questions = result_rows.questions(tally.questions)
    for question in questions:
        if question["field"]:
            question["saved"] = saved_answer(drives, question["field"]["name"], question["text"])
    return {
        "upload": upload,
        "rows": rows,
        "total": counts.total() - counts["doubtful"],
        "filters": [(name, *look, counts[name]) for name, look in filters.items() if counts[name]],
        "verdict": request.GET.get("verdict", ""),
        "view": request.GET.urlencode(),
        "questions": questions,
        "answered": result_rows.answered(drives, questions),
    }


def _controls(
    drives: DriveList, summary: StoredSummary, row: dict[str, Any], tick: Tick | None, sent: SentRow | None
) -> dict[str, Any]:
    """A cell that clashes keeps what its editor first saw, so the clash stays until they choose."""
    index = row["index"]
    values = {cell["name"]: cell["value"] for cell in row["cells"]} | {CHOSEN_UNIT: summary["code"]}
    seen, corrections, clashes = dict(values), corrections_of(drives, index), {}
    if sent:
        clashes = clashing_cells(drives, sent.fields, index)
        for name in clashes:
            values[name] = changed_cells(sent.fields)[name]
            seen[name] = sent.fields.get(f"was_{name}", "")
            corrections[name] = json.loads(sent.fields.get(SEEN_CORRECTIONS, "")).get(name)
    cells = []
    for cell in row["cells"]:
        value = values[cell["name"]]
        cells.append(cell | {"value": value, "choices": result_rows.with_choice(cell["choices"], value)})
    is_ticked = ticks.is_ticked(summary, tick)
    texts = {each["name"]: each["text"] for each in row["alike"]}
    return {
        "cells": cells,
        "code": values[CHOSEN_UNIT],
        "is_among_candidates": any(values[CHOSEN_UNIT] == candidate[0] for candidate in summary["candidates"]),
        "is_ticked": is_ticked,
        "has_lapsed": ticks.has_lapsed(summary, tick),
        "clashes": list(clashes.values()),
        "seen": seen_of(index, seen, corrections, texts, is_ticked, ticks.doubts_of(summary)),
    }


def _price_tag(summary: StoredSummary, prices: PriceTags) -> PriceTag | None:
    if "query" in summary:
        return prices.of_link(summary["query"])
    if "designation" in summary:
        return prices.of_link("", summary["code"])
    return None


def ticks_elsewhere(upload: Upload, sized: Sized, shown: list[int]) -> dict[str, Any]:
    """Of the rows under another filter, or on another page."""
    by_hand, others = ticks.by_hand(upload), sorted(sized.summaries.keys() - set(shown))
    ticked = [index for index in others if ticks.is_ticked(sized.summaries[index], by_hand.get(index))]
    lapsed = [index for index in others if ticks.has_lapsed(sized.summaries[index], by_hand.get(index))]
    return {
        "ticked_elsewhere": len(ticked),
        "lapsed_elsewhere": result_rows.row_names(sized.drives, sized.summaries, lapsed),
    }
