import gc
import hashlib
import logging
import re
from argparse import ArgumentParser
from contextlib import suppress
from operator import itemgetter
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import BaseCommand, CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import connections
from django.template.loader import get_template
from django.urls import get_resolver, reverse
from django.utils.translation import gettext as _
from django.utils.translation import override
from gunicorn.app.base import BaseApplication

from catalog.keyed_rows import CatalogGap
from catalog.store import current
from selector.documents.pdf.print_queue import start_renderer
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.selection import select
from selector.safety.logs import DiscreetFormatter

ANY_DUTY = {"load_nm": 850, "output_rpm": 40, "load_class": "M", "hours_per_day": 16}


class Server(BaseApplication):
    def __init__(self, **options: Any) -> None:
        self.options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self.options.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> Any:
        # Loaded before the fork, so that each worker starts warm and shares the memory.
        application = get_wsgi_application()
        get_resolver().check()
        current()
        if settings.WARMS_UP:
            warm_up()
        for handler in logging.getLogger("gunicorn.error").handlers:
            handler.setFormatter(DiscreetFormatter())
        connections.close_all()
        gc.freeze()
        return application


def warm_up() -> None:
    """Compiles templates and routes, and indexes the catalogue, so that the first visitor need not wait."""
    folder = settings.ASSET_DIR / "templates"
    for path in folder.rglob("*.html"):
        get_template(str(path.relative_to(folder)))
    for language, _name in settings.LANGUAGES:
        with override(language), suppress(InvalidDuty, CatalogGap):
            reverse("result")
            select(read_duty(ANY_DUTY, current()), current())


def collect_static_files() -> None:
    """Compressing them takes seconds, so it is done only when one has changed."""
    digest = hashlib.sha256()
    for name, storage in sorted((found for each in get_finders() for found in each.list([])), key=itemgetter(0)):
        digest.update(name.encode() + Path(storage.path(name)).read_bytes())
    stamp = settings.DATA_DIR / "static.digest"
    if not (any(settings.STATIC_ROOT.iterdir()) and stamp.exists() and stamp.read_text() == digest.hexdigest()):
        call_command("collectstatic", verbosity=0, interactive=False)
        stamp.write_text(digest.hexdigest())


class Command(BaseCommand):
    help = _("Run setup, then a production server with static files.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--bind", default="127.0.0.1:8000", help=_("address and port (default: %(default)s)"))
        parser.add_argument("--workers", type=int, default=2, help=_("worker processes (default: %(default)s)"))
        parser.add_argument(
            "--keep-alive",
            type=int,
            default=settings.KEEP_ALIVE_S,
            metavar="SECONDS",
            help=_("how long an idle connection stays open (default: %(default)s)"),
        )

    def handle(
        self, *args: Any, bind: str, workers: int, keep_alive: int = settings.KEEP_ALIVE_S, **options: Any
    ) -> None:
        if keep_alive < 0:
            raise CommandError(_("--keep-alive must be 0 or more."))
        if workers < 1:
            raise CommandError(_("--workers must be 1 or more."))
        address = re.fullmatch(r"unix:.+|.*:([0-9]{1,5})", bind)
        if not address or int(address[1] or 0) > 65535:
            raise CommandError(_("--bind takes an address and a port, such as 127.0.0.1:8000."))
        call_command("setup")
        collect_static_files()
        settings.WHITENOISE_USE_FINDERS = False  # Or the originals would hide the compressed copies.
        self.stdout.write(_("Reducer Selector is starting at http://%(bind)s/") % {"bind": bind})
        self.stdout.flush()
        # With threads, a long request never trips the worker's time-out, and a wait for a PDF holds one thread only.
        Server(
            bind=bind,
            workers=workers,
            worker_class="gthread",
            threads=settings.THREADS_PER_WORKER,
            keepalive=keep_alive,
            preload_app=True,
            post_worker_init=lambda _worker: start_renderer() if settings.WARMS_UP else None,
            loglevel="warning",
            limit_request_line=8190,
            control_socket_disable=True,
        ).run()
