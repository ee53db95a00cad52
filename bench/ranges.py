"""A selection with many added ranges in the catalogue."""

from collections.abc import Iterator
from typing import Any

from bench.duties import DUTIES
from bench.timing import Figure, against, medians
from catalog.import_export import Import
from catalog.spreadsheets.writing import write_xlsx
from catalog.store import build, current
from selector.duty.reading import read_duty
from selector.engine.selection import select

RANGES = 40
MOTORS_KW = (0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4)


def _gearmotors() -> Iterator[list[Any]]:
    """Made up, and like a small in-line helical range: four sizes, 19 ratios from 3.7 to 54, some 350 rows."""
    yield ["size", "ratio", "motor_kw", "output_rpm", "torque_nm", "service_factor"]
    for size, rated in enumerate((120, 200, 300, 500), 1):
        for ratio in (round(3.7 * 1.16**step, 2) for step in range(19)):
            for power in MOTORS_KW:
                torque = 9550 * power * 0.96 * ratio / 1400
                if 0.8 <= rated / torque <= 5:
                    yield [str(size), ratio, power, round(1400 / ratio, 1), round(torque, 1), round(rated / torque, 2)]


def added_ranges() -> Iterator[Figure]:
    books = []
    for number in range(RANGES):
        details = [["code", f"R{number}H"], ["name", "Helical"], ["layout", "inline"], ["efficiency", "0.96"]]
        books.append((f"{number}.xlsx", write_xlsx({"Range": details, "Gearmotors": _gearmotors()})))
    catalog = current()
    larger = build(Import().read(books).contents)
    duties = [read_duty(duty, catalog) for duty in DUTIES]
    without, loaded = medians(
        50, lambda: [select(d, catalog) for d in duties], lambda: [select(d, larger) for d in duties]
    )
    yield against(
        f"A selection with {RANGES} added ranges", loaded / len(duties), "with none", without / len(duties), 4
    )
