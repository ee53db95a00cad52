"""The catalogue's drawings, models, photos and manuals, as customers fetch them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from catalog.files.formats import FORMATS
from catalog.files.matching import by_digest
from catalog.files.pictures import media_type
from catalog.models import Blob
from catalog.store import current

if TYPE_CHECKING:
    pass


A_DAY_S = 24 * 3600


@require_safe
@cache_control(max_age=A_DAY_S)
def file(request: HttpRequest, digest: str) -> HttpResponse:
    """Always a download: a browser never opens it as part of this site. `name` tells identical files apart."""
    rows = [row for row in current().attachment if row.digest == digest]
    if not rows:
        raise Http404
    row = next((row for row in rows if row.name == request.GET.get("name")), rows[-1])
    found = FORMATS[row.file_format]
    name = row.name if row.name.lower().endswith(found.endings) else row.name + found.endings[0]
    disposition = content_disposition_header(True, " ".join(name.split()))
    return HttpResponse(Blob.read(digest), found.media_type, headers={"Content-Disposition": disposition})


@require_safe
@cache_control(max_age=A_DAY_S)
def picture(request: HttpRequest, digest: str) -> HttpResponse:
    row = by_digest(current()).get(digest)
    if row is None or row.picture != digest:
        raise Http404
    content = Blob.read(digest)
    return HttpResponse(content, media_type(content))
