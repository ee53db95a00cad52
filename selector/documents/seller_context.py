"""The seller's name, logo and contact details, for every page."""

import json
from typing import Any

from django.db import connection
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from catalog.languages import active


def seller(request: HttpRequest) -> dict[str, Any]:
    """Lazy, since a fragment for a live panel shows none of it."""
    return {"seller": SimpleLazyObject(current_seller)}


def current_seller() -> dict[str, Any]:
    """The logo's length tells one logo from the next, for browsers that keep it."""
    # Raw, since every page runs it and the ORM would take five times as long.
    with connection.cursor() as cursor:
        cursor.execute("SELECT company, address, length(logo), wordings FROM documents_letterhead")
        row = cursor.fetchone()
    if row is None:
        return {}
    return {"company": row[0], "address": row[1], "logo_bytes": row[2], **json.loads(row[3]).get(active(), {})}
