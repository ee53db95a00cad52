"""The factors for the prime mover and for importance, from a family's rows of the shared tables."""

from catalog.choices import IMPORTANCES, PRIME_MOVERS
from selector.engine.method.contract import Method
from selector.engine.phrases import Phrase as _
from selector.engine.worksheet import Worksheet


def importance(method: Method, family: str, symbol: str, sheet: Worksheet) -> float:
    catalog = method.catalog
    level = method.duty.importance
    machine = catalog.machine.get(method.duty.machine)
    if machine and machine.carries_people and level != "critical":
        level = "critical"
        sheet.assumptions.append(_("This machine carries people, so it is sized as critical."))
    row = catalog.importance_factor.require(family, level)
    source = catalog.cite("importance_factor", family)
    return sheet.factor(symbol, row.factor, _("Importance: {name}", name=IMPORTANCES[level]), source, row)


def prime_mover(method: Method, family: str, symbol: str, sheet: Worksheet) -> float:
    row = method.catalog.prime_mover_factor.require(family, method.duty.prime_mover)
    source = method.catalog.cite("prime_mover_factor", family)
    return sheet.factor(symbol, row.factor, _("{name}", name=PRIME_MOVERS[row.prime_mover]), source, row)


def multipliers(method: Method, family: str, sheet: Worksheet) -> dict[str, float]:
    """For an engine and for importance, in a method that has none of its own. A 1 is left out."""
    found = {"KM": prime_mover(method, family, "KM", sheet), "KI": importance(method, family, "KI", sheet)}
    idle = [symbol for symbol, value in found.items() if value == 1]
    sheet.factors = [factor for factor in sheet.factors if factor.symbol not in idle]
    return {symbol: value for symbol, value in found.items() if symbol not in idle}
