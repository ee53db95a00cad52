"""The datasheet of a unit that is named by its code, with no duty. It never says that the unit suits."""

from django.utils.translation import gettext as _

from selector.documents.datasheet import attached_files
from selector.documents.datasheet.contents import build_sheet, equivalence_caveats
from selector.documents.datasheet.key_figures import unit_figures
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.datasheet.typed_code import typed_code
from selector.engine.orders import unread_note
from selector.engine.phrases import OpenPoint, Quantity, point_id
from selector.links.brief import OPTION_PREFIX, WITHOUT_LINE, Brief
from selector.links.unit_by_code import Unsized

UNCHECKED = "unchecked"


def ratings_sheet(brief: Brief, found: Unsized) -> Datasheet:
    order = found.order
    sheet = build_sheet(Brief({}, brief.catalog), order)
    _forget_nominal_duty(sheet)
    if not order.unit.motor_poles:
        sheet["typical_motor"] = ""
        sheet["motor_scope"] = _("No motor is included.")
    if asked_as := typed_code(brief, order):
        sheet["typed_code"] = asked_as
        sheet["caveats"] = equivalence_caveats(order)
    points = [detail for check in found.checks if check.status == "confirm" for detail in check.details]
    points += _motor_beyond_range(found)
    figures = _figures(found)
    options = {OPTION_PREFIX + key: value for key, value in order.values.items()}
    files = attached_files.of_code(found)
    return sheet | {
        "files": attached_files.listed(files),
        "pictures": attached_files.pictures(files),
        "open_points": list(map(str, points)),
        "point_ids": list(map(point_id, points)),
        "notes": _notes(found),
        "unstated": [*sheet["unstated"], *_left_unclear(found)],
        "figures": figures,
        "key_figures": figures[:4],
        "quoted_figures": _quoted_figures(found, figures),
        "query": brief.query(unit=brief.unit, **WITHOUT_LINE, **options),
    }


def _forget_nominal_duty(sheet: Datasheet) -> None:
    sheet.update({"verdict": UNCHECKED, "oversized": False, "failures": [], "duty": [], "checks": []})
    sheet.update({"factors": [], "working": [], "assumptions": []})


def _motor_beyond_range(found: Unsized) -> list[OpenPoint]:
    """With no duty it cannot be said to fail, but the factory must not build it unasked."""
    points = []
    for check in found.checks:
        if check.key != "motor" or check.status != "fail":
            continue
        motor = Quantity(found.order.unit.motor_kw, "kW")
        if check.capacity and motor.value > check.capacity:
            most = Quantity(check.capacity, "kW")
            points.append(
                OpenPoint(
                    "motor_too_large", "a motor of {motor}: this size takes {most} at most", motor=motor, most=most
                )
            )
        else:
            points.append(
                OpenPoint("motor_too_small", "a motor of {motor}, which is below this size's range", motor=motor)
            )
    return points


def _left_unclear(found: Unsized) -> list[str]:
    """What the code says and the order does not hold, so that the quote and the order say so too."""
    unclear = []
    if found.order.unread:
        unclear.append(_("What “%(parts)s” in the code means") % {"parts": ", ".join(found.order.unread)})
    if found.named.motor_kw and not found.order.unit.motor_poles:
        power = Quantity(found.named.motor_kw, "kW")
        unclear.append(_("Whether we supply the motor of %(power)s that the code names") % {"power": power})
    return unclear


def _notes(found: Unsized) -> list[str]:
    notes = [str(check.explanation) for check in found.checks if check.status == "fail"]
    notes += map(str, found.order.notes)
    if found.order.unread:
        notes.append(str(unread_note(found.order.unread)))
    return notes


def _figures(found: Unsized) -> list[list[str]]:
    unit = found.order.unit
    figures, at = unit_figures(unit, motor_is_given=True), {"rpm": Quantity(unit.input_rpm, "r/min")}
    figures["speed"][0] = _("Output speed, from %(rpm)s") % at
    if any(check.key in ("ratio", "strength") and check.status == "confirm" for check in unit.checks):
        figures["torque"][0] = _("Rated torque, to confirm")
    keys = ["ratio", "speed", "torque"]
    if unit.motor_poles:
        keys.append("motor")
    return [*(figures[key] for key in keys), *_rated_power(found), figures["weight"]]


def _rated_power(found: Unsized) -> list[list[str]]:
    """Of a family that is rated in kW."""
    strength = (check for check in found.order.unit.checks if check.key == "strength" and check.unit == "kW")
    return [[_("Rated power"), str(Quantity(check.capacity, "kW"))] for check in strength if check.capacity]


def _quoted_figures(found: Unsized, figures: list[list[str]]) -> list[list[str]]:
    """With no load, only a motor in the code gives a service factor."""
    unit = found.order.unit
    on_motor = [unit_figures(unit, motor_is_given=True)["on_motor"]] if found.named.motor_kw else []
    return [*_rated_power(found), *figures[1:3], *on_motor]
