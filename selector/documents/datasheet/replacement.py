"""How a unit's shaft, centre height and layout compare with those of the one that it replaces."""

import math

from django.utils.translation import gettext as _

from catalog.choices import LAYOUTS
from selector.documents.datasheet.key_figures import or_on_request
from selector.documents.datasheet.stored_shape import Replacement
from selector.documents.drawings.stored_drawing import Drawing
from selector.documents.drawings.unit_drawings import shaft_and_height
from selector.engine.phrases import Quantity
from selector.links.brief import Brief


def replacing(brief: Brief, drawing: Drawing, layout: str) -> Replacement | None:
    if not brief.is_replacement:
        return None
    labels = (_("Hollow shaft bore") if drawing["hollow"] else _("Output shaft diameter"), _("Centre height"))
    olds = (brief.values["old_shaft_mm"], brief.values["old_height_mm"])
    rows = [
        [label, _length(old) or _("not given"), or_on_request(_length(ours)), _difference(old, ours)]
        for label, old, ours in zip(labels, olds, shaft_and_height(drawing), strict=True)
    ]
    old_layout = LAYOUTS.get(brief.values["layout"], _("not given"))
    rows.append([_("Shaft layout"), str(old_layout), str(LAYOUTS[layout]), ""])
    return {"code": brief.values["replaces"] or _("Your unit"), "rows": rows}


def _length(mm: float | None) -> str:
    return str(Quantity(mm, "mm", 4)) if mm else ""


def _difference(old: float | None, ours: float | None) -> str:
    if not (old and ours):
        return ""
    if math.isclose(old, ours, abs_tol=0.05):
        return _("The same")
    return (_("%(length)s more") if ours > old else _("%(length)s less")) % {"length": _length(abs(ours - old))}
