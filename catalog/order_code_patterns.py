"""A range's order code, as a pattern such as {code}{size}-{ratio}."""

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

from django.utils.translation import gettext as _

USUAL_ORDER_CODE = "{code}{size}-{ratio}"
MOTOR_PLACES = ("{motor_kw}", "{poles}")
FIGURE_PLACES = ("{size}", "{ratio}", *MOTOR_PLACES)
OWN_PLACES = ("{code}", "{mounting}", *FIGURE_PLACES)
SEPARATORS = " -/_"


def option_name(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", text.lower()))


@lru_cache(maxsize=256)
def pieces(pattern: str, with_motor: bool = True) -> tuple[str, ...]:
    """Its places, separators and other text. With no motor, a part that says nothing else is left out.

    >>> "".join(pieces("{code}{Size}-Y{motor_kw}-{poles}P-{ratio}", with_motor=False))
    '{code}{size}-{ratio}'
    """
    parts: list[list[str]] = [[]]
    for piece in filter(None, re.split(rf"(\{{[^{{}}]*\}}|[{re.escape(SEPARATORS)}])", pattern)):
        if piece in SEPARATORS:
            parts.append([])
        if piece.startswith("{") and piece.endswith("}"):
            piece = f"{{{option_name(piece)}}}"
        parts[-1].append(piece)
    if not with_motor:
        parts = [_without_motor(part) for part in parts]
    return tuple(piece for part in parts for piece in part)


def _without_motor(part: list[str]) -> list[str]:
    rest = [piece for piece in part if piece not in MOTOR_PLACES]
    if rest == part or any(map(is_place, rest)):
        return rest
    return []


def is_place(piece: str) -> bool:
    return piece[0] == "{" and piece[-1] == "}"


def options_in(pattern: str) -> list[str]:
    return [piece[1:-1] for piece in pieces(pattern) if is_place(piece) and piece not in OWN_PLACES]


def written(parts: tuple[str, ...], values: Mapping[str, str]) -> str:
    """An empty place leaves no double separator.

    >>> written(pieces("{code}-{mounting}-{size}"), {"code": "R", "size": "37"})
    'R-37'
    """
    text = ""
    for piece in parts:
        if is_place(piece):
            text += values.get(piece[1:-1], "")
        elif not text.endswith(piece) or piece not in SEPARATORS:
            text += piece
    return text.rstrip(SEPARATORS)


def pattern_fault(pattern: str) -> str:
    parts = pieces(pattern)
    figures = [piece for piece in parts if piece in FIGURE_PLACES]
    if any(not is_place(piece) and not re.fullmatch(r"[A-Za-z0-9 /_.=:+-]+", piece) for piece in parts):
        return _("Outside its {…} places it may hold Latin letters, digits, spaces and - / _ . = : +")
    if figures[:1] != ["{size}"] or "{ratio}" not in figures:
        return _("It needs {size}, and {ratio} after it, as in {code}{size}-{ratio}.")
    if len(places := list(filter(is_place, parts))) != len(set(places)):
        return _("Each place may stand in it only once.")
    if parts[0] != "{code}" and not parts[0][0].isalpha():
        return _("It must begin with {code}, or with letters.")
    if any(first in FIGURE_PLACES and second in FIGURE_PLACES for first, second in pairwise(parts)):
        return _("Two figures would run together. Put a hyphen between them.")
    return ""
