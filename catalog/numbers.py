"""Numbers as people write them, for forms and spreadsheets alike."""

import re
import unicodedata
from typing import NamedTuple

_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<digits>[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9])(?:[.,][0-9]+)?|[0-9][0-9.,]*|[.,][0-9]+)"
    r"(?P<exponent>[eE][+-]?[0-9]{1,3}(?![0-9]))?(?P<rest>.*)",
    re.DOTALL,
)
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "‑": "-", "‐": "-", "’": "'", "。": ".", "\u200b": "", "\ufeff": ""})


class Written(NamedTuple):
    """A number and the text after it. `if_grouped` is its other value where its one mark could separate thousands."""

    value: float
    if_grouped: float | None
    mark: str
    rest: str

    def given(self, decimal_mark: str | None) -> "Written":
        """The reading once the writer's decimal mark is known."""
        if self.if_grouped is None or not decimal_mark:
            return self
        if self.mark == decimal_mark:
            return self._replace(if_grouped=None)
        return self._replace(value=self.if_grouped, if_grouped=None)


def read_number(text: str) -> Written | None:
    """The number that `text` starts with, or None.

    >>> read_number("１ 450,5 rpm")
    Written(value=1450.5, if_grouped=None, mark=',', rest='rpm')
    >>> read_number("1,450")
    Written(value=1.45, if_grouped=1450.0, mark=',', rest='')
    """
    # Normalising would turn 10³ into 103 and 1½ into 11⁄2.
    if re.search("[0-9０-９][²³¹⁰-⁹¼-¾⅐-⅞]", text):
        return None
    match = _NUMBER.fullmatch(" ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).split()))
    if match is None:
        return None
    digits = match["digits"]
    exponent = match["exponent"] or ""
    rest = match["rest"].strip()

    def number(plain: str) -> float:
        return float(match["sign"] + plain + exponent) + 0.0

    if simple := re.fullmatch(r"[0-9 ']*([.,]?)[0-9]*", digits):
        value = number(re.sub("[ ']", "", digits).replace(",", "."))
        if_grouped = None
        if not exponent and re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", digits):
            if_grouped = number(digits.replace(simple[1], ""))
        return Written(value, if_grouped, simple[1], rest)
    for group, mark in (",.", ".,"):
        if re.fullmatch(rf"[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+(?:[{mark}][0-9]+)?", digits):
            return Written(number(digits.replace(group, "").replace(mark, ".")), None, mark, rest)
    return None


def write_number(value: float) -> str:
    """`value` in full, written so that `read_number` has no doubt about it.

    >>> write_number(1450.0), write_number(22.4), write_number(1.125)
    ('1450', '22.4', '1.1250')
    """
    text = repr(float(value)).removesuffix(".0")
    if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", text):
        return text + "0"
    return text
