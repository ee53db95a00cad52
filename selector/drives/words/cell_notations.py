"""How lists write what is no plain number: temperatures, mountings, answers and counts."""

import re
from contextlib import suppress
from functools import lru_cache

from django.utils.translation import gettext as _

from catalog.words import NO, YES, quoted
from selector.drives.words.heading_parts import folded
from selector.duty import measures
from selector.duty.field_types import COUNT_WORDS, FieldError
from selector.duty.fields import FIELDS
from selector.quotes.lines.items import MOST_UNITS

# IEC 60034-7.
IEC_MOUNTINGS = {
    ("foot", "horizontal"): "b3 b6 b7 b8",
    ("flange", "horizontal"): "b5 b14 b34 b35",
    ("flange", "vertical_down"): "v1 v15 v18",
    ("flange", "vertical_up"): "v3 v19 v35 v36",
    ("foot", "vertical_down"): "v5",
    ("foot", "vertical_up"): "v6",
}
MOUNTING_WORDS = [
    ("mounting", "foot", r"\bfoot|\bfeet|\bbase|\bfuss|\bpatas?\b|\bpie\b|[底地]脚|底座"),
    ("mounting", "flange", r"flange|flansch|brida|c-face|法兰"),
    ("mounting", "shaft", r"shaft[ -]?m|\Ashaft\Z|torque arm|aufsteck|pendular|轴装|悬挂"),
    ("output_shaft", "hollow", r"hollow|hohlwelle|eje hueco|空心"),
    ("orientation", "horizontal", r"horiz|waagerecht|卧式"),
    ("orientation", "vertical_up", r"shaft up|轴向上"),
    ("orientation", "vertical_down", r"vert(?!.*\bup)|senkrecht|shaft down|立式"),
]
CHOICE_WORDS = {
    ("load_class", "U"): r"u|uniform\w*|light|gleichm\w+|leicht|liger[ao]|均匀\w*|平稳\w*|轻\w*",
    ("load_class", "M"): r"m|moderate?\w*|medium|mittel\w*|mittlere|massige|medi[ao]|中\w*",
    ("load_class", "H"): r"h|heavy|severe|schwer\w*|starke|pesad[ao]|fuertes?|[重强]\w*",
    ("site", "outdoor"): r"outdoors?|im freien|aussen|exterior|intemperie|户外",
    ("site", "small_room"): r"indoors?|innen|interior|室内",
}
MORE_YES = frozenset(["ja", "j", "si", "required", "reqd", "✓", "√", "带", "要", "需要"])
# Spelt out, since "not sure" and 不确定 are no answers.
MORE_NO = re.compile(
    r"nein|none|dol|safe(?: area)?|unclassified"
    r"|no[nt]?[ -]?(?:req\S*|needed|necessary|fitted|used|applicable|classified|hazardous|ex|atex|reversing|reversible"
    r"|brake|back-?stop|inverter|v[fs]d)(?: area)?"
    r"|(?:不(?:需要?|要|带|用|配|是)?|非|无需?)(?:要求|防爆|危险|逆止器?|制动器?|刹车|变频器?|正?反转)?(?:区域?|场所)?"
)
COUNTED = r"(?:pcs?|pzas?|pieces?|nos?|off|each|ea|sets?|units?|x|stk|stuck|uds?|unidades|台|套|个|件)\.?"
DUTY_OR_STANDBY = (
    r"(?:working|duty|operating|running|stand-?by|spare|betrieb|reserv[ea]|op|s/?b|[wsdr]|用|备用?|工作)\.?"
)
PART = re.compile(rf"(\d+) ?(?:{COUNTED})? ?({DUTY_OR_STANDBY})?")


def temperatures(text: str, unit: str) -> list[float]:
    """Each temperature in the text, in °C. One without a unit has the next one's.

    >>> temperatures("-10...+40", "°C"), temperatures("5-45 °C", "°F"), temperatures("-20 - 104 F", "°C")[1]
    ([-10.0, 40.0], [5.0, 45.0], 40.0)
    """
    text = re.sub(r"(?<=[\dcf°])-(?=\d)|(?<=[\dcf°]) - ", " to ", folded(text).replace("–", "-"))
    values = []
    for sign, digits, letter in reversed(
        re.findall(r"(-?) ?(\d+(?:[.,]\d+)?) ?(?:°|deg\w*\.?)? ?([cf](?![a-z]))?", text)
    ):
        unit = f"°{letter.upper()}" if letter else unit
        values.append(measures.UNITS[unit].convert(float(sign + digits.replace(",", ".")), measures.UNITS["°C"]))
    return values[::-1]


@lru_cache(maxsize=2000)
def choices_in(name: str, text: str) -> dict[str, object]:
    """The fields that a cell of a choice column sets. Empty if it is not understood.

    >>> choices_in("mounting", "IM V1")
    {'mounting': 'flange', 'orientation': 'vertical_down'}
    """
    with suppress(FieldError):
        return {name: FIELDS[name].read(text)}
    words = folded(text[:80])
    if name in ("mounting", "orientation"):
        return _mounting(words)
    if name == "mains_hz":
        hertz = re.search(r"(?<![\d~-])(?<!50/)([56]0) ?hz", words)
        return {name: int(hertz[1])} if hertz else {}
    words = re.sub(r"\b(?:shocks?|loads?|duty|stosse|choques?)\b", "", words).strip()
    return dict(
        choice for choice, pattern in CHOICE_WORDS.items() if choice[0] == name and re.fullmatch(pattern, words)
    )


def _mounting(words: str) -> dict[str, object]:
    codes = set(re.findall(r"(?<![a-hj-ln-z\d])([bv]\d+)(?![a-z\d])", re.sub(r"(?<=[bv]) (?=\d)", "", words)))
    found = {(name, value) for name, value, pattern in MOUNTING_WORDS if re.search(pattern, words)}
    for (mounting, orientation), listed in IEC_MOUNTINGS.items():
        if codes & set(listed.split()):
            found |= {("mounting", mounting), ("orientation", orientation)}
    if len(dict(found)) != len(found):
        return {}
    return dict(sorted(found))


def answer_in(text: str) -> bool | None:
    """Yes, no, or neither."""
    word = folded(text).strip(" .")
    if word in YES or word in MORE_YES:
        return True
    if word in NO or MORE_NO.fullmatch(word):
        return False
    return None


def count_in(text: str) -> int:
    """
    >>> [count_in(text) for text in ("2 ea", "2+1", "1W+1S", "3 Nos. (2W+1S)", "一用一备")]
    [2, 3, 2, 3, 2]
    """
    words = re.sub(r"[.,]00?\Z", "", folded(text[:60]).strip())
    for word, digit in (COUNT_WORDS | {"四": 4}).items():
        words = words.replace(word, str(digit))
    totals = {_sum_of(each) for each in re.split(r"[()]", words) if each.strip()}
    if len(totals) != 1 or (total := totals.pop()) is None:
        raise FieldError(_("%(typed)s is not a count of units. Write a whole number.") % {"typed": quoted(text)})
    if total > MOST_UNITS:
        raise FieldError(_("This must be at most %(limit)s.") % {"limit": MOST_UNITS})
    return total


def _sum_of(words: str) -> int | None:
    parts = list(PART.finditer(words))
    if not parts:
        return None
    if all(part[2] for part in parts):
        joints = r"[ +,/&]*"
    else:
        # Only a plus joins bare numbers: 1,200 and 2/3 are no sums.
        joints = rf" *(?:\+ *){{{len(parts) - 1}}}"
    if not re.fullmatch(joints, PART.sub("", words)):
        return None
    return sum(int(part[1]) for part in parts)


NUMBER = r"[0-9]+(?:[.,][0-9]+)*"
RESTATED = re.compile(rf"({NUMBER} ?[a-z]*) ?[/(] ?({NUMBER} ?[a-z]*)\)?")
