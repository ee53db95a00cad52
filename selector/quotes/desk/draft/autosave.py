"""Saves what `draft.js` sends as it is typed, and answers with the pieces of the page that have changed."""

from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from selector.quotes import lifecycle
from selector.quotes.desk.draft import line_table
from selector.quotes.desk.draft.editor import DraftEditor
from selector.quotes.desk.draft.forms import LineForm, TermsForm
from selector.quotes.desk.draft.page import line_id
from selector.quotes.desk.draft.saving import Event
from selector.quotes.desk.page_parts import PagePart
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.lines import arrangement
from selector.quotes.lines.items import Refused
from selector.quotes.models import Quote
from selector.quotes.output.quote_content import sums

_CHANGING_THE_WHOLE_TABLE = {Event.CURRENCY_CHANGED, Event.UNITS_ADDED, Event.LINES_ARRANGED, Event.LINES_PRICED}


@at_desk("POST")
def save(request: DeskRequest, pk: int) -> HttpResponse:
    if request.headers.get("X-Editor", str(request.user.pk)) != str(request.user.pk):
        raise PermissionDenied  # Someone else has signed in since this page was opened.
    quote = Quote.objects.only("enquiry").filter(pk=pk).first()
    try:
        if quote is None:
            raise Refused(_("Someone has discarded this draft."))
        with transaction.atomic():
            quote = lifecycle.locked(quote)
            if request.POST.get("draft") != quote.key:
                raise Refused(_("This page belongs to another draft. Reload it."))
            if not quote.is_draft:
                words = {"name": quote.edited_by}
                raise Refused(_("%(name)s has issued this quote. Copy what you typed into a new revision.") % words)
            is_current, colleague = request.POST.get("version") == str(quote.version), quote.edited_by
            editor = DraftEditor(quote, request.user, request.POST)
            editor.is_valid()
            clashes = editor.open_clashes()
            _refuse_clashes(editor)
            saved = editor.save()
    except Refused as refusal:
        return JsonResponse({"refusal": str(refusal)}, status=409)
    unsaved = editor.unsaved.values()
    parts: list[PagePart] = [
        TermsForm(None, quote),
        *(LineForm(None, f.line, quote.currency) for f in editor.cells if f.line.pk),
    ]
    return JsonResponse(
        {
            "version": quote.version if is_current else None,
            "others": "" if is_current else _("%(name)s has changed this draft too.") % {"name": colleague},
            "html": list(_pieces(request, editor)),
            "unsaved": list(editor.unsaved),
            "errors": {
                field.html_name: " ".join(map(str, field.errors)) for f in unsaved for field in f if field.errors
            },
            "stored": {name: values for form in (*parts, *unsaved) for name, values in form.stored.items()},
            "clashes": {clash.name: render_to_string("clash.html", {"clash": clash}) for clash in clashes},
            "said": " ".join(saved.notes),
            "lost": _lost(request, editor),
            "beside_removed": saved.beside_removed,
        }
    )


def _is_for_a_removed_line(request: DeskRequest, editor: DraftEditor) -> bool:
    opening = line_id(request.POST, "open")
    return bool(editor.removed_lines() or (opening and not editor.quote.lines.filter(pk=opening).exists()))


def _lost(request: DeskRequest, editor: DraftEditor) -> str:
    if not _is_for_a_removed_line(request, editor):
        return ""
    return " ".join(editor.lost()) or _("Someone has removed that line.")


def _refuse_clashes(editor: DraftEditor) -> None:
    for cells in (form for form in editor.cells if form.is_swapped_unseen):
        said = _("Someone has made this line %(unit)s meanwhile. Send it again if it still holds.") % {
            "unit": cells.line
        }
        for form in filter(None, map(editor.unsaved.get, (cells.part, f"{cells.part}-details"))):
            if names := [name for name in form.fields if name in form.changes - {"tag", "description", "quantity"}]:
                form.add_error(names[0], said)
    for form in editor.unsaved.values():
        for name, saved in form.clashes().items():
            form.add_error(
                name, _("Someone changed this meanwhile: %(saved)s Choose which value stays.") % {"saved": saved}
            )


def _pieces(request: DeskRequest, editor: DraftEditor) -> Iterator[str]:
    """As few as will do: a cell's save leaves the fields alone, since one of them is being typed in."""
    quote, opening = editor.quote, line_id(request.POST, "open")
    opened, content = opening or line_id(request.POST, "opened"), {"content": sums(quote)}
    yield render_to_string("desk/draft_totals.html", content)
    yield render_to_string("desk/draft_total.html", content)
    if Event.TERMS_TRANSLATED in editor.saved.events:
        yield render_to_string("desk/draft_terms.html", {"terms": TermsForm(None, quote)})
    if editor.saved.events & _CHANGING_THE_WHOLE_TABLE or _is_for_a_removed_line(request, editor):
        yield render_to_string("desk/lines.html", {"rows": line_table.rows(editor, opened)})
        return
    redrawn = {opening, *(form.line.pk for form in editor.details)} - {None}
    redrawn |= {form.line.pk for form in editor.cells if form.is_swapped_unseen}
    for line in quote.lines.filter(pk__in=redrawn):
        yield render_to_string(
            "desk/line.html", {"row": line_table.row(editor, line, arrangement.number_of(line), opened)}
        )
    for form in editor.cells:
        if form.line.pk not in redrawn:
            context = {"row": line_table.row(editor, form.line)}
            yield from (render_to_string(f"desk/line_{piece}.html", context) for piece in ("amount", "notes"))
