"""A draft's lines as its page shows them."""

from contextlib import suppress
from typing import TypedDict

from django.forms import BoundField

from selector.documents.datasheet.stored_shape import Datasheet
from selector.prices import money
from selector.prices.list_prices import ListPrice
from selector.quotes import issue_checks, lifecycle
from selector.quotes.desk.draft.editor import DraftEditor
from selector.quotes.desk.draft.forms import LineForm
from selector.quotes.desk.draft.line_details import DetailsForm
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.lines.confirmations import settled_sheet
from selector.quotes.lines.items import Refused, alternatives, swapped
from selector.quotes.lines.line_datasheet import reword
from selector.quotes.models import QuoteLine
from selector.quotes.output.quote_content import amount_of

MOST_OTHERS = 12


class Swap(TypedDict):
    designation: str
    sheet: Datasheet
    price: str


class ShownLine(TypedDict):
    line: QuoteLine
    number: int
    sheet: Datasheet
    form: PagePart
    cells: list[BoundField]
    amount: str
    said: list[str]
    price_doubt: str
    # Of the line that is open.
    details: PagePart | None
    others: list[Swap]
    list_price: ListPrice | None


def rows(editor: DraftEditor, opened: int | None) -> list[ShownLine]:
    return [row(editor, line, number, opened) for number, line in enumerate(editor.quote.lines.all(), 1)]


def row(editor: DraftEditor, line: QuoteLine, number: int = 0, opened: int | None = None) -> ShownLine:
    """What was typed and is not saved shows in place of what is stored."""
    currency, part = editor.quote.currency, f"line{line.pk}"
    form = editor.unsaved.get(part) or LineForm(None, line, currency)
    details = editor.unsaved.get(f"{part}-details")
    if details is None and line.pk == opened:
        details = DetailsForm(None, line, lifecycle.name_of(editor.user))
    if details or line.sheet.get("failures"):
        reword(line)  # A closed row shows no other words.
    return {
        "line": line,
        "number": number,
        "sheet": settled_sheet(line),
        "form": form,
        "cells": [form[name] for name in LineForm.CELLS],
        "amount": money.printed(amount_of(line, currency), currency),
        "said": editor.saved.line_notes.get(line.pk, []),
        "price_doubt": issue_checks.price_doubt(line, editor.prices),
        "details": details,
        "others": _others(editor, line) if details else [],
        "list_price": editor.prices.look_up(line.sheet) if details else None,
    }


def _others(editor: DraftEditor, line: QuoteLine) -> list[Swap]:
    """The suitable units, each as a swap would leave it."""
    catalog = editor.prices.catalog
    others: list[Swap] = []
    for designation in alternatives(line.query, catalog)[:MOST_OTHERS]:
        with suppress(Refused):
            sheet = swapped(line.query, line.sheet, designation, catalog).sheet
            if sheet["query"] != line.query:
                price = money.printed(editor.prices.look_up(sheet).amount, editor.currency)
                others.append({"designation": designation, "sheet": sheet, "price": price})
    return others
