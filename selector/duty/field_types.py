"""The kinds of field, and how each reads what was typed."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.languages import spellings
from catalog.numbers import Written, read_number, write_number
from catalog.spreadsheets.sheet import as_text
from catalog.words import NO, YES, plain, printable, quoted
from selector.duty import measures
from selector.engine.phrases import Quantity

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

LONGEST_TEXT, LONGEST_LINE = 200, 100
# Outside these a figure is a slip, and the arithmetic would overflow.
SMALLEST, LARGEST = 1e-6, 1e12
ABOUT = re.compile(r"\A(?:[~～≈]|approx(?:\.|imately)?|about|ca\.|约)\s*", re.IGNORECASE)
COUNT_WORDS = {"one": 1, "two": 2, "three": 3, "一": 1, "单": 1, "两": 2, "二": 2, "双": 2, "三": 3}


class FieldError(ValueError):
    pass


def not_single(text: str) -> FieldError:
    return FieldError(_("%(typed)s is not a single number.") % {"typed": quoted(text)})


class Cell(NamedTuple):
    """A value from a spreadsheet, with the unit that its heading gives and the decimal mark that its file uses."""

    value: Any
    unit: str | None
    decimal_mark: str | None


@dataclass(frozen=True, kw_only=True)
class Field:
    name: str
    label: Label
    help: Label
    default: Any = None
    required: bool = False

    def read(self, raw: Any) -> Any:
        value = raw.value if isinstance(raw, Cell) else raw
        if isinstance(raw, Cell):
            value = as_text(value)
        if not isinstance(value, str):
            raise FieldError(_("This must be text."))
        if "\0" in value:
            raise FieldError(_("This holds a control character."))
        return value.strip()

    def shown(self, value: Any) -> str:
        return str(value)

    def written(self, value: Any) -> str:
        """The value as a link holds it."""
        return str(value)


@dataclass(frozen=True, kw_only=True)
class FreeText(Field):
    """Free text, which documents print."""

    def read(self, raw: Any) -> str:
        text = printable(super().read(raw))
        if len(text) > LONGEST_LINE:
            raise FieldError(_("This may have at most %(count)d characters.") % {"count": LONGEST_LINE})
        return text


@dataclass(frozen=True, kw_only=True)
class Number(Field):
    """Above zero, unless `lowest` says otherwise. The usual range decides whether 1.450 could mean 1450."""

    unit: str = ""
    lowest: float | None = None
    highest: float = LARGEST
    usual_bottom: float = 0
    usual_top: float = LARGEST
    is_whole: bool = False

    def read(self, raw: Any) -> float:
        cell = raw if isinstance(raw, Cell) else Cell(raw, None, None)
        own = measures.UNITS[self.unit]
        measure = measures.UNITS[cell.unit or self.unit]
        if isinstance(cell.value, str):
            written = self._written(cell.value).given(cell.decimal_mark)
            if written.rest == "%" and self.highest <= 2 and not self.unit:
                return self._in_range(written.value / 100)  # An efficiency or a coefficient.
            if written.rest:
                measure = self._measure(written.rest, cell.value)
            value = self._settled(written, measure, cell.value)
        elif isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
            value = float(cell.value) if abs(cell.value) <= LARGEST else math.inf
        else:
            raise FieldError(_("This must be a number."))
        return self._in_range(measure.convert(value, own))

    def shown(self, value: float) -> str:
        return str(Quantity(value, self.unit, 5))

    def written(self, value: float) -> str:
        return write_number(value)

    def without_unit(self, text: str) -> str | None:
        """The plain number, if `text` names no unit."""
        digits = self._in_digits(text[:LONGEST_TEXT])
        written = read_number(digits)
        return digits if written and not written.rest else None

    def _written(self, text: str) -> Written:
        written = read_number(self._in_digits(text)) if len(text) <= LONGEST_TEXT else None
        if written is None:
            raise FieldError(_("%(typed)s is not a number.") % {"typed": quoted(text)})
        if re.match(r"[-~/.,:x×*0-9?±+]|\([0-9]|to\b", written.rest) and not measures.find_unit(
            written.rest, measures.UNITS[self.unit].kind
        ):
            raise not_single(text)
        return written

    def _in_digits(self, text: str) -> str:
        """Spell out “Ø350”, “~35”, “40°”, “two shifts”, “24×7”, “8:30”, and the fractions of horsepower and inches."""
        text = ABOUT.sub("", text.strip()).lstrip("Øø⌀Φφ")
        if self.unit == "°C":
            return text.removesuffix("°").removesuffix("º")  # Whose degrees, the label or the heading says.
        if shifts := re.fullmatch(rf"({'|'.join(COUNT_WORDS)}) ?(shifts?|班[制倒]?)", text.lower()):
            return f"{COUNT_WORDS[shifts[1]]} {shifts[2]}"
        if self.unit == "h" and re.fullmatch(r"24 ?h? ?[/x×*] ?[567]|7 ?[x×*] ?24 ?h?|continuous|连续", text.lower()):
            return "24"
        if self.unit == "h" and (clock := re.fullmatch(r"([0-9]{1,2}):([0-5][0-9])(?::00)?", text)):
            return f"{int(clock[1]) * 60 + int(clock[2])} min"
        fraction = re.fullmatch(r"(?:([0-9]+)[ -])?([0-9]{1,2})/(2|3|4|8|16|32)(?![0-9.,])(.*)", text)
        if fraction and self.unit in ("kW", "mm") and _is_proper(int(fraction[2]), int(fraction[3])):
            return write_number(int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])) + fraction[4]
        return text

    def _measure(self, spelling: str, typed: str) -> measures.Measure:
        """No message says to drop or swap a unit: the number would then mean something else."""
        kind = measures.UNITS[self.unit].kind
        measure = measures.find_unit(spelling, kind)
        if measure and measure.kind == kind:
            return measure
        words = {"typed": quoted(spelling), "wanted": measures.KIND_NAMES[kind], "units": measures.names_of(kind)}
        if kind == "number":
            raise FieldError(_("%(typed)s is not a plain number.") % {"typed": quoted(typed)})
        if measure:
            words["kind"] = measures.KIND_NAMES[measure.kind]
            raise FieldError(_("%(typed)s measures %(kind)s, and this is %(wanted)s (%(units)s).") % words)
        if measures.normalised(spelling) in measures.AMBIGUOUS:
            raise FieldError(
                _("%(typed)s is ambiguous: it has more than one meaning. Convert it to %(units)s.") % words
            )
        raise FieldError(_("%(typed)s is not a unit known here. Convert it to %(units)s.") % words)

    def _settled(self, written: Written, measure: measures.Measure, typed: str) -> float:
        """A comma before three digits is in doubt where both readings are valid; a point, where both are usual."""
        if written.if_grouped is None:
            return written.value
        if 0 < written.value < self.usual_bottom:
            return written.if_grouped
        larger = measure.convert(written.if_grouped, measures.UNITS[self.unit])
        top = self.highest if written.mark == "," else min(self.highest, self.usual_top)
        if (self.lowest or 0) <= larger <= top:
            words = {
                "typed": quoted(typed),
                "large": write_number(written.if_grouped),
                "small": write_number(written.value),
            }
            raise FieldError(
                _("%(typed)s is ambiguous: it can be read a thousand times apart. Write %(large)s or %(small)s.")
                % words
            )
        return written.value

    def _in_range(self, value: float) -> float:
        if not math.isfinite(value) or abs(value) > LARGEST:
            raise FieldError(_("This must be a finite number of a real size."))
        if value > self.highest:
            raise FieldError(_("This must be at most %(limit)s.") % {"limit": self.shown(self.highest)})
        if self.lowest is None and value <= 0:
            raise FieldError(_("This must be above 0."))
        lowest = SMALLEST if self.lowest is None else self.lowest
        if value < lowest:
            raise FieldError(_("This must be at least %(limit)s.") % {"limit": self.shown(lowest)})
        if self.is_whole and not value.is_integer():
            raise FieldError(_("This must be a whole number."))
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Field):
    choices: Mapping[str, Label]
    hints: Mapping[str, Label] = field(default_factory=dict)
    other_names: Mapping[str, str] = field(default_factory=dict)

    def read(self, raw: Any) -> str:
        text = super().read(raw)
        if text in self.choices:
            return text
        typed = plain(text)
        for value, label in self.choices.items():
            if typed and typed in map(plain, (value, *spellings(label), *self.other_names.get(value, "").split(","))):
                return value
        raise FieldError(
            _("%(typed)s is not a choice. Use %(choices)s.")
            % {"typed": quoted(text), "choices": ", ".join(self.choices)}
        )

    def shown(self, value: str) -> str:
        return str(self.choices[value])


@dataclass(frozen=True, kw_only=True)
class WholeChoice(Choice):
    """One of a few whole numbers. JSON gives and takes it as a number."""

    def read(self, raw: Any) -> Any:
        is_number = isinstance(raw, int | float) and not isinstance(raw, bool)
        text = str(raw) if is_number else Field.read(self, raw)
        return int(super().read(re.sub(r"(?<=[0-9])[.,]0+(?![0-9])", "", text)))

    def shown(self, value: Any) -> str:
        return super().shown(str(value))


@dataclass(frozen=True, kw_only=True)
class Switch(Field):
    default: bool = False

    def read(self, raw: Any) -> bool:
        value = raw.value if isinstance(raw, Cell) else raw
        text = str(value).strip().lower().removesuffix(".0")
        if text not in YES | NO:
            raise FieldError(_("This must be yes or no."))
        return text in YES

    def shown(self, value: bool) -> str:
        return _("Yes") if value else _("No")

    def written(self, value: bool) -> str:
        return "true" if value else "false"


def _is_proper(top: int, bottom: int) -> bool:
    """Nobody writes a half as 4/8: that is a motor with two speeds."""
    return top < bottom and math.gcd(top, bottom) == 1


def by_name(*fields: Field) -> dict[str, Field]:
    return {each.name: each for each in fields}
