"""The history of changes, and the page on which one is reviewed, saved or undone."""

from itertools import islice
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.admin import files, prices, ranges, tool_pages
from catalog.admin.common import admin_url, page, require_rights, submit
from catalog.editing import saving
from catalog.editing.edits import Edit, EditsRefused, edits_of, reversed_edits
from catalog.models import Change
from catalog.product import product
from catalog.store import current

CELLS_A_PAGE = 500


def review_page(request: HttpRequest, pk: int) -> HttpResponse:
    change = Change.objects.filter(pk=pk).first()
    if change is None:
        return page(request, "discarded", _("Not saved"), {})
    edits = edits_of(change)
    if change.applied_at:
        return _saved_change(request, change, edits)
    return _proposed_change(request, change, edits)


def _saved_change(request: HttpRequest, change: Change, edits: list[Edit]) -> HttpResponse:
    if not request.user.has_perm("catalog.view_change"):
        raise PermissionDenied
    if "undo" in request.POST:
        return _propose_undo(request, change, edits)
    if request.method == "POST":
        messages.warning(request, _("This change has been saved already."))
        return redirect(change)
    context = _cells_context(request, change, edits) | {"undone_by": change.undone_by()}
    if code := ranges.range_in(edits, current()):
        context["next_steps"] = ranges.next_steps(code)
    return page(request, "review", _("A saved change"), context)


def _propose_undo(request: HttpRequest, change: Change, edits: list[Edit]) -> HttpResponse:
    if change.undone_by():
        messages.warning(request, _("This change has been undone already."))
        return redirect(change)
    undo = submit(request, reversed_edits(edits), Change.Via.UNDO)
    undo.undoes = change
    undo.save(update_fields=["undoes"])
    return redirect(undo)


def _proposed_change(request: HttpRequest, change: Change, edits: list[Edit]) -> HttpResponse:
    if change.user != request.user:
        raise PermissionDenied
    require_rights(request, edits)
    if "cancel" in request.POST:
        deleted, _by_model = Change.objects.filter(pk=change.pk, applied_at=None).delete()
        if not deleted:
            return redirect(change)  # Another tab has just saved it.
        messages.info(request, _("Nothing was changed."))
        return redirect(admin_url(edits[0].spec))
    if change.typing and "edit" in request.POST:
        return product().back_to_editing(request, change.typing)
    if change.typing and request.method == "GET":
        product().hold_for_back(request, change.typing)
    context: dict[str, Any] = {}
    why = request.POST.get("why", "").replace("\0", "").strip()
    try:
        if "save" in request.POST and saving.apply(change, lambda now: now.digest == request.POST.get("digest"), why):
            messages.success(request, _("Saved."))
            return redirect(change)
        outcome = saving.review_of(change)
        context |= {"review": outcome, "moved_on": "save" in request.POST, "why": why}
        if code := ranges.range_in(edits, outcome.catalog):
            context["sample"] = ranges.sample_selection(request, outcome.catalog, code)
    except EditsRefused as refusal:
        context["problems"] = refusal.problems[:50]
    return page(request, "review", _("Check before saving"), context | _cells_context(request, change, edits))


def _cells_context(request: HttpRequest, change: Change, edits: list[Edit]) -> dict[str, Any]:
    """One page of the changed cells."""
    typed_start = request.GET.get("from", "")[:8]
    start = int(typed_start) if typed_start.isdecimal() else 0
    end = start + CELLS_A_PAGE
    cells = list(islice((cell for edit in edits for cell in edit.cells()), start, end + 1))
    more_from = end if len(cells) > CELLS_A_PAGE else None
    return {
        "change": change,
        "cells": cells[:CELLS_A_PAGE],
        "more_from": more_from,
        "list_url": admin_url(edits[0].spec),
        "table_title": edits[0].spec.title,
    }


class HistoryAdmin(admin.ModelAdmin):
    list_display = ["summary", "applied_at", "who", "via", "undone"]
    list_filter = ["via", "who", "applied_at"]
    search_fields = ["summary", "who", "edits"]
    ordering = ["-applied_at"]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("History")})

    def get_queryset(self, request: HttpRequest) -> QuerySet[Change]:
        saved = Change.objects.exclude(applied_at=None).defer("edits")
        return saved.prefetch_related(Prefetch("undos", saved))

    @admin.display(description=gettext_lazy("Undone"))
    def undone(self, change: Change) -> str:
        undo = change.undone_by()
        if undo is None:
            return ""
        return format_html('<a href="{}">{}</a>', undo.get_absolute_url(), _("Undone by %(who)s") % {"who": undo.who})

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Change | None = None) -> bool:
        return False

    has_delete_permission = has_change_permission

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> HttpResponse:
        if not object_id.isdecimal():
            raise Http404
        return redirect("admin:catalog_review", object_id)

    def get_urls(self) -> list[URLPattern]:
        views: dict[str, tuple[str, Any]] = {
            "review": ("<int:pk>/review/", review_page),
            "health": ("health/", tool_pages.health),
            "import": ("import/", tool_pages.import_files),
            "export": ("export/<slug:table>.<slug:kind>", tool_pages.export),
            "range": ("range/", ranges.add_range),
            "range_template": ("range/template.xlsx", ranges.workbook),
            "range_workbook": ("range/export/<slug:code>.xlsx", ranges.workbook),
            "prices": ("prices/", prices.prices),
            "price_columns": ("prices/columns/", prices.price_columns),
            "price_list": ("prices/price-list.xlsx", prices.price_list),
            "files": ("files/", files.files),
            "grid": ("grid/<slug:table>/", tool_pages.grid),
        }
        own = [
            path(route, self.admin_site.admin_view(view), name=f"catalog_{name}")
            for name, (route, view) in views.items()
        ]
        return own + super().get_urls()
