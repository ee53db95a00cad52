"""What the admin's catalogue pages share."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext as _

from catalog.editing import saving
from catalog.editing.edits import Edit, EditsRefused
from catalog.files.uploads import forget_unused
from catalog.models import Blob, Change
from catalog.product import product
from catalog.spreadsheets.reading import read_limited
from catalog.spreadsheets.sheet import MOST_BYTES
from catalog.spreadsheets.writing import CONTENT_TYPES
from catalog.tables import TABLES, TableSpec


class Kept(NamedTuple):
    name: str
    data: bytes
    digest: str

    @property
    def reference(self) -> str:
        """How a form or an address names it."""
        return f"{self.digest} {self.name}"


def admin_url(spec: TableSpec, page: str = "changelist", *args: Any) -> str:
    return reverse(f"admin:catalog_{spec.model._meta.model_name}_{page}", args=args)


def tool_url(name: str, *args: Any, **query: str) -> str:
    return reverse(f"admin:catalog_{name}", args=args, query=query)


def may(request: HttpRequest, action: str, table: str) -> bool:
    return request.user.has_perm(f"catalog.{action}_{TABLES[table].model._meta.model_name}")


def require(request: HttpRequest, action: str, table: str) -> None:
    if not may(request, action, table):
        raise PermissionDenied


def require_rights(request: HttpRequest, edits: Sequence[Edit]) -> None:
    for action, table in {(edit.action, edit.table) for edit in edits}:
        require(request, action, table)


def page(request: HttpRequest, template: str, title: str, context: dict[str, Any], status: int = 200) -> HttpResponse:
    context = admin.site.each_context(request) | {"title": title} | context
    return render(request, f"admin/catalog/{template}.html", context, status=status)


def form_page(request: HttpRequest, template: str, title: str, context: dict[str, Any]) -> HttpResponse:
    """A page whose status tells whether its context holds `problems`."""
    status = 422 if context["problems"] else 200
    return page(request, template, title, context, status)


def submit(
    request: HttpRequest, edits: Sequence[Edit], via: str, notes: Sequence[str] = (), kept: Sequence[Kept] = ()
) -> Change:
    """Save edits that raise no question at once. Any others stay proposed, for the review page."""
    require_rights(request, edits)
    assert isinstance(request.user, User)
    change = saving.propose(edits, via, request.user, notes=notes)
    always_reviewed = via not in (Change.Via.FORM, Change.Via.GRID) or any(edit.action == "delete" for edit in edits)
    if not always_reviewed:
        with suppress(EditsRefused):
            saving.apply(change, lambda review: not review.needs_a_look)
    if not change.applied_at and request.method == "POST" and via != Change.Via.UNDO:
        change.typing = product().typing_in(request, [each.reference for each in kept])
        change.save(update_fields=["typing"])
    return change


def onward(request: HttpRequest, change: Change | None, back: str) -> HttpResponse:
    """To the review page while the change is only proposed, and otherwise back."""
    if change is None:
        messages.info(request, _("Nothing was changed."))
    elif change.applied_at is None:
        return redirect(change)
    else:
        words = _('Saved. No reference duty gets another unit. <a href="{}">See or undo the change.</a>')
        messages.success(request, format_html(words, change.get_absolute_url()))
    return redirect(back)


def submit_any(
    request: HttpRequest,
    edits: Sequence[Edit],
    via: str,
    back: str,
    notes: Sequence[str] = (),
    kept: Sequence[Kept] = (),
) -> HttpResponse:
    """Submit the edits, if there are any, and go onward."""
    if not edits:
        return onward(request, None, back)
    return onward(request, submit(request, edits, via, notes, kept), back)


def submit_import(
    request: HttpRequest, edits: Sequence[Edit], notes: Sequence[str], back: str, kept: Sequence[Kept]
) -> HttpResponse:
    if not edits:
        # No review page follows that would show the notes.
        for note in notes:
            messages.warning(request, note)
    return submit_any(request, edits, Change.Via.IMPORT, back, notes, kept)


def kept_uploads(request: HttpRequest, field: str = "files", most_bytes: int = MOST_BYTES) -> list[Kept]:
    """The form's files, or those of its last try: a browser empties a file field whenever a page comes back.

    Raises `SpreadsheetError` for one that is too large.
    """
    if uploads := request.FILES.getlist(field):
        forget_unused()
        kept = []
        for upload in uploads:
            data = read_limited(upload, most_bytes)
            kept.append(Kept(upload.name or "", data, Blob.keep(data)))
        return kept
    return kept_under(request.POST.getlist("kept") or product().held_fields(request).get("kept", []))


def kept_under(references: Sequence[str]) -> list[Kept]:
    """Without those that have been forgotten."""
    earlier = (text.replace("\0", "").partition(" ") for text in references)
    return [Kept(name, data, digest) for digest, _space, name in earlier if (data := Blob.read(digest))]


def spreadsheet(content: bytes, name: str) -> HttpResponse:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return HttpResponse(content, CONTENT_TYPES[name.rpartition(".")[2]], headers=headers)
