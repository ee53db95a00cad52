"""Words as people type them, for forms and spreadsheets alike."""

import re
import unicodedata

YES = frozenset(["true", "yes", "y", "1", "on", "x", "是", "有"])
NO = frozenset(["false", "no", "n", "0", "off", "否", "无"])
# SQLite stores these, and PostgreSQL refuses them.
UNSTORABLE = re.compile(r"[\x00\ud800-\udfff]")


def plain(text: str) -> str:
    """Text without its case or punctuation, for matching names."""
    return " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def squeezed(text: str) -> str:
    """Without its spaces too, for matching headings."""
    return plain(text).replace(" ", "")


def key_part(part: object) -> str:
    """One value of a row's key. Acknowledgements store this wording, so it must not change."""
    return f"{part:g}" if isinstance(part, float) else str(part)


def printable(text: str) -> str:
    """Without control characters, which could steer a terminal."""
    return "".join(character if character.isprintable() else " " for character in text)


def quoted(value: object) -> str:
    """What someone typed, short and printable, for a message."""
    text = printable(str(value)[:41])
    if len(text) > 40:
        text = text[:40] + "…"
    return f"“{text}”"
