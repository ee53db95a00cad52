"""Fields that the trade writes in notations of its own: ratios, service classes and poles."""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from catalog.numbers import write_number
from catalog.words import quoted
from selector.duty.field_types import ABOUT, LARGEST, LONGEST_TEXT, Cell, FieldError, Number, not_single

FIGURE = r"([0-9][0-9.,]*) ?(?:t|teeth|齿)?"
TWO_FIGURES = re.compile(rf"{FIGURE} ?(:|/|to|比) ?{FIGURE}")
STAGES = re.compile(r"[0-9][0-9.]*(?: ?[x×*] ?[0-9][0-9.]*){1,2}")
RATIO_SIGN = re.compile(r"\A(?:i|ratio|速比) ?[=≈:]? ?(?=[0-9])")
SERVICE_CLASS = re.compile(r"(?:agma )?(?:(?:service )?class ?([123])|(?:(?:service )?class ?)?(i{1,3}))")
SERVICE_CLASSES = (1.0, 1.4, 2.0)
POLES = re.compile(r"(?:(?P<power>.*[a-z瓦力])[ ,/-]*)?(?P<poles>[0-9]{1,2})[ -]?(?:p|poles?|极)")


def _text_of(raw: Any) -> str:
    value = raw.value if isinstance(raw, Cell) else raw
    if not isinstance(value, str) or len(value) > LONGEST_TEXT:
        return ""
    return ABOUT.sub("", " ".join(unicodedata.normalize("NFKC", value).lower().replace("∶", ":").split()))


def _with_text(raw: Any, text: str) -> Any:
    if isinstance(raw, Cell):
        return raw._replace(value=text)
    return text


def is_written_as_ratio(raw: Any) -> bool:
    text = _text_of(raw)
    pair = TWO_FIGURES.fullmatch(text)
    return bool(RATIO_SIGN.match(text) or (pair and "1" in (pair[1], pair[3])))


@dataclass(frozen=True, kw_only=True)
class Ratio(Number):
    """29, 29:1, 1:29, 1/29, i=29, 29 to 1 or 17×11. With `counts_teeth`, also 48:10 and 48/10."""

    counts_teeth: bool = False

    def read(self, raw: Any) -> float:
        text = RATIO_SIGN.sub("", _text_of(raw))
        if STAGES.fullmatch(text):
            return self._in_range(math.prod(self._figure(raw, each) for each in re.split(" ?[x×*] ?", text)))
        pair = TWO_FIGURES.fullmatch(text)
        if pair is None:
            if RATIO_SIGN.match(_text_of(raw)):
                raw = _with_text(raw, text)
            return super().read(raw)
        first = self._figure(raw, pair[1])
        second = self._figure(raw, pair[3])
        if 1 in (first, second):
            return self._in_range(first * second)
        if not self.counts_teeth and pair[2] != ":":
            raise not_single(text)
        if first < second:
            slows, speeds = (write_number(float(f"{each:.4g}")) for each in (second / first, first / second))
            message = _(
                "%(typed)s is ambiguous. Write %(slows)s if it slows the shaft, or %(speeds)s if it speeds it up."
            )
            raise FieldError(message % {"typed": quoted(text), "slows": slows, "speeds": speeds})
        return self._in_range(first / second)

    def _figure(self, raw: Any, text: str) -> float:
        return Number.read(replace(self, lowest=None, highest=LARGEST), _with_text(raw, text))


@dataclass(frozen=True, kw_only=True)
class OutputSpeed(Number):
    def read(self, raw: Any) -> float:
        if is_written_as_ratio(raw):
            raise FieldError(
                _("%(typed)s looks like a ratio. If it is one, give it as the ratio. A speed is a single number.")
                % {"typed": quoted(_text_of(raw))}
            )
        return super().read(raw)


@dataclass(frozen=True, kw_only=True)
class ServiceFactor(Number):
    def read(self, raw: Any) -> float:
        text = _text_of(raw)
        if named := SERVICE_CLASS.fullmatch(text):
            number = int(named[1]) if named[1] else len(named[2])  # In figures, or as I, II or III.
            return SERVICE_CLASSES[number - 1]
        if least := re.match(r"(?:≥|>=|min\.?|sf ?=?) ?", text):
            raw = _with_text(raw, text[least.end() :])
        return super().read(raw)


def split_poles(raw: Any) -> tuple[Any, int | None]:
    """What is left of “7.5kW-4P” or “4 pole” without its poles, and their count.

    >>> split_poles("7.5kW-4P"), split_poles("6 pole"), split_poles("1450")
    (('7.5kw', 4), (None, 6), ('1450', None))
    """
    match = POLES.fullmatch(_text_of(raw))
    if not match:
        return raw, None
    power = match["power"]
    if power:
        power = _with_text(raw, power)
    return power, int(match["poles"])
