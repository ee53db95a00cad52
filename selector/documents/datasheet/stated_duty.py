"""The duty in words, as a datasheet and the wizard's panel list it."""

from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from selector.documents.datasheet.stored_shape import DutyRow
from selector.duty.field_types import Field, Number
from selector.duty.fields import FIELDS
from selector.duty.reading import is_default
from selector.engine.duty import Duty
from selector.engine.phrases import Quantity
from selector.engine.rules.motors import hertz
from selector.links.brief import WORKED_OUT, Brief

MATTERS_WITH = {
    "friction": "mass_kg",
    "slope_deg": "mass_kg",
    "stage_efficiency": "stage_ratio",
    "load_law": "min_output_rpm",
}


def duty_rows(brief: Brief, with_defaults: bool = True, sized: Duty | None = None) -> list[DutyRow]:
    """Every answer that has a value, with how it was typed where that differs. `sized` has the chosen unit's motor."""
    values = dict(brief.values)
    if sized:
        values |= {name: getattr(sized, name) for name in ("input_rpm", "motor_kw", "input")}
        values["mains_hz"] = hertz(sized)
    rows: list[DutyRow] = []
    for name, field in brief.fields.items():
        value = values.get(name)
        if value is None or (name in MATTERS_WITH and not brief.values.get(MATTERS_WITH[name])):
            continue
        typed = brief.typed.get(name, "") if value == brief.values.get(name) else ""
        default = _is_left_at_default(name, typed, values)
        if default and not with_defaults:
            continue
        shown = _value_in_words(brief, field, value)
        is_calculated = brief.calculator is not None and name in WORKED_OUT
        if not isinstance(field, Number) or is_calculated or typed in (field.written(value), shown):
            typed = ""
        rows.append({"name": name, "label": str(field.label), "value": shown, "typed": typed, "default": default})
    return rows


def _is_left_at_default(name: str, typed: str, values: dict[str, Any]) -> bool:
    if name not in FIELDS:
        return not typed
    if name == "input_rpm" and typed:
        return False
    return is_default(name, values)


def _value_in_words(brief: Brief, field: Field, value: Any) -> str:
    if field.name == "machine":
        return _machine_words(brief)
    if isinstance(field, Number) and _is_worked_out(brief, field.name):
        return str(Quantity(value, field.unit))
    return field.shown(value)


def _is_worked_out(brief: Brief, name: str) -> bool:
    """Such a figure has more digits than it is worth."""
    return name not in brief.typed or (brief.calculator is not None and name in WORKED_OUT)


def _machine_words(brief: Brief) -> str:
    if general := brief.values.get("general_machine"):
        return _("%(name)s (the heaviest kind)") % {"name": capfirst(general)}
    return brief.catalog.machine.require(brief.values["machine"]).name
