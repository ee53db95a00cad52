"""/healthz: whether the database answers, and takes writes."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.db import Error, close_old_connections, connection
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from selector.site import error_pages

LONGEST_WAIT_S = 3
SHORTEST_WAIT_S = 0.2
# Only a commit shows a full disk, and each one costs a sync.
COMMIT_EVERY_S = 2


class _Prober:
    """A frozen database never answers, so one thread asks it, and requests wait for that thread only briefly."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.questions = SimpleQueue[Future[bool]]()
        self.thread: threading.Thread | None = None
        self.pending: Future[bool] | None = None
        self.next_commit = self.asked_at = 0.0

    def is_healthy(self) -> bool | None:
        """None while the database gives no answer at all."""
        if connection.in_atomic_block:
            return self._probe()  # Another connection would wait for this one's transaction.
        with self.lock:
            if self.thread is None or not self.thread.is_alive():
                self.thread = threading.Thread(target=self._answer, daemon=True)
                self.pending = None
                self.thread.start()
            if self.pending is None or self.pending.done():
                self.pending = Future()
                self.asked_at = time.monotonic()
                self.questions.put(self.pending)
            answer = self.pending
            wait = self.asked_at + LONGEST_WAIT_S - time.monotonic()
        try:
            return answer.result(max(wait, SHORTEST_WAIT_S))
        except TimeoutError:
            return None

    def _answer(self) -> None:
        while question := self.questions.get():
            close_old_connections()
            question.set_result(self._probe())

    def _probe(self) -> bool:
        try:
            with connection.cursor() as cursor:
                # It changes no row, yet needs the right to write and the lock.
                cursor.execute("UPDATE catalog_stamp SET token = token WHERE id < 0")
            if time.monotonic() >= self.next_commit:
                from selector.safety.models import Tally  # Programs import this module before Django is set up.

                beat = Tally(key="healthz", until=timezone.now())
                Tally.objects.bulk_create([beat], update_conflicts=True, unique_fields=["key"], update_fields=["until"])
                self.next_commit = time.monotonic() + COMMIT_EVERY_S
        except Error:
            return False
        return True


_prober = _Prober()


class LastThreadMiddleware:
    """A frozen PostgreSQL server holds each thread that asks it. The last one stays free, for /healthz to say so."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        if connection.vendor != "postgresql":
            raise MiddlewareNotUsed  # SQLite's readers never wait.
        self.get_response = get_response
        self.others = threading.Semaphore(settings.THREADS_PER_WORKER - 1)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not self.others.acquire(blocking=False):
            is_frozen = request.path != "/healthz" and _prober.is_healthy() is None
            if is_frozen:
                return error_pages.no_database(request)
            return self.get_response(request)
        try:
            return self.get_response(request)
        finally:
            self.others.release()


@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    if _prober.is_healthy():
        return HttpResponse("ok\n", "text/plain")
    return HttpResponse("database unavailable\n", "text/plain", status=503)
