"""Whose page a form came from, once they are signed out. A cookie names this browser's last two sign-ins."""

from datetime import timedelta

from django.conf import settings
from django.contrib.auth import SESSION_KEY
from django.http import HttpRequest, HttpResponse
from django.utils.crypto import salted_hmac

COOKIE = "staff_users"
KEPT_FOR = timedelta(days=30)
STAFF_PAGES = ("/sales/", "/admin/")


def signed_in_user(request: HttpRequest) -> str:
    """Their id, at the cost of no query but the session's."""
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return ""
    return str(request.session.get(SESSION_KEY, ""))


def owner_of_form(request: HttpRequest, is_token_stale: bool) -> str:
    """Empty where that is not known. Each sign-in renews the CSRF token, so a stale one is from the sign-in before."""
    if not request.path.startswith(STAFF_PAGES):
        return ""
    last_user, last_mark, earlier_user = _sign_ins(request)
    is_last_current = last_mark == _mark(request)
    return earlier_user if is_token_stale and is_last_current else last_user


def note_sign_in(request: HttpRequest, response: HttpResponse) -> None:
    if not request.path.startswith(STAFF_PAGES) or not (user := signed_in_user(request)):
        return
    last_user, last_mark, _earlier_user = _sign_ins(request)
    if (user, _mark(request)) != (last_user, last_mark):
        response.set_signed_cookie(
            COOKIE,
            f"{user}-{_mark(request)}-{last_user}",
            max_age=KEPT_FOR,
            secure=settings.SESSION_COOKIE_SECURE,
            httponly=True,
            samesite="Lax",
        )


def _mark(request: HttpRequest) -> str:
    """It tells one sign-in from the next."""
    return salted_hmac("sign-in", request.META.get("CSRF_COOKIE", ""), algorithm="sha256").hexdigest()[:16]


def _sign_ins(request: HttpRequest) -> list[str]:
    return (request.get_signed_cookie(COOKIE, default=None) or "--").split("-")
