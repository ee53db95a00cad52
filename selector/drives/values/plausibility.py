"""Figures that are valid, and more likely a slip or another unit than the truth. The bounds are our own."""

from django.utils.translation import gettext as _

from selector.drives.values.drive_row import DriveRow
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.engine.duty import TORQUE_CONSTANT

USUAL = {
    "motor_kw": (0.04, 5000),
    "load_kw": (0.02, 5000),
    "load_nm": (10, 5e6),
    "peak_output_nm": (10, 2e7),
    "input_torque": (0.2, 5e4),
    "output_rpm": (0.02, 900),
    "input_rpm": (300, 4000),
    "ratio": (1.25, 1e5),
    "hours_per_day": (0.1, 24),
    "ambient_c": (-40, 65),
    "altitude_m": (10, 5500),
    "min_service_factor": (0.8, 5),
    "radial_n": (50, 5e6),
    "axial_n": (50, 5e6),
    "belt_speed": (0.01, 10),
    "pulley": (50, 4000),
    "quantity": (0, 100),
}
LEAST_SHARE_OF_MOTOR, MOST_SHARE_OF_MOTOR = 0.1, 1.15


def load_power(row: DriveRow, rpm: float | None) -> float | None:
    if power := row.values.get("load_kw"):
        return power
    torque = row.values.get("load_nm")
    if torque and rpm:
        return torque * rpm / TORQUE_CONSTANT
    return None


def doubt_the_implausible(row: DriveRow, rpm: float | None) -> None:
    values = row.values
    for name in [name for name in values if name in USUAL]:
        low, high = USUAL[name]
        if values[name] and (values[name] > high or (values[name] < low and name != "altitude_m")):
            row.guess(
                name,
                _("%(value)s is unusual. Check it, and its unit.") % {"value": COLUMN_FIELDS[name].shown(values[name])},
                True,
            )
    power = load_power(row, rpm)
    motor = values.get("motor_kw")
    name = "load_kw" if "load_kw" in values else "load_nm"
    if power and motor and not LEAST_SHARE_OF_MOTOR <= power / motor <= MOST_SHARE_OF_MOTOR:
        message = _("It takes %(power).3g kW, and the motor has %(motor).3g kW. Check both, and their units.")
        row.guess(name, message % {"power": power, "motor": motor}, True)
