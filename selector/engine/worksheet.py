"""Collects what a method finds as it goes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from selector.engine.answer import Check, Factor, Step
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.table_lookup import fits

if TYPE_CHECKING:
    from catalog.models import CatalogRow

OUR_RULE = _("Our own rule")
NOT_PRINTED = _("Not printed in the catalogue")


def comparison(key: str, demand: float, capacity: float, unit: str, source: Text, or_confirm: Text = "") -> Check:
    """Passes when the demand fits. Otherwise it fails, unless `or_confirm` says what the factory could confirm."""
    if fits(demand, capacity):
        return Check(key, "pass", demand, capacity, unit, source)
    if or_confirm:
        return Check(key, "confirm", demand, capacity, unit, source, (or_confirm,))
    return Check(key, "fail", demand, capacity, unit, source)


def unrated(key: str, what: Text, source: Text, demand: float | None = None, unit: str = "") -> Check:
    """The catalogue holds no figure, or the unit needs an addition."""
    return Check(key, "confirm", demand, None, unit, source, (what,))


@dataclass(slots=True)
class Worksheet:
    factors: list[Factor] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    working: list[Step] = field(default_factory=list)
    assumptions: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    def copy(self) -> Worksheet:
        return Worksheet(self.factors[:], self.checks[:], self.working[:], self.assumptions[:], self.notes[:])

    def leave_open(self, check: Check) -> None:
        """Add a point to confirm. Points of one kind share a check, which keeps the first one's figures."""
        for index, known in enumerate(self.checks):
            if (known.key, known.status) == (check.key, check.status):
                self.checks[index] = known._replace(details=(*known.details, *check.details))
                return
        self.checks.append(check)

    def rely_on(self, *rows: CatalogRow) -> None:
        """A corrected, doubtful or assumed row that shapes the result becomes one of its assumptions."""
        for row in rows:
            if row.mark and row.reason not in self.assumptions:
                self.assumptions.append(row.reason)

    def factor(self, symbol: str, value: float, basis: Text, source: Text, *rows: CatalogRow) -> float:
        self.factors.append(Factor(symbol, value, basis, source))
        self.rely_on(*rows)
        return value

    def value(self, symbol: str) -> float:
        return next(factor.value for factor in self.factors if factor.symbol == symbol)

    def step(
        self,
        title: Text,
        formula: str,
        numbers: str,
        values: tuple[float, ...],
        result: float,
        unit: str = "",
        limit: tuple[str, float] | None = None,
    ) -> float:
        bound = (limit[0], Quantity(limit[1], unit)) if limit else None
        self.working.append(Step(title, formula, numbers, values, Quantity(result, unit), bound))
        return result
