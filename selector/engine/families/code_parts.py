"""Typed designations and order codes, cut into their parts. Each part is read, or else handed on to be reported."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable
from typing import NamedTuple

from catalog.families import PROFILES
from catalog.snapshot import Snapshot, derived

NUMBER = r"[0-9]+(?:\.[0-9]+)?"
# The option that says by which standard's name, and so to which outline, a unit is ordered.
STANDARD, OUR_STANDARD = "standard", "ours"
# Words that say only what the code itself says.
PRODUCT_WORDS = re.compile(
    "|".join(word for profile in PROFILES.values() for word in profile.words_in_codes)
    + r"|减速电机|减速[机器]|型号:?|型|\b(?:GEAR ?BOX|GEAR ?MOTOR|REDUCER|MODEL|TYPE)\b:?"
)
LABELS = (
    (rf"(?<=[\s-])({NUMBER})速比", r"I=\1 "),
    (r"(?:速比|传动比|减速比|\bRATIO)\s*[:=]?\s*", " I="),
    (r"(?<=[0-9])\s*(?:极|-?POLES?\b)", "P"),
    ("千瓦", "KW"),
    ("(?<=[0-9])比(?=[0-9])", ":"),
)
# A slash also separates, so 1/43 is a ratio only where a size stands before it.
ONE_TO = re.compile(rf"(?:(?<![0-9.])1\s*:|(?:(?<=[0-9][\s-])|(?<=KW[\s-])|(?<=I=))1\s*/)\s*({NUMBER})")
TO_ONE = re.compile(rf"({NUMBER})\s*:\s*1(?![0-9.])")
STAGE = "(?:[1-9][0-9]|[6-9])"  # The 2 of "43 x2" is a quantity.
STAGES = re.compile(rf"(?<=[\s=-]){STAGE}(?:\s*[×X*]\s*{STAGE}){{1,2}}(?![0-9.])")
SEPARATORS = re.compile(r"[\s_/=≈~:;()\[\]‐-―−-]+")


# A colon stands for a hyphen inside a part.
JOINS = (
    (rf"\A-I-(?={NUMBER})", "-I"),
    (r"(?<=KW)(?=[0-9])", "-"),
    # A figure keeps its unit, and a quantity its word.
    (r"(?<=[0-9])-(KW|P|HP|RPM|V|HZ|NM|MM|PCS?|OFF|SETS?|UNITS?|[台套个件转])(?=-|\Z)", r"\1"),
    (r"-([1-9][0-9]0)-W(?=-|\Z)", r"-\1W"),
    (r"-([0-9]+)-R-MIN", r"-\1RPM"),
    (r"-(QTY\.?|X|数量)-(?=[0-9])", r"-\1:"),
    # A motor's frame and poles, as in Y132M-4 or YE3-100L1-4, hold no power.
    (r"-(Y[A-Z0-9]*)-(?=[0-9]{2,3}[SML])", r"-\1:"),
    (r"([0-9]{2,3}[SML][0-9]?)-([2468])(?=-|\Z)", r"\1:\2"),
    # Y2 is a series of motors, not 2 kW, where a power follows.
    (rf"-(Y[A-Z]*[2-5])-(?![46]-[0-9.]+(?:-|\Z))(?={NUMBER}(?:KW|-[0-9]))", r"-\1:"),
)


class _Figure(NamedTuple):
    value: float
    at: int


class Tail(NamedTuple):
    """What follows the size."""

    ratio: float | None = None
    motor_kw: float | None = None
    poles: int | None = None
    motor_type: str = ""
    codes: tuple[str, ...] = ()


def size_in_standard(choice: str) -> str:
    """A choice of `STANDARD`, without the letters that say nothing of the outline.

    >>> size_in_standard("xe63"), size_in_standard(OUR_STANDARD)
    ('X63', '')
    """
    if choice in ("", OUR_STANDARD):
        return ""
    return choice[0].upper() + re.sub("[^0-9]", "", choice)


def normalised(typed: str) -> str:
    """In capitals, with one hyphen for each separator, and with an I before a figure that was written as a ratio.

    >>> normalised("摆线针轮减速机 xwd5-1/43-4kW"), normalised("BWED53-17×11-5,5"), normalised("SA67 [i≈41.07]")
    ('XWD5-I43-4KW', 'BWED53-I187-5.5', 'SA67-I41.07')
    """
    text = unicodedata.normalize("NFKC", typed).upper()
    text = re.sub(r",(?![0-9])|(?<![0-9]),", " ", text).replace(",", ".")
    for pattern, label in LABELS:
        text = re.sub(pattern, label, text)
    text = PRODUCT_WORDS.sub(" ", text)
    text = re.sub(r"(?<=[0-9])I\s*[=≈]|\bI\s*[=≈]\s*", " I=", text)
    text = TO_ONE.sub(r" I=\1", ONE_TO.sub(r" I=\1", text))
    text = STAGES.sub(lambda stages: f" I={_product(stages[0])}", text)
    text = re.sub(r"(?:I=\s*)+(?=[0-9])", "I", text)
    text = re.sub(r"(?<=[0-9])\s+(KW|P)\b", r"\1", text)
    return SEPARATORS.sub("-", re.sub(r"([一-鿿]+)", r" \1 ", text)).strip("-")


def _product(stages: str) -> int:
    return math.prod(map(int, re.findall("[0-9]+", stages)))


@derived
def option_codes(catalog: Snapshot, family: str) -> frozenset[str]:
    return frozenset(row.value.upper().rstrip("°") for row in catalog.order_option.under(family))


@derived
def size_pattern(catalog: Snapshot, series: str, unknown: str = "(?!)") -> str:
    """Matches a size of the series, or else what `unknown` does, so that a wrong size can be named."""
    return "|".join([*sorted((row.size for row in catalog.size.under(series)), key=len, reverse=True), unknown])


def read_tail(text: str, known: Collection[str], motor_types: Collection[str] = (), bare_power: bool = False) -> Tail:
    """`known` are the family's option codes. With `bare_power`, a number straight after the ratio is the motor's.

    >>> read_tail("-29-Y4-4P", (), ["Y"])[:4], read_tail("-31.5-IIS-ZZ", ["II", "S"]).codes
    ((29.0, 4.0, 4, 'Y'), ('II', 'S', 'ZZ'))
    """
    parts = dict(enumerate(_parts(text, known, motor_types)))
    motor_type, motor_kw, motor_at = _take_motor(parts, motor_types)
    poles = _take(parts, "([46])P")
    # An option's code may be a number too, as add-on 75 is: the first number is still the ratio.
    options = (at for at, part in parts.items() if part.rstrip("°") in known and not part.isdigit())
    first_option = next(options, math.inf)
    bare = [at for at, part in parts.items() if at < first_option and re.fullmatch(NUMBER, part)]
    ratio = _take(parts, f"I({NUMBER})")
    needed_for_ratio = 1 if ratio is None else 0
    if poles is None and len(bare) > needed_for_ratio and parts.get(motor_at + 1) in ("4", "6"):
        bare.remove(motor_at + 1)
        poles = _take(parts, "(.)", [motor_at + 1])
    if motor_kw is None and bare_power and ratio is None and len(bare) > 1 and "." in parts[bare[0]]:
        motor_kw = float(parts.pop(bare.pop(0)))  # No such ratio has a fraction.
    ratio = ratio or _take(parts, "(.+)", bare)
    if motor_kw is None and bare_power and ratio and (power := _take(parts, f"({NUMBER})", [ratio.at + 1])):
        motor_kw = power.value
    if motor_type and motor_type not in motor_types:
        parts[motor_at] = motor_type
        motor_type = ""
    codes = tuple(part.replace(":", "-") for _at, part in sorted(parts.items()))
    ratio_value = ratio.value if ratio else None
    pole_count = int(poles.value) if poles else None
    return Tail(ratio_value, motor_kw, pole_count, motor_type, codes)


def _take(parts: dict[int, str], pattern: str, among: Iterable[int] | None = None) -> _Figure | None:
    """Remove the first part that matches, and give its figure."""
    if among is None:
        among = list(parts)
    for at in among:
        if match := re.fullmatch(pattern, parts.get(at, "")):
            del parts[at]
            return _Figure(float(match[1]), at)
    return None


def _take_motor(parts: dict[int, str], types: Collection[str]) -> tuple[str, float | None, int]:
    """Its type, its power and its place. B5 is a flange and YE3 a series, so a whole number needs more proof."""
    found = []
    for at, part in parts.items():
        match = re.fullmatch(rf"(?:(Y[A-Z]*[2-5]):|([A-Z]*))({NUMBER})(KW|W|)", part)
        if match is None:
            continue
        kind = match[1] or match[2]
        number = match[3]
        measure = match[4]
        is_motor = kind in types or kind.startswith("Y")
        is_power = match[1] or "." in number or re.fullmatch("[0-9]P", parts.get(at + 1, ""))
        if (measure and (is_motor or not kind)) or (is_motor and (is_power or (kind in types and kind[0] == "Y"))):
            power = float(number)
            if measure == "W":
                power /= 1000
            found.append((not measure, at, kind, power))
    if not found:
        return "", None, -2
    _lacks_measure, at, kind, power = min(found)
    del parts[at]
    return kind, power, at


def _parts(text: str, known: Collection[str], motor_types: Collection[str]) -> list[str]:
    """Joins what a separator parted, as in Y-0.55, and parts what was run together, as in 31.5IIS."""
    for pattern, joined in JOINS:
        text = re.sub(pattern, joined, text)
    if plain_types := [re.escape(each) for each in motor_types if each.isalpha()]:
        text = re.sub(rf"\A-({'|'.join(plain_types)})-(?=[0-9])", r"-\1", text)
    parts = []
    for part in filter(None, text.split("-")):
        if number := re.match(rf"I?{NUMBER}(?=[A-Z])(?!W\Z)", part):
            leading = [number[0]]
            rest = part[number.end() :]
        else:
            leading = []
            rest = part
        if pieces := _known_pieces(rest, known):
            parts += [*leading, *pieces]
        else:
            parts.append(part)
    return parts


def _known_pieces(part: str, known: Collection[str]) -> list[str]:
    """The part as one known code, or as two run together. Nothing if it is neither."""
    if part in known:
        return [part]
    cuts = ([part[:cut], part[cut:]] for cut in range(len(part) - 1, 0, -1))
    return next((pieces for pieces in cuts if all(piece in known for piece in pieces)), [])
