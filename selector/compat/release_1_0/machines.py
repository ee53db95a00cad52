"""Finding one machine by its name."""

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.duty.field_types import FieldError
from selector.duty.machine_search import machines_named


def machine_named(text: str, catalog: Snapshot) -> str:
    slugs = machines_named(text, catalog)
    if len(slugs) > 1:
        words = {"typed": quoted(text), "names": ", ".join(slugs[:5])}
        raise FieldError(_("%(typed)s could be several machines: %(names)s.") % words)
    return slugs[0]
