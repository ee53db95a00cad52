"""Reads a set of fields, and checks a duty's fields against each other."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any

from django.utils.translation import gettext as _

from catalog.numbers import read_number
from catalog.snapshot import Snapshot
from catalog.words import plain, quoted
from selector.duty.field import Cell, Field, FieldError
from selector.duty.fields import FIELDS, FOLLOWS
from selector.duty.machines import machines_named
from selector.duty.units import find_unit
from selector.engine.duty import MOTOR_RPM, Duty

Errors = dict[str, list[str]]


class InvalidDuty(ValueError):
    """`errors` holds the messages for each field."""

    def __init__(self, errors: Errors) -> None:
        super().__init__("; ".join(f"{name}: {message}" for name, messages in errors.items() for message in messages))
        self.errors = errors


@dataclass
class Reading:
    values: dict[str, Any] = field(default_factory=dict)
    errors: Errors = field(default_factory=dict)

    def refuse(self, name: str, message: str) -> None:
        self.errors.setdefault(name, []).append(message)

    def has(self, *names: str) -> bool:
        """Whether any of these fields was answered, rightly or not."""
        return any(self.values.get(name) is not None or name in self.errors for name in names)


def is_blank(raw: Any) -> bool:
    value = raw.value if isinstance(raw, Cell) else raw
    return value is None or (isinstance(value, str) and not value.strip())


def read_fields(fields: Mapping[str, Field], raw: Mapping[str, Any]) -> Reading:
    reading = Reading()
    for name, definition in fields.items():
        if name not in raw or is_blank(raw[name]):
            reading.values[name] = definition.default
            if definition.required:
                reading.refuse(name, _("This is required."))
            continue
        try:
            reading.values[name] = definition.read(raw[name])
        except FieldError as error:
            reading.values[name] = None
            reading.refuse(name, str(error))
    for name in [name for name in raw if name not in fields][:20]:
        similar = get_close_matches(str(name)[:40].lower(), fields, 1)
        hint = " " + _("Did you mean %(name)s?") % {"name": similar[0]} if similar else ""
        reading.refuse(str(name)[:100], _("%(name)s is not a known field.") % {"name": quoted(name)} + hint)
    return reading


def read_duty_fields(raw: Mapping[str, Any], catalog: Snapshot) -> Reading:
    """As much of a duty as can be read, and what is wrong with the rest."""
    reading = _read_each(raw, catalog)
    _refuse_contradictions(reading)
    return reading


def _read_each(raw: Mapping[str, Any], catalog: Snapshot) -> Reading:
    reading = read_fields(FIELDS, raw)
    values = reading.values
    for name, leader in FOLLOWS.items():
        if not reading.has(name):
            values[name] = values[leader]
    is_speed_given = not is_blank(raw.get("input_rpm"))
    if not is_speed_given:
        values["input_rpm"] = usual_input_rpm(values)
    values["poles_open"] = _may_choose_poles(values) and not is_speed_given
    if typed := values["machine"]:
        try:
            values["machine"], *others = machines_named(typed, catalog)
            values["general_machine"] = plain(typed) if others else ""
            values["other_machines"] = tuple(others)
        except FieldError as error:
            values["machine"] = None
            reading.refuse("machine", str(error))
    if values["input"] == "motor" and values["motor_kw"] and _is_in_horsepower(raw["motor_kw"]):
        # We supply metric motors: 2 hp is the 1.5 kW one, and 3 hp the 2.2 kW one.
        sizes = (row.power_kw for row in catalog.standard_motor if row.power_kw >= values["motor_kw"] * 0.98)
        values["motor_kw"] = next(sizes, values["motor_kw"])
    return reading


def usual_input_rpm(values: Mapping[str, Any]) -> float:
    return MOTOR_RPM[values["mains_hz"] or FIELDS["mains_hz"].default, 4]


def _may_choose_poles(values: Mapping[str, Any]) -> bool:
    return values["input"] == "motor" and not values["peak_input_nm"]


def _is_in_horsepower(raw: Any) -> bool:
    cell = raw if isinstance(raw, Cell) else Cell(raw, None, None)
    written = read_number(str(cell.value))
    spelling = written.rest.lstrip("0123456789/ ") if written else ""
    unit = find_unit(spelling or cell.unit or "kW", "power")
    return unit is not None and unit.name in ("hp", "PS")


def read_duty(raw: Mapping[str, Any], catalog: Snapshot) -> Duty:
    reading = read_duty_fields(raw, catalog)
    if reading.errors:
        raise InvalidDuty(reading.errors)
    return Duty(**reading.values)


def field_errors(raw: Mapping[str, Any], catalog: Snapshot) -> Errors:
    """What is wrong with each of these fields on its own, for values that will join others later."""
    errors = _read_each(raw, catalog).errors
    return {name: messages for name, messages in errors.items() if name in raw}


def is_default(name: str, values: Mapping[str, Any]) -> bool:
    if name == "input_rpm":
        # Stating the usual speed still says something: that the poles are not ours to choose.
        return values["poles_open"] or (values[name] == usual_input_rpm(values) and not _may_choose_poles(values))
    return bool(values[name] == (values[FOLLOWS[name]] if name in FOLLOWS else FIELDS[name].default))


def duty_values(duty: Duty) -> dict[str, Any]:
    return {name: getattr(duty, name) for name in FIELDS}


def duty_parameters(duty: Duty) -> dict[str, str]:
    """The shortest link parameters that read back as `duty`."""
    values = duty_values(duty) | {"machine": duty.general_machine or duty.machine, "poles_open": duty.poles_open}
    return {name: field.written(values[name]) for name, field in FIELDS.items() if not is_default(name, values)}


def _refuse_contradictions(reading: Reading) -> None:
    values = reading.values
    if not reading.has("load_kw", "load_nm", "motor_kw"):
        reading.refuse("load_kw", _("Give the load's power or torque, or else the motor's power."))
    if values["load_kw"] and values["load_nm"]:
        reading.refuse("load_nm", _("Give the load as a power or as a torque, not both."))
    if not reading.has("machine", "load_class"):
        reading.refuse("machine", _("Choose a machine, or a load class."))
    lowest, highest = values["min_ambient_c"], values["ambient_c"]
    if lowest is not None and highest is not None and lowest > highest:
        reading.refuse("min_ambient_c", _("The lowest ambient cannot be above the highest."))
    if values["mounting"] == "shaft" and values["output_shaft"] == "solid":
        reading.refuse("output_shaft", _("Mounting on the machine's shaft needs a hollow output shaft."))
    if values["input"] == "motor" and values["prime_mover"] not in ("electric", None):
        reading.refuse("input", _("A drive with an engine needs a free input shaft."))
    if values["backstop"] and values["reversing"]:
        reading.refuse("backstop", _("A backstop would lock a reversing drive."))
