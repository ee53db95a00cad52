"""Typed designations and order codes, cut into their parts. Each part is read, or else handed on to be reported."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from catalog.snapshot import Snapshot, derived

NUMBER = r"[0-9]+(?:\.[0-9]+)?"
# Words that say only what the code itself says.
PRODUCT_WORDS = re.compile(
    r"摆线针轮|行星摆线|摆线|斜齿轮?|蜗轮蜗杆|圆锥圆柱齿轮|硬齿面|行星齿?轮?|减速电机|减速[机器]|型号:?|型"
    r"|\b(?:CYCLOIDAL|GEAR ?BOX|GEAR ?MOTOR|REDUCER|MODEL|TYPE)\b:?"
)
LABELS = (
    (r"(?:速比|传动比|减速比|\bRATIO)\s*[:=]?\s*", " I="),
    (r"(?<=[0-9])\s*(?:极|-?POLES?\b)", "P"),
    ("千瓦", "KW"),
)
# A slash also separates, so 1/43 is a ratio only where a size stands before it.
ONE_TO = re.compile(rf"(?:(?<![0-9.])1\s*:|(?:(?<=[0-9][\s-])|(?<=KW[\s-])|(?<=I=))1\s*/)\s*({NUMBER})")
TO_ONE = re.compile(rf"({NUMBER})\s*:\s*1(?![0-9.])")
STAGE = "(?:[1-9][0-9]|[6-9])"  # The 2 of "43 x2" is a quantity.
STAGES = re.compile(rf"(?<=[\s=-]){STAGE}(?:\s*[×X*]\s*{STAGE}){{1,2}}(?![0-9.])")
SEPARATORS = re.compile(r"[\s_/=≈~:;()\[\]‐-―−-]+")


class Tail(NamedTuple):
    """What follows the size."""

    ratio: float | None = None
    motor_kw: float | None = None
    poles: int | None = None
    motor_type: str = ""
    codes: tuple[str, ...] = ()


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
    product = 1
    for stage in re.findall("[0-9]+", stages):
        product *= int(stage)
    return product


@derived
def option_codes(catalog: Snapshot, family: str) -> frozenset[str]:
    return frozenset(row.value.upper().rstrip("°") for row in catalog.order_option.under(family))


def read_tail(text: str, known: Collection[str], motor_types: Collection[str] = (), bare_power: bool = False) -> Tail:
    """A bare number before any of the `known` option codes is the ratio. With `bare_power`, the next is the motor's.

    >>> read_tail("-29-Y4-4P", (), ["Y"])[:4], read_tail("-31.5-IIS-ZZ", ["II", "S"]).codes
    ((29.0, 4.0, 4, 'Y'), ('II', 'S', 'ZZ'))
    """
    parts, tail = _parts(text, known, motor_types), Tail()
    is_labelled = any(re.fullmatch(f"I{NUMBER}", part) for part in parts)
    for part in parts:
        is_early = not any(code.rstrip("°") in known for code in tail.codes)
        figure = re.fullmatch(rf"(?:(Y2):|([A-Z]*))({NUMBER})(KW|P|)", part)
        label, number, ending = (figure[1] or figure[2], float(figure[3]), figure[4]) if figure else ("?", 0.0, "")
        is_bare = is_early and not label and not ending
        if tail.ratio is None and not ending and (label == "I" or (is_bare and not is_labelled)):
            tail = tail._replace(ratio=number)
        elif tail.poles is None and (label, ending) == ("", "P") and number in (4, 6):
            tail = tail._replace(poles=int(number))
        elif tail.motor_kw is None and (
            (label in motor_types and ending != "P") or (label, ending) == ("", "KW") or (is_bare and bare_power)
        ):
            tail = tail._replace(motor_kw=number, motor_type=label)
        else:
            tail = tail._replace(codes=(*tail.codes, part))
    return tail


def _parts(text: str, known: Collection[str], motor_types: Collection[str]) -> list[str]:
    """Joins what a separator parted, as in Y-0.55, and parts what was run together, as in 31.5IIS."""
    text = re.sub(rf"\A-I-(?={NUMBER})", "-I", text)
    text = re.sub(r"(?<=[0-9])-(KW|P)\b", r"\1", text)
    text = re.sub(r"(?<=KW)(?=[0-9])", "-", text)
    if motor_types:
        # Y2 is a type of motor only where a power and its poles follow.
        text = re.sub(rf"-Y2-(?={NUMBER}(?:KW)?-[0-9]P)", "-Y2:", text)
        text = re.sub(rf"\A-({'|'.join(map(re.escape, motor_types))})-(?=[0-9])", r"-\1", text)
    parts = []
    for part in filter(None, text.split("-")):
        number = re.match(rf"I?{NUMBER}(?=[A-Z])", part)
        pieces = _known_pieces(part[number.end() :] if number else part, known)
        parts += [*([number[0]] if number else []), *pieces] if pieces else [part]
    return parts


def _known_pieces(part: str, known: Collection[str]) -> list[str]:
    """The part as one known code, or as two run together. Nothing if it is neither."""
    if part in known:
        return [part]
    cuts = ([part[:cut], part[cut:]] for cut in range(len(part) - 1, 0, -1))
    return next((pieces for pieces in cuts if all(piece in known for piece in pieces)), [])
