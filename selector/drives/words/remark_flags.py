"""Words in a remark that change what is to be supplied."""

import re
from functools import lru_cache

from selector.drives.words.heading_parts import folded

POINTS = {
    "hazardous_area": (
        r"flame-? ?proof|explosion|\batex\b|\bflp\b|\bex[ -]?(?:d|e|t[bc]?|db|proof|schutz|zone)\b|hazardous"
        r"|\bzon[ea] ?2[012]\b"
        r"|\Azon[ea] ?[012]\Z|\bdiv(?:ision)?\.? ?[12]\b|antideflagrante|防爆|隔爆"
    ),
    "backstop": r"back-? ?stop|hold-? ?back|anti-? ?run-?back|rucklaufsperre|antir+etorno|逆止",
    "brake": r"\bbrakes?\b|brems|\bfreno|制动|抱闸",
    "inverter": r"\bv[fs]d|\bvvvf|\bvdf\b|inverter|variable[ -](?:speed|freq)|umrichter|\bfu\b|variador|变频",
    "reversing": r"reversi|(?:direction|rotation)\W+both|both directions|bi-?directional|正反转|可逆",
    "standby": r"stand-? ?by|\d ?[x×] ?\d+ ?%|duty ?[/+]|\bspare unit|备用|\d用\d备|一用一备",
    "several": (
        r"\b(?:[2-9]|\d\d) ?(?:off|nos?|pcs|sets|units|stk|stuck|uds)\b|[2-9两] ?[台套]|\b(?:qty|quantity)\W*[2-9]"
        r"|\A[2-9] ?[x×] ?[a-z]{3}|\b(?:two|three|four|five|six) (?:off?|required|units|identical|sets)\b"
    ),
    "prime_mover": r"diesel|\bengine\b|verbrennungsmotor|柴油机|内燃机",
    "orientation": r"vertical|shaft (?:down|up)|senkrecht|立式",
    "load_class": r"(?:heavy|severe) shock|starke stosse|choques fuertes|[强重]\w?冲击",
    "transmission": r"\bv-? ?belt|chain drive|keilriemen|kettentrieb|三角带|[链带]传动",
    "cancelled": (
        r"do not quote|\bfuture\b|\bre-?use|supersed|(?:scope|quote|required|included?)\W+(?:no|n)\Z|"
        r"\bdeleted?\b|cancel|\bvoid\b|\Anot required|not in scope|\bby others\Z|\bon hold|\Ahold\Z|obsolete|entfallt"
        r"|storniert|gestrichen|anulad|eliminad|取消|删除|作废|暂缓"
    ),
}
DENIED_BEFORE = r"(?:\b(?:no|non|not|without|w/o|ohne|kein\w*|sin)[ -]|无|不带|不需要?|非)"
DENIED_AFTER = r"\w*:? ?(?:not (?:req|need)|no\b|nein\b)"
_FOUND = {name: re.compile(pattern) for name, pattern in POINTS.items()}


@lru_cache(maxsize=2000)
def points_in(text: str) -> tuple[str, ...]:
    """
    >>> points_in("Flameproof motor, no brake; VFD")
    ('hazardous_area', 'inverter')
    """
    words = folded(text[:2000])
    return tuple(
        name for name, pattern in _FOUND.items() if any(_is_meant(words, each) for each in pattern.finditer(words))
    )


def _is_meant(words: str, match: re.Match[str]) -> bool:
    return not (
        re.search(rf"{DENIED_BEFORE}\Z", words[: match.start()]) or re.match(DENIED_AFTER, words[match.end() :])
    )
