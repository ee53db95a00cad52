"""A draft's page. With no script it is one form, and any button saves all of it."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from selector.documents.models import Letterhead
from selector.quotes import issue_checks, lifecycle
from selector.quotes.desk.draft import line_table
from selector.quotes.desk.draft.editor import DraftEditor
from selector.quotes.desk.draft.saving import Event, Saved
from selector.quotes.desk.sign_in import DeskRequest, at_desk
from selector.quotes.forms import problems_of
from selector.quotes.lines.catalogue_updates import refresh_lines
from selector.quotes.lines.items import Refused
from selector.quotes.models import Quote
from selector.quotes.output.quote_content import quote_content, sums
from selector.submissions.held_typing import gone

_TO_READ_BEFORE_ISSUING = {Event.CURRENCY_CHANGED, Event.UNITS_ADDED, Event.UNIT_CHANGED}


def line_id(parameters: QueryDict, name: str) -> int | None:
    text = parameters.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 19 else None


def show(request: DeskRequest, quote: Quote) -> HttpResponse:
    return _page(request, DraftEditor(quote, request.user))


def _page(request: DeskRequest, editor: DraftEditor, status: int = 200, **more: object) -> HttpResponse:
    quote, opened = editor.quote, line_id(request.POST, "opened") or line_id(request.GET, "open")
    context = {"quote": quote, "enquiry": quote.enquiry, "content": sums(quote), "editor": editor, "opened": opened}
    context |= {"rows": line_table.rows(editor, opened), "problems": problems_of(*editor.unsaved.values())}
    context["clashes"] = editor.open_clashes()
    return render(request, "desk/draft.html", context | more, status=status)


def edit(request: DeskRequest, quote: Quote) -> HttpResponse:
    """Raises `Refused`."""
    action = request.POST.get("action", "")
    with transaction.atomic():
        quote = lifecycle.locked(quote)
        editor = DraftEditor(quote, request.user, request.POST)
        is_valid = editor.is_valid()
        has_news = not is_valid or any(form.news for form in editor.unsaved.values())
        if not quote.is_draft and action == "issue" and not has_news:
            return redirect(quote)  # A double click.
        if not quote.is_draft or request.POST.get("version") != str(quote.version):
            return _page(request, editor, 409, is_stale=True, conflict=editor.unseen_changes())
        if action == "discard":
            enquiry = lifecycle.discard(quote)
            messages.success(request, _("The draft is discarded."))
            return redirect(enquiry or "desk")
        if editor.open_clashes():
            return _page(request, editor, 409)
        if not is_valid:
            return _page(request, editor, 422)
        saved = editor.save()
        obstacles = []
        if action == "review":
            changed = refresh_lines(quote)
            obstacles = issue_checks.obstacles(quote, changed)
    for note in saved.every_note:
        messages.warning(request, note)
    if obstacles:
        return _page(request, DraftEditor(quote, request.user), 422, obstacles=obstacles)
    return _carry_on(request, quote, saved, action)


def _carry_on(request: DeskRequest, quote: Quote, saved: Saved, action: str) -> HttpResponse:
    if action == "issue":
        if saved.events & _TO_READ_BEFORE_ISSUING:
            raise Refused(_("Saved, but not issued: read the changed units and prices first."))
        issued = lifecycle.issue(quote, quote.version, request.user)
        messages.success(request, _("Quote %(number)s is issued.") % {"number": issued})
        return redirect(quote)
    if action == "size":
        messages.info(request, _("Size the unit and press “Add to enquiry”. You can then move it into the draft."))
        request.session["draft"] = quote.pk
        return redirect("quick")
    if view := {"review": "desk-quote-review", "preview": "desk-quote-pdf", "xlsx": "desk-quote-xlsx"}.get(action):
        return redirect(view, quote.pk)
    if "open" not in request.POST:
        messages.success(request, _("Saved."))
    opened = line_id(request.POST, "open" if "open" in request.POST else "opened")
    if saved.beside_removed and not saved.line_notes:
        return redirect(f"{quote.get_absolute_url()}#line{saved.beside_removed}")
    if not opened:
        return redirect(quote)
    anchor = "" if saved.every_note else f"#line{opened}"  # Notes stand at the top of the page.
    return redirect(f"{quote.get_absolute_url()}?open={opened}{anchor}")


def discarded(request: DeskRequest) -> HttpResponse:
    return gone(request, _("That draft is no longer there: someone has discarded it."), "desk-quotes")


@at_desk("GET")
def review(request: DeskRequest, pk: int) -> HttpResponse:
    """The last look. It is offered only once nothing stops the draft from being issued."""
    quote = Quote.objects.filter(pk=pk).first()
    if quote is None:
        return discarded(request)
    if not quote.is_draft:
        return redirect(quote)
    context = {"quote": quote, "content": quote_content(quote, Letterhead.current())}
    return render(request, "desk/review.html", context | {"cautions": issue_checks.cautions(quote)})
