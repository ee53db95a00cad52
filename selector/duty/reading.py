"""From typed fields to a valid duty, and back to a link's parameters."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from catalog.numbers import read_number
from catalog.snapshot import Snapshot
from catalog.words import plain
from selector.duty.contradictions import refuse_contradictions
from selector.duty.field_types import Cell, FieldError
from selector.duty.field_values import Errors, Reading, read_fields
from selector.duty.fields import FIELDS, FOLLOWS, site_fields
from selector.duty.machine_search import machines_named
from selector.duty.measures import find_unit
from selector.duty.trade_notations import split_poles
from selector.engine.duty import MOTOR_RPM, Duty
from selector.engine.rules.motors import metric_size, suits_poles

# `Duty.ratio` is the required ratio, however it was stated.
DUTY_ATTRIBUTES = {"ratio": "given_ratio"}


class InvalidDuty(ValueError):
    """`errors` holds the messages for each field."""

    def __init__(self, errors: Errors) -> None:
        super().__init__("; ".join(f"{name}: {message}" for name, messages in errors.items() for message in messages))
        self.errors = errors


def read_duty_fields(raw: Mapping[str, Any], catalog: Snapshot) -> Reading:
    """As much of a duty as can be read, and what is wrong with the rest."""
    reading = _read_each(raw, catalog)
    refuse_contradictions(reading)
    return reading


def _read_each(raw: Mapping[str, Any], catalog: Snapshot) -> Reading:
    raw, poles = _without_poles(raw)
    reading = read_fields(site_fields(catalog), raw)
    values = reading.values
    for name, leader in FOLLOWS.items():
        if not reading.has(name):
            values[name] = values[leader]
    if not reading.was_given("input_rpm"):
        values["input_rpm"] = usual_input_rpm(values)
    _read_poles(reading, poles)
    values["poles_open"] = _may_choose_poles(values) and not (reading.was_given("input_rpm") or poles)
    if values["ratio"] and values["input_rpm"] and not reading.has("output_rpm"):
        _work_out_speed(reading)
    if typed := values["machine"]:
        try:
            values["machine"], *others = machines_named(typed, catalog)
            values["general_machine"] = plain(typed) if others else ""
            values["other_machines"] = tuple(others)
        except FieldError as error:
            values["machine"] = None
            reading.refuse("machine", str(error))
    if values["input"] == "motor" and values["motor_kw"] and _is_in_horsepower(raw["motor_kw"]):
        values["motor_kw"] = metric_size(catalog, values["motor_kw"])  # We supply metric motors.
    return reading


def _without_poles(raw: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, int]]:
    """Takes the poles out of a motor such as 7.5kW-4P, and out of an input speed such as 4 pole."""
    rest = dict(raw)
    poles = {}
    for name, needs_power in (("motor_kw", True), ("input_rpm", False)):
        left, count = split_poles(raw.get(name))
        if count is not None and bool(left) == needs_power:
            rest[name], poles[name] = left, count
    return rest, poles


def _read_poles(reading: Reading, poles: Mapping[str, int]) -> None:
    values = reading.values
    for name, count in poles.items():
        rpm = MOTOR_RPM.get((values["mains_hz"] or FIELDS["mains_hz"].default, count))
        stated = values["input_rpm"] if reading.was_given("input_rpm") else None
        if len(set(poles.values())) > 1 or (stated and not suits_poles(stated, count)):
            message = _("The poles in the motor's power disagree with the input speed.")
            reading.refuse_all(("motor_kw", "input_rpm"), message)
            return
        if rpm is None and values["input"] == "motor":
            message = _("We supply motors with 4 or 6 poles. For another, choose a free input shaft.")
            reading.refuse_all((name, "input"), message)
        elif rpm is None and not stated:
            message = _("We hold speeds for 4 and 6 poles only. Give the input speed from this motor's nameplate.")
            reading.refuse(name, message)
        values["input_rpm"] = stated or rpm or values["input_rpm"]


def _work_out_speed(reading: Reading) -> None:
    try:
        reading.values["output_rpm"] = FIELDS["output_rpm"].read(reading.values["input_rpm"] / reading.values["ratio"])
    except FieldError:
        reading.refuse("ratio", _("This ratio gives an output speed that no machine has."))


def usual_input_rpm(values: Mapping[str, Any]) -> float:
    return MOTOR_RPM[values["mains_hz"] or FIELDS["mains_hz"].default, 4]


def _may_choose_poles(values: Mapping[str, Any]) -> bool:
    return values["input"] == "motor" and not (values["peak_input_nm"] or values["ratio"])


def _is_in_horsepower(raw: Any) -> bool:
    cell = raw if isinstance(raw, Cell) else Cell(raw, None, None)
    written = read_number(str(cell.value))
    spelling = written.rest.lstrip("0123456789/ ") if written else ""
    measure = find_unit(spelling or cell.unit or "kW", "power")
    return measure is not None and measure.name in ("hp", "PS")


def read_duty(raw: Mapping[str, Any], catalog: Snapshot) -> Duty:
    reading = read_duty_fields(raw, catalog)
    if reading.errors:
        raise InvalidDuty(reading.errors)
    return as_duty(reading.values)


def as_duty(values: Mapping[str, Any]) -> Duty:
    return Duty(**{DUTY_ATTRIBUTES.get(name, name): value for name, value in values.items()})


def field_errors(raw: Mapping[str, Any], catalog: Snapshot) -> Errors:
    """What is wrong with each of these fields on its own, for values that will join others later."""
    errors = _read_each(raw, catalog).errors
    return {name: messages for name, messages in errors.items() if name in raw}


def is_default(name: str, values: Mapping[str, Any]) -> bool:
    if name == "input_rpm":
        # Stating the usual speed still says something: that the poles are not ours to choose.
        return values["poles_open"] or (values[name] == usual_input_rpm(values) and not _may_choose_poles(values))
    if name in FOLLOWS:
        return values[name] == values[FOLLOWS[name]]
    return values[name] == FIELDS[name].default


def duty_values(duty: Duty) -> dict[str, Any]:
    return {name: getattr(duty, DUTY_ATTRIBUTES.get(name, name)) for name in FIELDS}


def duty_parameters(duty: Duty) -> dict[str, str]:
    """The shortest link parameters that read back as `duty`."""
    values = duty_values(duty) | {"machine": duty.general_machine or duty.machine, "poles_open": duty.poles_open}
    if duty.speed_follows_ratio:
        values["output_rpm"] = None
    return {name: field.written(values[name]) for name, field in FIELDS.items() if not is_default(name, values)}
