"""Gives every form of the site what this package holds, with nothing to add to its view or its template."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed, HttpResponseRedirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from selector.safety.limits import RateLimited
from selector.submissions import held_typing, page_owner
from selector.submissions.held_typing import HeldForm, Reason, form_in
from selector.submissions.once import StillWorking, answer_once, mark_as_not_done
from selector.web.addresses import is_navigation, page_above, with_parameters
from selector.web.language import CHOOSING
from selector.web.responses import View


class _Middleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response


class OnceMiddleware(_Middleware):
    """It stands outside the session's middleware, so that it sees every cookie of an answer."""

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path.startswith("/api/"):
            return self.get_response(request)
        try:
            return answer_once(request, self.get_response)
        except StillWorking:
            title = _("Still under way")
            text = _("This was sent twice, and the first has not ended yet. Wait a minute, then see what became of it.")
            return HttpResponse(render_to_string("error.html", {"title": title, "text": text}), status=503)


def keeps_its_own_typing(view: View) -> View:
    """The view is then called for a form that the language switch sends, and must do nothing else with it."""
    view.keeps_its_own_typing = True  # type: ignore[attr-defined]
    return view


class HeldTypingMiddleware(_Middleware):
    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path.startswith(("/api/", "/healthz")):
            return self.get_response(request)
        _drop_another_users_form(request)
        response = self._answer(request)
        page_owner.note_sign_in(request, response)
        return response

    def _answer(self, request: HttpRequest) -> HttpResponse:
        held = _held_form(request)
        response = self.get_response(request)
        if request.method == "POST":
            return _after_a_form(request, response, held)
        if request.method != "GET":
            return response
        is_its_page = held is not None and held_typing.is_for(request, held)
        if isinstance(response, HttpResponseNotAllowed) and (is_navigation(request) or is_its_page):
            response = HttpResponseRedirect(page_above(request.path))  # Back has led to where a form was sent.
        if held and _held_form(request) is not held:
            return response  # The view has held another.
        if held and is_its_page:
            _bring_back(request, response, held)
        elif held and held["is_shown"] and is_navigation(request):
            _let_go(request)
        return response

    def process_view(self, request: HttpRequest, view: View, *_arguments: Any) -> HttpResponse | None:
        if request.method != "POST" or request.path.startswith("/api/") or CHOOSING not in request.POST:
            return None
        if getattr(view, "keeps_its_own_typing", False):
            return None
        try:
            return held_typing.switch_language(request, form_in(request, Reason.LANGUAGE))
        except RateLimited as limited:
            return HttpResponse(str(limited), "text/plain; charset=utf-8", status=429)


def _held_form(request: HttpRequest) -> HeldForm | None:
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return None  # A visitor with no session costs no query.
    return request.session.get(held_typing.SESSION_KEY)


def _drop_another_users_form(request: HttpRequest) -> None:
    held = _held_form(request)
    user = page_owner.signed_in_user(request)
    if held and user and held.get("owner", "") not in ("", user):
        _let_go(request)
        messages.warning(request, _("That page was another user's, so what was typed on it is not saved or shown."))


def _let_go(request: HttpRequest) -> None:
    request.session.pop(held_typing.SESSION_KEY, None)


def _asks_to_sign_in(response: HttpResponse) -> bool:
    address = urlsplit(response.get("Location", ""))
    return address.path in (reverse("login"), reverse("admin:login")) and "next=" in address.query


def _after_a_form(request: HttpRequest, response: HttpResponse, held: HeldForm | None) -> HttpResponse:
    if held and held["is_shown"] and _held_form(request) is held:
        _let_go(request)
    if not _asks_to_sign_in(response) or request.user.is_authenticated:
        return response
    # A script that saves as one types keeps what it could not save.
    if "X-Requested-With" in request.headers:
        return mark_as_not_done(response)
    form = held_typing.unsaved_form(request, is_token_stale=False)
    try:
        held_typing.hold(request, form)
    except RateLimited:
        messages.warning(request, _("You were signed out. Sign in in another tab, then go back and send it again."))
    else:
        messages.warning(request, _("You were signed out. Sign in here, and what you typed comes back."))
    return held_typing.send_elsewhere(request, with_parameters(response["Location"], next=form["page"]))


def _bring_back(request: HttpRequest, response: HttpResponse, held: HeldForm) -> None:
    """It stays held while its page is reloaded, until a form is sent or another page is opened."""
    if response.has_header("Location"):
        if not _asks_to_sign_in(response):
            request.session[held_typing.SESSION_KEY] = held | {"page": response["Location"]}
        return
    is_page = response.get("Content-Type", "").startswith("text/html") and "HX-Request" not in request.headers
    if is_page and response.status_code in (200, 404):
        from selector.submissions.refilling import refilled  # Few requests need its HTML parser.

        response.content = refilled(response.content.decode(), request.path, held)
        request.session[held_typing.SESSION_KEY] = held | {"is_shown": True}
