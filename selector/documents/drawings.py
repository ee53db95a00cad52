"""A unit's schematic: dimensioned where the catalogue holds an outline, and otherwise its arrangement alone."""

from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from catalog.families import profile_of
from selector.documents.canvas import INK, STEEL, Canvas
from selector.documents.families import ANGLED_HOUSINGS, OUTLINES
from selector.engine.orders.order import Order

AXIS_Y = 78


def describe(order: Order) -> dict[str, Any]:
    """What `draw` needs, as plain data that can be stored."""
    method, series = order.method, order.method.catalog.series.require(order.unit.series)
    is_built_in = series.code in profile_of(series.family_id).series
    return {
        "family": order.unit.family,
        "layout": series.layout,
        "stages": series.stages or 1,
        "angled": series.layout == "right_angle" and (series.family_id in ANGLED_HOUSINGS or not is_built_in),
        "mounting": method.build.mounting,
        "hollow": method.build.output_shaft == "hollow",
        "motor": method.duty.input == "motor",
        "figures": OUTLINES[order.unit.family].figures_of(order) if order.unit.family in OUTLINES else None,
    }


def draw(unit: dict[str, Any]) -> SafeString:
    if unit["figures"]:
        return OUTLINES[unit["family"]].draw(unit["figures"])
    canvas = Canvas(640, 175, _("Schematic of the unit, not to scale"))
    if unit.get("angled", unit["family"] in ANGLED_HOUSINGS):
        _draw_angled(canvas, unit)
    else:
        _draw_coaxial(canvas, unit)
    return canvas.svg()


def _draw_input(canvas: Canvas, x: float, y: float, motor: bool) -> None:
    if motor:
        canvas.box(x - 112, y - 29, x - 8, y + 29, radius=6)
        canvas.box(x - 8, y - 35, x, y + 35, STEEL)
        canvas.box(x - 72, y - 41, x - 38, y - 29, STEEL)
        for offset in (-18, -9, 9, 18):
            canvas.line(x - 95, y + offset, x - 16, y + offset, INK)
    else:
        canvas.box(x - 42, y - 6, x, y + 6, STEEL)
    reach = 118 if motor else 48
    canvas.axis(x - reach, y, x + 20, y)
    canvas.text(x - reach - 5, y + 4, _("Motor") if motor else _("Input"), "end")


def _draw_support(canvas: Canvas, mounting: str, left: float, right: float) -> None:
    if mounting == "foot":
        canvas.box(left + 8, AXIS_Y + 30, right - 8, AXIS_Y + 62)
        canvas.box(left - 6, AXIS_Y + 62, right + 6, AXIS_Y + 71, STEEL)
    elif mounting == "shaft":
        middle = (left + right) / 2
        canvas.polygon(
            [
                (middle - 24, AXIS_Y + 30),
                (middle + 24, AXIS_Y + 30),
                (middle + 8, AXIS_Y + 74),
                (middle - 8, AXIS_Y + 74),
            ],
            STEEL,
        )
        canvas.circle(middle, AXIS_Y + 66, 4, "#fff")
    names = {"foot": _("Feet"), "flange": _("Flange"), "shaft": _("Torque reaction")}
    canvas.text((left + right) / 2, AXIS_Y + 90, names[mounting])


def _draw_coaxial(canvas: Canvas, unit: dict[str, Any]) -> None:
    """Seen from the side, with the stages growing towards the output."""
    x, right = 350.0, 420.0
    _draw_support(canvas, unit["mounting"], x - 10, right if unit["mounting"] != "flange" else right + 90)
    canvas.box(x, AXIS_Y - 40, right, AXIS_Y + 40, radius=4)
    for stage in range(unit["stages"]):
        half = 52 - 11 * stage
        canvas.box(x - 34, AXIS_Y - half, x, AXIS_Y + half, STEEL if stage % 2 == 0 else "#fff", 3)
        x -= 34
    if unit["mounting"] == "flange":
        canvas.box(right - 2, AXIS_Y - 66, right + 8, AXIS_Y + 66, STEEL)
    canvas.box(right + 8 * (unit["mounting"] == "flange"), AXIS_Y - 17, right + 62, AXIS_Y + 17, STEEL)
    if unit["hollow"]:
        canvas.box(right + 14, AXIS_Y - 10, right + 62, AXIS_Y + 10, "#fff")
    canvas.axis(x, AXIS_Y, right + 70, AXIS_Y)
    canvas.text(right + 75, AXIS_Y + 4, _("Hollow output") if unit["hollow"] else _("Output"), "start")
    if unit["layout"] == "inline":
        _draw_input(canvas, x, AXIS_Y, unit["motor"])
    elif unit["layout"] == "parallel":
        canvas.box(x - 36, AXIS_Y - 56, x, AXIS_Y + 30, radius=6)
        _draw_input(canvas, x - 36, AXIS_Y - 30, unit["motor"])
    else:
        canvas.box(x - 62, AXIS_Y - 33, x, AXIS_Y + 33, radius=6)
        canvas.circle(x - 31, AXIS_Y, 20, "#fff")
        canvas.circle(x - 31, AXIS_Y, 7, STEEL)
        canvas.text(x - 68, AXIS_Y + 4, _("Input, towards you"), "end")


def _draw_angled(canvas: Canvas, unit: dict[str, Any]) -> None:
    """Seen along the output shaft."""
    left, right, centre = 325.0, 435.0, 380.0
    _draw_support(canvas, unit["mounting"], left, right)
    canvas.box(left, AXIS_Y - 62, right, AXIS_Y + 48, radius=14)
    x, input_y = left, AXIS_Y - 30
    for _stage in range(unit["stages"] // 2):
        canvas.box(x - 38, input_y - 28, x, input_y + 34, STEEL, 4)
        x -= 38
    _draw_input(canvas, x, input_y, unit["motor"])
    canvas.circle(centre, AXIS_Y, 60 if unit["mounting"] == "flange" else 36, STEEL)
    canvas.circle(centre, AXIS_Y, 20)
    canvas.circle(centre, AXIS_Y, 13, "#fff" if unit["hollow"] else STEEL)
    canvas.axis(centre - 44, AXIS_Y, centre + 70, AXIS_Y)
    canvas.axis(centre, AXIS_Y - 44, centre, AXIS_Y + 44)
    canvas.text(
        centre + 75,
        AXIS_Y + 4,
        _("Hollow output, towards you") if unit["hollow"] else _("Output, towards you"),
        "start",
    )
