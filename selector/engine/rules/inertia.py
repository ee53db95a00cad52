"""A load's inertia, held against its motor's, gives a load class."""

from catalog.choices import LOAD_CLASSES
from catalog.snapshot import Snapshot
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import motors
from selector.engine.table_lookup import fits
from selector.engine.worksheet import OUR_RULE, Worksheet, comparison, unrated


def load_class(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> str | None:
    """The heavier of the class that was stated and the one that Fa = J / i² / Jmotor gives."""
    inertia = duty.load_inertia_kgm2
    if not inertia:
        return duty.load_class
    if duty.stated_motor_kw:
        power = motors.metric_size(catalog, duty.stated_motor_kw)
    else:
        power = (duty.torque_nm or 0) * duty.output_rpm / TORQUE_CONSTANT / catalog.value("inertia_motor_efficiency")
    motor = motors.typical(duty, catalog, power)
    shown = Quantity(inertia, "kg·m²")
    if motor is None or not motor.rotor_kgm2:
        what = OpenPoint(
            "inertia_uncompared",
            "a load inertia of {inertia}: we hold no motor's inertia to compare it with",
            inertia=shown,
        )
        sheet.checks.append(unrated("inertia", what, OUR_RULE, inertia, "kg·m²"))
        return duty.load_class
    values = (inertia, duty.ratio, motor.rotor_kgm2)
    fa = inertia / duty.ratio**2 / motor.rotor_kgm2
    sheet.step(_("Mass acceleration factor"), "Fa = J / i² / Jmotor", "{} / {}² / {}", values, fa)
    limits = {"u": catalog.value("inertia_u_up_to"), "m": catalog.value("inertia_m_up_to")}
    if fits(fa, limits["u"]):
        found = "U"
    elif fits(fa, limits["m"]):
        found = "M"
    else:
        found = "H"
    sheet.assumptions.append(
        _(
            "With a typical motor of {power}, the inertia makes the load class {name}: U up to Fa {u}, M up to {m}.",
            power=Quantity(motor.power_kw, "kW"),
            name=found,
            **limits,
        )
    )
    what = OpenPoint(
        "inertia", "a load inertia of {inertia}, which is {times} times the motor's", inertia=shown, times=Quantity(fa)
    )
    source = catalog.cite("typical_motor")
    sheet.checks.append(comparison("inertia", fa, catalog.value("inertia_confirm_above"), "", source, what))
    if found == "U":
        return duty.load_class
    return max(found, duty.load_class or "U", key=list(LOAD_CLASSES).index)
