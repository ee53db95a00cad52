"""The seller's name, logo and contact details, for every page."""

from typing import Any

from django.db.models.functions import Length
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from catalog.languages import active
from selector.documents.models import Letterhead


def seller(request: HttpRequest) -> dict[str, Any]:
    """Lazy, since a fragment for a live panel shows none of it."""
    return {"seller": SimpleLazyObject(current_seller)}


def current_seller() -> dict[str, Any]:
    """The logo's length tells one logo from the next, for browsers that keep it."""
    found: dict[str, Any] = dict(
        next(iter(Letterhead.objects.values("company", "address", "wordings", logo_bytes=Length("logo"))), {})
    )
    return found | found.get("wordings", {}).get(active(), {})
