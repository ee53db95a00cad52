"""A unit's drawings: a picture of its arrangement, and its outline where the catalogue holds one."""

from functools import lru_cache
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.families import profile_of
from selector.documents.drawings.schematics import Arrangement, schematic
from selector.documents.drawings.stored_drawing import Drawing
from selector.documents.families import ANGLED_HOUSINGS, OUTLINES
from selector.documents.shapes.picture import picture_svg
from selector.documents.shapes.shape import Shape
from selector.documents.shapes.svg import outline_svg
from selector.engine.orders.order import Order


def describe(order: Order) -> Drawing:
    """All that the drawings need, as plain data that can be stored."""
    method, series, family = order.method, order.series, order.unit.family
    is_built_in = series.code in profile_of(family).series
    return {
        "family": family,
        "layout": series.layout,
        "stages": series.stages or 1,
        "angled": series.layout == "right_angle" and (family in ANGLED_HOUSINGS or not is_built_in),
        "mounting": method.build.mounting,
        "hollow": method.build.output_shaft == "hollow",
        "motor": method.duty.input == "motor" and method.carries_motor,
        "orientation": method.duty.orientation,
        "figures": OUTLINES[family].figures_of(order) if family in OUTLINES else None,
    }


def outline(unit: Drawing) -> Shape | None:
    return OUTLINES[unit["family"]].shape_of(unit["figures"]) if unit["figures"] else None


def has_whole_outline(unit: Drawing) -> bool:
    return bool(unit["figures"] and OUTLINES[unit["family"]].IS_WHOLE_UNIT)


def shaft_and_height(unit: Drawing) -> tuple[float | None, float | None]:
    """The output shaft's diameter or bore, and the centre height, as far as they are held."""
    return OUTLINES[unit["family"]].shaft_and_height(unit["figures"]) if unit["figures"] else (None, None)


def picture(unit: Drawing) -> SafeString:
    stored: dict[str, Any] = {"angled": unit["family"] in ANGLED_HOUSINGS, "orientation": "horizontal", **unit}
    arrangement = Arrangement(*(stored[name] for name in Arrangement._fields))
    driven_by = _("Motor") if unit["motor"] else pgettext("in a drawing", "Input")
    labels = (driven_by, _("Hollow output") if unit["hollow"] else _("Output"))
    return _picture(arrangement, _("Schematic of the unit, not to scale"), *labels)


@lru_cache(maxsize=200)
def _picture(arrangement: Arrangement, title: str, input: str, output: str) -> SafeString:
    return picture_svg(schematic(arrangement), title, {"input": input, "output": output})


def drawn(unit: Drawing) -> dict[str, Any]:
    """For `datasheet/picture.html` and `datasheet/outline.html`."""
    shape = outline(unit)
    return {
        "schematic": picture(unit),
        "outline": shape and _outline_svg(shape, _("Dimensioned outline, from the side and from the end")),
        "notes": shape.notes if shape else (),
        "is_whole": has_whole_outline(unit),
    }


_outline_svg = lru_cache(maxsize=200)(outline_svg)
