"""What turns a sized unit into something that can be ordered: options, order code and catalogue extracts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from catalog.built_unit import BuiltUnit
from catalog.choices import MOUNTINGS, OUTPUT_SHAFTS
from selector.engine.answer import Candidate, Check
from selector.engine.families.code_parts import STANDARD, size_in_standard
from selector.engine.method.contract import Build, Method
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.rules.ratios import open_ratio, ratio_code
from selector.engine.table_lookup import own_row

if TYPE_CHECKING:
    from catalog.models import CatalogRow, Series

Fact = tuple[Text, Text | Quantity | None]
Choices = dict[str, Text]
BUILD_PARTS = {"mounting": (_("Mounting"), MOUNTINGS), "output_shaft": (_("Output shaft"), OUTPUT_SHAFTS)}


class Option(NamedTuple):
    """One choice on the order. With no `choices` it is a length in mm. An empty `value` is not stated yet."""

    key: str
    label: Text
    choices: Mapping[str, Text]
    value: str
    required: bool
    help: Text

    @property
    def shown(self) -> str:
        if self.choices:
            return self.wording(self.value)
        return f"{self.value} mm"

    def wording(self, value: str) -> str:
        """A choice with its catalogue code in front. A lower-case value is our own word, not a code."""
        label = str(self.choices[value])
        is_in_label = value in label.split() or label.replace(" ", "").startswith(value)
        if value.islower() or is_in_label:
            return label
        return f"{value}: {label}"


class Extract(NamedTuple):
    """A catalogue row to print. `columns` picks some, in order; by default all are shown."""

    title: Text
    table: str
    row: CatalogRow
    columns: Sequence[str] = ()


class Spare(NamedTuple):
    part: str
    specification: str
    quantity: float | None


@dataclass
class Order:
    method: Method
    unit: Candidate
    chosen: Mapping[str, str]
    codes: list[str] = field(default_factory=list)
    typed: set[str] = field(default_factory=set)  # The options that a typed order code set.
    code: str = ""
    name: str = ""  # The designation as the options change it, with an approximate ratio marked as open.
    to_state: list[Text] = field(default_factory=list)  # What the order must state, and no option can.
    holds_load: bool = False  # A backstop or a brake motor is among the options.
    extras: set[str] = field(default_factory=set)  # Options whose choice has a price of its own.
    options: list[Option] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    facts: list[Fact] = field(default_factory=list)
    oil: list[Fact] = field(default_factory=list)  # The facts that a manual repeats.
    torques: list[Fact] = field(default_factory=list)  # Bolts, and how tight they go.
    extracts: list[Extract] = field(default_factory=list)
    spares: list[Spare] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    is_ratio_open: bool = False
    is_by_code: bool = False  # Its duty is a nominal one, so the options decide how it is mounted.
    from_duty: list[Fact] = field(default_factory=list)  # Parts of the build that its code has no place for.

    def choose(
        self,
        key: str,
        label: Text,
        choices: Mapping[str, Text],
        default: str = "",
        required: bool = True,
        help: Text = "",
        has_place: bool = False,
        others: Mapping[str, Text] | None = None,
    ) -> str:
        """Offer an option and return its value: as chosen, or as a typed order code has it, or its default.

        With `has_place`, a typed code counts only from the option's own place in it. `others` are the choices for
        another mounting or orientation, which only a unit with no duty is offered.
        """
        offered = {**choices, **others} if others and self.is_by_code else choices
        value = self.chosen.get(key, "")
        # A choice that a person makes takes the place of whatever the code said.
        typed = self._take_typed(key, offered if value in choices else choices, has_place)
        if value not in choices:
            if typed:
                value = typed
            elif default in choices:
                value = default
            else:
                value = ""
        if offered:
            self.options.append(Option(key, label, offered, value, required, help))
        return value

    def _take_typed(self, key: str, choices: Mapping[str, Text], has_place: bool) -> str:
        prefix = f"{key}=" if has_place else ""
        for code in self.codes:
            for choice in choices:
                if code.rstrip("°") == prefix + choice.upper().rstrip("°"):
                    self.codes.remove(code)
                    self.typed.add(key)
                    return choice
        return ""

    def state_beside_code(self, part: str, builds: Iterable[Build]) -> None:
        """`builds` share this one's code. If they differ in `part`, the order gives it in words, or asks for it."""
        label, words = BUILD_PARTS[part]
        choices = {getattr(build, part): str(words[getattr(build, part)]) for build in builds}
        own = getattr(self.method.build, part)
        if len(choices) < 2:
            return
        if self.is_by_code:
            self.choose(part, label, {own: choices[own]}, has_place=True, others=choices)
        else:
            self.from_duty.append((label, choices[own]))

    def leave_ratio_open(self) -> None:
        """An approximate ratio is marked as open in the code, and is left to state."""
        if self.unit.approximate:
            self.is_ratio_open = True
            self.to_state.append(_("Exact ratio (about {ratio})", ratio=self.unit.ratio_code))

    def written_ratio(self) -> str:
        """The ratio for the code. An approximate one is left open first."""
        self.leave_ratio_open()
        return ratio_in_code(self.built)

    def listed(self, group: str, only: Sequence[str] | None = None) -> dict[str, Text]:
        """The catalogue's choices for an option."""
        rows = self.method.catalog.order_option.under(self.method.family.code, group)
        return {row.value: row.label for row in rows if only is None or row.value in only}

    @property
    def series(self) -> Series:
        return self.method.catalog.series.require(self.unit.series)

    def row(self, table: str, *key: object) -> Any:
        return own_row(self.method.catalog, self.series, table, *key)

    def add_oil(self, litres: float | None = None) -> None:
        """The family's own figure, or else the size's."""
        litres = litres or self.method.catalog.size.require(self.unit.series, self.unit.size).oil_l
        quantity = Quantity(litres, "L") if litres else None
        self.add_lubrication(_("Oil quantity"), quantity)

    def add_lubrication(self, label: Text, value: Text | Quantity | None) -> None:
        self.facts.append((label, value))
        self.oil.append((label, value))

    def add_torque(self, label: Text, bolt: str, torque_nm: float | None) -> None:
        tight = _("{bolt}, tightened to {torque}", bolt=bolt, torque=Quantity(torque_nm, "N·m")) if torque_nm else None
        self.torques.append((label, tight))

    def print_row(self, title: Text, table: str, *key: object, columns: Sequence[str] = ()) -> bool:
        row = self.row(table, *key)
        if row:
            self.extracts.append(Extract(title, table, row, columns))
        return row is not None

    @property
    def values(self) -> dict[str, str]:
        return {option.key: option.value for option in self.options if option.value}

    @property
    def built(self) -> BuiltUnit:
        """With the options that are chosen so far."""
        unit = self.unit
        duty = self.method.duty
        built = BuiltUnit(
            series=unit.series,
            size=unit.size,
            ratio=float(unit.ratio_code),
            is_ratio_approximate=self.is_ratio_open,
            mounting=self.method.build.mounting,
            output_shaft=self.method.build.output_shaft,
            orientation=duty.orientation,
            input=duty.input,
            standard=size_in_standard(self.values.get(STANDARD, "")),
        )
        if duty.input == "motor":
            built = replace(built, motor_kw=unit.motor_kw, poles=unit.motor_poles)
        chosen = self.values
        for option in self.options:
            if option.key in BUILD_PARTS:
                built = replace(built, **{option.key: chosen.pop(option.key, "")})  # type: ignore[arg-type]
        return built.with_options(chosen)

    @property
    def unstated(self) -> list[Text]:
        return [*self.to_state, *(option.label for option in self.options if option.required and not option.value)]

    @property
    def unread(self) -> list[str]:
        """The parts of a typed code that no option took."""
        return [code.rpartition("=")[2] for code in self.codes]

    @property
    def refused(self) -> dict[str, str]:
        """What was asked for and does not apply to this unit."""
        return {key: value for key, value in self.chosen.items() if value and self.values.get(key) != value}


def joined(*parts: str) -> str:
    return "-".join(filter(None, parts))


def ratio_in_code(built: BuiltUnit) -> str:
    if built.ratio is None:
        return ""
    written = ratio_code(built.ratio)
    return open_ratio(written) if built.is_ratio_approximate else written
