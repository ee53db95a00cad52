"""What a buyer's specification may demand of a unit in any family."""

from selector.engine.answer import Check, Status
from selector.engine.duty import Duty
from selector.engine.phrases import OpenPoint, Quantity, Text, figure
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import Offer, Rating
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, Worksheet, unrated


def note_hazardous_area(duty: Duty, sheet: Worksheet) -> None:
    if duty.hazardous_area:
        what = OpenPoint(
            "hazardous_area",
            "that this drive is certified for the hazardous area: state its zone, group and temperature class",
        )
        sheet.checks.append(unrated("hazardous_area", what, NOT_PRINTED))


def factor_against_least(found: float, least: float) -> Text:
    """With the digits that it takes to tell a miss from the figure asked for.

    >>> str(factor_against_least(1.62, 1.5)), str(factor_against_least(1.998, 2))
    ('1.62, you asked for 1.5', '1.998, you asked for 2')
    """
    digits = 3
    if found <= least:
        digits = next((count for count in range(3, 9) if figure(found, count) != figure(least, count)), 3)
    return _("{found}, you asked for {least}", found=figure(found, digits), least=least)


def check_service_factor(duty: Duty, on_load: float | None, on_motor: float, sheet: Worksheet) -> None:
    least = duty.min_service_factor
    if not least:
        return
    if duty.stated_motor_kw or on_load is None:
        found = on_motor
        source = _("Your own figure, on the motor")
    else:
        found = on_load
        source = _("Your own figure, on the load")
    said = (_("{comparison}.", comparison=factor_against_least(found, least)),)
    status: Status = "pass" if fits(least, found) else "fail"
    sheet.checks.append(Check("service_factor", status, least, found, "", source, said))


def peak_at_input(duty: Duty, offer: Offer, rating: Rating, sheet: Worksheet) -> float | None:
    """The higher of the peaks that were given, as a torque at the input."""
    if not duty.peak_output_nm:
        return duty.peak_input_nm
    peak = max(duty.peak_output_nm, duty.torque_nm or 0)
    if peak > duty.peak_output_nm:
        sheet.assumptions.append(
            _(
                "The peak given is below the load's own torque, so {torque} counts as the peak.",
                torque=Quantity(peak, "N·m"),
            )
        )
    values = (peak, offer.ratio, rating.efficiency[1])
    at_input = peak / (offer.ratio * rating.efficiency[1])
    sheet.step(_("Peak at the input"), "Tk = T2peak / (i · η)", "{} / ({} × {})", values, at_input, "N·m")
    return max(at_input, duty.peak_input_nm or 0)
