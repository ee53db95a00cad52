"""Where a file belongs, and which build it shows, as its name and its folders' say."""

from __future__ import annotations

import re
from dataclasses import replace
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext as _

from catalog.build_words import BUILD_WORDS
from catalog.built_unit import BuiltUnit
from catalog.file_builds import build_columns, build_in_words
from catalog.files.formats import DRAWING_WORDS, MANUAL_WORDS, PRIVATE_WORDS, BadFile
from catalog.files.name_codes import codes_in, lettered_in, unit_in, words_in_code
from catalog.files.name_words import build_in, options_in, other_words, trade_words_in, words_of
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
    unread: tuple[str, ...] = ()  # The words that may state a build, and were not understood.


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
        _require_one_size(catalog, placed_by)
    options = options_at(catalog, where["family"], where["series"])
    built = BuiltUnit(where["series"], where["size"])
    coded_by = ""
    for name in names:
        if coded := _coded_build(catalog, name, where):
            built, coded_by = coded, name
            telling.add(name)
            break
    doubt = ""
    try:
        _require_one_build(catalog, coded_by, where)
        built, worded = _with_words(catalog, built, names, options)
        telling.update(worded)
    except BadFile as error:
        doubt = str(error)
    telling.update(name for name in names if PRIVATE_WORDS.search(name))
    folders = [folder for folder in file.parent.parts if folder in telling]
    unread = [word for name in reversed(names) for word in _unread(catalog, name, where, built, name == coded_by)]
    return Reading(where, " ".join([*folders, file.name]), built, doubt, tuple(dict.fromkeys(unread)))


def _require_one_size(catalog: Snapshot, name: str) -> None:
    codes = codes_in(catalog, name)
    if len({(unit.series, unit.size) for unit in codes.values()}) > 1:
        message = _("It names several sizes: %(codes)s. Attach it to each, or to the series.")
        raise BadFile(message % {"codes": ", ".join(codes)})


def _require_one_build(catalog: Snapshot, name: str, where: Values) -> None:
    codes = _codes_at(catalog, name, where)
    if len(codes) > 1:
        message = _("It names several builds: %(codes)s. Attach a copy under each code.")
        raise BadFile(message % {"codes": ", ".join(codes)})


def _codes_at(catalog: Snapshot, name: str, where: Values) -> dict[str, BuiltUnit]:
    return {code: unit for code, unit in codes_in(catalog, name).items() if _is_at(unit, where)}


def _is_at(unit: BuiltUnit, where: Values) -> bool:
    return (unit.series, unit.size) == (where["series"], where["size"])


def _unread(catalog: Snapshot, name: str, where: Values, built: BuiltUnit, gave_code: bool) -> list[str]:
    """As they are written. A second code counts as read only if it says nothing against the build."""
    family = catalog.family.require(where["family"])
    known = [where["series"], where["size"], family.code, family.name, catalog.english.family.require(family.code).name]
    options = options_at(catalog, where["family"], where["series"])
    coded = _coded_build(catalog, name, where)
    if coded and (gave_code or _agrees(catalog, coded, built)):
        unit = unit_in(catalog, name)
        if unit and _is_at(unit, where):
            # Of two choices for one option, as in "M1 M2", a code keeps the first.
            choices = {choice for each in options.values() for choice in each if not choice.isdigit()}
            known += words_in_code(catalog, name, coded) - (choices - set(dict(coded.options).values()))
        elif where["size"]:
            known += _codes_at(catalog, name, where)
        else:
            known += words_of(name)[:1]
    understood = plain(" ".join(known)).split()
    written = {word.casefold(): word for word in words_of(name)}
    others = other_words(name, options, built)
    return [written.get(word, word) for word in others if word not in understood]


def _agrees(catalog: Snapshot, coded: BuiltUnit, built: BuiltUnit) -> bool:
    if coded.standard != built.standard:
        return False
    return coded.covers(built) or coded == unit_in(catalog, f"{coded.series}{coded.size}")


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
        unit = unit_in(catalog, name)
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
        if lettered := lettered_in(catalog, name):
            family_code = catalog.series.require(lettered.series).family_id
            if len(words[0]) > 1:
                return place(family_code, lettered.series), name
            if _SERIES_WORDS.search(name):  # "X series" has every count of stages.
                return place(family_code), name
    message = _("%(name)s names no size, series or family. Begin the name with one, or choose where the file belongs.")
    raise BadFile(message % {"name": quoted(names[0])})


def _coded_build(catalog: Snapshot, name: str, where: Values) -> BuiltUnit | None:
    """What a designation of this very size states, without the numbers that may be something else."""
    unit = unit_in(catalog, name)
    if not where["size"]:
        return None if unit else _lettered_build(catalog, name, where)
    if unit is None or not _is_at(unit, where):
        return next(iter(_codes_at(catalog, name, where).values()), None)
    if unit.motor_kw and not catalog.standard_motor.get(unit.motor_kw) and "kw" not in name.lower():
        unit = replace(unit, motor_kw=None)
    if unit.ratio and not _is_ratio(catalog, unit, name):
        unit = replace(unit, ratio=None)
    return unit


def _lettered_build(catalog: Snapshot, name: str, where: Values) -> BuiltUnit | None:
    """The series' own code stands for all its builds."""
    if catalog.series.get("".join(words_of(name.upper())[:1])):
        return None
    unit = lettered_in(catalog, name)
    if unit is None or catalog.series.require(unit.series).family_id != where["family"]:
        return None
    return replace(unit, series=where["series"]) if where["series"] in ("", unit.series) else None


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
    said = [(name, _said_in(name, own_options)) for name in names]
    said = [(name, each) for name, each in said if each.parts]
    for name in names:
        for word, meanings in trade_words_in(name, options).items():
            stated = [each for _name, each in said]
            said.append((name, _one_meaning(word, meanings, coded, stated, options)))
    built = coded
    for _name, each in said:
        built = _made_way_for(catalog, built, each)
    for name, each in said:
        words = {"name": quoted(name), "build": build_in_words(each, options)}
        if _differing(built, each):
            message = _("%(name)s says “%(build)s”, and the rest of the name says “%(other)s”. Rename one of them.")
            raise BadFile(message % (words | {"other": build_in_words(built, options)}))
        columns = {column: getattr(each, column) for column in BUILD_WORDS if getattr(each, column)}
        if any(value not in options.get(column, ()) for column, value in columns.items()):
            raise BadFile(_("%(name)s says “%(build)s”, and no such unit is made. Rename it.") % words)
        built = replace(built, **columns).with_options(dict(built.options + each.options))
    return built, [name for name, _each in said]


def _one_meaning(
    word: str, meanings: list[BuiltUnit], coded: BuiltUnit, stated: list[BuiltUnit], options: dict[str, dict[str, str]]
) -> BuiltUnit:
    """The one that suits the other words, and then the code."""
    for other in [*stated, coded]:
        meanings = [each for each in meanings if not _differing(other, each)] or meanings
    if len(meanings) > 1:
        builds = "; ".join(build_in_words(each, options) for each in meanings)
        message = _("“%(word)s” may mean several builds (%(builds)s). Write the code of one in the name.")
        raise BadFile(message % {"word": word, "builds": builds})
    return meanings[0]


def _differing(one: BuiltUnit, other: BuiltUnit) -> set[str]:
    return {part for part, value in other.parts.items() if one.parts.get(part, value) != value}


def _said_in(name: str, options: dict[str, dict[str, str]]) -> BuiltUnit:
    return BuiltUnit(**build_in(name)).with_options(options_in(name, options))


def _made_way_for(catalog: Snapshot, coded: BuiltUnit, said: BuiltUnit) -> BuiltUnit:
    """The plain unit's code is also the size's name, so `Hollow/DCY315.pdf` is no contradiction."""
    differing = _differing(coded, said)
    if not differing or not coded.size:
        return coded
    plain_unit = unit_in(catalog, f"{coded.series}{coded.size}")
    if plain_unit is None or not plain_unit.covers(coded) or not differing <= plain_unit.parts.keys():
        return coded
    output_shaft = coded.output_shaft
    if said.output_shaft or said.options:
        output_shaft = ""
    options = {key: choice for key, choice in coded.options if not plain_unit.option(key)}
    return replace(coded, mounting="", output_shaft=output_shaft).with_options(options)
