"""All that a family's sizing takes from the duty alone, worked out once for all its sizes."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, Protocol

from catalog.snapshot import Snapshot
from selector.engine.duty import Duty
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import buyer_demands, driven_machines, inertia, inverter, motors, opening_steps
from selector.engine.rules.service_factors import Load
from selector.engine.worksheet import NOT_PRINTED, Worksheet, unrated

if TYPE_CHECKING:
    from catalog.models import Family


class _Method(Protocol):
    """The part of a family's method that needs no size."""

    duty: Duty
    catalog: Snapshot
    family: Family

    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]: ...

    def check_duty(self, sheet: Worksheet) -> None: ...


class Basis(NamedTuple):
    """`service_factor` is what the factors count as together. Each unit's worksheet starts as a copy of `sheet`."""

    load: Load
    factors: dict[str, float]
    service_factor: float
    sheet: Worksheet


def work_out(method: _Method) -> Basis:
    duty = method.duty
    catalog = method.catalog
    sheet = Worksheet()
    opening_steps.show_ratio(duty, sheet)
    load_class = inertia.load_class(duty, catalog, sheet)
    classed = duty if load_class == duty.load_class else replace(duty, load_class=load_class)
    load = Load(_with_heaviest_machine(method, classed, sheet), catalog, method.family.code, sheet)
    factors = method.find_factors(load, sheet)
    service_factor = max(math.prod(factors.values()), catalog.value("least_strength_factor"))
    if service_factor > math.prod(factors.values()):
        sheet.assumptions.append(
            _("A light duty never lifts a rating: the factors count as {least} together.", least=service_factor)
        )
    driven_machines.note_machine(duty, catalog, sheet)
    inverter.note_speed_range(duty, catalog, sheet)
    buyer_demands.note_hazardous_area(duty, sheet)
    if duty.min_ambient_c < (limit := catalog.value("preheat_below_c")):
        sheet.notes.append(_("Warm the oil to above {limit} before a cold start.", limit=Quantity(limit, "°C")))
    if duty.input == "motor":
        motors.note_supplied_motor(duty, catalog, sheet)
    if duty.axial_n:
        what = OpenPoint("axial_load", "an axial load of {load} on the output shaft", load=Quantity(duty.axial_n, "N"))
        sheet.checks.append(unrated("axial", what, NOT_PRINTED, duty.axial_n, "N"))
    method.check_duty(sheet)
    return Basis(load, factors, service_factor, sheet)


def _with_heaviest_machine(method: _Method, duty: Duty, sheet: Worksheet) -> Duty:
    """The catalogues disagree on which of several machines is the heaviest, so each family takes its own."""
    if not duty.other_machines:
        return duty

    def service_factor(one: Duty) -> float:
        scrap = Worksheet()
        return math.prod(method.find_factors(Load(one, method.catalog, method.family.code, scrap), scrap).values())

    heaviest = max((replace(duty, machine=slug) for slug in duty.machines), key=service_factor)
    words = {"typed": duty.general_machine, "name": method.catalog.machine.require(heaviest.machine).name}
    sheet.assumptions.append(_("“{typed}” fits several machines, so the heaviest is taken: {name}.", **words))
    return heaviest
