"""What the driven machine asks of a unit in any family, beyond its service factor."""

from catalog.snapshot import Snapshot
from selector.engine.duty import Duty
from selector.engine.text import Phrase as _
from selector.engine.worksheet import OUR_RULE, Worksheet, unrated


def needs_brake(duty: Duty, catalog: Snapshot) -> bool:
    machines = map(catalog.machine.require, duty.machines)
    return any(each.carries_people or (each.lifts and not each.needs_backstop) for each in machines)


def note_machine(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    machine = catalog.machine.get(duty.machine)
    if machine is None:
        return
    if needs_brake(duty, catalog):
        sheet.notes.append(_("This drive lifts a load, so it needs a brake: no reducer holds a load by itself."))
    elif machine.needs_backstop and not duty.backstop:
        sheet.notes.append(_("Loaded, this machine runs back when it stops, so it needs a backstop."))
    if machine.carries_people:
        what = _("that this unit may be used to carry people, under the safety rules of the site")
        sheet.checks.append(unrated("people", what, OUR_RULE))


def check_maximum_torque(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    """A machine that any f1 table stars is sized on its maximum torque. Call it after the unit's peak check."""
    listings = (row for machine in duty.machines for row in catalog.machine_listing.under(machine))
    starred = next((row for row in listings if row.max_torque), None)
    if starred is None:
        return
    if duty.peak_input_nm and any((check.key, check.status) == ("peak", "pass") for check in sheet.checks):
        sheet.assumptions.append(_("This machine is sized on its maximum torque, which the peak given is taken to be."))
        return
    what = _("that the unit carries this machine's maximum torque, on which the catalogues size it")
    source = catalog.cite("machine_listing", starred.family_id)
    sheet.checks.append(unrated("max_torque", what, source, duty.torque_nm, "N·m"))
