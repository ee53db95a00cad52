"""All that a unit's drawings need, as a datasheet stores it."""

from typing import NotRequired, TypedDict


class Drawing(TypedDict):
    family: str
    layout: str
    stages: int
    mounting: str
    hollow: bool
    motor: bool
    figures: dict[str, float] | None  # The outline's dimensions in mm, by their letters.
    # Release 1.0 stored neither.
    angled: NotRequired[bool]
    orientation: NotRequired[str]
