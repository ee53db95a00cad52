"""One line of a list as it was read: its values in our units, with each guess beside the field that it concerns."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty.field_types import FieldError
from selector.duty.field_values import Errors

# A nameplate rounds: 5 hp is sold as 3.7 kW and as 4 kW.
AGREEMENT, POWER_AGREEMENT = 0.04, 0.08
# Of two figures for one of these, the higher is the safe one.
HIGHER_COUNTS = frozenset(["ambient_c", "min_service_factor", "hazardous_area", "backstop", "reversing"])
HIGHER_IS_A_GUESS = frozenset(["load_kw", "load_nm", "peak_output_nm", "hours_per_day"])


class Guess(NamedTuple):
    """`name` is the field that it concerns, or empty for the whole row. A doubtful one leaves the row unticked."""

    name: str
    text: str
    is_doubtful: bool = False


@dataclass
class DriveRow:
    values: dict[str, Any] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)  # What the file has for each.
    typed: dict[str, str] = field(default_factory=dict)  # What a person put in its place.
    errors: Errors = field(default_factory=dict)
    guesses: list[Guess] = field(default_factory=list)
    holds: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)  # For the quote.
    points: set[str] = field(default_factory=set)
    points_of_notes: set[str] = field(default_factory=set)  # Those that no cell of its own makes.
    is_in_horsepower: bool = False
    overwrites: bool = False

    @property
    def tag(self) -> str:
        return str(self.values.get("tag") or self.values.get("name", ""))

    def put(self, name: str, value: Any) -> None:
        """Where two columns give one field, the first is used and the second checks it."""
        earlier = value if self.overwrites else self.values.get(name, value)
        self.values[name] = earlier
        if earlier == value:
            return
        if name in HIGHER_COUNTS:
            self.values[name] = max(earlier, value)
            return
        if name == "min_ambient_c":
            self.values[name] = min(earlier, value)
            return
        allowed = POWER_AGREEMENT if name == "motor_kw" else AGREEMENT
        if isinstance(value, float) and abs(value - earlier) <= allowed * abs(earlier):
            return
        words = {"one": COLUMN_FIELDS[name].shown(earlier), "other": COLUMN_FIELDS[name].shown(value)}
        if name not in HIGHER_IS_A_GUESS:
            raise FieldError(_("Two columns disagree: %(one)s and %(other)s.") % words)
        self.values[name] = max(earlier, value)
        self.guess(name, _("Two columns give %(one)s and %(other)s, and the higher is taken.") % words, True)

    def guess(self, name: str, text: str, is_doubtful: bool = False) -> None:
        if name:
            text = f"{COLUMN_FIELDS[name].label}: {text}"
        self.guesses.append(Guess(name, text, is_doubtful))

    def refuse(self, name: str, message: str) -> None:
        self.errors.setdefault(name, []).append(message)

    def forget(self, name: str) -> None:
        self.values.pop(name, None)
        self.errors.pop(name, None)
        self.guesses = [guess for guess in self.guesses if guess.name != name]

    def has(self, *names: str) -> bool:
        """Whether any of these was stated, rightly or not."""
        return any(name in self.values or name in self.errors for name in names)
