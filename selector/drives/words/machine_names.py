"""The listed machine in a plant's own description of it."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from catalog.snapshot import Snapshot, derived
from catalog.words import plain
from selector.drives.words.heading_parts import folded
from selector.duty.machine_search import CHINESE, fitting

# Other words for each listed name. A language model wrote them: they are model-labelled.
OTHER_NAMES = {
    "belt conveyor": r"\bbelt(?: feeder)?\Z|\w*band\b|(?:gurt|band)forderer|\A(?:faja|cinta|banda|correa)|r de banda",
    "screw conveyor": r"\bscrew\Z|\w*schnecke\w*|sinfin|tornillo|\brosca\b",
    "bucket elevator": r"becherwerk|elevador de cangilones|\bleg\Z",
    "drag conveyor": r"\w*kettenforderer|kratzer\w*|redler|transportador de cadena|\bdrag\Z",
    "apron feeder": r"plattenband|alimentador de placas",
    "agitator": r"\w*ruhrwerk|ruhrer|agitador\w*",
    "mixer": r"\w*mischer|mezclador\w*",
    "crusher": r"\w*brecher|triturador\w*|chancador\w*",
    "ball mill": r"kugelmuhle|molino de bolas",
    "thickener": r"\w*eindicker|espesador",
    "sludge scraper": r"\w*raumer",
    "flocculator": r"floculador",
    "winch": r"\w*winde\b|cabrestante",
    "roller conveyor": r"roller table|rollgang|rollenbahn",
    "conveyor": r"\w*forderer|transportador\w*|conductor",
}
# What follows says where the machine stands, or what it serves.
ELSEWHERE = re.compile(
    r"\s(?:at|for|to|under|from|feeding|below|after|before|in|with|zum?|zur|fur|unter|a|al|hacia|bajo)\s|[(,;]"
)
AFTER_THE_NAME = re.compile(r"(?:\s(?:drives?|no|nr|unit|main|[a-z]|[a-z]{0,4} ?\d\w*|north|south|east|west))+\Z")


class Found(NamedTuple):
    name: str
    is_doubtful: bool


@derived
def _finder(catalog: Snapshot) -> Callable[[str], Found | None]:
    return lru_cache(maxsize=2000)(lambda text: _find(text, catalog))


def machine_in(text: str, catalog: Snapshot) -> Found | None:
    """The last listed name in the text. It is doubtful if more words follow, as in “crusher dust screen”."""
    return _finder(catalog)(text[:120])


def _find(text: str, catalog: Snapshot) -> Found | None:
    head = AFTER_THE_NAME.sub("", plain(ELSEWHERE.split(folded(text))[0]))
    for part in (" ".join(CHINESE.sub(" ", head).split()), "".join(CHINESE.findall(head))):
        if part.isascii():
            pieces, joint = part.split(), " "
        else:
            pieces, joint = list(part), ""
        for end in range(len(pieces), 0, -1):
            for start in range(max(0, end - 8), end):
                name = joint.join(pieces[start:end])
                if name == "elevator":
                    return Found("bucket elevator", False)  # In a plant's list, and not the passenger lift.
                if fitting(name, catalog) and (end == len(pieces) or not _other_name(part)):
                    return Found(name, end < len(pieces))
        if name := _other_name(part):
            return Found(name, False)
    return None


def _other_name(text: str) -> str:
    """German puts the machine last in a word, and Spanish first in a phrase: the earliest word that is one counts."""
    places = {name: match.start() for name, pattern in OTHER_NAMES.items() if (match := re.search(pattern, text))}
    return min(places, key=lambda name: (name == "conveyor", places[name], name == "belt conveyor"), default="")
