"""What the words in a file's name, or in a folder's, say of its build."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from catalog.build_words import BUILD_WORDS, build_said
from catalog.built_unit import BuiltUnit
from catalog.files.formats import DRAWING_WORDS, MANUAL_WORDS
from catalog.words import plain

if TYPE_CHECKING:
    from catalog.tables import Values

# A copy's number, a revision, a date and "3D" look like parts of a code: "rev B" is not side B.
_VERSION = re.compile(
    r"\([0-9]+\)\Z"
    r"|(?<![a-z])(?:revision|version|issue|sheet|page|rev|ver)[-_. ]*(?:[0-9]{1,3}|[a-z])(?![a-z0-9])"
    r"|(?<![a-z0-9])v[0-9]{1,2}(?![a-z0-9])"
    r"|(?<![a-z0-9])[a-z]版"
    r"|(?<![a-z0-9])[23]d(?![a-z0-9])"
    r"|(?<![0-9])20[0-9]{2}[-_.]?[01][0-9][-_.]?[0-3][0-9](?![0-9])",
    re.IGNORECASE,
)
_DENIED = re.compile(r"\b(?:no|non|not|without|ohne) \w+(?: (?:arm|dis[ck]|heater|drive)\b)?|(?:不带|不含|无)[一-鿿]+")
# They say what the file is, or what every unit is.
_HARMLESS = re.compile(
    r"\b(?:(?:drawing|outline|dimension|model|file|unit|reducer|size|download)s?|dimensional|zeichnung(?:en)?|series"
    r"|baureihe|gearbox(?:es)?|gear|cad|pdf|dxf|dwg|step|stp|ga|general arrangement|catalog(?:ue)?|type|final|copy|new"
    r"|with|and|for|of|the|en|zh|cn|de|english|chinese)\b"
    r"|外形|安装尺寸|尺寸|图纸|模型|三维|二维|系列|减速[机器]|样本|副本|[图带型]"
)
# They are harmless beside a word that states a build, as in "hollow shaft".
_FILLERS = re.compile(r"\b(?:output|shafts?|mount(?:ed|ing)?|ed|ing)\b|输出|安装|[轴式]")


class _Meaning(NamedTuple):
    """It holds for a series that has `option` with `choice`. The choice is stated too, unless it is only a sign."""

    option: str
    choice: str
    mounting: str = ""
    output_shaft: str = ""
    is_sign: bool = False

    @property
    def built(self) -> BuiltUnit:
        built = BuiltUnit(mounting=self.mounting, output_shaft=self.output_shaft)
        return built if self.is_sign else built.with_options({self.option: self.choice})


_TRADE_WORDS = {
    r"\bkey(?:ed|way)?\b|平键": (
        _Meaning("shaft", "BS", output_shaft="solid"),
        _Meaning("connection", "key", output_shaft="hollow"),
        _Meaning("connection", "key", output_shaft="solid", is_sign=True),  # A solid shaft always has one.
    ),
    r"\bspline[ds]?\b|花键": (
        _Meaning("shaft", "BH", output_shaft="solid"),
        _Meaning("shaft", "AH", output_shaft="hollow"),
    ),
    r"\bshrink ?dis[ck]\b|[锁胀]紧盘|收缩盘": (
        _Meaning("shaft", "AZ", output_shaft="hollow"),
        _Meaning("connection", "disc", output_shaft="hollow"),
    ),
    r"\btorque ?arm\b|扭力臂|力矩臂": (
        _Meaning("structure", "SAT", "shaft", "hollow"),
        _Meaning("support", "75"),
        _Meaning("support", "76"),
    ),
    r"\bback ?stop\b|逆止器": (_Meaning("backstop", "yes"),),
    r"\b(?:oil )?heater\b|加热器": (_Meaning("heater", "yes"),),
    r"\bauxiliary drive\b|辅助传动|辅传": (_Meaning("auxiliary", "DTZ"),),
    # The trade's names for the B series' L and W builds.
    r"\bvertical\b|立式": (_Meaning("installation", "L", "flange", is_sign=True),),
    r"\bhorizontal\b|卧式": (_Meaning("installation", "W", "foot", is_sign=True),),
}


def build_in(name: str) -> Values:
    """The mounting and the output shaft, where the name says just one in words."""
    return build_said(_affirmed(name))


def _affirmed(name: str) -> str:
    """As plain text, without what it says the unit lacks."""
    return _DENIED.sub(" ", _spaced(name))


def _spaced(name: str) -> str:
    return plain(" ".join(words_of(name)))


def trade_words_in(name: str, options: Mapping[str, Mapping[str, str]]) -> dict[str, list[BuiltUnit]]:
    """Each such word as "splined", with the builds that it may mean where these options are offered."""
    found = {}
    for pattern, meanings in _TRADE_WORDS.items():
        offered = [each.built for each in meanings if each.choice in options.get(each.option, ())]
        if offered and (match := re.search(pattern, _affirmed(name))):
            found[match[0]] = offered
    return found


def other_words(name: str, options: Mapping[str, Mapping[str, str]], built: BuiltUnit) -> list[str]:
    """In lower case: those that neither state a part of `built` nor are plainly harmless."""
    stating = [BUILD_WORDS[column][value] for column, value in build_in(name).items()]
    stating += map(re.escape, trade_words_in(name, options))
    for key, choice in built.options:
        stating.append(rf"\b(?:{re.escape(plain(key))} )?{re.escape(plain(choice))}\b")
        if choice == "yes":
            stating.append(rf"\b{re.escape(plain(key))}\b")
    if built.option("assembly"):
        stating.append(r"\barrangement\b|装配[形型]式")
    text = _affirmed(name)
    for pattern in stating:
        text = re.sub(pattern, " ", text)
    if text != _affirmed(name):
        text = _FILLERS.sub(" ", text)
    return _HARMLESS.sub(" ", text).split() + _DENIED.findall(_spaced(name))


def words_of(name: str) -> list[str]:
    """In their own case, without a revision or a date. Chinese stands apart from the letters beside it."""
    return re.findall(r"[一-鿿]+|[^\W_一-鿿]+", _unversioned(name))


def code_in(name: str) -> str:
    """Without the words that say what the file is, or which version."""
    pieces = re.split(r"([\s_]+|[一-鿿]+)", _unversioned(name))
    kept = [piece for piece in pieces if not _is_prose(piece)]
    return " ".join(" ".join(kept).replace("_", " ").split()).strip("-. ")


def _is_prose(piece: str) -> bool:
    if any(re.search(pattern, piece.lower()) for pattern in _TRADE_WORDS):
        return piece.isalpha()
    return piece.isalpha() and bool(MANUAL_WORDS.search(piece) or DRAWING_WORDS.search(piece) or build_in(piece))


def _unversioned(name: str) -> str:
    return _VERSION.sub(" ", unicodedata.normalize("NFKC", name))


def options_in(name: str, options: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """Those that it names with a choice, as "assembly I" does, or by a code that only one option has, as "BH" does."""
    words = words_of(name)
    found = {}
    for key, choices in options.items():
        if len(named := [choice for choice in choices if _names(name, key, choice)]) == 1:
            found[key] = named[0]
    codes: dict[str, set[str]] = {}
    for word in words:
        owners = [key for key, choices in options.items() if word in choices]
        if len(owners) == 1 and _is_telling(word):
            codes.setdefault(owners[0], set()).add(word)
    return {key: chosen.pop() for key, chosen in codes.items() if len(chosen) == 1} | found


def _is_telling(word: str) -> bool:
    """A number or a single letter may be anything, but for a Roman one."""
    return word == "I" or (word.isupper() and len(word) > 1)


def _names(name: str, key: str, choice: str) -> bool:
    phrase = plain(key)
    if choice != "yes":
        phrase += f" {plain(choice)}"
    return f" {phrase} " in f" {_affirmed(name)} "
