"""A form that could not be acted on waits in the session, and goes back into its page when that is next shown."""

from datetime import timedelta
from enum import StrEnum
from typing import NotRequired, TypedDict

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import resolve_url
from django_htmx.http import HttpResponseClientRedirect

from selector.safety import limits
from selector.submissions.once import mark_as_not_done
from selector.submissions.page_owner import owner_of_form
from selector.web.addresses import page_of_form, with_parameters
from selector.web.language import CHOOSING, IN_LINK

SESSION_KEY = "held_form"
# For one address that is not signed in, so that strangers cannot fill the database.
HELD_AN_HOUR = 120


class Reason(StrEnum):
    NOT_SAVED = "not saved"  # Its sender was signed out, or its page was out of date.
    LANGUAGE = "language"
    EDITING = "editing"  # Its sender asked to go back to it.
    GONE = "gone"


class HeldForm(TypedDict):
    page: str
    action: str  # The path that it was sent to.
    fields: dict[str, list[str]]
    files: list[str]  # Their names alone.
    reason: str
    is_shown: bool
    owner: NotRequired[str]  # A user's id. Nobody else gets it back.


def form_in(request: HttpRequest, reason: Reason) -> HeldForm:
    fields = {}
    for name, values in request.POST.lists():
        if name not in ("csrfmiddlewaretoken", CHOOSING) and "password" not in name:
            fields[name] = values
    files = [upload.name or "" for _name, uploads in request.FILES.lists() for upload in uploads]
    return HeldForm(
        page=page_of_form(request), action=request.path, fields=fields, files=files, reason=reason, is_shown=False
    )


def unsaved_form(request: HttpRequest, is_token_stale: bool) -> HeldForm:
    return form_in(request, Reason.NOT_SAVED) | {"owner": owner_of_form(request, is_token_stale)}


def is_for(request: HttpRequest, held: HeldForm) -> bool:
    """Whether its page is asked for. Pages that share a path, as a grid's tabs do, are different pages."""
    asked, its_own = (with_parameters(each, **{IN_LINK: None}) for each in (request.get_full_path(), held["page"]))
    return asked == its_own


def hold(request: HttpRequest, form: HeldForm) -> None:
    """Raises `RateLimited`."""
    if not request.user.is_authenticated:
        limits.count(f"held {limits.client_address(request)}", HELD_AN_HOUR, timedelta(hours=1))
    request.session[SESSION_KEY] = form


def back_to_its_page(request: HttpRequest, form: HeldForm) -> HttpResponse:
    hold(request, form)
    return send_elsewhere(request, form["page"])


def send_elsewhere(request: HttpRequest, address: str) -> HttpResponse:
    """In place of doing what the form asked. A part of a page that htmx sent takes its whole page along."""
    if "HX-Request" in request.headers:
        return mark_as_not_done(HttpResponseClientRedirect(address))
    return mark_as_not_done(HttpResponseRedirect(address))


def switch_language(request: HttpRequest, form: HeldForm) -> HttpResponse:
    """For a form that was sent by the language switch."""
    hold(request, form)
    return HttpResponseRedirect(with_parameters(form["page"], **{CHOOSING: request.POST[CHOOSING][:35]}))


def gone(request: HttpRequest, message: str, instead: str) -> HttpResponse:
    """For a page whose subject is deleted or closed. It leads to the page `instead`, which shows whatever was typed."""
    address = resolve_url(instead)
    messages.warning(request, message)
    if request.method == "POST":
        hold(request, form_in(request, Reason.GONE) | {"page": address})
    return send_elsewhere(request, address)
