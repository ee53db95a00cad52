"""The designations in a file's name, or in a folder's."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from catalog.built_unit import BuiltUnit
from catalog.file_builds import x_sizes
from catalog.files.name_words import code_in, words_of
from catalog.product import product
from catalog.snapshot import Snapshot

_MOST_LETTERS = 6
# Only the size tells how many stages such a B or X code has.
_SEVERAL_STAGES = re.compile("[BX][WL]?[DY]?[ES]")


def unit_in(catalog: Snapshot, name: str) -> BuiltUnit | None:
    with suppress(ValueError):
        return product().unit_name(catalog, code_in(name)).built
    return None


def words_in_code(catalog: Snapshot, name: str, kept: BuiltUnit) -> set[str]:
    """In capitals. `kept` is what is taken from the code, which may lack its numbers."""
    named = product().unit_name(catalog, code_in(name))
    unread = list(named.unread)
    for part in ("ratio", "motor_kw"):
        if part in named.built.parts and part not in kept.parts:
            unread.append(f"{named.built.parts[part]:g}")
    return set(words_of(code_in(name).upper())) - set(words_of(" ".join(unread).upper()))


def codes_in(catalog: Snapshot, name: str) -> dict[str, BuiltUnit]:
    """Each up to its size, as "SA97" and "SAF 97" are."""
    words = words_of(name.upper())
    found: dict[str, BuiltUnit] = {}
    for word, following in zip(words, [*words[1:], ""], strict=False):
        code = word
        if following.isdigit() and (word.isalpha() or catalog.series.get(word)):
            code = f"{word} {following}"
        # One letter and a number is more often a position or a sheet: B3, B5.
        is_code = code.isascii() and code[-1].isdigit() and sum(map(str.isalpha, code)) > (code[0] == "B")
        unit = unit_in(catalog, code) if is_code and not catalog.series.get(code) else None
        if unit and unit not in found.values():
            found[code] = unit
    return found


def lettered_in(catalog: Snapshot, name: str) -> BuiltUnit | None:
    """What a code's letters state with no size, as "DCYK" does, in the first series that they suit."""
    letters = "".join(words_of(code_in(name))[:1])
    if not (letters.isascii() and letters.isalpha() and letters.isupper()) or len(letters) > _MOST_LETTERS:
        return None
    if _SEVERAL_STAGES.match(letters):
        return None
    for series in catalog.series:
        if not letters.startswith((series.code[0], "X")):
            continue
        sizes = [row.size for row in catalog.size.under(series.code)]
        for size in sizes[-1:] + x_sizes(catalog, series.code)[-1:]:
            unit = unit_in(catalog, letters + size)
            if unit and unit.series == series.code:
                return replace(unit, size="")
    return None
