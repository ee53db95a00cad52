"""The admin's own pages: grids, import and export, and catalogue health."""

from contextlib import suppress
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.signing import BadSignature
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from catalog.admin.common import (
    Kept,
    admin_url,
    form_page,
    kept_uploads,
    may,
    onward,
    page,
    require,
    spreadsheet,
    submit,
    submit_any,
    submit_import,
)
from catalog.editing.edits import Edit, EditsRefused
from catalog.editing.grid_form import GridForm
from catalog.editing.review import every_finding, open_findings, tables_after
from catalog.families import kind_of_table, series_of_kind
from catalog.grids import LAYOUTS, Grid, pages
from catalog.health.defects import all_defects
from catalog.import_export import Import, export_rows
from catalog.languages import active
from catalog.models import Change
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.spreadsheets.writing import CONTENT_TYPES, write_csv, write_xlsx
from catalog.store import current
from catalog.tables import SPREADSHEET_TABLES, TABLES, TableSpec

MOST_FINDINGS_SHOWN = 300


def grid(request: HttpRequest, table: str) -> HttpResponse:
    if table not in LAYOUTS:
        raise Http404
    require(request, "view", table)
    catalog = current()
    spec = TABLES[table]
    tabs = {urlencode(each): each for each in _grid_pages(catalog, spec)}
    chosen = urlencode({name: request.GET.get(name, "") for name in LAYOUTS[table].page})
    if chosen not in tabs:
        chosen = next((each for each in tabs if each.startswith(chosen)), next(iter(tabs), ""))
    url = f"{request.path}?{chosen}"
    try:
        form = _grid_form(request, Grid(catalog, table, tabs.get(chosen, {})))
    except BadSignature:
        messages.error(request, _("This grid was out of date, and nothing was saved."))
        return redirect(url)
    problems: list[str] = []
    if request.method == "POST":
        form.catch_up()
        edits = form.edits()
        problems = list(dict.fromkeys(form.errors.values()))
        try:
            if not problems:
                return _save_grid(request, edits, url)
        except EditsRefused as refusal:
            problems = refusal.problems
    flagged = {finding.key: finding.message for finding in open_findings(catalog) if finding.table == table}
    links = {
        key[1:]: admin_url(spec, "change", key[0]) for key in spec.model.objects.values_list("pk", *spec.key_names)
    }
    context = {
        "tabs": [
            (query, " · ".join(spec.shown(*item) for item in each.items()), query == chosen)
            for query, each in tabs.items()
            if each
        ],
        "problems": problems[:50],
        "list_url": admin_url(spec),
        "table_title": spec.title,
        "may_save": may(request, "change", table),
    }
    return form_page(request, "grid", spec.title, context | form.context(flagged, links))


def _grid_form(request: HttpRequest, grid: Grid) -> GridForm:
    """Held typing goes back by its cells' places, so it needs the lines and columns that it was typed under."""
    if seen := product().held_fields(request).get("seen"):
        with suppress(BadSignature):
            return GridForm(grid, {"seen": seen[0]})
    return GridForm(grid, request.POST.dict())


def _save_grid(request: HttpRequest, edits: list[Edit], url: str) -> HttpResponse:
    if edits:
        tables_after(edits)  # It refuses them while the grid can still be mended.
    return submit_any(request, edits, Change.Via.GRID, url)


def _grid_pages(catalog: Snapshot, spec: TableSpec) -> list[dict[str, Any]]:
    """The pages that hold rows, and an empty one for each series that could have some."""
    found = pages(catalog, spec)
    layout = LAYOUTS[spec.name]
    family = kind_of_table(spec.name)
    if not (layout.grows and "series" in layout.page):
        return found or [{}]
    members = series_of_kind(catalog, family) if family else catalog.series
    if "input_rpm" not in layout.page:
        return [{"series": series.code} for series in members] or [{}]
    speeds = sorted({each["input_rpm"] for each in found})
    return [{"series": series.code, "input_rpm": speed} for series in members for speed in speeds] or [{}]


def export(request: HttpRequest, table: str, kind: str) -> HttpResponse:
    if kind not in CONTENT_TYPES or not (table in SPREADSHEET_TABLES or (table, kind) == ("catalogue", "xlsx")):
        raise Http404
    wanted = [table] if table in TABLES else list(SPREADSHEET_TABLES)
    names = [name for name in wanted if may(request, "view", name)]
    if not names:
        raise PermissionDenied
    sheets = {name: export_rows(TABLES[name]) for name in names}
    content = write_csv(sheets[table]) if kind == "csv" else write_xlsx(sheets)
    return spreadsheet(content, f"{table}.{kind}")


def import_files(request: HttpRequest) -> HttpResponse:
    allowed = {name: spec.title for name, spec in SPREADSHEET_TABLES.items() if may(request, "change", name)}
    if not allowed:
        raise PermissionDenied
    table = request.POST.get("table", request.GET.get("table", ""))
    problems: list[str] = []
    kept: list[Kept] = []
    try:
        kept = kept_uploads(request)
        if request.method == "POST":
            if not kept:
                raise SpreadsheetError(_("Choose a file."))
            allowed_table = table if table in allowed else ""
            found = Import().read([each[:2] for each in kept], allowed_table, request.POST.get("encoding", ""))
            return submit_import(request, found.edits, found.notes, request.get_full_path(), kept)
    except SpreadsheetError as error:
        problems = [str(error)]
    except EditsRefused as refusal:
        problems = refusal.problems
    context: dict[str, Any] = {
        "tables": sorted(allowed.items(), key=lambda item: item[1]),
        "chosen": table,
        "kept": kept,
        "problems": problems,
        "encodings": ENCODINGS.items(),
        "encoding": request.POST.get("encoding", ""),
    }
    return form_page(request, "import", _("Import and export"), context)


def health(request: HttpRequest) -> HttpResponse:
    require(request, "view", "acknowledgement")
    catalog = current()
    unexplained = open_findings(catalog)
    if request.method == "POST":
        name = request.POST.get("finding")
        why = request.POST.get("why", "").replace("\0", "").strip()
        if not why:
            messages.error(request, _("Say why the figure is right."))
        elif not any(finding.name == name for finding in unexplained):
            messages.error(request, _("That finding is no longer open."))
        else:
            change = submit(request, [Edit("acknowledgement", None, {"finding": name, "why": why})], Change.Via.FORM)
            return onward(request, change, request.path)
    words = {row.english: row.text for row in catalog.translation.under(active())}
    reasons = {key[0]: words.get(row["why"], row["why"]) for key, row in TABLES["acknowledgement"].read().items()}
    rows = []
    for finding in unexplained[:MOST_FINDINGS_SHOWN]:
        spec = TABLES[finding.table]
        row = spec.model.objects.get_by_natural_key(*finding.key)
        rows.append((finding, admin_url(spec, "change", row.pk)))
    context = {
        "defects": all_defects(catalog),
        "open": rows,
        "open_count": len(unexplained),
        "acknowledged": [
            (finding, reasons[finding.name]) for finding in every_finding(catalog) if finding.name in reasons
        ],
        "revision": catalog.revision,
    }
    return page(request, "health", _("Catalogue health"), context)
