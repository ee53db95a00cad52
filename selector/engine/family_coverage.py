"""What each family covers, as rated torque against output speed."""

import math
from collections.abc import Iterator

from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot, derived
from selector.engine.duty import Duty
from selector.engine.families import method_for
from selector.engine.rules.ratios import offer_at
from selector.engine.rules.series_limits import FOUR_POLE_RPM, SIX_POLE_RPM

STEPS_PER_DECADE = 5


@derived
def coverage(catalog: Snapshot, probe: Duty) -> dict[str, list[tuple[float, float, float]]]:
    """For each family, the lowest and highest rated torque in each band of output speed, with 4- or 6-pole motors.

    `probe` is any fixed valid duty: ratings do not depend on the load.
    """
    covered = {}
    for family in catalog.family:
        bands: dict[int, list[float]] = {}
        try:
            for rpm in (FOUR_POLE_RPM, SIX_POLE_RPM):
                for speed, torque in _ratings(catalog, family.code, probe.changed(input_rpm=rpm)):
                    bands.setdefault(round(math.log10(speed) * STEPS_PER_DECADE), []).append(torque)
        except CatalogGap:
            continue
        if bands:
            covered[family.code] = [
                (10 ** (band / STEPS_PER_DECADE), min(t), max(t)) for band, t in sorted(bands.items())
            ]
    return covered


def _ratings(catalog: Snapshot, family: str, duty: Duty) -> Iterator[tuple[float, float]]:
    method = method_for(family, duty, catalog)
    for size in catalog.size:
        series = catalog.series.require(size.series_id)
        if series.family_id != family or not (series.on_sale and size.on_sale):
            continue
        stock = method.stock(catalog, series, size.size, method.speed_band(series))
        offers = [offer_at(duty, series, size.size, ratio) for ratio in stock.ratios]
        if stock.span:
            low, high = stock.span
            offers += [offer_at(duty, series, size.size, low * (high / low) ** (step / 10), True) for step in range(11)]
        for offer in offers:
            yield offer.output_rpm, method.rate(offer).torque_nm
