"""Reading cycloidal designations, as the B and X series and their many makers write them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from catalog.families import is_guest
from catalog.snapshot import Snapshot, derived
from selector.engine.families import code_parts
from selector.engine.method.contract import Build, Named

if TYPE_CHECKING:
    from catalog.models import CycloidalSize, Series

# The E and S that makers add for two and three stages say nothing that the size does not.
LETTERS = "(?P<build>[WL]?)(?P<stages>[ES]?)(?P<motor>[DY]?)"
DESIGNATION = re.compile(rf"(?P<range>[BX])-?{LETTERS}-?(?P<size>[0-9]+)(?P<tail>-.*)?")
# Many makers put the motor's power first, as in XWD2.2-4-43.
POWER_FIRST = re.compile(
    rf"(?P<stem>[A-Z-]+)(?P<kw>{code_parts.NUMBER})(?P<unit>KW)?-(?P<size>[0-9]+)-(?P<label>I?)(?P<ratio>[0-9]+)(?P<tail>-.*)?"
)
# The trade's name for a standard motor, as in BWD3-29-Y4-4P.
STANDARD_MOTOR = ("Y", "Y2")
# Its names for the other types that an order can choose.
MOTOR_TYPES = {"YEJ": "brake", "YVP": "inverter", "YVF": "inverter", "YVPJ": "inverter_brake", "YB": "flameproof"}


@derived
def _ratios(catalog: Snapshot) -> tuple[frozenset[float], frozenset[float]]:
    """The rated ratios, and all that are sold."""
    rated = frozenset(row.ratio for row in catalog.cycloidal_rating)
    return rated, rated | {row.ratio for row in catalog.cycloidal_ratio}


def stem(series: Series, letters: str, size: str) -> str:
    prefix = series.code if is_guest(series) else "B"
    return f"{prefix}{letters}{size}"


def stems(catalog: Snapshot, series: Series, size: str) -> Iterator[str]:
    x_sizes = []
    if not is_guest(series) and (frame := catalog.cycloidal_size.get(series.code, size)):
        x_sizes = frame.x_sizes.split()
    for letters in ("W", "L", "WD", "LD"):
        yield stem(series, letters, size)
        yield from (f"X{letters}{x_size}" for x_size in x_sizes)


def read(text: str, catalog: Snapshot, builds: Sequence[Build]) -> Iterator[Named]:
    orders = [text]
    if swapped := POWER_FIRST.fullmatch(text):
        moved = swapped.expand(r"\g<stem>\g<size>-\g<ratio>-\g<kw>KW\g<tail>")
        if _has_power_first(swapped, catalog):
            orders = [moved, text]
        else:
            orders = [text, moved]
    for match in filter(None, map(DESIGNATION.fullmatch, orders)):
        if frame := _frame(match, catalog):
            yield _named(match, frame.series_id, frame.size, catalog, builds)
            break
    for series in filter(is_guest, catalog.series_of("cycloidal")):
        sizes = code_parts.size_pattern(catalog, series.code)
        if own := re.fullmatch(rf"{series.code}-?{LETTERS}-?(?P<size>{sizes})(?P<tail>-.*)?", text):
            yield _named(own, series.code, own["size"], catalog, builds)


def _has_power_first(match: re.Match[str], catalog: Snapshot) -> bool:
    """Of three whole numbers, the ratio is the second or the third."""
    rated, sold = _ratios(catalog)
    middle = float(match["size"])
    last = float(match["ratio"])
    if "." in match["kw"] or match["unit"] or match["label"]:
        return True
    if last not in sold:
        return False
    # In XWD4-7-11 both could be. We write B, so an X with a special ratio is the less likely reading.
    is_special_on_x = middle not in rated and match["stem"].startswith("X")
    return middle not in sold or is_special_on_x or catalog.standard_motor.get(last) is None


def _frame(match: re.Match[str], catalog: Snapshot) -> CycloidalSize | None:
    """A guest comes last: links of the first release name its units with a B."""
    if match["range"] == "X":
        frames = [frame for frame in catalog.cycloidal_size if match["size"] in frame.x_sizes.split()]
    else:
        frames = [frame for frame in catalog.cycloidal_size if match["size"] in (frame.size, frame.old_size[1:])]
    return min(frames, key=lambda frame: is_guest(catalog.series.require(frame.series_id)), default=None)


def _named(match: re.Match[str], series: str, size: str, catalog: Snapshot, builds: Sequence[Build]) -> Named:
    known = code_parts.option_codes(catalog, "cycloidal")
    tail = code_parts.read_tail(match["tail"] or "", known, (*STANDARD_MOTOR, *MOTOR_TYPES), True)
    poles = tail.poles
    if match["motor"] == "Y" and tail.motor_kw and tail.motor_kw > catalog.value("cycloidal_direct_four_poles_kw"):
        poles = poles or 6
    input_kind = None
    if match["motor"] or tail.motor_kw:
        input_kind = "motor"
    elif match["build"]:
        input_kind = "shaft"
    codes = list(tail.codes)
    if match["motor"]:
        codes.insert(0, f"coupling={match['motor']}")
    if tail.motor_type in MOTOR_TYPES:
        codes.append(f"motor={MOTOR_TYPES[tail.motor_type].upper()}")
    if match.groupdict().get("range") == "X":
        codes.append(f"{code_parts.STANDARD}=X{match['stages']}{match['size']}")
    return Named(
        series,
        size,
        tail.ratio,
        tuple(build for build in builds if build.code == match["build"]),
        input_kind,
        tail.motor_kw,
        tuple(codes),
        poles,
    )
