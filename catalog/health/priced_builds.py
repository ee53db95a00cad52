"""Which build a price is for. A code names it, and two codes may name the same one."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.families import profile_of
from catalog.health.priced_models import build_words, builds_with, read_model
from catalog.health.surcharge_options import options_of
from catalog.product import UnitName, product
from catalog.snapshot import Snapshot, derived
from catalog.tables import Values
from catalog.words import quoted

Band = tuple[float, float]


class PricedBuild(NamedTuple):
    """`stated` is what the price asks of a unit. `supplied` is what it buys: the parts left open are the usual ones."""

    stated: BuiltUnit
    supplied: BuiltUnit
    ratio: float | None  # One that its code names.

    @property
    def is_plain(self) -> bool:
        """Whether it asks only for the size."""
        return self.stated.parts.keys() == {"series", "size"}


def read_build(catalog: Snapshot, code: str, mounting: str = "", shaft: str = "") -> PricedBuild:
    """`mounting` and `shaft` are for a code that leaves them open. Raises `ValueError`, with the reason."""
    unit, said = read_model(catalog, code)
    words = {"typed": quoted(code)}
    chosen = dict(unit.built.options)
    unread = list(unit.unread)
    options = options_of(catalog, unit.series)
    for typed in unit.options:
        if typed.upper() in map(str.upper, chosen.values()):
            continue
        if key := next((key for key in options if typed in options[key]), ""):
            chosen[key] = typed
        else:
            unread.append(typed)
    if unit.has_motor:
        raise ValueError(
            _("%(typed)s names more than a size, a build and a ratio. A motor has a price of its own.") % words
        )
    if unread:
        raise ValueError(_why_unread(catalog, code, unread))
    asked = {part: value for part, value in (("mounting", mounting), ("output_shaft", shaft)) if value}
    for parts in (said, asked, said | asked):
        _require_made(catalog, unit, code, parts, said)
    mounting = mounting or said.get("mounting", "")
    shaft = shaft or said.get("output_shaft", "")
    fitting = builds_with(catalog, unit, mounting, shaft)
    stated = BuiltUnit(
        series=unit.series,
        size=unit.size,
        mounting=mounting or unit.built.mounting,
        output_shaft=shaft or unit.built.output_shaft,
        input=unit.built.input,
        standard=unit.built.standard,
    ).with_options(chosen)
    usual_input = profile_of(catalog.series.require(unit.series).family_id).usual_input
    supplied = replace(stated, mounting=fitting[0][0], output_shaft=fitting[0][1], input=stated.input or usual_input)
    if stated.standard and stated.covers(usual_of(catalog, unit.series, unit.size)):
        stated = BuiltUnit(unit.series, unit.size, standard=stated.standard)  # The size's price, in that standard.
    return PricedBuild(stated, supplied, unit.ratio)


def _why_unread(catalog: Snapshot, code: str, unread: list[str]) -> str:
    words = {"typed": quoted(code), "parts": ", ".join(map(quoted, unread))}
    for part in unread:
        with suppress(ValueError):
            product().unit_name(catalog, part)
            return _("%(typed)s names two builds. Give each a row.") % words
    return _("In %(typed)s, %(parts)s is not understood. A model names a size, a build and a ratio.") % words


def _require_made(catalog: Snapshot, unit: UnitName, code: str, asked: dict[str, str], said: dict[str, str]) -> None:
    """`said` is what the model gives in words."""
    is_as_said = all(said.get(part, value) == value for part, value in asked.items())
    if is_as_said and builds_with(catalog, unit, **asked):
        return
    cause = _("%(typed)s is not made as %(build)s.") % {"typed": quoted(code), "build": quoted(build_words(**asked))}
    own = {part: getattr(unit.built, part) or said.get(part, "") for part in asked}
    if other := build_words(**{part: value for part, value in own.items() if value != asked[part]}):
        cause += " " + _("The model says %(build)s.") % {"build": quoted(other)}
    raise ValueError(cause)


@derived
def usual_of(catalog: Snapshot, series: str, size: str) -> BuiltUnit:
    """The build that a size's own price buys."""
    if not catalog.series.get(series):
        return BuiltUnit(series, size)
    mounting, shaft = product().usual_build(catalog, series)
    bare = BuiltUnit(series, size, mounting=mounting, output_shaft=shaft)
    try:
        build = read_build(catalog, product().usual_designation(catalog, series, size), mounting, shaft)
    except ValueError:
        return bare
    return replace(build.supplied, series=series, size=size)


def is_usual(catalog: Snapshot, build: PricedBuild) -> bool:
    """Whether its price is the size's own. A name in another standard has a price by build."""
    if build.stated.standard:
        return False
    return build.stated.covers(usual_of(catalog, build.stated.series, build.stated.size))


def build_of_row(catalog: Snapshot, row: Values) -> PricedBuild | None:
    """None once its code has stopped naming that size, as when a range's order code is changed."""
    build = _stored_build(catalog, row["build_code"], row["for_mounting"], row["for_shaft"])
    if build and (build.stated.series, build.stated.size) == (row["series"], row["size"]):
        return build
    return None


@derived
def _stored_build(catalog: Snapshot, code: str, mounting: str, shaft: str) -> PricedBuild | None:
    try:
        return read_build(catalog, code, mounting, shaft)
    except ValueError:
        return None


def written_band(ratio: float | None, up_to: float | None = None) -> str:
    """
    >>> written_band(31.5), written_band(16, 50), written_band(None)
    ('31.5', '16–50', '')
    """
    ends = dict.fromkeys(f"{end:.10g}" for end in (ratio, up_to) if end)
    return "–".join(ends)


def band_of(ratios: str) -> Band | None:
    """What `written_band` wrote."""
    if not ratios:
        return None
    low, _dash, high = ratios.partition("–")
    return float(low), float(high or low)
