"""What the driven machine asks of a unit in any family, beyond its service factor."""

from catalog.snapshot import Snapshot
from selector.engine.duty import Duty
from selector.engine.phrases import OpenPoint
from selector.engine.phrases import Phrase as _
from selector.engine.worksheet import OUR_RULE, Worksheet, unrated

NEEDS_BRAKE = _("This drive lifts a load, so it needs a brake: no reducer holds a load by itself.")
NEEDS_BACKSTOP = _("Loaded, this machine runs back when it stops, so it needs a backstop.")
HELD_BY = {
    "brake": _("A brake on the motor is to hold the load. No reducer holds a load by itself."),
    "external": _("The machine's own backstop or brake holds the load. No reducer holds a load by itself."),
}


def needs_brake(duty: Duty, catalog: Snapshot) -> bool:
    """Whether a supplied motor has one by default."""
    return duty.held_by == "brake" or (_lifts(duty, catalog) and duty.held_by != "external")


def _lifts(duty: Duty, catalog: Snapshot) -> bool:
    machines = map(catalog.machine.require, duty.machines)
    return duty.needs == "brake" or any(
        row.carries_people or (row.lifts and not row.needs_backstop) for row in machines
    )


def runs_back(machine: str | None, needs: str, catalog: Snapshot) -> bool:
    row = catalog.machine.get(machine)
    return needs == "backstop" or bool(row and row.needs_backstop)


def is_unheld(duty: Duty, catalog: Snapshot) -> bool:
    """It runs back, and nobody has said what stops it."""
    is_settled = duty.backstop or duty.held_by or _lifts(duty, catalog)
    return not is_settled and runs_back(duty.machine, duty.needs, catalog)


def note_machine(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    if _lifts(duty, catalog):
        sheet.notes.append(NEEDS_BRAKE)
    elif is_unheld(duty, catalog):
        sheet.notes.append(NEEDS_BACKSTOP)
    for point in duty.unsettled:
        sheet.leave_open(unrated("load", point, OUR_RULE))
    if duty.held_by:
        sheet.notes.append(HELD_BY[duty.held_by])
    if (machine := catalog.machine.get(duty.machine)) and machine.carries_people:
        what = OpenPoint(
            "carrying_people", "that this unit may be used to carry people, under the safety rules of the site"
        )
        sheet.checks.append(unrated("people", what, OUR_RULE))


def check_maximum_torque(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    """A machine that any f1 table stars is sized on its maximum torque. Call it after the unit's peak check."""
    listings = (row for machine in duty.machines for row in catalog.machine_listing.under(machine))
    starred = next((row for row in listings if row.max_torque), None)
    if starred is None:
        return
    is_given = duty.peak_input_nm or duty.peak_output_nm
    if is_given and any((check.key, check.status) == ("peak", "pass") for check in sheet.checks):
        sheet.assumptions.append(_("This machine is sized on its maximum torque, which the peak given is taken to be."))
        return
    what = OpenPoint(
        "maximum_torque", "that the unit carries this machine's maximum torque, on which the catalogues size it"
    )
    source = catalog.cite("machine_listing", starred.family_id)
    sheet.checks.append(unrated("max_torque", what, source, duty.torque_nm, "N·m"))
