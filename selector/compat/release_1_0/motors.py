"""A motor's service factor, and the remedies that named one motor speed each."""

from selector.engine.answer import Remedy
from selector.engine.phrases import Phrase
from selector.engine.rules.motors import drive_and_limit
from selector.engine.rules.ratios import Offer, Rating


def _use_motor(poles: int, rpm: float) -> Remedy:
    return Remedy(Phrase("Use a {poles}-pole motor at {rpm} r/min", poles=poles, rpm=rpm), {"input_rpm": rpm})


USE_FOUR_POLES = _use_motor(4, 1450.0)
USE_SIX_POLES = _use_motor(6, 960.0)
USE_SIX_POLES_AT_60_HZ = _use_motor(6, 1160.0)


def service_factor(motor_kw: float, offer: Offer, rating: Rating) -> float:
    as_checked = rating if rating.unit == "kW" else rating._replace(power_kw=None)
    drive, limit, _unit = drive_and_limit(motor_kw, offer, as_checked)
    return limit / drive
