"""The datasheet as it is stored: plain text and numbers, already worded.

To change it, raise `VERSION` and add a step to `upgraded`. A stored one is upgraded whenever it is read.
"""

from typing import Any, TypedDict, cast

from catalog.languages import ENGLISH
from selector.documents.drawings.stored_drawing import Drawing

VERSION = 3

Pair = list[str]  # A label and its value.


class DutyRow(TypedDict):
    name: str
    label: str
    value: str
    typed: str  # How it was typed, where that differs.
    default: bool


class CheckRow(TypedDict):
    key: str
    name: str
    status: str
    status_word: str
    demand: str
    capacity: str
    percent: int | None
    bar: int | None
    details: list[str]
    source: str


class WorkingStep(TypedDict):
    title: str
    formula: str
    numbers: str
    result: str
    limit: str


class PrintedTable(TypedDict):
    title: str
    rows: list[Pair]
    source: str
    note: str


class AttachedFile(TypedDict):
    name: str
    kind: str
    label: str
    url: str


class Replacement(TypedDict):
    code: str
    rows: list[list[str]]  # What is compared, the old unit's, ours, and the difference.


class Datasheet(TypedDict, total=False):
    """A unit's has every key. A line with a duty and no unit has the first five alone, and a line of text has none."""

    version: int
    revision: str  # The catalogue's.
    language: str
    query: str  # The link that gives this unit.
    duty: list[DutyRow]

    designation: str
    name: str
    order_code: str
    family: str
    series: str
    series_name: str
    size: str

    # What finds its list price.
    option_codes: dict[str, str]
    extras: list[str]
    build: dict[str, str]
    supplied_motor_kw: float | None
    supplied_motor_poles: int | None

    verdict: str
    oversized: bool
    open_points: list[str]
    point_ids: list[str]  # Beside `open_points`.
    failures: list[str]
    checks: list[CheckRow]

    figures: list[Pair]
    key_figures: list[Pair]
    quoted_figures: list[Pair]
    motor_scope: str
    typical_motor: str
    replacing: Replacement | None

    factors: list[list[str]]  # The symbol, the value, its basis and its source.
    load_working: list[WorkingStep]
    working: list[WorkingStep]
    assumptions: list[str]
    notes: list[str]
    caveats: list[str]

    options: list[Pair]
    unstated: list[str]
    facts: list[Pair]
    tables: list[PrintedTable]
    spares: list[list[str]]  # The part, its specification and how many.
    care: list[str]
    drawing: Drawing
    files: list[AttachedFile]
    pictures: dict[str, str]  # Digests, by kind.
    catalogue: str

    # What the customer asked for.
    typed_code: str
    unread: list[str]
    wants_drawing: bool

    # What the factory has answered, on a quote's line.
    stated: list[Pair]  # A check's key, and the stated figure in words.
    confirmed: list[str]


def upgraded(stored: dict[str, Any]) -> Datasheet:
    """Today's shape, from any release's. Versions 1 and 2 did not carry their number."""
    if stored and stored.get("version", 2) < 3:
        stored = _to_version_3(stored)
    return cast(Datasheet, stored)


def _to_version_3(old: dict[str, Any]) -> dict[str, Any]:
    new = {"language": ENGLISH, **old, "version": 3}
    if "order_code" not in old:
        return new
    lacking: dict[str, Any] = {
        "supplied_motor_poles": None,
        "key_figures": [],
        "quoted_figures": [],
        "motor_scope": "",
        "typical_motor": "",
        "replacing": None,
        "caveats": [],
        "files": [],
        "pictures": {},
        "typed_code": "",
        "unread": [],
        "wants_drawing": False,
        "stated": [],
        "confirmed": [],
        # A migration gave real ids to all that were stored.
        "point_ids": new.pop("point_keys", old["open_points"]),
    }
    new["checks"] = [{"key": "", **check} for check in old["checks"]]
    return lacking | new
