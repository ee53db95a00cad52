"""What the admin's catalogue pages share."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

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
from catalog.models import Change
from catalog.tables import TABLES, TableSpec


def admin_url(spec: TableSpec, page: str = "changelist", *args: Any) -> str:
    return reverse(f"admin:catalog_{spec.model._meta.model_name}_{page}", args=args)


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


def submit(request: HttpRequest, edits: Sequence[Edit], via: str, notes: Sequence[str] = ()) -> Change:
    """Save edits that raise no question at once. Any others stay proposed, for the review page."""
    require_rights(request, edits)
    assert isinstance(request.user, User)
    change = saving.propose(edits, via, request.user, notes=notes)
    always_reviewed = via in (Change.Via.IMPORT, Change.Via.UNDO) or any(edit.action == "delete" for edit in edits)
    if not always_reviewed:
        with suppress(EditsRefused):
            saving.apply(change, lambda review: not review.needs_a_look)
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
