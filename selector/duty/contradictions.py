"""What a duty's fields must say together. Each message names the fields that clash."""

from django.utils.translation import gettext as _

from selector.duty.field_values import Reading

RATIO_AGREEMENT = 0.15


def refuse_contradictions(reading: Reading) -> None:
    _refuse_speeds(reading)
    values = reading.values
    if not reading.has("load_kw", "load_nm", "motor_kw"):
        reading.refuse("load_kw", _("Give the load's power or torque, or else the motor's power."))
    if values["load_kw"] and values["load_nm"]:
        reading.refuse("load_nm", _("Give the load as a power or as a torque, not both."))
    if not reading.has("machine", "load_class"):
        reading.refuse("machine", _("Choose a machine, or a load class."))
    lowest = values["min_ambient_c"]
    highest = values["ambient_c"]
    if lowest is not None and highest is not None and lowest > highest:
        reading.refuse("min_ambient_c", _("The lowest ambient cannot be above the highest."))
    if values["mounting"] == "shaft" and values["output_shaft"] == "solid":
        reading.refuse("output_shaft", _("Mounting on the machine's shaft needs a hollow output shaft."))
    if values["input"] == "motor" and values["prime_mover"] not in ("electric", None):
        reading.refuse("input", _("A drive with an engine needs a free input shaft."))
    if values["backstop"] and values["reversing"]:
        reading.refuse("backstop", _("A backstop would lock a reversing drive."))


def _refuse_speeds(reading: Reading) -> None:
    values = reading.values
    ratio = values["ratio"]
    top = values["output_rpm"]
    lowest = values["min_output_rpm"]
    if not reading.has("output_rpm", "ratio"):
        reading.refuse("output_rpm", _("This is required. Or give the ratio."))
    if ratio and top and values["input_rpm"] and abs(values["input_rpm"] / top / ratio - 1) > RATIO_AGREEMENT + 1e-9:
        words = {"input": values["input_rpm"], "output": top, "ratio": values["input_rpm"] / top}
        message = _("The ratio disagrees with the output speed: %(input)g / %(output)g r/min is %(ratio).4g.") % words
        reading.refuse_all(("ratio", "output_rpm"), message)
    if lowest and top and lowest > top * (1 + 1e-9):
        message = _("The lowest output speed cannot be above the output speed, which is the top one: %(top).4g r/min.")
        other = "output_rpm" if reading.was_given("output_rpm") else "ratio"
        reading.refuse_all(("min_output_rpm", other), message % {"top": top})
    if values["load_law"] == "constant_power":
        if not reading.has("min_output_rpm"):
            message = _("A load at constant power needs the lowest output speed.")
            reading.refuse_all(("min_output_rpm", "load_law"), message)
        if reading.has("motor_kw") and not reading.has("load_kw", "load_nm"):
            message = _("A load at constant power needs the load's power or torque, not just the motor's power.")
            reading.refuse_all(("load_kw", "load_law"), message)
