"""The factors of a thermal check."""

from catalog.snapshot import Snapshot, derived
from selector.engine.duty import Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity
from selector.engine.table_lookup import interpolate, only, up_to, weights
from selector.engine.worksheet import Worksheet


@derived
def _ambients(catalog: Snapshot, family: str, cooling: str) -> list[float]:
    return sorted({row.ambient_c for row in catalog.heat_factor.under(family, cooling)})


def ambient_factor(sheet: Worksheet, symbol: str, duty: Duty, catalog: Snapshot, family: str, cooling: str) -> float:
    ambients = _ambients(catalog, family, cooling)
    value = 0.0
    used = []
    for index, weight in weights("heat_factor", ambients, duty.ambient_c):
        line = catalog.heat_factor.under(family, cooling, ambients[index])
        factor, rows = interpolate("heat_factor", line, "run_pct", duty.run_pct)
        value += factor * weight
        used += rows
    basis = _("{ambient}, running {share} % of each hour", ambient=Quantity(duty.ambient_c, "°C"), share=duty.run_pct)
    return sheet.factor(symbol, value, basis, catalog.cite("heat_factor", family), *used)


def utilisation_factor(sheet: Worksheet, symbol: str, share: float, catalog: Snapshot, family: str) -> float:
    """Past 100 % the strength check has failed already, so the last entry serves."""
    table = catalog.utilisation_factor.under(family)
    value, rows = interpolate("utilisation_factor", table, "utilisation_pct", min(share * 100, 100))
    basis = _("{share} of the rated power in use", share=Quantity(share * 100, "%"))
    return sheet.factor(symbol, value, basis, catalog.cite("utilisation_factor", family), *rows)


def altitude_factor(sheet: Worksheet, duty: Duty, catalog: Snapshot) -> float:
    altitude = duty.altitude_m
    rows = [row for row in catalog.altitude_factor if up_to(altitude, row.altitude_over, row.altitude_up_to)]
    row = only("altitude_factor", rows, altitude)
    basis = _("Altitude {altitude}", altitude=Quantity(duty.altitude_m, "m"))
    return sheet.factor("f7", row.factor, basis, catalog.cite("altitude_factor"), row)
