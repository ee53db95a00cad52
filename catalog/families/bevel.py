"""Bevel-helical tables: their grids, and what is wrong with them."""

from collections import Counter
from collections.abc import Iterator
from statistics import median

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.choices import PRIME_MOVERS
from catalog.families import factor_gaps
from catalog.families.profile import FALLS, RISES, TORQUE_CONSTANT, Layout, Profile, Sign, Slip, Trend
from catalog.families.thermal import THERMAL_LAYOUT, thermal_slips, thermal_trends
from catalog.snapshot import Snapshot


def _defects(catalog: Snapshot, family: str) -> Iterator[str]:
    yield from factor_gaps.importance_gaps(catalog, family)
    yield from factor_gaps.service_factor_gaps(catalog, family, PRIME_MOVERS)
    yield from factor_gaps.heat_gaps(catalog, family, (40, 20), ("none", "radiator"))


def _slips(catalog: Snapshot) -> Iterator[Slip]:
    for size in catalog.size:
        rows = catalog.bevel_rating.under(size.series_id, size.size)
        # One housing carries much the same output torque at every ratio and speed.
        torques = [TORQUE_CONSTANT * row.power_kw * row.ratio / row.input_rpm for row in rows]
        usual = median(torques or [0])
        for row, torque in zip(rows, torques, strict=True):
            if not 0.6 < torque / usual < 1.6:
                message = _("It means %(torque).0f N·m at the output, where this size has about %(usual).0f N·m.")
                yield Slip("torque", "bevel_rating", row, (row.power_kw,), message % {"torque": torque, "usual": usual})
        yield from thermal_slips(
            catalog, "bevel_thermal", size.series_id, size.size, max((row.power_kw for row in rows), default=0)
        )
    for series in catalog.series:
        rows = catalog.bevel_rating.under(series.code)
        counts = Counter(row.input_rpm for row in rows)
        for speed, row in {row.input_rpm: row for row in rows}.items():
            if counts[speed] * 2 < max(counts.values()):
                message = _(
                    "Few ratings are at this input speed. Near it, the sizes and ratios that lack one are not offered."
                )
                yield Slip("odd-speed", "bevel_rating", row, (), message)


_STAR = Sign("power_kw", "circulating_oil", "{}*", r"[*＊ ]*[*＊]\Z", gettext_lazy("* Needs circulating oil."))

PROFILE = Profile(
    series=("DBY", "DCY"),
    other_names="圆锥圆柱",
    words_in_codes=("圆锥圆柱齿轮", "硬齿面"),
    constants=(
        *("bevel_all_day_factor", "bevel_peak_limit", "bevel_starts_limit", "bevel_rated_rpm"),
        "bevel_splash_from_rpm",
    ),
    usual_constants={"bevel_all_day_factor": (1, 1.5), "bevel_peak_limit": (1.5, 3), "bevel_rated_rpm": (1000, 1800)},
    layouts={
        "bevel_rating": Layout(
            ("series",), ("ratio", "input_rpm"), "size", ("power_kw",), _STAR, grows=True, cites_series=True
        ),
        "bevel_thermal": THERMAL_LAYOUT,
    },
    public_tables=("bevel_rating", "bevel_thermal"),
    rated_in=("bevel_rating",),
    thermal_in=("bevel_thermal",),
    dimensions_in=("bevel_dimension", "dimension"),
    trends=(
        Trend("bevel_rating", "power_kw", "size", RISES, 1.4),
        Trend("bevel_rating", "power_kw", "input_rpm", RISES),
        Trend("bevel_rating", "power_kw", "ratio", FALLS, 1.3),
        *thermal_trends("bevel_thermal"),
        *(Trend("bevel_dimension", figure, "size", RISES, 1.4) for figure in ("weight_kg", "oil_l", "height_mm")),
        Trend("bevel_shrink_disc", "torque_nm", "size", RISES, 1.6),
    ),
    defects=_defects,
    slips=_slips,
)
