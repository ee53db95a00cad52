"""The units that a number may be typed in, and their usual spellings."""

import re
import unicodedata
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from selector.engine.phrases import KG_PER_LB, KW_PER_HP, M_PER_FT, M_PER_IN, N_PER_LBF


class Measure(NamedTuple):
    name: str
    kind: str
    size: float
    zero: float = 0

    def convert(self, value: float, to: "Measure") -> float:
        # Twelve digits drop binary noise, so that 104 °F is exactly 40 °C.
        if self == to:
            return value
        return float(f"{(value - self.zero) * self.size / to.size + to.zero:.12g}")


KIND_NAMES = {
    "power": _("a power"),
    "torque": _("a torque"),
    "force": _("a force"),
    "rotation": _("a shaft speed"),
    "temperature": _("a temperature"),
    "length": _("a length"),
    "mass": _("a mass"),
    "speed": _("a linear speed"),
    "flow": _("a mass flow"),
    "line mass": _("a mass per length"),
    "angle": _("an angle"),
    "share": _("a percentage"),
    "time": _("a time"),
    "rate": _("a count per hour"),
    "inertia": _("a moment of inertia"),
    "density": _("a density"),
    "viscosity": _("a viscosity"),
    "acceleration": _("an acceleration"),
    "duration": _("a short time"),
    "number": _("a plain number"),
}

# Kind, then each unit's name, size and other spellings.
_TABLE: dict[str, list[tuple[str, float, str]]] = {
    "power": [
        ("kW", 1, "kilowatt kilowatts 千瓦"),
        ("W", 1e-3, "watt watts 瓦"),
        ("hp", KW_PER_HP, "bhp horsepower"),
        ("PS", 0.73549875, "cv 马力"),
    ],
    "torque": [
        ("N·m", 1, "newtonmetre newtonmetres newtonmeter newtonmeters 牛米"),
        ("kN·m", 1e3, "千牛米"),
        ("daN·m", 10, ""),
        ("kgf·m", 9.80665, "kgm kpm"),
        ("lbf·ft", N_PER_LBF * M_PER_FT, "lbft lbsft ftlb ftlbs ftlbf"),
        ("lbf·in", N_PER_LBF * M_PER_IN, "lbin lbsin inlb inlbs inlbf"),
    ],
    "force": [
        ("N", 1, "newton newtons 牛"),
        ("kN", 1e3, "千牛"),
        ("daN", 10, ""),
        ("kgf", 9.80665, ""),
        ("lbf", N_PER_LBF, "lb lbs"),
    ],
    "rotation": [("r/min", 1, "rpm 1/min min1 min^1 rev/min revs/min u/min tr/min 转/分 转/分钟 转每分")],
    "temperature": [("°C", 1, "c oc degc celsius 摄氏度 度"), ("°F", 5 / 9, "f of degf fahrenheit")],
    "length": [
        ("m", 1, "metre metres meter meters masl 米"),
        ("mm", 1e-3, "毫米"),
        ("cm", 1e-2, "厘米"),
        ("km", 1e3, ""),
        ("ft", M_PER_FT, "foot feet ' ′"),
        ("in", M_PER_IN, 'inch inches " ” ′′'),
    ],
    "mass": [
        ("kg", 1, "kgs 千克 公斤"),
        ("t", 1e3, "tonne tonnes 吨"),
        ("lb", KG_PER_LB, "lbs pound pounds"),
        ("short ton", 2000 * KG_PER_LB, "shorttons uston ustons"),
    ],
    "speed": [
        ("m/s", 1, "m/sec mps 米/秒"),
        ("m/min", 1 / 60, "mpm 米/分"),
        ("ft/min", M_PER_FT / 60, "fpm"),
        ("ft/s", M_PER_FT, "fps"),
        ("mph", 5280 * M_PER_FT / 3600, "mi/h"),
        ("km/h", 1 / 3.6, "kph"),
    ],
    "flow": [
        ("t/h", 1, "tph mtph t/hr tonnes/h tonnesperhour 吨/小时"),
        ("short ton/h", 2 * KG_PER_LB, "stph shorttons/h shorttons/hr shortton/hr shorttonsperhour ustons/h"),
        ("kg/h", 1e-3, ""),
        ("kg/s", 3.6, ""),
        ("lb/h", KG_PER_LB / 1e3, "lb/hr"),
    ],
    "line mass": [("kg/m", 1, ""), ("lb/ft", KG_PER_LB / M_PER_FT, "")],
    "angle": [("°", 1, "o deg degree degrees 度")],
    "share": [("%", 1, "pct percent")],
    "time": [
        ("h", 1, "hr hrs hour hours h/d h/day hr/day hrs/day hours/day hoursaday hoursperday 小时 小时/天"),
        ("min", 1 / 60, "minutes"),
        ("shifts", 8, "shift 班 班制 班倒"),
    ],
    "rate": [("/h", 1, "1/h /hr /hour perhour anhour 次 次/小时 次/h"), ("/min", 60, "perminute 次/分")],
    "inertia": [
        ("kg·m²", 1, "kgm^2"),
        ("kg·cm²", 1e-4, "kgcm^2"),
        ("lb·ft²", KG_PER_LB * M_PER_FT**2, "lbft^2"),
        ("lb·in²", KG_PER_LB * M_PER_IN**2, "lbin^2"),
    ],
    "density": [
        ("kg/m³", 1, "kg/m^3"),
        ("t/m³", 1e3, "kg/l g/cm3 g/ml kg/dm3 sg"),
        ("lb/ft³", KG_PER_LB / M_PER_FT**3, "pcf"),
    ],
    "viscosity": [("mPa·s", 1, "cp cps centipoise"), ("Pa·s", 1e3, "")],
    "acceleration": [("m/s²", 1, "m/s^2"), ("ft/s²", M_PER_FT, "ft/s^2")],
    "duration": [("s", 1, "sec secs second seconds 秒"), ("ms", 1e-3, "")],
    "number": [("", 1, "")],
}
# Spellings that mean different things to different people.
AMBIGUOUS = frozenset(["ton", "tons", "mt", "mw", "mn", "mnm", "k"])


def normalised(spelling: str) -> str:
    return re.sub(r"[\s.·⋅•・*×_−-]", "", unicodedata.normalize("NFKC", spelling)).lower()


_ZEROS = {"°F": 32}
UNITS = {
    name: Measure(name, kind, size, _ZEROS.get(name, 0))
    for kind, measures in _TABLE.items()
    for name, size, _others in measures
}
_SPELLINGS = {
    kind: {normalised(spelling): UNITS[name] for name, _size, others in rows for spelling in (name, *others.split())}
    for kind, rows in _TABLE.items()
}


def find_unit(spelling: str, kind: str) -> Measure | None:
    """The unit so spelled: of `kind` where there is one, or else of any kind.

    >>> find_unit("ft-lb", "torque").name, find_unit("lb", "force").name, find_unit("rpm", "power").kind
    ('lbf·ft', 'lbf', 'rotation')
    """
    key = normalised(spelling)
    for spellings in (_SPELLINGS[kind], *_SPELLINGS.values()):
        if key in spellings:
            return spellings[key]
    return None


def names_of(kind: str) -> str:
    return ", ".join(name for name, _size, _others in _TABLE[kind])
