"""What a title, a section row or a remark says about the drives, and whether it says more than is understood."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from selector.drives.words.cell_notations import temperatures
from selector.drives.words.heading_parts import as_unit, folded

LONGEST_NOTE = 2000
NUMBER = r"(?:\b\d{1,2}[ '’]\d{3}(?!\d)|\d+(?:[.,]\d+)*)"
GAP = r"[^\d;\n]{0,40}?"
DEGREES = r"(?:° ?[cf]?|deg(?:rees?)?\.? ?[cf]?|[cf]\b|度)"
TEMPERATURE = rf"[-+]? ?{NUMBER}(?![\d.,]* ?(?:[mhv%]\b|hz|hr|hour|ft|kw|%|\d))(?: ?{DEGREES})?"
BETWEEN = r"(?:[ ,/~()….:–-]|to|bis|and|a|min\w*|max\w*|summer|winter|design|至|到|最[高低]){1,16}?"
AMBIENT = r"(?:ambient\w*|\bamb\b|umgebung\w*|site temp\w*|air temp\w*|dry bulb|环境温度|气温)"
LOWEST, HIGHEST = r"\bmin|lowest|winter|最低", r"\bmax|highest|summer|最高"
ALTITUDE = r"(?:altitude?|\bcota\b|\belev(?:ation|\.)|aufstell\w*hohe|海拔)"
ABOVE_SEA = (
    r"(?:m\.?a\.?s\.?l|aod|m\.?s\.?n\.?m|a\.?s\.?l|amsl|above (?:mean )?(?:sea|msl)|sobre el nivel"
    r"|uber (?:dem )?meer|u\w*\.? ?nh?n)"
)
HOURS = r"(?:h|hrs?|hours?|std\.?|stunden|horas|小时)"
A_DAY = r"(?: ?/ ?| per | a | pro | am | por | al )(?:d|day|tag|dia|天|日)(?![a-z])"
FACTOR = r"(?:service factors?|\bs\.?f\b|\bfb\b|\bf\.?s\b|betriebsfaktor|factor de servicio|[使服工][用务况]系数)"

# The first group is the value. A note's text is folded.
FACTS = [
    ("altitude_m", rf"{ALTITUDE}{GAP}({NUMBER}(?: ?(?:m|ft|feet|米))?)(?:\.?s\.?n\.?m)?"),
    ("altitude_m", rf"({NUMBER}(?: ?(?:m|ft|feet))??) ?{ABOVE_SEA}"),
    ("mains_hz", r"(?<![\d~-])(?<!to )(?<!50/)([56]0) ?hz"),
    ("mains_hz", rf"(?:frequency|frequenz|frecuencia|频率){GAP}([56]0)(?![\d/])"),
    ("hours_per_day", rf"(?:{NUMBER} ?(?:-|to) ?)?({NUMBER}) ?{HOURS}{A_DAY}"),
    ("hours_per_day", r"\b(24) ?h? ?[/x×] ?7\b"),
    ("hours_per_day", rf"\b([123] ?[x×] ?(?:8|10|12))[ -]?{HOURS}[ -]shifts?"),
    ("hours_per_day", rf"\b([123] shifts of (?:8|10|12)) ?{HOURS}"),
    ("hours_per_day", r"\b((?:[123]|one|two|three) shifts?)\b(?! of)"),
    ("hours_per_day", rf"(?:每天|每日|日工作|工作制|工作时间|运行时间){GAP}({NUMBER})"),
    (
        "hours_per_day",
        rf"(?:{HOURS}{A_DAY}|(?:operating|running|working) hours){GAP}({NUMBER})",
    ),
    ("hours_per_day", rf"\b({NUMBER})[ -]?{HOURS}[ -](?:operation|duty|continuous|daily|betrieb|diarias)"),
    ("hours_per_day", rf"(?:betriebs(?:stunden|dauer)|horas de \w+){GAP}({NUMBER})"),
    ("min_service_factor", rf"{FACTOR}{GAP}({NUMBER})"),
    ("min_service_factor", rf"({NUMBER}) (?:min\w*\.? )?{FACTOR}"),
    ("min_service_factor", r"agma (class (?:i{1,3}|[123]))\b"),
    ("starts_per_hour", rf"({NUMBER}) starts(?: ?/ ?| per | an )h\w*"),
    ("starts_per_hour", rf"starts(?: ?/ ?| per | an )h[a-z]*{GAP}({NUMBER})"),
    ("input_rpm", r"\b([2468][ -]?(?:poles?|polig|polos|极))"),
    ("input_rpm", rf"(?:motors?|input speed|电机转速){GAP}(\d[.,]?\d{{2,3}}) ?(?:rpm|r/min|1/min)"),
    ("load_class", r"load class:? ([umh])\b"),
]
AMBIENTS = re.compile(
    rf"(?:(?:(?:min|max)\w*\.? |最[高低])?{AMBIENT}|\A(?:min"
    rf"|max)\w*\.? temp|\Atemperatura m){GAP}{TEMPERATURE}(?:{BETWEEN}{TEMPERATURE}){{0,3}}(?: \(?(?:min|max)\w*)?"
    rf"|[-+]?{NUMBER} ?{DEGREES} (?:max\w*\.? )?{AMBIENT}"
)
TOPICS = (
    r"(?:torque|power|speed|ratio\b|hours|quantit|ambient|altitude|service factor|moment|leistung|drehzahl|potencia"
    r"|velocidad|\bpar\b|\btemp|altitud|hohe\b|\bhoras|stunden|fa[ck]tor\b|温度|小时|扭矩|转矩|功率|转速"
    r"|速比|海拔|系数|环境温度)"
)
UNIT = r"(?:(?:k|da)?n[ .·-]?m|kgf?[ .·-]?m|(?:in|ft)[ .·-]?lbf?s?|lbf?s?[ .·-]?(?:in|ft)|kw|hp|cv|ps|°[cf]|rpm|r/min)"
STATED_UNIT = re.compile(rf"(?:\b(?:in|en)\b|单位|units?|均?为|[:(\[]) ?:? ?({UNIT})(?![a-z\d-])")
MAY_CHANGE_MEANING = re.compile(
    rf"(?<![a-z]){UNIT}(?![a-z\d-])|\d ?(?:hz|{HOURS}\b)|{TOPICS}[^\d;]{{0,15}}\d"
    rf"|{TOPICS}[^;]{{0,40}}(?:\b(?:is|are|incl\w*|excl\w*|refer\w*|at|per|total|sind|ist|son|es)\b|为|包含|指)"
    r"|\d ?(?:deg\w*\.? ?)?[cf]\b|\d ?(?:deg|°)|\bin mw\b|\d{3} ?(?:m|ft|metres|meters|米)\b"
    r"|multipl|thousand|[x×] ?1000|tausend|\bmiles de|乘以"
)
EXCEPTION = re.compile(
    r"except|\bonly\b|\bausser\b|\bnur\b|\bsalvo\b|\bsolo\b|除(?!尘)|\A\*|\d\S* ?\w* (?:for|fur|para) (?!all|tod)"
)
OTHER_TEMPERATURE = re.compile(rf"(?:material|product|process|liquid|oil|物料|介质){GAP}{TEMPERATURE}")


class Note(NamedTuple):
    facts: dict[str, str]  # By field.
    units: dict[str, str]  # By kind, as in "all torques in kNm".
    is_unclear: bool


@lru_cache(maxsize=2000)
def understand(text: str) -> Note:
    """
    >>> understand("Site: 3200 m a.s.l., ambient -5 to 45 °C. All torques in kNm")[:2]
    ({'min_ambient_c': '-5', 'ambient_c': '45', 'altitude_m': '3200 m'}, {'torque': 'kN·m'})
    >>> understand("Torques are at the motor shaft").is_unclear, understand("All motors IE3").is_unclear
    (True, False)
    """
    whole = rest = _respelt(folded(text[:LONGEST_NOTE]))
    found = [fact for match in AMBIENTS.finditer(rest) for fact in _ambient(match[0])]
    rest = AMBIENTS.sub(";", rest)
    for name, pattern in FACTS:
        found += [(name, re.sub("polig|polos", "pole", value)) for value in re.findall(pattern, rest)]
        rest = re.sub(pattern, ";", rest)
    stated = [measure for measure in map(as_unit, STATED_UNIT.findall(rest)) if measure]
    if stated:
        rest = re.sub(rf"{TOPICS}[^;,.]{{0,30}}?{STATED_UNIT.pattern}|{STATED_UNIT.pattern}", ";", rest)
    facts = dict(found)
    units = {measure.kind: measure.name for measure in stated}
    is_divided = len(set(found)) > len(facts) or len(set(stated)) > len(units)
    has_exception = bool(facts or units) and bool(EXCEPTION.search(whole))
    says_more = bool(MAY_CHANGE_MEANING.search(OTHER_TEMPERATURE.sub(";", rest)))
    says_more |= "hours_per_day" not in facts and bool(re.search(r"\bshifts?\b|\bturnos?\b|schicht|班制", rest))
    return Note(facts, units, is_divided or has_exception or says_more)


def _respelt(text: str) -> str:
    """A label's unit moves behind its number, and some words become figures."""
    text = re.sub(rf"[(\[](ft|feet|m)[)\]]:? ?({NUMBER})", r"\2 \1", text)
    text = re.sub(rf"power supply|{NUMBER} ?{HOURS}(?: ?/ ?| per | a )(?:y|yr|year|a|annum|ano|jahr)\b", " ", text)
    text = re.sub(r"(?<=\d/3/[56]0)\b(?! ?hz)", " hz", text)  # As in 460/3/60.
    times = {"two": "2 x ", "three": "3 x "}
    text = re.sub(r"\b(two|three) (?=\d)", lambda match: times[match[1]], text)
    return re.sub(r"(?:round|around) the clock|rund um die uhr", "24/7", text)


def _ambient(text: str) -> Iterator[tuple[str, str]]:
    measure_name = "°F" if "°f" in text and "°c" not in text else "°C"
    values = temperatures(text, measure_name)
    is_range = max(values) - min(values) > 1
    if is_range or (re.search(LOWEST, text) and not re.search(HIGHEST, text)):
        yield "min_ambient_c", f"{min(values):.6g}"
        if not is_range:
            return
    yield "ambient_c", f"{max(values):.6g}"
