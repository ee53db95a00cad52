"""A heading taken apart: its ideas, its units, and the words that are neither."""

import re
import unicodedata
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from selector.drives.words.vocabulary import IDEAS, RESPELT
from selector.duty import measures

LONGEST_HEADING = 160
# These are words too, so they count as units only in brackets or at the end.
WORDLIKE = re.compile(r"[mcfnwtsohdk度次米牛班]|in|o[cf]|min|deg|f(?:oo|ee)t|sg|c[pv]|ps|shifts?")
SCALE = re.compile(r"[x×*] ?10+\b|10\^?[2-6]\b|'000|\b1000\b|thousand|万")
TOKEN = re.compile(r"[一-鿿]+(?:/[一-鿿]+)?|[^\s一-鿿,:;_()\[\]{}]+")
BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")

_IDEAS_OF: dict[str, set[str]] = defaultdict(set)
for _idea, _words in IDEAS.items():
    for _word in _words.split():
        _IDEAS_OF[_word.replace("-", " ")].add(_idea)
_LONGEST_FIRST = sorted(_IDEAS_OF, key=len, reverse=True)
_WORD = re.compile(
    "|".join(
        [
            *(rf"\b{word}\b" for word in _LONGEST_FIRST if " " in word),
            *filter(re.compile("[一-鿿]").match, _LONGEST_FIRST),
        ]
    )
    + r"|[一-鿿]|[^\W_一-鿿]+"
)


class Words(NamedTuple):
    ideas: frozenset[str]
    units: tuple[measures.Measure, ...]
    unknown: tuple[str, ...]
    odd: str  # Stands where a unit would, and is none.
    last: str  # The last word, which may be a unit such as m or CV.


def folded(text: str) -> str:
    """In lower case, without accents or full-width forms."""
    text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°").casefold())
    return "".join(each for each in text if not unicodedata.combining(each)).replace("−", "-")


def as_unit(text: str) -> measures.Measure | None:
    """The unit that a whole cell spells, such as “[kNm]”."""
    spelling = _respelt(text[:30]).strip("()[] ")
    if not re.search(r"[^\W\d]|%", spelling):
        return None
    return measures.find_unit(spelling, "number")


def _respelt(text: str) -> str:
    text = folded(text)
    for pattern, replacement in RESPELT.items():
        text = re.sub(pattern, replacement, text)
    return re.sub(r"\b([a-z])\.(?=[a-z]\b)", r"\1", text)  # H.P., R.P.M. and S.F.


@lru_cache(maxsize=4000)
def words_of(heading: str) -> Words:
    """
    >>> words = words_of("Abtriebsdrehzahl [1/min]")
    >>> sorted(words.ideas), words.units[0].name
    (['output', 'speed'], 'r/min')
    """
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:LONGEST_HEADING])
    text = _respelt(spaced)
    found: list[measures.Measure] = []
    odd = ""
    for bracket in BRACKETED.finditer(text):
        if bracket[1].strip() != "min" and (measure := as_unit(bracket[1])):
            found.append(measure)
            text = text.replace(bracket[0], " ")
        elif len(bracket[1]) <= 6 and re.search("[a-z]", bracket[1]) and _ideas_in(bracket[1])[1]:
            as_typed = re.search(re.escape(bracket[1]), heading, re.IGNORECASE)
            odd = as_typed[0] if as_typed else bracket[1]
    tokens = TOKEN.findall(text)
    rest = _without_units(tokens, found)
    # "In" is the input only in "speed in" and "in rpm".
    ideas, unknown = _ideas_in(" ".join(word for word in rest if word != "in" or len(tokens) == 2))
    if scale := SCALE.search(text):
        odd = scale[0]
    elif found:
        odd = ""
    return Words(frozenset(ideas), tuple(dict.fromkeys(found)), tuple(unknown), odd, "".join(rest[-1:]))


def _without_units(tokens: list[str], found: list[measures.Measure]) -> list[str]:
    rest = []
    at = 0
    while at < len(tokens):
        for length in (3, 2, 1):
            spelling = " ".join(tokens[at : at + length])
            if not WORDLIKE.fullmatch(measures.normalised(spelling)) and (measure := as_unit(spelling)):
                found.append(measure)
                at += length
                break
        else:
            before, slash, after = tokens[at].partition("/")
            if slash:
                rest += _without_units([before, after], found)
            elif before:
                rest.append(before)
            at += 1
    return rest


def _ideas_in(text: str) -> tuple[set[str], list[str]]:
    ideas: set[str] = set()
    unknown = []
    for word in _WORD.findall(re.sub(r"[\W_]+", " ", text)):
        if parts := _compound(word):
            ideas.update(*(_IDEAS_OF[part] for part in parts))
        elif not word.isdigit():
            unknown.append(word)
    return ideas, unknown


@lru_cache(maxsize=4000)
def _compound(word: str) -> tuple[str, ...]:
    """The known words that make up a German one, with or without a letter between them."""
    if word in _IDEAS_OF:
        return (word,)
    for cut in range(min(len(word) - 3, 20), 2, -1):
        if word[:cut] in _IDEAS_OF:
            for tail in (word[cut:], re.sub(r"\A(?:s|en|n)", "", word[cut:])):
                if len(tail) > 3 and (parts := _compound(tail)):
                    return (word[:cut], *parts)
    return ()
