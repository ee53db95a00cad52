"""A draft's editor, its details form and its checks, as release 1.1 had them."""

from typing import Any

from selector.quotes import issue_checks
from selector.quotes.desk.draft import line_details
from selector.quotes.desk.draft.editor import DraftEditor
from selector.quotes.desk.draft.saving import Event
from selector.quotes.desk.draft.sizing_again import changes_the_unit, size_again
from selector.quotes.lines.catalogue_updates import refresh_lines
from selector.quotes.models import Quote


def obstacles(quote: Quote) -> list[str]:
    """It also brings each line up to today's catalogue, so call it with the quote locked."""
    return issue_checks.obstacles(quote, refresh_lines(quote))


class DetailsForm(line_details.DetailsForm):
    """Cleaning it sizes the line again."""

    def clean(self) -> None:
        size_again(self)

    @property
    def is_reworked(self) -> bool:
        return self.is_valid() and changes_the_unit(self)


def _said(editor: DraftEditor) -> dict[Any, list[str]]:
    return {None: editor.saved.notes, **editor.saved.line_notes}


def _is_rearranged(editor: DraftEditor) -> bool:
    return bool(editor.saved.events - {Event.TERMS_TRANSLATED, Event.UNIT_CHANGED})


def _is_reworded(editor: DraftEditor) -> bool:
    return Event.TERMS_TRANSLATED in editor.saved.events


def _needs_reading(editor: DraftEditor) -> bool:
    return bool(editor.saved.events & {Event.CURRENCY_CHANGED, Event.UNITS_ADDED, Event.UNIT_CHANGED})


said = property(_said)
is_rearranged = property(_is_rearranged)
is_reworded = property(_is_reworded)
needs_reading = property(_needs_reading)
