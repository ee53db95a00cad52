"""A sized row in brief, as the command prints it and as an upload stores it.

A stored one can always be made again from the upload's cells. So to change the shape, raise `VERSION`: a row of
another version is sized again when its list is opened.
"""

from typing import NotRequired, TypedDict

VERSION = 5


class Summary(TypedDict):
    verdict: str  # See `Outcome.verdict`.
    tag: str
    quantity: int | None
    guesses: list[tuple[str, str, bool]]  # Each is a `Guess`: its field, its text, and whether it is doubtful.
    points: list[str]  # What is open, or wrong.
    designation: NotRequired[str]  # With a unit.
    query: NotRequired[str]  # With a duty: its link.
    # With both.
    output_rpm: NotRequired[float]
    motor_kw: NotRequired[float]
    on_load: NotRequired[float | None]
    on_motor: NotRequired[float]
    notes: NotRequired[list[str]]


class RowDetails(TypedDict):
    """What the result page shows beyond the summary."""

    cells: dict[str, str]  # The duty as it was read, by field.
    texts: dict[str, str]  # What the file has for each.
    wrong: list[str]  # The fields in error.
    unread: list[str]  # Those whose text was not understood.
    missing: list[str]  # Those that the row does not state at all.
    holds: list[str]
    name: str
    remarks: list[str]
    code: str  # What names its unit in a link.
    candidates: list[tuple[str, str, str]]  # Each unit's designation, name and verdict.


class StoredSummary(Summary, RowDetails):
    version: int
    edits: dict[str, str]  # The corrections that it was sized with.
    doubts: list[str]  # The `doubt_key` of each, in English whatever the row's language.


def is_current(stored: StoredSummary, edits: dict[str, str]) -> bool:
    """Version 2 did not carry its number."""
    return stored.get("version") == VERSION and stored["edits"] == edits
