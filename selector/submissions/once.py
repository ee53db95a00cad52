"""A form that is sent twice acts once, and no form's answer asks to be sent again on Back or reload.

Django masks the CSRF token anew for each page. So the same token with the same fields is the same press of a button,
and it gets the first one's answer. A script marks a request that it may repeat with an `Idempotency-Key` header.
"""

import hashlib
import time
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.crypto import salted_hmac

from selector.submissions.models import Submission
from selector.web.addresses import ANSWER, is_navigation, with_parameters

SCRIPT_KEY = "Idempotency-Key"
FORM_KEPT_FOR = timedelta(hours=1)
SCRIPT_KEPT_FOR = timedelta(days=1)  # A draft's page tries again for as long as it is open.
# Longer than any request takes, so the first one's worker has died.
GIVEN_UP_AFTER = timedelta(minutes=3)
LONGEST_WAIT_S = 50
POLL_S = 0.05


class StillWorking(Exception):
    """The first of two like requests has not ended yet."""


def mark_as_not_done(response: HttpResponse) -> HttpResponse:
    """The same request may well succeed later, so it must not get this answer again."""
    response.was_not_done = True  # type: ignore[attr-defined]
    return response


def answer_once(request: HttpRequest, get_response: Callable[[HttpRequest], HttpResponse]) -> HttpResponse:
    """Raises `StillWorking`."""
    answer_key = _take_answer_key(request)
    if request.method == "GET" and answer_key:
        return _stored_page(request, answer_key)
    key = _key_of(request) if request.method == "POST" else ""
    if not key:
        return get_response(request)
    submission = _claim_or_wait(request, key)
    if submission.status is None:
        response = get_response(request)
        _finish(submission, request, response)
        if not submission.reader:
            return response
    return _reply(request, submission)


def _digest(*parts: object) -> str:
    return salted_hmac("submission", ascii(parts), algorithm="sha256").hexdigest()


def _key_of(request: HttpRequest) -> str:
    """Empty for a request that comes from no page of ours."""
    token = request.headers.get(SCRIPT_KEY) or request.POST.get("csrfmiddlewaretoken")
    if not token:
        return ""
    files = []
    for name, uploads in request.FILES.lists():
        for upload in uploads:
            content = hashlib.sha256()
            for chunk in upload.chunks():
                content.update(chunk)
            upload.seek(0)
            files.append((name, upload.name, content.hexdigest()))
    return _digest(token, request.get_full_path(), list(request.POST.lists()), files)


def _claim_or_wait(request: HttpRequest, key: str) -> Submission:
    """A new submission, with no status yet, or else the finished first one."""
    deadline = time.monotonic() + LONGEST_WAIT_S
    while True:
        submission, is_new = _claim(request, key)
        if is_new or submission.status is not None:
            return submission
        while Submission.objects.filter(key=key, status=None).exists():
            if time.monotonic() > deadline:
                raise StillWorking
            time.sleep(POLL_S)


@transaction.atomic
def _claim(request: HttpRequest, key: str) -> tuple[Submission, bool]:
    now = timezone.now()
    Submission.objects.filter(until__lte=now).delete()
    Submission.objects.filter(key=key, is_repeatable=False).delete()
    Submission.objects.filter(key=key, status=None, started_at__lte=now - GIVEN_UP_AFTER).delete()
    if SCRIPT_KEY in request.headers:
        return Submission.objects.get_or_create(key=key, defaults={"started_at": now, "until": now + SCRIPT_KEPT_FOR})
    sender = _digest(request.COOKIES.get(settings.CSRF_COOKIE_NAME))
    address = _digest(request.get_full_path())
    defaults = {"sender": sender, "address": address, "started_at": now, "until": now + FORM_KEPT_FOR}
    submission, is_new = Submission.objects.get_or_create(key=key, defaults=defaults)
    if is_new:
        _end_earlier_submissions(submission)
    return submission, is_new


def _end_earlier_submissions(latest: Submission) -> None:
    """Whoever does something else, goes Back and presses the old button again means it.

    A stored page is out of date once its form is sent again, so Back then shows that page as it now is.
    """
    earlier = Submission.objects.filter(sender=latest.sender).exclude(status=None)
    earlier.filter(Q(reader="") | Q(address=latest.address)).delete()
    earlier.update(is_repeatable=False, cookies=[])


def _finish(submission: Submission, request: HttpRequest, response: HttpResponse) -> None:
    submission.record(response)
    was_not_done = getattr(response, "was_not_done", False) or response.status_code in (403, 429)
    submission.is_repeatable = not was_not_done and response.status_code < 500
    if _is_page(response) and is_navigation(request) and settings.CSRF_COOKIE_NAME in request.COOKIES:
        new_cookies = {name: cookie.value for name, cookie in response.cookies.items()}
        submission.reader = _reader(request.COOKIES | new_cookies)
    submission.save()


def _is_page(response: HttpResponse) -> bool:
    is_redirect = response.has_header("Location")
    return not is_redirect and response.get("Content-Type", "").startswith("text/html")


def _reader(cookies: dict[str, str]) -> str:
    return _digest(cookies.get(settings.CSRF_COOKIE_NAME), cookies.get(settings.SESSION_COOKIE_NAME) or "")


def _reply(request: HttpRequest, submission: Submission) -> HttpResponse:
    """A browser fetches a page that answers a form in a second request, which it can repeat without harm."""
    if submission.reader:
        address = with_parameters(request.get_full_path(), **{ANSWER: submission.key})
        response: HttpResponse = HttpResponseRedirect(address, status=303)
    else:
        response = submission.answer()
    # A browser drops the first answer of a double click, cookies and all.
    submission.add_cookies_to(response)
    return response


def _take_answer_key(request: HttpRequest) -> str:
    """A form on a stored page is sent to that page's address, and no view should see the key."""
    key = request.GET.get(ANSWER, "")
    if key:
        query = request.GET.copy()
        del query[ANSWER]
        request.GET = query  # type: ignore[assignment]
        request.META["QUERY_STRING"] = query.urlencode()
    return key


def _stored_page(request: HttpRequest, key: str) -> HttpResponse:
    """Once it is forgotten, the page as it now is takes its place."""
    own = Submission.objects.filter(reader=_reader(request.COOKIES), until__gt=timezone.now())
    submission = own.filter(key=key).first() if key.isalnum() else None
    response = submission.answer() if submission else HttpResponseRedirect(with_parameters(request.get_full_path()))
    add_never_cache_headers(response)
    return response
