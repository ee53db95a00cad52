"""Planetary tables: their grids, and what is wrong with them."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.choices import OPEN_END
from catalog.families import factor_gaps
from catalog.families.profile import FACTOR, RISES, BuildOption, Layout, Profile, Slip, Trend
from catalog.families.thermal import THERMAL_LAYOUT, thermal_slips, thermal_trends
from catalog.snapshot import Snapshot


def _defects(catalog: Snapshot, family: str) -> Iterator[str]:
    yield from factor_gaps.importance_gaps(catalog, family)
    yield from factor_gaps.prime_mover_gaps(catalog, family)
    yield from factor_gaps.service_factor_gaps(catalog, "bevel")  # It stands in for f1.
    yield from factor_gaps.heat_gaps(catalog, family, (30, 10), ("none",))
    starts = ("starts_over", "starts_up_to", OPEN_END)
    products = ("product_from", "product_below", OPEN_END)
    yield from factor_gaps.grid_gaps("planetary_start_factor", catalog.planetary_start_factor.under(), starts, products)
    for reversing in (False, True):
        rows = catalog.planetary_peak_factor.under(reversing)
        yield from factor_gaps.band_gaps(
            "planetary_peak_factor", (reversing,), rows, "peaks_over", "peaks_up_to", OPEN_END
        )


def _slips(catalog: Snapshot) -> Iterator[Slip]:
    for row in catalog.planetary_ratio:
        series = catalog.series.require(row.series_id)
        if row.actual_ratio and not math.isclose(row.actual_ratio, row.ratio, rel_tol=0.15):
            message = _("The actual ratio, %(actual)g, is far from the nominal one.") % {"actual": row.actual_ratio}
            yield Slip("actual-ratio", "planetary_ratio", row, (row.actual_ratio,), message)
        if series.ratio_min and series.ratio_max and not series.ratio_min / 2 <= row.ratio <= series.ratio_max * 2:
            yield Slip("range", "planetary_ratio", row, (), _("The ratio is far outside its series' range."))
    for size in catalog.size:
        if frame := catalog.planetary_size.get(size.size):
            # At 60 r/min, the fastest that any type turns.
            yield from thermal_slips(
                catalog, "planetary_thermal", size.series_id, size.size, frame.torque_nm * 60 / 9550
            )


PROFILE = Profile(
    series=("DP2N", "DP2L", "DP2S", "DP2K", "DP3N", "DP3S", "DP3K"),
    other_names="行星",
    words_in_codes=("行星齿?轮?",),
    build_options={"shaft": BuildOption(("output_shaft",)), "support": BuildOption(("mounting",), ("96", "99"))},
    constants=("planetary_cooling_above_c", "planetary_thick_oil_from_c"),
    layouts={
        "planetary_size": Layout((), ("size",), None, ("torque_nm",)),
        "planetary_ratio": Layout(("series",), ("ratio",), "size", ("actual_ratio",), grows=True, if_empty="ratio"),
        "planetary_thermal": THERMAL_LAYOUT,
        "planetary_start_factor": Layout((), ("starts_up_to",), "product_below", FACTOR),
        "planetary_peak_factor": Layout((), ("reversing",), "peaks_up_to", FACTOR),
    },
    public_tables=("planetary_size", "planetary_ratio", "planetary_thermal"),
    rated_in=("planetary_ratio",),
    thermal_in=("planetary_thermal",),
    trends=(
        *thermal_trends("planetary_thermal"),
        Trend("planetary_size", "torque_nm", "size", RISES, 1.3),
        Trend("planetary_shrink_disc", "bolt_torque_nm", "size", RISES, 2),
        Trend("planetary_start_factor", "factor", "starts_up_to", RISES, 1.3),
        Trend("planetary_peak_factor", "factor", "peaks_up_to", RISES, 1.3),
    ),
    defects=_defects,
    slips=_slips,
)
