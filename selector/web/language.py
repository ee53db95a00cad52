"""Which language a request is answered in: the link's, then the visitor's choice, then the browser's."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation.trans_real import parse_accept_lang_header

from selector.web.addresses import ANSWER, page_of_form, with_parameters

IN_LINK, CHOOSING = "lang", "choose_lang"
# A page's own requests name its language, so that no part of it comes in another.
OF_PAGE = "X-Language"
# A link's language lasts for the visit, unless the visitor has chosen one.
CHOICE_COOKIE, VISIT_COOKIE = "language", "visit_language"
CHOICE_KEPT_S = 365 * 24 * 3600
FOR_PROGRAMS = ("/api/", "/healthz")
FOR_PEOPLE = "/api/v1/"


def supported(code: str | None) -> str | None:
    try:
        if not code:
            return None
        return translation.get_supported_language_variant(code[:35].lower().replace("_", "-"))
    except LookupError:
        return None


def language_of(request: HttpRequest) -> str:
    """A program gets English unless its link asks otherwise."""
    wishes = [request.GET.get(IN_LINK)]
    if not request.path.startswith(FOR_PROGRAMS) or request.path == FOR_PEOPLE:
        wishes += [request.headers.get(OF_PAGE), request.COOKIES.get(CHOICE_COOKIE), request.COOKIES.get(VISIT_COOKIE)]
        wishes += [
            code for code, weight in parse_accept_lang_header(request.headers.get("Accept-Language", "")) if weight
        ]
    for wish in wishes:
        if language := supported(wish):
            return language
    return settings.LANGUAGE_CODE


def switch_link(request: HttpRequest, code: str) -> str:
    """The same page in another language. One that answered a form stands for the page that the form was on."""
    page = request.get_full_path() if request.method == "GET" else page_of_form(request)
    return with_parameters(page, **{CHOOSING: code})


class LanguageMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method == "GET" and (chosen := supported(request.GET.get(CHOOSING))):
            return _choose(request, chosen)
        language = language_of(request)
        with translation.override(language):
            response = self.get_response(request)
        response.setdefault("Content-Language", language)
        patch_vary_headers(response, ("Accept-Language", "Cookie", OF_PAGE))
        is_page = response.get("Content-Type", "").startswith("text/html")
        if is_page and supported(request.GET.get(IN_LINK)) and request.COOKIES.get(VISIT_COOKIE) != language:
            response.set_cookie(VISIT_COOKIE, language, secure=request.is_secure(), httponly=True, samesite="Lax")
        return response


def _choose(request: HttpRequest, language: str) -> HttpResponse:
    address = with_parameters(request.get_full_path(), **dict.fromkeys((CHOOSING, IN_LINK, ANSWER)))
    response = HttpResponseRedirect(address)
    response.set_cookie(
        CHOICE_COOKIE, language, CHOICE_KEPT_S, secure=request.is_secure(), httponly=True, samesite="Lax"
    )
    response["Cache-Control"] = "no-store"
    return response
