import os
import sys
import tempfile
from functools import partial
from pathlib import Path

import django

from tests.sites import Site


def main() -> None:
    """With names as arguments, run only those groups."""
    with tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder), DJANGO_SETTINGS_MODULE="bench.settings", SELECTOR_PDFS_AN_HOUR="100000")
        try:
            site.start(workers=2)
            os.environ.update(site.env)
            django.setup()
            from bench import desk, in_process, ranges, served

            groups = {
                each.__name__: each
                for each in (
                    in_process.engine,
                    ranges.added_ranges,
                    in_process.catalogue_import,
                    in_process.drive_lists,
                )
            }
            for each in (
                served.pages,
                served.datasheet,
                served.first_datasheet,
                served.crowd,
                desk.cells,
                desk.inbox,
                served.memory,
            ):
                groups[each.__name__] = partial(each, site)
            print("| Work | Measured | Baseline | Target | |\n|---|---|---|---|---|")
            for name in sys.argv[1:] or groups:
                for figure in groups[name]():
                    print(
                        "|",
                        " | ".join([*figure[:4], {True: "met", False: "**missed**", None: ""}[figure.is_met]]),
                        "|",
                        flush=True,
                    )
        finally:
            site.remove()


main()
