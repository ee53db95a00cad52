"""Which build a price is for. A code names it, and two codes may name the same one."""

from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.choices import MOUNTINGS, OUTPUT_SHAFTS
from catalog.families import profile_of
from catalog.health.surcharge_options import options_of
from catalog.product import product
from catalog.snapshot import Snapshot, derived
from catalog.tables import Values
from catalog.words import quoted

Band = tuple[float, float]


class PricedBuild(NamedTuple):
    """`stated` is what the price asks of a unit. `supplied` is what it buys: the parts left open are the usual ones."""

    stated: BuiltUnit
    supplied: BuiltUnit
    ratio: float | None  # One that its code names.


def read_build(catalog: Snapshot, code: str, mounting: str = "", shaft: str = "") -> PricedBuild:
    """`mounting` and `shaft` are for a code that leaves them open. Raises `ValueError`, with the reason."""
    unit = product().unit_name(catalog, code)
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
    if unit.has_motor or unread:
        raise ValueError(
            _("%(typed)s names more than a size, a build and a ratio. A motor has a price of its own.") % words
        )
    builds = unit.builds or product().builds(catalog, unit.series)
    fitting = [each for each in builds if mounting in ("", each[0]) and shaft in ("", each[1])]
    if not fitting:
        asked = [str(MOUNTINGS.get(mounting, mounting)), str(OUTPUT_SHAFTS.get(shaft, shaft))]
        words["build"] = quoted(", ".join(filter(None, asked)))
        raise ValueError(_("%(typed)s is not made as %(build)s.") % words)
    stated = BuiltUnit(
        series=unit.series,
        size=unit.size,
        mounting=mounting or unit.built.mounting,
        output_shaft=shaft or unit.built.output_shaft,
        input=unit.built.input,
    ).with_options(chosen)
    usual_input = profile_of(catalog.series.require(unit.series).family_id).usual_input
    supplied = replace(stated, mounting=fitting[0][0], output_shaft=fitting[0][1], input=stated.input or usual_input)
    return PricedBuild(stated, supplied, unit.ratio)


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
