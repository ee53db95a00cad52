"""The words for a mounting and an output shaft, in a file's name or in a price list."""

import re
from typing import Any

from catalog.words import plain

BUILD_WORDS = {
    "mounting": {"foot": r"\bf(oo|ee)t\b|底脚", "flange": r"\bflanged?\b|法兰", "shaft": r"\bshaft mount|轴装"},
    "output_shaft": {"solid": r"\bsolid\b|实心", "hollow": r"\bhollow\b|空心"},
}


def build_said(text: str) -> dict[str, Any]:
    """The mounting and the output shaft, where the text says just one in words."""
    found = {
        column: [value for value, words in choices.items() if re.search(words, plain(text))]
        for column, choices in BUILD_WORDS.items()
    }
    return {column: values[0] for column, values in found.items() if len(values) == 1}
