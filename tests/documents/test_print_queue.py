"""A renderer or a cache that misbehaves."""

import signal

import pytest

from selector.documents.pdf import print_queue, renderer
from tests.support import BEVEL_EXAMPLE, page_text


@pytest.mark.pdf
def test_a_cache_that_cannot_be_written_costs_no_pdf(client, settings, tmp_path):
    (tmp_path / "file").touch()
    settings.CACHES = {"default": settings.CACHES["default"] | {"LOCATION": tmp_path / "file" / "cache"}}
    assert client.get("/datasheet.pdf", BEVEL_EXAMPLE).content.startswith(b"%PDF")


@pytest.mark.pdf
def test_a_hung_press_is_replaced_and_a_killed_one_costs_no_pdf(client, monkeypatch):
    assert print_queue.LONGEST_JOB_S < 60
    print_queue.print_pdf("<p>Warm</p>")
    print_queue._printer.process.send_signal(signal.SIGSTOP)
    with monkeypatch.context() as patch:
        patch.setattr(print_queue, "LONGEST_JOB_S", 0.2)
        text = page_text(client.get("/datasheet.pdf", BEVEL_EXAMPLE | {"run_pct": 13}))
    assert "has been replaced" in text
    assert "libraries" not in text
    print_queue.print_pdf("<p>Warm</p>")
    print_queue._printer.process.kill()
    assert print_queue.print_pdf("<p>Again</p>").startswith(b"%PDF")


@pytest.mark.pdf
def test_a_document_that_fails_is_not_blamed_on_the_libraries():
    with pytest.raises(print_queue.Unprintable, match="selector:other"):
        print_queue.print_pdf('<img src="selector:other">')


def test_the_press_looks_in_homebrew_after_what_is_set():
    renderer.look_in_homebrew(environment := {"DYLD_FALLBACK_LIBRARY_PATH": "/own"})
    assert environment["DYLD_FALLBACK_LIBRARY_PATH"] == "/own:/opt/homebrew/lib:/usr/local/lib:/usr/lib"
