"""The changes to a duty that may bring a unit within reach."""

import math

from selector.engine.answer import Remedy
from selector.engine.duty import MOTOR_RPM, Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.rules import motors

WIDEST_TOLERANCE_PCT = 50
# A motor this near to the one in hand is no change.
SAME_SPEED = 0.15

ANY_FAMILY = Remedy(_("Allow every family"), {"family": "any"})
ANY_LAYOUT = Remedy(_("Allow any shaft layout"), {"layout": "any"})
ANY_MOUNTING = Remedy(_("Allow any mounting and output shaft"), {"mounting": "any", "output_shaft": "any"})
OWN_MOTOR = Remedy(_("Take a free input shaft and your own motor"), {"input": "shaft"})


def external_backstop(duty: Duty) -> Remedy:
    changes: dict[str, bool | str] = {"backstop": False}
    if not duty.held_by:
        changes["held_by"] = "external"
    return Remedy(_("Fit the backstop on the machine instead"), changes)


def wider_tolerance(deviation_pct: float, output_rpm: float) -> tuple[Remedy, ...]:
    tolerance = float(math.ceil(round(abs(deviation_pct), 9)))
    if tolerance > WIDEST_TOLERANCE_PCT:
        return ()
    return (Remedy(tolerance_label(tolerance, output_rpm), {"speed_tolerance_pct": tolerance}),)


def tolerance_label(tolerance: float, output_rpm: float) -> Text:
    return _("Allow {pct} % on the speed, for {rpm}", pct=tolerance, rpm=Quantity(output_rpm, "r/min"))


def other_poles(duty: Duty) -> tuple[Remedy, ...]:
    """None where the poles are ours to choose: both counts are tried anyway."""
    if duty.prime_mover != "electric" or duty.poles_open:
        return ()
    remedies = []
    for count in (4, 6):
        rpm = MOTOR_RPM[motors.hertz(duty), count]
        if not math.isclose(rpm, duty.input_rpm, rel_tol=SAME_SPEED):
            changes: dict[str, float | None] = {"input_rpm": rpm}
            if duty.given_ratio:
                changes |= {"ratio": None, "output_rpm": duty.output_rpm}  # The machine's speed is what must stay.
            if duty.peak_input_nm:
                # The machine's peak is the same, and reaches the motor through another ratio.
                changes["peak_input_nm"] = float(f"{duty.peak_input_nm * duty.input_rpm / rpm:.4g}")
            remedies.append(Remedy(_("Use a {poles}-pole motor at {rpm} r/min", poles=count, rpm=rpm), changes))
    return tuple(remedies)
