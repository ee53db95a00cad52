"""The build that an attached file is for: as its row stores it, and in words."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalog.built_unit import BuiltUnit
from catalog.choices import INPUTS, MOUNTINGS, OUTPUT_SHAFTS
from catalog.families import profile_of

if TYPE_CHECKING:
    from catalog.models import Attachment
    from catalog.snapshot import Snapshot
    from catalog.tables import Values

_PLAIN_COLUMNS = ("mounting", "output_shaft", "ratio", "input", "motor_kw", "poles")
BUILD_COLUMNS = (*_PLAIN_COLUMNS, "options")
# A file's option that names the standard it is drawn to: ours, or an X size such as "X5".
OUTLINE, OUR_OUTLINE = "outline", "B"
_OPTION_LABELS = {
    "adapter": _("Input adapter"),
    "arm_position": _("Torque arm position"),
    "assembly": _("Assembly"),
    "auxiliary": _("Auxiliary drive"),
    "backstop": _("Backstop"),
    "backstop_side": _("Backstop side"),
    "bore": _("Hollow shaft bore"),
    "coating": _("Coating"),
    "connection": _("Hollow shaft connection"),
    "coupling": _("Motor connection"),
    "disc_side": _("Shrink disc side"),
    "heater": _("Oil heater"),
    "installation": _("Installation type"),
    "motor": _("Motor type"),
    "motor_efficiency": _("Motor efficiency class"),
    "motor_fan": _("Motor cooling"),
    "motor_hz": _("Motor frequency"),
    "motor_mount": _("Motor mounting"),
    "motor_protection": _("Motor protection"),
    "motor_voltage": _("Motor voltage"),
    OUTLINE: _("Standard of the outline"),
    "paint": _("Paint"),
    "position": _("Mounting position"),
    "rotation": _("Rotation"),
    "shaft": _("Output shaft"),
    "side": _("Shaft or flange side"),
    "structure": _("Structure"),
    "support": _("Support"),
    "terminal_box": _("Terminal box"),
}


def build_of(row: Attachment) -> BuiltUnit:
    built = BuiltUnit(row.series, row.size, **{name: getattr(row, name) for name in _PLAIN_COLUMNS})
    pairs = (pair.partition("=") for pair in row.options.split("; "))
    return built.with_options({key: choice for key, _sign, choice in pairs})


def build_columns(built: BuiltUnit) -> Values:
    """Without the series and the size, which are in the row's key."""
    options = "; ".join(f"{key}={choice}" for key, choice in built.options)
    return {name: getattr(built, name) for name in _PLAIN_COLUMNS} | {"options": options}


def with_outline(built: BuiltUnit) -> BuiltUnit:
    """With its standard among its options, as a drawing's is. A unit that names no other standard is built to ours."""
    return built.with_options({OUTLINE: built.standard or OUR_OUTLINE} | dict(built.options))


def x_sizes(catalog: Snapshot, series: str, size: str = "") -> list[str]:
    """Those that the size stands in for, or that any size of the series does."""
    row = catalog.series.get(series)
    return profile_of(row.family_id).x_sizes(catalog, series, size) if row else []


def outlines_at(catalog: Snapshot, series: str, size: str) -> dict[str, str]:
    """The standards that a drawing there can be for, with their meanings. None where there is only ours."""
    others = x_sizes(catalog, series, size)
    if not others:
        return {}
    outlines = {OUR_OUTLINE: str(_("B series"))}
    if size:
        outlines |= {f"X{other}": f"X{other}" for other in others}
    return outlines


def option_label(key: str) -> str:
    """An added range names its own options."""
    return str(_OPTION_LABELS.get(key) or capfirst(key.replace("_", " ")))


def build_in_words(built: BuiltUnit, options: Mapping[str, Mapping[str, str]]) -> str:
    """Empty if it suits every build. `options` holds each choice's meaning."""
    words = []
    if built.mounting:
        words.append(str(MOUNTINGS[built.mounting]))
    if built.output_shaft and not built.option("shaft"):
        words.append(f"{_('Output shaft')}: {OUTPUT_SHAFTS[built.output_shaft]}")
    if built.ratio:
        words.append(f"i = {built.ratio:g}")
    if built.input:
        words.append(str(INPUTS[built.input]))
    if built.motor_kw:
        words.append(f"{built.motor_kw:g} kW")
    if built.poles:
        words.append(f"{built.poles}P")
    for key, choice in built.options:
        shown = choice
        if choice.islower():  # Our own word, and no catalogue code.
            shown = options.get(key, {}).get(choice, choice)
        words.append(f"{option_label(key)}: {shown}")
    return " · ".join(words)
