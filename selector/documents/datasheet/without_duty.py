"""The datasheet of a unit that is named by its code, with no duty. It never says that the unit suits."""

from django.utils.translation import gettext as _

from catalog.families import is_guest
from selector.documents.datasheet.contents import Datasheet, build_sheet
from selector.documents.datasheet.key_figures import unit_figures
from selector.engine.families import code_parts
from selector.engine.orders import unread_note
from selector.engine.phrases import Quantity
from selector.links.brief import OPTION_PREFIX, Brief
from selector.links.unit_by_code import Unsized

UNCHECKED = "unchecked"


def ratings_sheet(brief: Brief, found: Unsized) -> Datasheet:
    order, checks = found.order, found.checks
    options = {OPTION_PREFIX + key: value for key, value in order.values.items()}
    is_ours = code_parts.normalised(brief.unit) in map(code_parts.normalised, (order.name, order.code))
    failures = [str(check.explanation) for check in checks if check.status == "fail"]
    figures, equivalents = _figures(found), brief.catalog.fact.under(order.unit.family, "equivalents")
    return build_sheet(Brief({}, brief.catalog), order) | {
        "verdict": UNCHECKED,
        "typed_code": "" if is_ours else brief.unit,
        "caveats": [] if is_ours or is_guest(order.series) else [fact.text for fact in equivalents],
        "oversized": False,
        "open_points": [str(detail) for check in checks if check.status == "confirm" for detail in check.details],
        "notes": [*failures, *map(str, order.notes), *([str(unread_note(order.unread))] if order.unread else [])],
        "figures": figures,
        "key_figures": figures[:4],
        "quoted_figures": _quoted_figures(found, figures),
        "query": brief.query(unit=brief.unit, tag=None, quantity=None, **options),
        **{key: [] for key in ("failures", "duty", "checks", "factors", "working", "assumptions")},
        **({} if order.unit.motor_poles else {"typical_motor": "", "motor_scope": _("No motor is included.")}),
    }


def _figures(found: Unsized) -> list[list[str]]:
    unit = found.order.unit
    figures, at = unit_figures(unit, motor_is_given=True), {"rpm": Quantity(unit.input_rpm, "r/min")}
    figures["speed"][0] = _("Output speed, from %(rpm)s") % at
    if any(check.key in ("ratio", "strength") and check.status == "confirm" for check in unit.checks):
        figures["torque"][0] = _("Rated torque, to confirm")
    keys = ("ratio", "speed", "torque", *(("motor",) if unit.motor_poles else ()))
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
