"""Figures measured inside Python: the engine, imports and drive lists."""

import tempfile
import tracemalloc
from collections.abc import Iterator
from io import StringIO
from itertools import cycle, islice
from pathlib import Path

from django.core.management import call_command
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from bench.duties import DUTIES
from bench.timing import Figure, against, medians, milliseconds
from catalog.editing.review import read_everything
from catalog.spreadsheets.writing import write_csv
from catalog.store import build, current
from catalog.tables import TABLES
from selector.duty.reading import read_duty
from selector.engine.selection import select

RATING_TABLES = ("bevel_rating", "cycloidal_rating", "worm_rating")


def engine() -> Iterator[Figure]:
    catalog, contents = current(), read_everything()
    duties = [read_duty(duty, catalog) for duty in DUTIES]
    for table in RATING_TABLES:
        # Nine more ratios just above each printed one.
        rows = [
            row | {"ratio": row["ratio"] * (1 + step / 100)} for row in contents[table].values() for step in range(10)
        ]
        contents[table] = TABLES[table].keyed(rows)
    larger = build(contents)
    today, tenfold = medians(
        100, lambda: [select(d, catalog) for d in duties], lambda: [select(d, larger) for d in duties]
    )
    yield Figure(
        "A selection in the engine", f"{today / len(duties):.2f} ms", "", "about 2 ms", today / len(duties) <= 2.2
    )
    yield against("A selection with ten times the ratings", tenfold / len(duties), "today's", today / len(duties), 3)
    with CaptureQueriesContext(connection) as queries:
        Client(SERVER_NAME="localhost").post("/api/v1/select", DUTIES[0], content_type="application/json")
    yield Figure("Queries for a selection", str(len(queries)), "", "at most 1", len(queries) <= 1)


def catalogue_import() -> Iterator[Figure]:
    rows = [
        ["DCY", row.size, row.ratio * (1 + step / 1000), row.input_rpm, row.power_kw]
        for step in range(1, 5)
        for row in current().bevel_rating.under("DCY")
    ]
    with tempfile.TemporaryDirectory() as folder, transaction.atomic():
        file = Path(folder) / "bevel_rating.csv"
        file.write_bytes(write_csv([["series", "size", "ratio", "input_rpm", "power_kw"], *rows[:2000]]))
        took = milliseconds(lambda: call_command("catalog_import", file, "--anyway", stdout=StringIO())) / 1000
        transaction.set_rollback(True)
    yield Figure("Importing 2,000 rows, with review", f"{took:.1f} s", "", "under 3 s", took < 3)


def drive_lists() -> Iterator[Figure]:
    current()
    short, long = _size_list(500), _size_list(5000)
    yield Figure("A drive list of 500 rows, CSV to XLSX", f"{short:.1f} s", "", "about 2 s", short <= 2.2)
    yield Figure(
        "The same with 5,000 rows",
        f"{long:.1f} s, {long / short:.1f} ×",
        "500 rows",
        "in step: 10 ×",
        long <= 12 * short,
    )
    peaks = []
    for count in (500, 5000):
        tracemalloc.start()
        _size_list(count)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    yield Figure(
        "Its peak memory",
        f"{peaks[1]:.1f} MB",
        f"500 rows: {peaks[0]:.1f} MB",
        "in step: 10 ×",
        peaks[1] <= 12 * peaks[0],
    )


def _size_list(count: int) -> float:
    names = list(dict.fromkeys(name for duty in DUTIES for name in duty))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "drives.csv"
        file.write_bytes(
            write_csv([names, *([duty.get(name) for name in names] for duty in islice(cycle(DUTIES), count))])
        )
        return milliseconds(lambda: call_command("size", file, "--output", file.with_suffix(".xlsx"))) / 1000
