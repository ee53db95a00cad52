"""Where a file belongs, and which build it shows, as its name and its folders' say."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.file_builds import build_columns, build_in_words
from catalog.files.formats import DRAWING_WORDS, MANUAL_WORDS, PRIVATE_WORDS, BadFile
from catalog.files.name_words import build_in, code_in, options_in, words_of
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.words import plain, quoted

if TYPE_CHECKING:
    from catalog.tables import Values

_SERIES_WORDS = re.compile(r"series|baureihe|系列", re.IGNORECASE)
# A folder of this name holds files of every kind.
_WHOLE_CATALOGUE = re.compile(r"catalog|样本", re.IGNORECASE)


class Reading(NamedTuple):
    """`name` is the one to keep it under. It begins with the folders that say something, so that it stays distinct."""

    where: Values
    name: str
    built: BuiltUnit
    doubt: str  # Why the build cannot be told. That does not matter to a manual.


def place(family: str, series: str = "", size: str = "") -> Values:
    return {"family": family, "series": series, "size": size} | build_columns(BuiltUnit())


def read_path(catalog: Snapshot, path: str, target: Values | None = None) -> Reading:
    """With a `target`, the path tells only the build. Raises `BadFile` if it names no one place."""
    file = PurePosixPath(path)
    names = [file.stem, *reversed(file.parent.parts)]  # The nearest first.
    telling = {_kind_folder(names)}
    if target:
        where = target
    else:
        where, placed_by = _place_of(catalog, names)
        telling.add(placed_by)
    options = options_at(catalog, where["family"], where["series"])
    built = BuiltUnit(where["series"], where["size"])
    for name in names:
        if coded := _coded_build(catalog, name, where):
            built = coded
            telling.add(name)
            break
    doubt = ""
    try:
        built, worded = _with_words(catalog, built, names, options)
        telling.update(worded)
    except BadFile as error:
        doubt = str(error)
    telling.update(name for name in names if PRIVATE_WORDS.search(name))
    folders = [folder for folder in file.parent.parts if folder in telling]
    return Reading(where, " ".join([*folders, file.name]), built, doubt)


def options_at(catalog: Snapshot, family: str, series: str) -> dict[str, dict[str, str]]:
    """The series' options with their choices, or else those of all the family's series."""
    options: dict[str, dict[str, str]] = {}
    for each in catalog.series_of(family):
        if series in ("", each.code):
            for key, choices in product().options(catalog, each.code).items():
                options.setdefault(key, {}).update(choices)
    return options


def _kind_folder(names: list[str]) -> str:
    """The nearest name that says whether it is a manual or a drawing."""
    if MANUAL_WORDS.search(names[0]) or DRAWING_WORDS.search(names[0]):
        return names[0]
    for folder in names[1:]:
        says_one = bool(MANUAL_WORDS.search(folder)) != bool(DRAWING_WORDS.search(folder))
        if says_one and not _WHOLE_CATALOGUE.search(folder):
            return folder
    return ""


def _place_of(catalog: Snapshot, names: list[str]) -> tuple[Values, str]:
    """With the name that tells it."""
    for name in names:
        unit = _unit_in(catalog, name)
        if unit is None:
            continue
        first, second, *_rest = [*words_of(name.upper()), "", ""]
        series = catalog.series.get(first)
        if series and catalog.size.get(first, second) and not _is_made(catalog, unit):
            return place(series.family_id, first, second), name
        if series is None or unit.ratio or second == unit.size:
            return place(catalog.series.require(unit.series).family_id, unit.series, unit.size), name
        if not _SERIES_WORDS.search(name):
            message = _(
                "%(code)s may be the series %(code)s, or size %(size)s of %(series)s. "
                "Choose where the file belongs, or write “%(code)s series” or “%(unit)s” in its name."
            )
            usual = product().usual_designation(catalog, unit.series, unit.size)
            raise BadFile(message % {"code": series.code, "series": unit.series, "size": unit.size, "unit": usual})
    for name in names:
        words = plain(" ".join(words_of(name))).split()
        if any(re.fullmatch("[a-z]*[0-9]{1,3}", word) and not catalog.series.get(word.upper()) for word in words[:2]):
            break  # It looks like a size that we do not have, so a wider place would be a guess.
        if series := catalog.series.get("".join(words[:1]).upper()):
            return place(series.family_id, series.code), name
        for family in catalog.family:
            titles = (family.code, family.name, catalog.english.family.require(family.code).name)
            if any(f"{' '.join(words)} ".startswith(f"{plain(title)} ") for title in titles):
                return place(family.code), name
    message = _("%(name)s names no size, series or family. Begin the name with one, or choose where the file belongs.")
    raise BadFile(message % {"name": quoted(names[0])})


def _unit_in(catalog: Snapshot, name: str) -> BuiltUnit | None:
    with suppress(ValueError):
        return product().unit_name(catalog, code_in(name)).built
    return None


def _coded_build(catalog: Snapshot, name: str, where: Values) -> BuiltUnit | None:
    """What a designation of this very size states, without the numbers that may be something else."""
    unit = _unit_in(catalog, name)
    if unit is None or (unit.series, unit.size) != (where["series"], where["size"]):
        return None
    if unit.motor_kw and not catalog.standard_motor.get(unit.motor_kw) and "kw" not in name.lower():
        unit = replace(unit, motor_kw=None)
    if unit.ratio and not _is_ratio(catalog, unit, name):
        unit = replace(unit, ratio=None)
    return unit


def _is_made(catalog: Snapshot, unit: BuiltUnit) -> bool:
    return unit.ratio is None or product().has_ratio(catalog, unit.series, unit.size, unit.ratio)


def _is_ratio(catalog: Snapshot, unit: BuiltUnit, name: str) -> bool:
    """A number straight after the size must be one. A later one counts only if it is joined to the code, and made."""
    assert unit.ratio
    number = re.escape(f"{unit.ratio:g}") + "(?![0-9])"
    is_made = _is_made(catalog, unit)
    if not re.search(rf"{unit.size}[-_ ](?:i=?)?{number}", name, re.IGNORECASE):
        return is_made and bool(re.search(rf"(?:[0-9A-Z]-|\bi ?=? ?){number}", name))
    if not is_made:
        message = _(
            "%(series)s %(size)s has no ratio %(ratio)g. For several sizes, attach it to each, or to the series."
        )
        raise BadFile(message % {"series": unit.series, "size": unit.size, "ratio": unit.ratio})
    return True


def _with_words(
    catalog: Snapshot, coded: BuiltUnit, names: list[str], options: dict[str, dict[str, str]]
) -> tuple[BuiltUnit, list[str]]:
    """The build with what the names say in words, and the names that say something."""
    own_options = {key: choices for key, choices in options.items() if key not in ("mounting", "output_shaft")}
    said = {name: _said_in(name, own_options) for name in names}
    telling = [name for name in names if said[name].parts]
    built = coded
    for name in telling:
        built = _made_way_for(catalog, built, said[name])
    for name in telling:
        words = {"name": quoted(name), "build": build_in_words(said[name], options)}
        if any(built.parts.get(part, value) != value for part, value in said[name].parts.items()):
            message = _("%(name)s says “%(build)s”, and the rest of the name says “%(other)s”. Rename one of them.")
            raise BadFile(message % (words | {"other": build_in_words(built, options)}))
        if any(value not in options.get(column, ()) for column, value in build_in(name).items()):
            raise BadFile(_("%(name)s says “%(build)s”, and no such unit is made. Rename it.") % words)
        built = replace(built, **build_in(name)).with_options(dict(built.options + said[name].options))
    return built, telling


def _said_in(name: str, options: dict[str, dict[str, str]]) -> BuiltUnit:
    return BuiltUnit(**build_in(name)).with_options(options_in(name, options))


def _made_way_for(catalog: Snapshot, coded: BuiltUnit, said: BuiltUnit) -> BuiltUnit:
    """The plain unit's code is also the size's name, so `Hollow/DCY315.pdf` is no contradiction."""
    differing = {part for part, value in said.parts.items() if coded.parts.get(part, value) != value}
    if not differing or not coded.size:
        return coded
    plain_unit = _unit_in(catalog, f"{coded.series}{coded.size}")
    if plain_unit is None or not plain_unit.covers(coded) or not differing <= plain_unit.parts.keys():
        return coded
    output_shaft = coded.output_shaft
    if said.output_shaft or said.options:
        output_shaft = ""
    options = {key: choice for key, choice in coded.options if not plain_unit.option(key)}
    return replace(coded, mounting="", output_shaft=output_shaft).with_options(options)
