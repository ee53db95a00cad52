"""Figures measured through the server."""

import gzip
import re
import shutil
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from functools import partial
from itertools import count, cycle
from pathlib import Path
from statistics import mean, median, quantiles
from typing import Any
from urllib.parse import urlencode

from django.conf import settings

from bench.duties import DUTIES
from bench.timing import Figure, Visitor, against, medians, milliseconds, resident_mb
from catalog.store import current
from selector.documents.datasheet.printed_page import datasheet_html
from selector.documents.pdf.print_queue import JOBS_PER_RENDERER
from selector.quotes.lines.items import recompute

EXAMPLE = urlencode(DUTIES[0])
STEPS = ("/", "/duty/", "/ambient/", "/mounting/")
SETTLING_S = 4
_fresh = count(1)


def _fresh_datasheet(visitor: Visitor) -> bytes:
    return visitor.get(f"/datasheet.pdf?{EXAMPLE}&run_pct={100 - next(_fresh) / 1000}")


def pages(site: Any) -> Iterator[Figure]:
    get = Visitor(site.url).get
    health, again, *selections = medians(
        200,
        partial(get, "/healthz"),
        partial(get, f"/datasheet.pdf?{EXAMPLE}"),
        *(partial(get, "/api/v1/select", duty) for duty in DUTIES),
    )
    yield against("A selection through the API", mean(selections), "/healthz", health, 3)
    yield against("The same datasheet again", again, "/healthz", health, 10)
    for language, name in settings.LANGUAGES:
        paths = (f"{path}?{EXAMPLE}&lang={language}" for path in ("/baseline/", *STEPS, "/result/"))
        stock, *times = medians(150, *(partial(get, path) for path in paths))
        yield against(f"The slowest wizard step, {name}", max(times[:-1]), "stock form", stock, 1.2)
        yield against(f"The result page, {name}", times[-1], "stock form", stock, 1.6)
    first = get("/")
    html = gzip.decompress(first) if first.startswith(b"\x1f\x8b") else first
    size = (len(first) + sum(len(get(path.decode())) for path in set(re.findall(rb'"(/static/[^"]+)"', html)))) / 1000
    yield Figure("The first page, with all that it loads", f"{size:.0f} kB", "", "under 50 kB", size < 50)


def datasheet(site: Any) -> Iterator[Figure]:
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium")
    if chromium is None:
        yield Figure("A datasheet, warm", "not measured: Chromium is not installed")
        return
    sheet = recompute(f"{EXAMPLE}&unit=DCY315-25", current()).sheet
    style = (settings.ASSET_DIR / "static" / "print.css").read_text()
    html = datasheet_html(sheet, f"{site.url}/result/?{sheet['query']}", date.today()).replace(
        "</head>", f"<style>{style}</style></head>"
    )
    with sync_playwright() as playwright:
        context = playwright.chromium.launch(
            executable_path=chromium, args=["--disable-background-networking"]
        ).new_context()

        def print_in_chromium() -> None:
            page = context.new_page()
            page.set_content(html)
            page.pdf(prefer_css_page_size=True, print_background=True)
            page.close()

        ours, theirs = medians(60, partial(_fresh_datasheet, Visitor(site.url)), print_in_chromium)
    yield against("A datasheet, warm", ours, "Chromium", theirs, 0.75)
    get = Visitor(site.url).get
    for kind in ("dxf", "step"):
        (took,) = medians(30, partial(get, f"/outline.{kind}?{EXAMPLE}"))
        yield against(f"A {kind.upper()} file, warm", took, "a fresh datasheet", ours, 0.25)


def first_datasheet(site: Any) -> Iterator[Figure]:
    """On a server with one worker. Its renderer is replaced after a number of PDFs."""
    firsts = []
    for _start in range(5):
        site.kill()
        visitor = Visitor(site.start(workers=1).url)
        time.sleep(SETTLING_S)
        firsts.append(milliseconds(partial(_fresh_datasheet, visitor)))
    later = median(milliseconds(partial(_fresh_datasheet, visitor)) for _job in range(JOBS_PER_RENDERER - 1))
    time.sleep(SETTLING_S)
    after_replacing = milliseconds(partial(_fresh_datasheet, visitor))
    yield against(f"The first datasheet, {SETTLING_S} s after a start", median(firsts), "a later one", later, 1.5)
    yield against("The same, after the printing process is replaced", after_replacing, "a later one", later, 1.5)
    site.kill()
    site.start(workers=2)


def crowd(site: Any) -> Iterator[Figure]:
    """20 customers, each opening a page a second, while 4 others fetch fresh PDFs without a pause."""
    end = time.monotonic() + 20
    failures: list[Exception] = []

    def visit(index: int) -> list[float]:
        visitor = Visitor(site.url)
        paths = cycle((*STEPS, "/result/"))
        times = []
        time.sleep(index / 24)
        while time.monotonic() < end:
            if index < 4:
                work = partial(_fresh_datasheet, visitor)
                pause_s = 0
            else:
                work = partial(visitor.get, f"{next(paths)}?{EXAMPLE}")
                pause_s = 1
            try:
                times.append(milliseconds(work))
            except (OSError, RuntimeError) as error:
                failures.append(error)
            time.sleep(pause_s)
        return times

    with ThreadPoolExecutor(24) as pool:
        visits = list(pool.map(visit, range(24)))
    cuts = quantiles([each for times in visits[4:] for each in times], n=20)
    measured = f"median {cuts[9]:.0f} ms, 95 % under {cuts[18]:.0f} ms, "
    measured += f"{len(failures)} failed, {sum(map(len, visits[:4]))} PDFs"
    yield Figure(
        "The wizard, with 20 customers and 4 printing",
        measured,
        "",
        "none fail; responsive",
        not failures and cuts[18] < 300,
    )


def memory(site: Any) -> Iterator[Figure]:
    """On a server with one worker, so that it prints all 500."""
    site.kill()
    visitor = Visitor(site.start(workers=1).url)
    samples = {}
    for printed in range(1, 501):
        _fresh_datasheet(visitor)
        if printed in (100, 500):
            (worker,) = _children(site.process.pid)
            samples[printed] = [resident_mb(worker), sum(map(resident_mb, _children(worker)))]
    worker_mb, renderer_mb = samples[500]
    early = sum(samples[100])
    total = worker_mb + renderer_mb
    measured = f"{total:.0f} MB (worker {worker_mb:.0f}, its printing process {renderer_mb:.0f})"
    yield Figure(
        "A worker after 500 PDFs",
        measured,
        f"after 100: {early:.0f} MB",
        "under 220 MB, and level",
        total < min(220, early * 1.1),
    )


def _children(pid: int) -> list[int]:
    return [
        int(child) for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()
    ]
