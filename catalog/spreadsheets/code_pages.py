"""Tells a legacy code page by how much like words its reading is.

Detection libraries need pages of text. A drive list may hold one word that is not ASCII.
"""

import re
from collections.abc import Callable, Container
from contextlib import suppress
from functools import partial

from django.utils.translation import gettext_lazy as _

# In a tie the earlier one wins. Korean shares its bytes with Chinese, so it can only be chosen.
ENCODINGS = {
    "utf-8": "UTF-8",
    "windows-1252": _("Windows-1252 (Western European)"),
    "gb18030": _("GBK (Simplified Chinese)"),
    "windows-1250": _("Windows-1250 (Central European)"),
    "windows-1251": _("Windows-1251 (Cyrillic)"),
    "cp950": _("Big5 (Traditional Chinese)"),
    "cp932": _("Shift JIS (Japanese)"),
    "cp949": _("Windows-949 (Korean)"),
    "windows-1254": _("Windows-1254 (Turkish)"),
    "windows-1253": _("Windows-1253 (Greek)"),
    "cp874": _("Windows-874 (Thai)"),
    "cp850": _("DOS 850 (Western European)"),
}
LEAST_LIKENESS = 0.3
SIGNS, SIGNS_IN_WORDS = "²³¹ºª±½¼¾€£¥µØø§“”„‘«»…•®©™¿¡№", "°·×–—’\xa0"
WORD = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")


def _sign(word: str, index: int) -> bool:
    is_inside = word[index - 1 : index].isalpha() and word[index + 1 : index + 2].isalpha()
    return word[index] in SIGNS_IN_WORDS or (word[index] in SIGNS and not is_inside)


def _latin(letters: str, word: str) -> float:
    is_word = (re.search("[A-Za-z]", word) and not re.search(r"[^\x00-\x7f]{4}", word)) or len(word) == 1
    score = 0
    for index, character in enumerate(word):
        if character.isascii():
            continue
        if _sign(word, index) or (is_word and character.lower() in letters):
            score += 1
        else:
            score -= 1
    return score


def _cyrillic(word: str) -> float:
    letters = word.strip(SIGNS + SIGNS_IN_WORDS)
    is_word = re.fullmatch("[А-ЯЁІЇЄ]?[а-яёіїє]*|[А-ЯЁІЇЄ]+|[км]Вт", letters) or letters.isascii()
    beyond_ascii = sum(not each.isascii() for each in word)
    if not is_word:
        return -beyond_ascii
    if letters.isupper():
        return 0.9 * beyond_ascii
    return beyond_ascii


def _double_byte(encoding: str, signs: Container[int], common: range, word: str) -> float:
    score = 0.0
    for index, each in enumerate(word):
        pair = each.encode(encoding)
        code = int.from_bytes(pair)
        weight = sum(byte > 0x7F for byte in pair)
        is_among_letters = all(re.fullmatch("[A-Za-z]", word[at : at + 1]) for at in (index - 1, index + 1))
        is_common = code in common and not is_among_letters
        is_usual = (code in signs or is_common) and (encoding != "gb18030" or pair[-1] > 0xA0)
        if is_usual:
            score += weight
    return score


_JUDGES: dict[str, Callable[[str], float]] = {
    "windows-1252": partial(_latin, "àáâãäåæçèéêëíîïñòóôõöøùúûüß"),
    "gb18030": partial(
        _double_byte, "gb18030", {*range(0xA1A1, 0xA3FF), *range(0xA8A1, 0xA8BB)}, range(0xB0A1, 0xD7FA)
    ),
    "windows-1250": partial(_latin, "ąćęłńóśźżáčďéěíňřšťúůýžőűăâîşţäöüßôľđ"),
    "windows-1251": _cyrillic,
    "cp950": partial(_double_byte, "cp950", range(0xA140, 0xA2B0), range(0xA440, 0xC67F)),
    "cp932": partial(_double_byte, "cp932", range(0x8140, 0x8397), range(0x889F, 0x9873)),
}


def likeliest_code_page(data: bytes) -> str | None:
    scores = {}
    for encoding, judge in _JUDGES.items():
        with suppress(UnicodeError):
            text = data.decode(encoding)
            words = WORD.findall("\n".join(line[:2000] for line in text.splitlines() if not line.isascii())[:50_000])
            high_bytes = sum(byte > 0x7F for byte in "".join(words).encode(encoding))
            scores[encoding] = sum(map(judge, words)) / max(high_bytes, 1)
    best = max(scores, key=scores.__getitem__, default=None)
    if best and scores[best] >= LEAST_LIKENESS:
        return best
    return None
