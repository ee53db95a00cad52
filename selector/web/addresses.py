"""Addresses of our own pages."""

from urllib.parse import parse_qsl, urlencode, urlsplit

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest
from django.urls import is_valid_path
from django.utils.http import escape_leading_slashes

# In an address, it names the stored answer to a form.
ANSWER = "answer_to"


def is_navigation(request: HttpRequest) -> bool:
    """Whether a browser will show the answer as a page. Scripts and programs ask for no HTML by name."""
    return "text/html" in request.headers.get("Accept", "")


def with_parameters(address: str, **changes: str | None) -> str:
    """The address's path and query, never its host. None drops a parameter."""
    path, _mark, query = address.partition("#")[0].partition("?")
    pairs = [pair for pair in parse_qsl(query, keep_blank_values=True) if pair[0] not in changes]
    pairs += [(name, value) for name, value in changes.items() if value is not None]
    path = escape_leading_slashes(path or "/")
    return f"{path}?{urlencode(pairs)}" if pairs else path


def own_referrer(request: HttpRequest) -> str:
    """The page that the request came from, if that is one of ours."""
    try:
        referrer = urlsplit(request.headers.get("Referer", ""))
        is_ours = referrer.netloc == request.get_host()
    except (ValueError, DisallowedHost):
        return ""
    if not is_ours or not is_valid_path(referrer.path):
        return ""
    return with_parameters(f"{referrer.path}?{referrer.query}", **{ANSWER: None})


def page_of_form(request: HttpRequest) -> str:
    """Where a form that was just sent can be found again."""
    return own_referrer(request) or with_parameters(request.get_full_path())


def page_above(path: str) -> str:
    """The nearest address that exists, as /sales/quotes/7/ for /sales/quotes/7/mail/."""
    while path != "/":
        path = path.rstrip("/").rpartition("/")[0] + "/"
        if is_valid_path(path):
            break
    return path
