"""Which field a column's heading means, and in what unit."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from catalog.languages import spellings
from catalog.words import squeezed
from selector.drives.words.extra_columns import COLUMN_FIELDS, ROLES
from selector.drives.words.heading_parts import LONGEST_HEADING, Words, as_unit, words_of
from selector.drives.words.vocabulary import PHRASES
from selector.duty import measures
from selector.duty.field_types import Number
from selector.duty.fields import FIELDS

Ideas = frozenset[str]

# The first of these that a heading holds is what its column measures.
MEASURES = {
    "factor": "min_service_factor",
    "inertia": "load_inertia_kgm2",
    "tolerance": "speed_tolerance_pct",
    "starts": "starts_per_hour",
    "peaks": "peaks_per_hour",
    "run": "run_pct",
    "ratio": "ratio",
    "radial": "radial_n",
    "axial": "axial_n",
    "altitude": "altitude_m",
    "poles": "poles",
    "hours": "hours_per_day",
}
IMPLIED_BY_UNIT = {
    "power": "power",
    "torque": "torque",
    "rotation": "speed",
    "speed": "speed",
    "temperature": "temperature",
    "time": "hours",
}
OTHER_PERIOD = re.compile(r"(?:/|per|pro|por|每) ?(?:(?P<minute>min|分)|d\b|day|tag|d[ií]a|天|日)|daily", re.IGNORECASE)
NAMED_OUTRIGHT = ("backstop", "hazardous_area", "reversing", "inverter", "brake", "remark")


class Meaning(NamedTuple):
    field: str = ""
    unit: str = ""
    is_guess: bool = False
    odd_unit: str = ""  # What stands where the unit should, and is no unit of this field.
    role: str = ""  # For a column that is no field of the duty.
    is_doubtful: bool = False  # A guess that could be on the unsafe side, or figures that were not understood.

    @property
    def name(self) -> str:
        return self.field or self.role

    @property
    def is_figure(self) -> bool:
        return isinstance(COLUMN_FIELDS.get(self.name), Number)

    @property
    def unit_kind(self) -> str:
        definition = COLUMN_FIELDS.get(self.name)
        if not isinstance(definition, Number):
            return ""
        return measures.UNITS[definition.unit].kind


def named(name: str, unit: str = "") -> Meaning:
    if name in ROLES:
        return Meaning(unit=unit, role=name)
    return Meaning(name, unit)


def _guess(name: str, is_doubtful: bool = False) -> Meaning:
    return named(name)._replace(is_guess=True, is_doubtful=is_doubtful)


@cache
def _whole_names() -> dict[str, str]:
    names = {squeezed(each): name for name, others in PHRASES.items() for each in others.split(",")}
    return names | {squeezed(each): name for name, field in FIELDS.items() for each in (*spellings(field.label), name)}


@lru_cache(maxsize=4000)
def meaning_of(heading: str) -> Meaning:
    """
    >>> meaning_of("Motor power (HP)")[:2], meaning_of("O/P Speed")[:2], meaning_of("电机功率")[:2]
    (('motor_kw', 'hp'), ('output_rpm', ''), ('motor_kw', ''))
    """
    if len(heading) > LONGEST_HEADING:
        return Meaning()
    words = words_of(heading)
    if whole := _by_whole_name(heading):
        return whole
    if "other" in words.ideas:
        return Meaning()
    if "shifts" in words.ideas:
        return _shifts(heading)
    if "unit" in words.ideas and words.last in ("uom", "unit", "einheit", "unidad", "单位") and not words.units:
        if not words.ideas & {"count", "tag", "number", "gearbox", "drive"}:
            return named("unit")
        return _text(words)
    implied = {IMPLIED_BY_UNIT.get(measure.kind, "") for measure in words.units}
    meaning = _figure(words.ideas, words)
    meaning = meaning if meaning.name else _figure(words.ideas | implied, words)
    if not meaning.name:
        return _text(words)
    meaning = with_unit(meaning, heading)
    strange = [word for word in words.unknown if not (meaning.unit and word in words.last)]
    if strange and meaning.name:
        return meaning._replace(is_guess=True, is_doubtful=True)
    return meaning


def _by_whole_name(heading: str) -> Meaning | None:
    names = _whole_names()
    words = words_of(heading)
    if name := names.get(squeezed(heading)):
        return with_unit(named(name), heading)
    bare, *bracket = re.split(r"(?=[(\[])", heading, maxsplit=1)
    meaning = named(names.get(squeezed(bare)) or names.get(squeezed(re.sub("[一-鿿]", "", heading)), ""))
    if meaning.is_figure and bracket and as_unit(bracket[0]) and squeezed(bare) in names:
        # The kw of load_kw is part of a name, and that of "Motor kW (HP)" is a second unit.
        if bare.strip() in FIELDS:
            return with_unit(meaning, bracket[0])
        return with_unit(meaning, heading)
    if meaning.name and not (meaning.is_figure or words.units):
        return meaning
    return None


def is_heading(text: str) -> bool:
    meaning = meaning_of(text)
    return bool(meaning.name) and len(words_of(text).unknown) < 3


def with_unit(meaning: Meaning, heading: str) -> Meaning:
    """The meaning in the unit that the heading names."""
    words = words_of(heading)
    kind = meaning.unit_kind
    if kind == "rate" and (period := OTHER_PERIOD.search(heading)):
        # Taking a day's count for an hour's is on the safe side.
        if period["minute"]:
            return meaning._replace(unit="/min")
        return meaning._replace(is_guess=True, is_doubtful=True)
    if kind in ("", "rate", "number"):
        return meaning
    last = measures.find_unit(words.last, kind) if words.last != "min" else None
    fitting = [measure for measure in words.units or [last] if measure and measure.kind == kind]
    if kind == "force" and not fitting:
        fitting = [measures.UNITS["lbf"] for measure in words.units if measure.name == "lb"]
    if len(fitting) > 1 or words.odd:
        return meaning._replace(odd_unit=words.odd or "/".join(measure.name for measure in fitting))
    if fitting:
        return meaning._replace(unit=fitting[0].name)
    other = next((measure.name for measure in words.units if measure.kind != "angle"), "")
    if not other and words.last in measures.AMBIGUOUS:
        other = words.last
    if other == "%":
        return Meaning()
    return meaning._replace(odd_unit=other)


def _shifts(heading: str) -> Meaning:
    """A count of shifts, of eight hours each unless the heading says otherwise."""
    if re.search(r"(?i)(?:\bh|hrs?|hours?|std|horas) ?(?:/|per|pro|por) ?(?:shift|schicht|turno)", heading):
        return Meaning()
    return Meaning("hours_per_day", "shifts", True, is_doubtful=bool(re.search("[0-79]", heading)))


def _figure(ideas: Ideas, words: Words) -> Meaning:
    if "brake" in ideas or "backstop" in ideas:
        return Meaning()
    for idea, name in MEASURES.items():
        if idea in ideas:
            is_motors_own = "motor" in ideas and idea in ("factor", "inertia")
            if is_motors_own or (idea == "ratio" and "belt" in ideas):
                return Meaning()
            return named(name)
    if "torque" in ideas:
        return _torque(ideas)
    if "power" in ideas and "supply" not in ideas:
        return _power(ideas, words)
    if "speed" in ideas:
        return _speed(ideas, words)
    if "temperature" in ideas or (
        "ambient" in ideas and ideas <= {"ambient", "highest", "lowest", "working", "nothing"}
    ):
        name = "min_ambient_c" if "lowest" in ideas and "highest" not in ideas else "ambient_c"
        if "ambient" in ideas:
            return named(name)
        return _guess(name, "working" in ideas)
    is_length = any(measure.kind == "length" for measure in words.units)
    if "pulley" in ideas and ("diameter" in ideas or is_length) and "motor" not in ideas:
        return named("pulley")
    if "frequency" in ideas and not ideas & {"supply", "inverter", "start"}:
        return named("mains_hz")
    return Meaning()


def _torque(ideas: Ideas) -> Meaning:
    is_input = bool(ideas & {"input", "motor"})
    if "start" in ideas and not ideas & {"output", "load", "driven", "pulley"}:
        return named("peak_input_nm")
    if ideas & {"peak", "start", "highest"}:
        if is_input:
            return named("peak_input_nm")
        return named("peak_output_nm")
    if "lowest" in ideas:
        return _guess("load_nm", True)
    if is_input:
        if "output" in ideas:
            return _guess("input_torque", True)
        return named("input_torque")
    if "rated" in ideas and "gearbox" in ideas:
        return _guess("load_nm", True)
    return named("load_nm")


def _power(ideas: Ideas, words: Words) -> Meaning:
    if ideas & {"total", "standby", "lowest", "peak", "start"} or {"gearbox", "rated"} <= ideas:
        if "load" in ideas:
            return _guess("load_kw", True)
        return _guess("motor_kw", True)
    if ideas & {"load", "shaft"}:
        return named("load_kw")
    if ideas & {"motor", "input", "rated", "drive"}:
        return named("motor_kw")
    if ideas & {"output", "required", "driven", "machine", "pulley", "working"}:
        return named("load_kw")
    if "power" not in words.ideas and words.units[0].name == "hp":
        return _guess("motor_kw")
    return _guess("load_kw")


def _speed(ideas: Ideas, words: Words) -> Meaning:
    kinds = {measure.kind for measure in words.units}
    if "speed" in kinds or ("belt" in ideas and "rotation" not in kinds):
        return named("belt_speed")
    if "inverter" in ideas and not ideas & {"output", "lowest"}:
        return Meaning()
    is_input = bool(ideas & {"input", "motor"})
    is_output = bool(ideas & {"output", "driven", "pulley", "machine", "equipment", "load"})
    if "lowest" in ideas and "highest" not in ideas:
        return Meaning() if is_input else named("min_output_rpm")
    if is_input and not is_output:
        return named("input_rpm")
    if not is_input and (is_output or ideas & {"required", "working"}):
        return named("output_rpm")
    return _guess("output_rpm", "conveyor" in ideas and not kinds)


def _text(words: Words) -> Meaning:
    ideas = words.ideas - {"nothing"}
    if outright := next((name for name in NAMED_OUTRIGHT if name in ideas), ""):
        if any(measure.kind != "number" for measure in words.units):
            return Meaning()
        return named(outright)
    if "supply" in ideas and not ideas & {"count", "standby", "gearbox"}:
        return named("supply")
    if words.units:
        return Meaning()
    is_count = ideas - {"number"} in ({"standby"}, {"working"}) or ideas - {"unit"} == {"gearbox", "total"}
    if ideas & {"count", "each"} or is_count or {"standby", "gearbox"} <= ideas:
        return _count(ideas, words)
    if "motor" in ideas:
        if ideas <= {"motor", "rated"} and not words.unknown:
            return _guess("motor_kw")
        return Meaning()
    if not words.unknown or "tag" in ideas:
        return named(_text_name(ideas))
    return Meaning()


def _count(ideas: Ideas, words: Words) -> Meaning:
    if "each" in ideas:
        return named("drives_each")
    name = "standby" if "standby" in ideas and "working" not in ideas else "quantity"
    is_sure = "count" in ideas and not (words.unknown or ideas & {"motor", "equipment", "machine", "conveyor"})
    if is_sure:
        return named(name)
    return _guess(name, bool(words.unknown))


def _text_name(ideas: Ideas) -> str:
    if "mounting" in ideas:
        return "mounting"
    if "class" in ideas or {"load", "type"} <= ideas:
        return "load_class"
    if "model" in ideas or ("gearbox" in ideas and ideas <= {"gearbox", "type", "name", "rated", "unit"}):
        return "code"
    if ideas & {"tag", "serial"} or ("number" in ideas and "name" not in ideas) or ideas == {"drive"}:
        return "tag"
    if "machine" in ideas or ("equipment" in ideas and ideas & {"type", "driven"}):
        return "machine"
    if ideas & {"name", "equipment", "conveyor"}:
        return "name"
    return "unit" if ideas == {"unit"} else ""
