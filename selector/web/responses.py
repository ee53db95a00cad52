"""Small things that views of every part share."""

import re
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

View = Callable[..., HttpResponse]


class Progress(NamedTuple):
    done: int
    total: int


def progress_page(request: HttpRequest, title: str, progress: Progress) -> HttpResponse:
    """Each reload does a little more of the work, so no request is long and no script is needed."""
    response = render(request, "progress.html", {"title": title, "progress": progress}, status=202)
    response["Refresh"] = "0"
    return response


@cache
def path_of(view: str) -> str:
    """`reverse`, for a route with no arguments. A result page has dozens of links."""
    return reverse(view)


def site_url(request: HttpRequest) -> str:
    return settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")


def download(content: bytes, name: str, content_type: str = "application/pdf") -> HttpResponse:
    """A PDF opens in the browser; anything else is saved."""
    disposition = "inline" if content_type == "application/pdf" else "attachment"
    safe_name = re.sub(r"[^A-Za-z0-9._+-]+", "_", name)
    return HttpResponse(
        content, content_type, headers={"Content-Disposition": f'{disposition}; filename="{safe_name}"'}
    )
