"""Turns HTML into PDF, in a process of its own. The only module that imports WeasyPrint.

It reads pickled jobs from the worker that started it, and ends when that worker does.
"""

import base64
import gc
import os
import pickle
import re
import select
import signal
import sys
from collections.abc import MutableMapping
from contextlib import suppress
from pathlib import Path
from typing import Any

LOGO_URL = "selector:logo"
EMBEDDED = re.compile(r"data:(image/(?:png|jpeg));base64,(.*)")
NOT_STARTED = "The renderer could not start."
# It loads the fonts and the code that a document needs.
WARM_UP = (
    "<h1>1</h1><table><tr><td><b>2</b> 图</td></tr></table><ul><li><small>3</small></li></ul>"
    '<svg viewBox="0 0 9 9"><path d="M0 0H9" stroke="#000"/><text font-family="DejaVu Sans">4</text></svg>'
)
HOMEBREW_PREFIXES = ("/opt/homebrew", "/usr/local")


def look_in_homebrew(environment: MutableMapping[str, str]) -> None:
    """On macOS only Homebrew's own Python looks there. `ctypes` reads this at each search, so it can be set late."""
    prefixes = filter(None, (environment.get("HOMEBREW_PREFIX"), *HOMEBREW_PREFIXES))
    folders = [environment.get("DYLD_FALLBACK_LIBRARY_PATH"), *(f"{prefix}/lib" for prefix in prefixes), "/usr/lib"]
    environment["DYLD_FALLBACK_LIBRARY_PATH"] = ":".join(dict.fromkeys(filter(None, folders)))


class Renderer:
    def __init__(self, stylesheet: Path) -> None:
        import weasyprint
        from weasyprint.text.fonts import FontConfiguration

        # One font configuration for the process's life keeps its memory level.
        self.fonts = FontConfiguration()
        self.stylesheet = weasyprint.CSS(string=stylesheet.read_text(encoding="utf-8"), font_config=self.fonts)

    def print(self, html: str, logo: bytes) -> bytes:
        import weasyprint
        from weasyprint.urls import URLFetcher, URLFetcherResponse

        class LogoOnly(URLFetcher):
            def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
                if found := EMBEDDED.fullmatch(url):
                    return URLFetcherResponse(url, base64.b64decode(found[2]), {"Content-Type": found[1]})
                if url != LOGO_URL or not logo:
                    raise ValueError(f"A document may load nothing but the logo, not {url[:80]}")
                return URLFetcherResponse(url, logo, {"Content-Type": "image/png"})

        document = weasyprint.HTML(string=html, url_fetcher=LogoOnly(fail_on_errors=True))
        return bytes(document.write_pdf(stylesheets=[self.stylesheet], font_config=self.fonts))


def serve(stylesheet: Path) -> None:
    # WeasyPrint prints advice on standard output, which would corrupt the replies.
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.nice(10)  # Pages come before PDFs.
    # Collecting garbage between jobs, and seldom during one, saves a tenth of the time.
    gc.set_threshold(200_000)
    if sys.platform == "darwin":
        look_in_homebrew(os.environ)
    renderer = None
    with suppress(Exception):  # The first job will meet the same fault, and report it.
        renderer = Renderer(stylesheet)
        if not select.select([sys.stdin], [], [], 0)[0]:
            renderer.print(WARM_UP, b"")
    gc.collect()
    gc.freeze()
    while True:
        try:
            html, logo = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        reply: bytes | str
        try:
            renderer = renderer or Renderer(stylesheet)
            reply = renderer.print(html, logo)
        except BaseException as error:  # WeasyPrint's fetch error is no Exception.
            reply = f"{'' if renderer else NOT_STARTED} {type(error).__name__}: {error}".lstrip()
        pickle.dump(reply, replies)
        replies.flush()
        gc.collect()


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
