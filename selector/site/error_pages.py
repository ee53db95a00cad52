"""Our own error pages. Under /api/ they are JSON."""

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from catalog.words import quoted
from selector.documents.pdf.fonts import NO_CHINESE_FONT
from selector.documents.pdf.print_queue import (
    NoChineseFont,
    PrintingUnavailable,
    RendererBusy,
    RendererStopped,
    Unprintable,
)
from selector.documents.seller_context import current_seller
from selector.web.addresses import own_referrer

if TYPE_CHECKING:
    from selector.safety.limits import RateLimited

RETRY_PRINTING_S = 3


def _page(request: HttpRequest, status: int, title: str, text: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"errors": {"request": [f"{title}. {text}"]}}, status=status)
    # Without the request, so that it needs no session, and works while the database is down.
    context: dict[str, Any] = {"title": title, "text": text, "asked": request}
    if status in (403, 404, 429):
        with suppress(DatabaseError):
            context["seller"] = current_seller()
    return HttpResponse(render_to_string("error.html", context), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    text = _("The request could not be read, or it named a host that is not in SELECTOR_ALLOWED_HOSTS.")
    return _page(request, 400, _("Bad request"), text)


def holds_nul(request: HttpRequest, name: str) -> HttpResponse:
    text = _("%(name)s in the address holds a NUL character, which nothing stored can hold.") % {"name": quoted(name)}
    return _page(request, 400, _("Bad request"), text)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(request, 403, _("Not allowed"), _("Your account may not use this page. An admin can give it access."))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in makes every open page's token stale. Only a form from a page of ours is put back into it."""
    is_from_our_page = own_referrer(request) and settings.CSRF_COOKIE_NAME in request.COOKIES
    if is_from_our_page and "X-Requested-With" not in request.headers:
        # These need Django set up, and the health check imports this module before that.
        from selector.safety.limits import RateLimited
        from selector.submissions.held_typing import back_to_its_page, unsaved_form

        with suppress(RateLimited):
            return back_to_its_page(request, unsaved_form(request, is_token_stale=True))
    text = _("The form is out of date, or cookies are off. Go back, copy what you typed, reload, and send it again.")
    return _page(request, 403, _("Not sent"), text)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return _page(
        request, 404, _("Not found"), _("Nothing is at this address. If it is a link, check that it is whole.")
    )


def too_large(request: HttpRequest) -> HttpResponse:
    text = _("The API takes 256 kB at a time, a spreadsheet may have 5 MB, and an enquiry's files 20 MB in all.")
    return _page(request, 413, _("Too large"), text)


def length_required(request: HttpRequest) -> HttpResponse:
    return _page(request, 411, _("Length required"), _("Send the body with a Content-Length, not in chunks."))


def wrong_method(request: HttpRequest, allowed: str) -> HttpResponse:
    response = _page(request, 405, _("Not possible here"), _("This address cannot be opened that way."))
    response["Allow"] = allowed
    return response


def too_many(request: HttpRequest, limited: "RateLimited") -> HttpResponse:
    response = _page(request, 429, _("Too many requests"), str(limited))
    response["Retry-After"] = limited.seconds
    return response


def not_printed(request: HttpRequest, error: PrintingUnavailable) -> HttpResponse:
    if isinstance(error, RendererStopped):
        text = _("The printing process was stopped, or took too long, and has been replaced. Please try again.")
        return _page(request, 503, _("No PDF"), text)
    if isinstance(error, NoChineseFont):
        return _page(request, 503, _("No PDF"), str(NO_CHINESE_FONT))
    if isinstance(error, Unprintable):
        return _page(request, 503, _("No PDF"), _("This document could not be laid out. The cause is logged."))
    if not isinstance(error, RendererBusy):
        text = _("The server could not print it, perhaps for want of its PDF libraries. The web pages still work.")
        return _page(request, 503, _("No PDF"), text)
    response = _page(request, 503, _("Waiting to print"), _("Many PDFs are printing. This page tries again by itself."))
    response["Retry-After"] = response["Refresh"] = RETRY_PRINTING_S
    return response


def no_database(request: HttpRequest) -> HttpResponse:
    return _page(request, 503, _("Not available"), _("The database does not answer. Please try again in a while."))


def server_error(request: HttpRequest) -> HttpResponse:
    return _page(request, 500, _("Something went wrong"), _("The fault is ours, and it is logged. Please try again."))
