"""Reading cycloidal designations, as the B and X series and their many makers write them."""

import re
from collections.abc import Iterator, Sequence

from catalog.snapshot import Snapshot, derived
from selector.engine import codes
from selector.engine.method import Build, Named

# The E and S that makers add for two and three stages say nothing that the size does not.
DESIGNATION = re.compile(r"(?P<range>[BX])-?(?P<build>[WL]?)[ES]?(?P<motor>[DY]?)-?(?P<size>[0-9]+)(?P<tail>-.*)?")
# Many makers put the motor's power first, as in XWD2.2-4-43.
POWER_FIRST = re.compile(
    rf"(?P<stem>[A-Z-]+)(?P<kw>{codes.NUMBER})(?P<unit>KW)?-(?P<size>[0-9]+)-(?P<label>I?)(?P<ratio>[0-9]+)(?P<tail>-.*)?"
)
# The trade's name for a standard motor, as in BWD3-29-Y4-4P.
STANDARD_MOTOR = ("Y", "Y2")


@derived
def _ratios(catalog: Snapshot) -> tuple[frozenset[float], frozenset[float]]:
    """The rated ratios, and all that are sold."""
    rated = frozenset(row.ratio for row in catalog.cycloidal_rating)
    return rated, rated | {row.ratio for row in catalog.cycloidal_ratio}


def stems(catalog: Snapshot) -> Iterator[str]:
    for frame in catalog.cycloidal_size:
        for letters in ("W", "L", "WD", "LD"):
            yield f"B{letters}{frame.size}"
            yield from (f"X{letters}{size}" for size in frame.x_sizes.split())


def read(text: str, catalog: Snapshot, builds: Sequence[Build]) -> Named | None:
    orders = [text]
    if swapped := POWER_FIRST.fullmatch(text):
        moved = swapped.expand(r"\g<stem>\g<size>-\g<ratio>-\g<kw>KW\g<tail>")
        orders.insert(0 if _has_power_first(swapped, catalog) else 1, moved)
    return next(filter(None, (_read_in_order(each, catalog, builds) for each in orders)), None)


def _has_power_first(match: re.Match[str], catalog: Snapshot) -> bool:
    """Of three whole numbers, the ratio is the second or the third."""
    (rated, sold), middle, last = _ratios(catalog), float(match["size"]), float(match["ratio"])
    if "." in match["kw"] or match["unit"] or match["label"]:
        return True
    if last not in sold:
        return False
    # In XWD4-7-11 both could be. We write B, so an X with a special ratio is the less likely reading.
    is_special_on_x = middle not in rated and match["stem"].startswith("X")
    return middle not in sold or is_special_on_x or catalog.standard_motor.get(last) is None


def _read_in_order(text: str, catalog: Snapshot, builds: Sequence[Build]) -> Named | None:
    match = DESIGNATION.fullmatch(text)
    if match is None:
        return None
    tail = codes.read_tail(match["tail"] or "", codes.option_codes(catalog, "cycloidal"), STANDARD_MOTOR, True)
    poles = tail.poles
    if match["motor"] == "Y" and tail.motor_kw and tail.motor_kw > catalog.value("cycloidal_direct_four_poles_kw"):
        poles = poles or 6
    for frame in catalog.cycloidal_size:
        if match["size"] in (frame.x_sizes.split() if match["range"] == "X" else (frame.size, frame.old_size[1:])):
            return Named(
                frame.series_id,
                frame.size,
                tail.ratio,
                tuple(build for build in builds if build.code == match["build"]),
                "motor" if match["motor"] or tail.motor_kw else "shaft" if match["build"] else None,
                tail.motor_kw,
                (*([f"coupling={match['motor']}"] if match["motor"] else []), *tail.codes),
                poles,
            )
    return None
