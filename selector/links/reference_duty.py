"""What the link of one of the admin's reference duties gets."""

from urllib.parse import parse_qsl

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.engine.codes.clashes import clashes as clashes
from selector.engine.codes.designations import usual_designation as usual_designation
from selector.engine.families import usual_build as usual_build
from selector.engine.selection import select
from selector.links.brief import Brief


def leading_unit(catalog: Snapshot, link: str) -> str:
    """What a wizard link's duty gets, in a few words, for the admin's reference duties."""
    brief = Brief(dict(parse_qsl(link.strip().rpartition("?")[2].partition("#")[0])), catalog)
    if brief.duty is None:
        return _("The link is not a whole duty: %(fields)s") % {"fields": ", ".join(brief.errors)}
    candidates = select(brief.duty, catalog).candidates
    return f"{candidates[0].name} ({candidates[0].verdict})" if candidates else _("No unit")
