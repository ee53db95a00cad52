"""Reads the model in a price list: a code, perhaps with its mounting or its shaft in words, as in "S77 flange"."""

import re
from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.build_words import BUILD_WORDS, build_said
from catalog.built_unit import BuiltUnit
from catalog.choices import MOUNTINGS, OUTPUT_SHAFTS
from catalog.families import profile_of
from catalog.product import UnitName, product
from catalog.snapshot import Snapshot
from catalog.words import quoted

_ANY_WORD = "|".join(words for choices in BUILD_WORDS.values() for words in choices.values())
_PHRASE = re.compile(
    rf"[(（]?(?:{_ANY_WORD})(?:ed|ing)?(?:[- ]*(?:output|shaft(?! mount)|mount(?:ed|ing)?|轴|安装|式))*[)）]?",
    re.IGNORECASE,
)


def read_model(catalog: Snapshot, model: str) -> tuple[UnitName, dict[str, str]]:
    """The unit, and the parts that the model gives in words. Raises `ValueError`, with the reason."""
    code = _PHRASE.sub(" ", model).strip(" ,，-_/")
    if not code or not _PHRASE.search(model):
        return product().unit_name(catalog, model), {}
    with suppress(ValueError):
        whole = product().unit_name(catalog, model)
        if not whole.unread:  # An added range's code may hold such a word.
            return whole, {}
    said: dict[str, str] = {}
    for phrase in _PHRASE.finditer(model):
        for part, value in build_said(phrase[0]).items():
            if said.setdefault(part, value) != value:
                raise ValueError(_("%(typed)s names two builds. Give each a row.") % {"typed": quoted(model)})
    return _as_said(catalog, product().unit_name(catalog, code), said, model), said


def parts_in_cell(text: str) -> dict[str, str]:
    """Nothing where it holds other words too, as "no flange" does."""
    return {} if _PHRASE.sub("", text).strip(" ,，") else build_said(text)


def builds_with(catalog: Snapshot, unit: UnitName, mounting: str = "", output_shaft: str = "") -> list[tuple[str, str]]:
    builds = unit.builds or product().builds(catalog, unit.series)
    return [each for each in builds if mounting in ("", each[0]) and output_shaft in ("", each[1])]


def build_words(mounting: str = "", output_shaft: str = "") -> str:
    words = [str(MOUNTINGS.get(mounting, mounting)), str(OUTPUT_SHAFTS.get(output_shaft, output_shaft))]
    return ", ".join(filter(None, words))


def _as_said(catalog: Snapshot, unit: UnitName, said: dict[str, str], model: str) -> UnitName:
    """A plain code also names its size, so words may lead from it to another build. They never undo a code's letter."""
    mounting, shaft = product().usual_build(catalog, unit.series)
    usual = {"mounting": mounting, "output_shaft": shaft}
    lettered = {part: value for part in usual if (value := getattr(unit.built, part)) not in ("", usual[part])}
    if builds_with(catalog, unit, **said) or any(said.get(part, value) != value for part, value in lettered.items()):
        return unit
    named = {stem: product().unit_name(catalog, stem) for stem in product().stems(catalog, unit.series, unit.size)}
    fitting = {stem: each for stem, each in named.items() if builds_with(catalog, each, **lettered | said)}
    nearest = {stem: each for stem, each in fitting.items() if builds_with(catalog, each, **usual | lettered | said)}
    found = nearest or fitting
    if not found:
        return unit
    if len({tuple(_deciding(catalog, each.built).items()) for each in found.values()}) > 1:
        words = {"typed": quoted(model), "codes": ", ".join(found)}
        raise ValueError(_("%(typed)s could be any of %(codes)s. Give its code.") % words)
    other = next(iter(found.values()))
    replaced = _deciding(catalog, unit.built)
    options = {key: value for key, value in unit.built.options if key not in replaced}
    built = replace(unit.built, mounting=other.built.mounting, output_shaft=other.built.output_shaft)
    return unit._replace(
        builds=other.builds,
        options=tuple(code for code in unit.options if code not in replaced.values()),
        built=built.with_options(options | _deciding(catalog, other.built)),
    )


def _deciding(catalog: Snapshot, built: BuiltUnit) -> dict[str, str]:
    """Its options that decide the mounting or the shaft."""
    options = profile_of(catalog.series.require(built.series).family_id).build_options
    return {key: value for key, value in built.options if key in options and BUILD_WORDS.keys() & options[key].parts}
