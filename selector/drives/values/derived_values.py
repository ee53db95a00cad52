"""Values to a duty: what follows from a row's cells together."""

import math
import re
from typing import Any

from django.utils.translation import gettext as _

from catalog.choices import LOAD_CLASSES
from catalog.snapshot import Snapshot
from catalog.words import plain, quoted
from selector.drives.meaning.column_meanings import SLOWEST_MOTOR_RPM
from selector.drives.values.drive_row import DriveRow
from selector.drives.values.plausibility import doubt_the_implausible
from selector.drives.words.extra_columns import LOADS
from selector.drives.words.machine_names import Found, machine_in
from selector.duty.contradictions import RATIO_AGREEMENT
from selector.duty.field_types import Cell
from selector.duty.field_values import Errors
from selector.duty.fields import FIELDS
from selector.duty.machine_search import GENERAL_WORDS, fitting
from selector.duty.reading import field_errors
from selector.engine.duty import MOTOR_RPM, TORQUE_CONSTANT
from selector.engine.phrases import KW_PER_HP
from selector.engine.rules.motors import suits_poles

FASTEST_MOTOR_RPM = 3600
# P-101 A/B, CV-1/2, CV5 & CV6 and CV1-CV4.
SEVERAL_TAGS = re.compile(
    r"[0-9] ?-?[A-Z](?: ?[/&,+] ?[0-9]*[A-Z])+\Z|[0-9]/[0-9]+\Z"
    r"|[0-9] ?[&,+] ?\w|\A([A-Z]+)-?[0-9]+ ?(?:[-~]|to) ?\1-?[0-9]"
)
# A power at the motor's shaft and a torque at the output differ by the reducer's losses.
POWER_AND_TORQUE_AGREEMENT = 0.15


def complete(row: DriveRow, catalog: Snapshot, any_machine: str) -> None:
    """`any_machine` is a person's machine or load class for rows that name no listed one."""
    _speeds(row)
    values = row.values
    rpm = values.get("output_rpm") or None
    if not rpm and "ratio" in values:
        rpm = _input_rpm(row) / values["ratio"]
    _load(row, rpm)
    _quantity(row)
    _machine(row, catalog, any_machine)
    _points(row)
    doubt_the_implausible(row, rpm)


def duty_fields(row: DriveRow) -> dict[str, Any]:
    """The row as the wizard or the API would get it."""
    raw = {name: value for name, value in row.values.items() if name in FIELDS}
    if "poles" in row.values:
        raw.setdefault("input_rpm", f"{row.values['poles']} pole")
    if row.is_in_horsepower and "motor_kw" in raw:
        raw["motor_kw"] = Cell(raw["motor_kw"] / KW_PER_HP, "hp", None)
    return raw


def _input_rpm(row: DriveRow) -> float:
    values = row.values
    usual = MOTOR_RPM.get((values.get("mains_hz", 50), values.get("poles", 4)), MOTOR_RPM[50, 4])
    return float(values.get("input_rpm", usual))


def _speeds(row: DriveRow) -> None:
    values = row.values
    if "belt_speed" in values and "pulley" in values and not row.has("output_rpm", "ratio"):
        values["output_rpm"] = 60_000 * values["belt_speed"] / (math.pi * values["pulley"])
        row.guess("output_rpm", _("It follows from the belt speed, with the reducer on the pulley's shaft."))
    if row.has("output_rpm", "ratio"):
        row.errors = {name: each for name, each in row.errors.items() if name not in ("belt_speed", "pulley")}
        row.guesses = [
            each for each in row.guesses if each.name not in ("belt_speed", "pulley") or "output_rpm" not in row.texts
        ]
    has_both = "input_rpm" in values and "poles" in values and "input_rpm" not in row.typed
    if has_both and not suits_poles(values["input_rpm"], values["poles"]):
        row.guess("input_rpm", _("It does not suit a motor with %(count)d poles.") % {"count": values["poles"]}, True)
    if "ratio" in values and "output_rpm" in values and not row.has("input_rpm"):
        implied = values["ratio"] * values["output_rpm"]
        is_other_motor = abs(_input_rpm(row) / implied - 1) > RATIO_AGREEMENT and "poles" not in values
        if (is_other_motor or values.get("poles") in (2, 8)) and SLOWEST_MOTOR_RPM <= implied <= FASTEST_MOTOR_RPM:
            values["input_rpm"] = implied
            row.guess("input_rpm", _("It follows from the ratio and the output speed."))


def _load(row: DriveRow, rpm: float | None) -> None:
    values = row.values
    if "input_torque" in values and rpm and not row.has(*LOADS):
        values["load_nm"] = values["input_torque"] * _input_rpm(row) / rpm
        is_assumed = not row.has("input_rpm", "poles", "ratio")
        message = _("It is the input torque times the ratio, at %(rpm)g r/min in.") % {"rpm": _input_rpm(row)}
        row.guess("load_nm", message, is_assumed)
    elif "input_torque" in values:
        row.guess("input_torque", _("It is not the load's torque, and was not used."))
    if "load_kw" in values and "load_nm" in values and rpm:
        share = values["load_nm"] * rpm / TORQUE_CONSTANT / values["load_kw"]
        if abs(share - 1) <= POWER_AND_TORQUE_AGREEMENT:
            del values["load_kw"]
        else:
            words = {"power": values["load_kw"], "other": share * values["load_kw"]}
            if share > 1:
                higher, lower = "load_nm", "load_kw"
            else:
                higher, lower = "load_kw", "load_nm"
            del values[lower]
            message = _("The power is %(power).3g kW, and the torque takes %(other).3g kW. The higher is taken.")
            row.guess(higher, message % words, True)
    count = values.get("drives_each", 1)
    if count > 1 and "load_kw" not in row.typed and values.get("load_kw", 0) > values.get("motor_kw", math.inf):
        values["load_kw"] /= count
        row.guess(
            "load_kw", _("It is more than one motor gives, so %(count)d drives share it.") % {"count": count}, True
        )


def _quantity(row: DriveRow) -> None:
    values = row.values
    each = row.values.get("drives_each", 1)
    if "quantity" in row.errors:
        return
    if "quantity" not in row.typed:
        listed = values.get("quantity", 1) + values.get("standby", 0)
        is_hinted = "quantity" not in values and ("standby" in row.points or SEVERAL_TAGS.search(row.tag))
        if is_hinted or (listed * each == 1 and "several" in row.points):
            row.guess("quantity", _("The list's words suggest more than one unit."), True)
        values["quantity"] = listed * each
        if listed > 1 and each > 1 and "drives_each" not in row.texts:
            values["quantity"] = listed if listed == each else listed * each
            words = {"listed": listed, "each": each, "count": values["quantity"]}
            row.guess(
                "quantity", _("%(listed)d, with %(each)d drives each, was read as %(count)d units.") % words, True
            )
    if values.setdefault("quantity", 1) == 0:
        row.guess("quantity", _("It is 0."), True)


def fill_errors(fill: dict[str, str], catalog: Snapshot) -> Errors:
    """Of the values for every row. A load class may stand for the machine."""
    if fill.get("machine", "").upper() in LOAD_CLASSES:
        fill = fill | {"machine": ""}
    return field_errors(fill, catalog)


def _machine(row: DriveRow, catalog: Snapshot, any_machine: str = "") -> None:
    values = row.values
    text = values.pop("machine", "")
    if text.upper() in LOAD_CLASSES:
        values["load_class"] = max(text.upper(), values.get("load_class", "U"), key=list(LOAD_CLASSES).index)
        return
    is_listed = bool(fitting(text, catalog)) and plain(text) != "elevator"
    found = Found(text, False) if is_listed else machine_in(text, catalog)
    words = {"typed": quoted(text)}
    if "load_class" in values and (not found or found.is_doubtful or plain(found.name) in GENERAL_WORDS):
        if text:
            row.guess("machine", _("%(typed)s names no one machine, so the load class counts alone.") % words)
    elif "belt_speed" in values and "pulley" in values and not is_listed and "machine" not in row.typed:
        values["machine"] = "belt conveyor"
        row.guess("machine", _("A belt speed and a pulley are taken as a belt conveyor's."))
    elif found:
        values["machine"] = found.name
        if not is_listed:
            words["name"] = quoted(found.name)
            row.guess("machine", _("%(typed)s was read as %(name)s.") % words, found.is_doubtful)
    elif any_machine and "machine" not in row.typed:
        values["machine"] = any_machine
        _machine(row, catalog)
        if text:
            message = _("%(typed)s is not listed, so %(name)s is taken.")
            row.guess("machine", message % (words | {"name": quoted(any_machine)}))
    elif text and "load_class" not in row.errors:
        row.refuse("machine", _("%(typed)s is not a listed machine. Choose one, or a load class.") % words)


def _points(row: DriveRow) -> None:
    for name in ("hazardous_area", "backstop", "reversing"):
        if name in row.points and not row.has(name) and name not in row.typed:
            row.values[name] = True
            # A note for the whole list seldom means that every drive needs a backstop.
            is_doubtful = name in row.points_of_notes and name != "hazardous_area"
            row.guess(name, _("The list's words call for it."), is_doubtful)
    if "inverter" in row.points and not row.has("min_output_rpm"):
        row.guess(
            "min_output_rpm", _("The list names an inverter and no lowest speed. Only the top one is checked."), True
        )
    if "brake" in row.points:
        if row.values.get("input") == "motor":
            message = _(
                "The list names a brake, and this unit has a standard motor. Choose a brake motor in the quote."
            )
            row.guess("", message, True)
        else:
            row.guess("", _("The list names a brake, which is not part of this unit."), False)
    if "cancelled" in row.points:
        row.guess("", _("The list's words say that it may not be wanted."), True)
