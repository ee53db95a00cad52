"""What the words in a file's name, or in a folder's, say of its build."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping
from typing import TYPE_CHECKING

from catalog.files.formats import DRAWING_WORDS, MANUAL_WORDS
from catalog.words import plain

if TYPE_CHECKING:
    from catalog.tables import Values

BUILD_WORDS = {
    "mounting": {"foot": r"\bf(oo|ee)t\b|底脚", "flange": r"\bflanged?\b|法兰", "shaft": r"\bshaft mount|轴装"},
    "output_shaft": {"solid": r"\bsolid\b|实心", "hollow": r"\bhollow\b|空心"},
}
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
_NEGATIONS = ("no", "without", "ohne")


def build_in(name: str) -> Values:
    """The mounting and the output shaft, where the name says just one in words."""
    found = {
        column: [value for value, words in choices.items() if re.search(words, plain(name))]
        for column, choices in BUILD_WORDS.items()
    }
    return {column: values[0] for column, values in found.items() if len(values) == 1}


def words_of(name: str) -> list[str]:
    """In their own case, without a revision or a date. Chinese stands apart from the letters beside it."""
    return re.findall(r"[一-鿿]+|[^\W_一-鿿]+", _unversioned(name))


def code_in(name: str) -> str:
    """Without the words that say what the file is, or which version."""
    pieces = re.split(r"([\s_]+|[一-鿿]+)", _unversioned(name))
    kept = [piece for piece in pieces if not _is_prose(piece)]
    return " ".join(" ".join(kept).replace("_", " ").split()).strip("-. ")


def _is_prose(piece: str) -> bool:
    return piece.isalpha() and bool(MANUAL_WORDS.search(piece) or DRAWING_WORDS.search(piece) or build_in(piece))


def _unversioned(name: str) -> str:
    return _VERSION.sub(" ", unicodedata.normalize("NFKC", name))


def options_in(name: str, options: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """Those that it names with a choice, as "assembly I" does, or by a code that only one option has, as "BH" does."""
    words = words_of(name)
    found = {}
    for key, choices in options.items():
        if len(named := [choice for choice in choices if _names(words, key, choice)]) == 1:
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


def _names(words: list[str], key: str, choice: str) -> bool:
    text = plain(" ".join(words))
    phrase = plain(key)
    if choice != "yes":
        phrase += f" {plain(choice)}"
    is_denied = any(f" {negation} {phrase} " in f" {text} " for negation in _NEGATIONS)
    return f" {phrase} " in f" {text} " and not is_denied
