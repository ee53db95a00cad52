"""The first lines of every family's working: the ratio, the speed and the load."""

from selector.engine.duty import Duty
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import Offer
from selector.engine.table_lookup import fits
from selector.engine.worksheet import Worksheet


def show_ratio(duty: Duty, sheet: Worksheet) -> None:
    if duty.speed_follows_ratio:
        speeds = (duty.input_rpm, duty.ratio)
        sheet.step(_("Required speed"), "n2 = n1 / i", "{} / {}", speeds, duty.output_rpm, "r/min")
    else:
        sheet.step(_("Required ratio"), "i = n1 / n2", "{} / {}", (duty.input_rpm, duty.output_rpm), duty.ratio)


def show_load(duty: Duty, offer: Offer, load_kw: float, sheet: Worksheet) -> None:
    torque = duty.torque_nm
    speeds = (duty.input_rpm, offer.ratio)
    sheet.step(_("Output speed"), "n2u = n1 / i", "{} / {}", speeds, offer.output_rpm, "r/min")
    if torque is None:
        sheet.assumptions.append(_("No load is given, so the motor's whole power is taken as the load."))
        return
    faster = not fits(offer.output_rpm, duty.output_rpm)
    at_top = duty.top_speed_torque_nm or 0
    if duty.load_kw:
        values = (duty.load_kw, duty.output_rpm)
        sheet.step(_("Load torque"), "T2 = 9550 · P / n2", "9550 × {} / {}", values, at_top, "N·m")
    if torque > at_top:
        title = _("Torque at the lowest speed")
        formula = "T2 · n2 / n2min"
        slowed = (at_top, duty.output_rpm, duty.min_output_rpm or 0)
        sheet.step(title, formula, "{} × {} / {}", slowed, torque, "N·m")
        sheet.assumptions.append(_("At constant power, the unit and its motor are sized on the lowest speed's torque."))
    if faster or duty.load_nm or torque > at_top:
        values = (torque, max(duty.output_rpm, offer.output_rpm))
        sheet.step(_("Load power"), "P2 = T2 · n / 9550", "{} × {} / 9550", values, load_kw, "kW")
    if faster or not fits(duty.output_rpm, offer.output_rpm):
        sheet.assumptions.append(
            _("The load's torque is taken as constant. Its power is worked out at the higher of the two output speeds.")
        )
