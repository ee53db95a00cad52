"""Hands HTML to this worker's renderer, one job at a time.

The renderer is a child process: WeasyPrint is not safe between threads, and would hold up a worker's other requests.
"""

import atexit
import logging
import pickle
import subprocess
import sys
import threading
import time
from contextlib import suppress

from django.conf import settings

from selector.documents.pdf import fonts, renderer

logger = logging.getLogger(__name__)

JOBS_PER_RENDERER = 200
LONGEST_JOB_S = 50
# Fewer than a worker's threads, so that waiting for PDFs never takes them all.
LONGEST_QUEUE = 5


class PrintingUnavailable(RuntimeError):
    """Unless a subclass says otherwise, the renderer could not start, as when its libraries are missing."""


class RendererBusy(PrintingUnavailable):
    pass


class RendererStopped(PrintingUnavailable):
    """It was killed, or it hung. The next job gets a new one."""


class Unprintable(PrintingUnavailable):
    """The renderer works, and this document failed."""


class NoChineseFont(PrintingUnavailable):
    pass


class _Printer:
    def __init__(self) -> None:
        self.queue, self.turn = threading.BoundedSemaphore(LONGEST_QUEUE), threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None
        self.jobs = 0

    def print(self, html: str, logo: bytes) -> bytes:
        if not self.queue.acquire(blocking=False):
            raise RendererBusy
        try:
            with self.turn:
                started = time.monotonic()
                reply = self._exchange(html, logo)
                if reply is None and time.monotonic() - started < LONGEST_JOB_S / 10:
                    reply = self._exchange(html, logo)  # It was killed just now, and a new one costs little.
                self.make_ready()
        finally:
            self.queue.release()
        if isinstance(reply, bytes):
            return reply
        logger.error("A PDF could not be printed. %s", reply or "The renderer was killed, or took too long.")
        if reply is None:
            raise RendererStopped
        raise PrintingUnavailable(reply) if reply.startswith(renderer.NOT_STARTED) else Unprintable(reply)

    def make_ready(self) -> None:
        """It returns at once. A new renderer warms itself up while it has no job."""
        if self.process is None or self.process.poll() is not None or self.jobs >= JOBS_PER_RENDERER:
            self.stop()
            command = [sys.executable, "-P", renderer.__file__, str(settings.ASSET_DIR / "static" / "print.css")]
            self.process, self.jobs = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE), 0

    def _exchange(self, html: str, logo: bytes) -> bytes | str | None:
        """The PDF, the renderer's error, or None if it stopped before it answered."""
        self.make_ready()
        assert self.process
        assert self.process.stdin
        assert self.process.stdout
        self.jobs += 1
        watchdog = threading.Timer(LONGEST_JOB_S, self.process.kill)
        watchdog.start()
        try:
            pickle.dump((html, logo), self.process.stdin)
            self.process.stdin.flush()
            reply: bytes | str = pickle.load(self.process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.stop()
            return None
        finally:
            watchdog.cancel()
        return reply

    def stop(self) -> None:
        if self.process:
            with suppress(OSError), self.process:
                self.process.kill()
            self.process = None


_printer = _Printer()
atexit.register(_printer.stop)


def start_renderer() -> None:
    """So that the first PDF does not wait for it."""
    with _printer.turn:
        _printer.make_ready()


def print_pdf(html: str, logo: bytes = b"") -> bytes:
    """Call it outside any transaction: it can take seconds."""
    if fonts.has_chinese(html) and fonts.lacks_chinese_font():
        raise NoChineseFont
    return _printer.print(html, logo)
