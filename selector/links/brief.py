"""A link's parameters, read: the duty, the calculators behind it, and how to show the result.

A bare number in a link is always in its field's own metric unit, whatever `units` says.
"""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, urlencode

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.snapshot import Snapshot
from selector.duty.calculators import LOAD_CALCULATORS, RADIAL
from selector.duty.calculators.calculation import Calculation, Calculator
from selector.duty.field_types import Field, FieldError, FreeText, Number, by_name
from selector.duty.field_values import Errors, read_fields
from selector.duty.fields import FIELDS, site_fields
from selector.duty.reading import as_duty, read_duty_fields
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.rules.driven_machines import runs_back

OPTION_PREFIX = "opt_"
RADIAL_FIELDS = {name: field for name, field in RADIAL.fields.items() if name.startswith("radial_")}
CALCULATOR_NAMES = frozenset(name for calculator in LOAD_CALCULATORS.values() for name in calculator.fields)
REPLACED_FIELDS = by_name(
    FreeText(
        name="replaces", label=gettext_lazy("Unit to replace"), help=gettext_lazy("Its type, as on its nameplate.")
    ),
    Number(
        name="old_shaft_mm",
        unit="mm",
        highest=2000,
        label=gettext_lazy("Its output shaft diameter"),
        help=gettext_lazy("Or its bore. Optional: we hold it against ours."),
    ),
    Number(
        name="old_height_mm",
        unit="mm",
        highest=5000,
        label=gettext_lazy("Its centre height"),
        help=gettext_lazy("From under its feet to the output shaft's middle. Optional."),
    ),
)
# What a link carries for the enquiry's line, and all that says nothing of the duty.
LINE = ("tag", "quantity", "enquiry_line")
WITHOUT_LINE: dict[str, Any] = dict.fromkeys(LINE)  # For `query`.
NO_ANSWERS = ("units", "unit", "asked_as", "know", *LINE)
KEPT = frozenset([*FIELDS, *CALCULATOR_NAMES, *RADIAL_FIELDS, *REPLACED_FIELDS, *NO_ANSWERS, "calc"])
WORKED_OUT = ("load_kw", "load_nm", "output_rpm", "ratio")


def _answers_in(parameters: Mapping[str, str]) -> dict[str, str]:
    """The parameters that we know and that are not blank."""
    typed = {}
    for name, text in parameters.items():
        is_known = name in KEPT or name.startswith(OPTION_PREFIX)
        if is_known and text.strip():
            typed[name] = text.strip().replace("\0", "\ufffd")  # An enquiry stores it, and PostgreSQL refuses a NUL.
    if typed.get("held_by") == "backstop":  # The wizard asks both as one question.
        del typed["held_by"]
        typed["backstop"] = "true"
    return typed


class Brief:
    """`typed` holds the answers as text, `values` as they were read, and `errors` what is wrong with them.

    `duty` is None until nothing is wrong or missing.
    """

    def __init__(self, parameters: Mapping[str, str], catalog: Snapshot) -> None:
        self.catalog = catalog
        self.typed = _answers_in(parameters)
        self.calculator = LOAD_CALCULATORS.get(self.typed.get("calc", ""))
        self.is_replacement = any(name in self.typed for name in REPLACED_FIELDS)
        self.fields = self._every_field()
        self.calculations: list[Calculation] = []
        self.values: dict[str, Any] = {}
        self.errors: Errors = {}
        self.duty: Duty | None = None
        self._read()

    def _every_field(self) -> dict[str, Field]:
        fields = dict(REPLACED_FIELDS)
        if self.calculator:
            fields |= self.calculator.fields
        return fields | dict(site_fields(self.catalog)) | RADIAL_FIELDS

    def _read(self) -> None:
        self._read_duty_fields()
        if any(name in self.typed for name in RADIAL_FIELDS):
            self._work_out_radial_load()
        for calculation in self.calculations:
            self.errors |= calculation.reading.errors
        old_unit = read_fields(REPLACED_FIELDS, {name: self.typed.get(name) for name in REPLACED_FIELDS})
        self.errors |= old_unit.errors
        if not self.errors:
            self.duty = as_duty(self.values)
        # These are shown beside the duty, and are no part of it.
        self.values |= old_unit.values
        for calculation in reversed(self.calculations):
            self.values = calculation.reading.values | self.values

    def _read_duty_fields(self) -> None:
        """A calculator's results take the place of the load and the speed."""
        raw: dict[str, Any] = {name: text for name, text in self.typed.items() if name in FIELDS}
        if self.calculator:
            results = self._run(self.calculator, {})
            raw = self._with_calculated_load(raw, {**self.calculator.implies, **results})
        reading = read_duty_fields(raw, self.catalog)
        self.values = reading.values | {"needs": ""}
        self.errors = reading.errors
        if self.calculator:
            load = self.calculations[0]
            self.values |= {"needs": load.needs, "unsettled": tuple(load.unsettled)}
            self._move_errors_to_calculator()

    @property
    def units(self) -> str:
        return "imperial" if self.typed.get("units") == "imperial" else "metric"

    @property
    def unit(self) -> str:
        return self.typed.get("unit", "")

    @property
    def has_answers(self) -> bool:
        """A form sends its untouched choices too, and those are no answers."""
        return any(name not in NO_ANSWERS and not name.startswith(OPTION_PREFIX) for name in self._encoded)

    @property
    def options(self) -> dict[str, str]:
        return {
            name.removeprefix(OPTION_PREFIX): text
            for name, text in self.typed.items()
            if name.startswith(OPTION_PREFIX)
        }

    @cached_property
    def torque_nm(self) -> float | None:
        """The load torque, as soon as the answers so far imply one."""
        torque, power, speed = self.values["load_nm"], self.values["load_kw"], self.values["output_rpm"]
        if not torque and power and speed:
            torque = TORQUE_CONSTANT * power / speed
        lowest_speed = self.values["min_output_rpm"]
        if torque and speed and lowest_speed and self.values["load_law"] == "constant_power":
            return torque * speed / lowest_speed
        return torque or None

    @property
    def runs_back(self) -> bool:
        return runs_back(self.values["machine"], self.values["needs"], self.catalog)

    @property
    def line_query(self) -> str:
        return urlencode({name: self.typed[name] for name in LINE if name in self.typed})

    def query(self, **changes: str | None) -> str:
        """The link's parameters with `changes`. Naming another unit, or none, drops the order options."""
        kept = self._encoded
        if "unit" in changes:
            kept = {name: pair for name, pair in kept.items() if not name.startswith((OPTION_PREFIX, "asked_as"))}
        changed = {name: urlencode({name: text}) if text else "" for name, text in changes.items()}
        return "&".join(filter(None, (kept | changed).values()))

    @property
    def chosen_options(self) -> dict[str, str]:
        """For `query`, to take them along to another unit. Its page names any that it does not have."""
        return {name: text for name, text in self.typed.items() if name.startswith(OPTION_PREFIX)}

    @cached_property
    def _encoded(self) -> dict[str, str]:
        return {
            name: urlencode({name: text}) for name, text in self.typed.items() if not self._says_nothing(name, text)
        }

    def _says_nothing(self, name: str, text: str) -> bool:
        if name == "know":
            return True  # It only shapes the first step's form.
        if name == "input_rpm":
            return False  # Even the usual speed fixes the poles, and it outlasts a change of the mains frequency.
        if self.calculator and name in self.calculator.implies:
            return text == self.calculator.implies[name]
        if name == "units":
            return text == "metric"
        field = self.fields.get(name)
        return field is not None and field.default is not None and text == field.written(field.default)

    def _run(self, calculator: Calculator, known: Mapping[str, float]) -> dict[str, Any]:
        typed = {name: text for name, text in self.typed.items() if name in calculator.fields}
        self.calculations.append(calculator.run({**typed, **known}, self.catalog))
        return self.calculations[-1].results

    def _with_calculated_load(self, raw: dict[str, Any], results: Mapping[str, Any]) -> dict[str, Any]:
        """A typed peak or inertia counts where it is the higher, and a typed orientation always."""
        merged = dict(results) | {name: text for name, text in raw.items() if name not in WORKED_OUT}
        for name in ("peak_output_nm", "load_inertia_kgm2"):
            with suppress(FieldError):
                if name in results and name in raw:
                    merged[name] = max(results[name], FIELDS[name].read(raw[name]))
        return merged

    def _move_errors_to_calculator(self) -> None:
        """The load and speed fields are not on the page while a calculator fills them in."""
        calculation = self.calculations[0]
        filled = [name for name in (*WORKED_OUT, *calculation.results) if name in WORKED_OUT or name not in self.typed]
        unreadable = [name for name in filled if self.errors.pop(name, None) and self.values[name] is None]
        if unreadable and not calculation.reading.errors:
            first = next(iter(calculation.reading.values))
            calculation.reading.refuse(first, _("These figures give a torque or a speed that no machine has."))

    def _work_out_radial_load(self) -> None:
        values, torque = self.values, self.torque_nm
        if torque is None and values["motor_kw"] and values["output_rpm"]:
            torque = TORQUE_CONSTANT * values["motor_kw"] / values["output_rpm"]
        if values["radial_n"]:
            self.errors["radial_n"] = [_("Give the radial load or the part that causes it, not both.")]
        elif torque:
            values |= self._run(RADIAL, {"torque_nm": torque})
            if self.calculations[-1].reading.errors.pop("torque_nm", None):
                self.errors["radial_element"] = [_("The load torque is out of range for this calculation.")]


def brief_of(query: str, catalog: Snapshot) -> Brief:
    return Brief(dict(parse_qsl(query)), catalog)
