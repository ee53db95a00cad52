"""Admin's front page: what a new site still needs, and what the catalogue lacks."""

from typing import Any

from django.contrib.auth.models import User
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.admin.common import may, tool_url
from catalog.admin.coverage import coverage, topics
from catalog.editing.review import open_findings
from catalog.health.defects import all_defects
from catalog.models import BuildPrice, Price, RatioPrice
from catalog.store import current
from selector.documents.models import Letterhead
from selector.web.staff_groups import SALES


def front_page(request: HttpRequest) -> dict[str, Any]:
    steps = _first_day(request)
    context: dict[str, Any] = {"steps": steps, "is_set_up": all(is_done for is_done, *_rest in steps)}
    if may(request, "view", "series"):
        catalog = current()
        to_look_at = len(open_findings(catalog)) + len(all_defects(catalog))
        context |= {"coverage": coverage(catalog), "topics": topics(), "to_look_at": to_look_at}
    return context


def _first_day(request: HttpRequest) -> list[tuple[bool, str, str, str]]:
    """The steps that this user may take: whether each is done, its name, why, and where."""
    letterhead = Letterhead.objects.filter(pk=1).exists()
    if letterhead:
        letterhead_url = reverse("admin:documents_letterhead_change", args=[1])
    else:
        letterhead_url = reverse("admin:documents_letterhead_add")
    steps = {
        "documents.change_letterhead": (
            letterhead,
            _("Fill in the letterhead"),
            _("Your name, logo, contact details and currency, for every page and document."),
            letterhead_url,
        ),
        "auth.add_user": (
            User.objects.filter(groups__name=SALES, is_active=True).exists(),
            _("Add your sales engineers"),
            _("Give each staff status and the group Sales. Those who keep the catalogue need Catalogue editors."),
            reverse("admin:auth_user_add"),
        ),
        "catalog.change_price": (
            any(model.objects.exists() for model in (Price, RatioPrice, BuildPrice)),
            _("Import your prices"),
            _("Your own sheet will do. Until then, each quote is priced by hand."),
            tool_url("prices"),
        ),
    }
    return [step for right, step in steps.items() if request.user.has_perm(right)]
