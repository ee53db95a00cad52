"""The page on which drawings, models, photos and manuals are attached."""

from io import BytesIO

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from catalog.admin.common import admin_url, form_page, kept_uploads, require, submit_any
from catalog.choices import FILE_KINDS
from catalog.editing.edits import EditsRefused
from catalog.files.name_placement import place
from catalog.files.uploads import attach
from catalog.models import Change
from catalog.snapshot import Snapshot
from catalog.store import current
from catalog.tables import TABLES

# The most that a request to this page may hold. Each file is held to its own limit later, with its name.
_MOST_KEPT_BYTES = 101 * 1024 * 1024


def files(request: HttpRequest) -> HttpResponse:
    require(request, "add", "attachment")
    catalog = current()
    problems: list[str] = []
    places = _places(catalog)
    kind = request.POST.get("kind", "")
    chosen = request.POST.get("place", _asked_for(request, catalog))
    kept = kept_uploads(request, most_bytes=_MOST_KEPT_BYTES)
    if request.method == "POST":
        uploads = [(each.name, BytesIO(each.data)) for each in kept]
        try:
            if not uploads or (chosen and not any(chosen in group for group in places.values())):
                raise EditsRefused([_("Choose a file, and where it belongs.")])
            target = place(*chosen.split(" ")) if chosen else None
            known_kind = kind if kind in FILE_KINDS else ""
            edits, notes = attach(catalog, uploads, target, known_kind)
            return submit_any(request, edits, Change.Via.FILES, request.path, notes, kept)
        except EditsRefused as refusal:
            problems = refusal.problems
    context = {
        "places": places.items(),
        "chosen": chosen,
        "kinds": FILE_KINDS.items(),
        "kind": kind,
        "kept": kept,
        "problems": problems,
        "list_url": admin_url(TABLES["attachment"]),
        "table_title": TABLES["attachment"].title,
    }
    return form_page(request, "files", _("Attach files"), context)


def _asked_for(request: HttpRequest, catalog: Snapshot) -> str:
    """Only a size is chosen beforehand: a whole series' files are better told apart by their names."""
    size = catalog.size.get(request.GET.get("series"), request.GET.get("size"))
    if not size:
        return ""
    return f"{catalog.series.require(size.series_id).family_id} {size.series_id} {size.size}"


def _places(catalog: Snapshot) -> dict[str, dict[str, str]]:
    groups = {_("Families"): {row.code: row.name for row in catalog.family}}
    for series in catalog.series:
        start = f"{series.family_id} {series.code}"
        sizes = {f"{start} {row.size}": f"{series.code} {row.size}" for row in catalog.size.under(series.code)}
        groups[f"{series.code}: {series.name}"] = {start: _("%(code)s, every size") % {"code": series.code}, **sizes}
    return groups
