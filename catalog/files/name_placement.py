"""Where a file belongs, as its name or its folder's says."""

import re
from contextlib import suppress
from pathlib import PurePosixPath

from django.utils.translation import gettext as _

from catalog.files.formats import BadFile
from catalog.product import UnitName, product
from catalog.snapshot import Snapshot
from catalog.tables import Values
from catalog.words import plain, quoted

NARROWING = ("mounting", "output_shaft", "ratio")
BUILD_WORDS = {
    "mounting": {"foot": r"\bf(oo|ee)t\b|底脚", "flange": r"\bflanged?\b|法兰", "shaft": r"\bshaft mount|轴装"},
    "output_shaft": {"solid": r"\bsolid\b|实心", "hollow": r"\bhollow\b|空心"},
}


def place(family: str, series: str = "", size: str = "") -> Values:
    return {"family": family, "series": series, "size": size, "mounting": "", "output_shaft": "", "ratio": None}


def place_by_name(catalog: Snapshot, path: str) -> tuple[Values, str]:
    """Also gives the name to keep it under, which begins with its folder's if that is what placed it."""
    file = PurePosixPath(path)
    names = {file.stem: file.name} | {folder: f"{folder} {file.name}" for folder in reversed(file.parent.parts)}
    for name, kept in names.items():
        if unit := _unit_in(catalog, name):
            return _place_of_unit(catalog, unit, name), kept
    for name, kept in names.items():
        words = plain(re.sub("([一-鿿]+)", r" \1 ", name)).split()
        if any(re.fullmatch("[a-z]*[0-9]{1,3}", word) and not catalog.series.get(word.upper()) for word in words[:2]):
            break  # It looks like a size that we do not have, so a wider place would be a guess.
        if series := catalog.series.get("".join(words[:1]).upper()):
            return place(series.family_id, series.code), kept
        for family in catalog.family:
            if any(
                f"{' '.join(words)} ".startswith(f"{plain(each)} ")
                for each in (family.code, family.name, catalog.english.family.require(family.code).name)
            ):
                return place(family.code), kept
    message = _("%(name)s names no size, series or family. Begin the name with one, or choose where the file belongs.")
    raise BadFile(message % {"name": quoted(file.stem)})


def build_in(name: str) -> Values:
    """The mounting and the output shaft, where the name says just one in words."""
    found = {
        column: [value for value, words in choices.items() if re.search(words, plain(name))]
        for column, choices in BUILD_WORDS.items()
    }
    return {column: values[0] for column, values in found.items() if len(values) == 1}


def _unit_in(catalog: Snapshot, name: str) -> UnitName | None:
    with suppress(ValueError):
        return product().unit_name(catalog, re.sub(r"\s*\([0-9]+\)\Z", "", name))  # Without a copy's number.
    return None


def _place_of_unit(catalog: Snapshot, unit: UnitName, name: str) -> Values:
    """The designation's build and ratio narrow the place: a hollow unit's drawing is not a solid one's."""
    found = place(catalog.series.require(unit.series).family_id, unit.series, unit.size)
    for index, column in enumerate(BUILD_WORDS):
        if len(values := {build[index] for build in unit.builds}) == 1:
            found[column] = values.pop()
    # Only straight after the size: a later number is a revision or a date.
    if not (unit.ratio and re.search(rf"{unit.size}[-_ ](?:i=?)?{unit.ratio:g}(?![0-9])", name, re.IGNORECASE)):
        return found
    if not product().has_ratio(catalog, unit.series, unit.size, unit.ratio):
        message = _(
            "%(series)s %(size)s has no ratio %(ratio)g. For several sizes, attach it to each, or to the series."
        )
        raise BadFile(message % unit._asdict())
    return found | {"ratio": unit.ratio}
