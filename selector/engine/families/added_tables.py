"""Reading an added range's tables, any of which may be missing or stop short."""

from catalog.choices import OPEN_END
from catalog.families.added_ratings import Rated, motor_rpm
from catalog.snapshot import Snapshot, derived
from selector.engine.answer import Check
from selector.engine.duty import Duty
from selector.engine.families import bevel, cycloidal
from selector.engine.method import shared_checks
from selector.engine.method.contract import Method, Unit
from selector.engine.method.duty_basis import Basis, work_out
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import motors
from selector.engine.rules.ratios import Rating
from selector.engine.rules.service_factors import Load
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, Worksheet, unrated

# Printed torques are rounded, so a row also holds for a load this little above its own.
ROUNDING = 1.03

_last_shared: tuple[Duty, Snapshot, Basis] | None = None


@derived
def counts_starts(catalog: Snapshot, family: str) -> bool:
    return any(row.starts_up_to < OPEN_END for row in catalog.added_factor.under(family.upper()))


@derived
def _has_own_factors(catalog: Snapshot, family: str) -> bool:
    return bool(catalog.added_factor.under(family.upper())) or any(
        row.family_id == family for row in catalog.machine_listing
    )


def basis_of(method: Method) -> Basis:
    """The ranges with no factors of their own all see a duty alike, so the first works it out for the rest."""
    global _last_shared
    if _has_own_factors(method.catalog, method.family.code):
        return work_out(method)
    last = _last_shared
    if last is None or last[0] is not method.duty or last[1] is not method.catalog:
        last = _last_shared = (method.duty, method.catalog, work_out(method))
    return last[2]


def service_factor(method: Method, load: Load, sheet: Worksheet) -> float:
    """From the range's own table. Where that has no row for the duty, KA stands in if it is the higher."""
    duty = load.duty
    table = load.catalog.added_factor.under(method.family.code.upper())
    words = {"name": "/".join(dict.fromkeys(load.classes)), "hours": duty.hours_per_day, "starts": duty.starts_per_hour}
    basis = _("Class {name}, {hours} h a day, {starts} starts an hour", **words)
    holding = [
        row
        for row in table
        if fits(duty.hours_per_day, row.hours_up_to) and fits(duty.starts_per_hour, row.starts_up_to)
    ]
    # The table is in key order, so a class's first row that holds is its narrowest band.
    rows = [next((row for row in holding if row.load_class == each), None) for each in load.classes]
    if all(rows):
        row = max(filter(None, rows), key=lambda row: row.factor)
        sheet.factor("f", row.factor, basis, method.family.catalogue, row)
    elif not table:
        bevel.application_factor(load, "electric", "f", sheet)
        sheet.assumptions.append(_("This range has no service factors: the bevel catalogue's KA stands in."))
    else:
        highest = max((row.factor for row in table if row.load_class in load.classes), default=0)
        if highest > bevel.application_factor(load, "electric", "f", sheet):
            sheet.factors[-1] = sheet.factors[-1]._replace(value=highest, basis=basis, source=method.family.catalogue)
        what = OpenPoint(
            "service_factor",
            "its service factor for class {name}, {hours} h a day and {starts} starts an hour",
            **words,
        )
        sheet.leave_open(unrated("load", what, NOT_PRINTED))
        sheet.assumptions.append(
            _("This duty is beyond the range's table: its highest factor or KA, if higher, is used.")
        )
    if not counts_starts(load.catalog, method.family.code):
        found = sheet.factors[-1]
        value, raised = cycloidal.raised_for_starts(method, found.value, found.basis, sheet)
        sheet.factors[-1] = found._replace(value=value, basis=raised)
    return sheet.value("f")


def show_rating(duty: Duty, table: Rated, rating: Rating, sheet: Worksheet) -> None:
    sheet.rely_on(*filter(None, (table.printed, table.gearmotor)))
    if row := table.gearmotor:
        sheet.step(
            _("Rated torque"), "T = M2 · fs", "{} × {}", (row.torque_nm, row.service_factor), table.torque_nm, "N·m"
        )
        sheet.assumptions.append(
            _("The rated torque is the lowest that the gearmotor table gives this size and ratio.")
        )
        if duty.input == "shaft":
            sheet.notes.append(
                _("The maker lists it with a motor. We tell you with the price whether it comes without one.")
            )
    if not fits(duty.input_rpm, table.input_rpm):
        held = (table.torque_nm, table.input_rpm, duty.input_rpm)
        sheet.step(_("Rated torque at this input speed"), "T", "{} × {} / {}", held, rating.torque_nm, "N·m")
        sheet.assumptions.append(shared_checks.held_power(duty, table.input_rpm))
    elif duty.input_rpm < table.input_rpm:
        sheet.assumptions.append(_("The torque of the {rpm} r/min table is used unchanged.", rpm=table.input_rpm))


def printed_motor(method: Method, unit: Unit) -> Check:
    """Another count of poles means another frame, so the row must have the motor's poles too."""
    catalog = method.catalog
    offer = unit.offer
    poles = motors.poles(method.duty, method.catalog)
    rows = catalog.added_gearmotor.under(offer.series.code, offer.size, offer.ratio, unit.motor_kw)
    if any(motors.suits_poles(motor_rpm(catalog, row), poles) for row in rows):
        return Check("motor", "pass", unit.motor_kw, unit.motor_kw, "kW", offer.series.rating_source)
    words = {"poles": poles, "motor": Quantity(unit.motor_kw, "kW")}
    what = OpenPoint("motor_fits_ratio", "that a {poles}-pole motor of {motor} fits this size and ratio", **words)
    return unrated("motor", what, NOT_PRINTED, unit.motor_kw, "kW")


def radial_limit(catalog: Snapshot, unit: Unit, table: Rated) -> float | None:
    """A gearmotor's limit falls as its torque or its speed rises, so a row holds only up to its own."""
    if table.printed and table.printed.radial_n:
        return table.printed.radial_n
    rows = catalog.added_gearmotor.under(unit.offer.series.code, unit.offer.size, unit.offer.ratio)
    fastest = [row for row in rows if fits(table.input_rpm, motor_rpm(catalog, row))]
    return max((row.radial_n or 0 for row in fastest if unit.load_nm <= row.torque_nm * ROUNDING), default=None)
