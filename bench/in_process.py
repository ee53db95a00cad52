"""Figures measured inside Python: the engine, imports and drive lists."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from io import StringIO
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext

from bench.duties import DUTIES
from bench.timing import Figure, against, medians, milliseconds, resident_mb
from catalog.editing.review import read_everything
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.store import build, current
from catalog.tables import TABLES
from selector.duty.reading import read_duty
from selector.engine.selection import select

RATING_TABLES = ("bevel_rating", "cycloidal_rating", "worm_rating")


def engine() -> Iterator[Figure]:
    catalog = current()
    contents = read_everything()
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
    short = _size_list(500)
    long = _size_list(5000)
    yield Figure("A drive list of 500 rows, CSV to XLSX", f"{short:.1f} s", "", "about 2 s", short <= 2.2)
    yield Figure(
        "The same with 5,000 rows",
        f"{long:.1f} s, {long / short:.1f} ×",
        "500 rows",
        "in step: 10 ×",
        long <= 12 * short,
    )
    yield from long_workbook()


def long_workbook() -> Iterator[Figure]:
    """The whole command, with its start-up, on rows that all differ."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "drives.xlsx"
        file.write_bytes(write_xlsx({"Drives": _list_rows(10_000)}))
        command = [sys.executable, "manage.py", "size", str(file), "--output", str(file.with_name("sized.xlsx"))]
        start = time.perf_counter()
        process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
        peak = 0.0
        while process.poll() is None:
            peak = max(peak, resident_mb(process.pid))
            time.sleep(0.2)
        took = time.perf_counter() - start
    catalog = current()
    duties = [read_duty(duty, catalog) for duty in DUTIES] * 200
    each = milliseconds(lambda: [select(duty, catalog).catalog_revision for duty in duties]) / len(duties)
    alone = each * 10
    is_met = process.returncode == 0 and took <= 1.4 * alone and peak <= 150
    measured = f"{took:.1f} s, {took / alone:.2f} ×, {peak:.0f} MB"
    baseline = f"its selections alone: {alone:.1f} s"
    yield Figure("10,000 rows, XLSX to XLSX", measured, baseline, "at most 1.4 × and 150 MB", is_met)


def _list_rows(count: int) -> list[list[Any]]:
    names = list(dict.fromkeys(name for duty in DUTIES for name in duty))
    duties = (
        duty | {"output_rpm": round(float(duty["output_rpm"]) * (1 + number / 1e6), 6)}
        for number, duty in enumerate(islice(cycle(DUTIES), count))
    )
    return [["Tag", *names], *([f"D-{number}", *map(duty.get, names)] for number, duty in enumerate(duties))]


def _size_list(count: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "drives.csv"
        file.write_bytes(write_csv(_list_rows(count)))
        return milliseconds(lambda: call_command("size", file, "--output", file.with_suffix(".xlsx"))) / 1000
