"""The site's languages. English is the one that texts are stored and keyed in."""

from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.utils import translation

ENGLISH, CHINESE = "en", "zh-hans"


def every_language() -> list[tuple[str, str]]:
    return list(settings.LANGUAGES)


def other_languages() -> list[tuple[str, str]]:
    return [(code, name) for code, name in settings.LANGUAGES if code != ENGLISH]


def active() -> str:
    return translation.get_language() or ENGLISH


def in_every_language(say: Callable[[], Any]) -> list[Any]:
    """What is typed or uploaded must be read alike, whichever language its reader has chosen. English comes last."""
    said = []
    for code, _name in reversed(settings.LANGUAGES):
        with translation.override(code):
            said.append(say())
    return said


def spellings(label: object) -> list[str]:
    if isinstance(label, str):
        return [label]
    return in_every_language(label.__str__)
