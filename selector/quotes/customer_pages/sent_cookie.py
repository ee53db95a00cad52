"""The enquiries that this browser has sent. They have a cookie of their own, since a quote outlives a session."""

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from selector.quotes.models import Enquiry

SENT_COOKIE = "sent"
SENT_KEPT_S = 180 * 24 * 3600
MOST_SENT = 20


def _tokens(request: HttpRequest) -> list[str]:
    tokens = str(request.get_signed_cookie(SENT_COOKIE, "")).split(".")
    return [token for token in tokens if token]


def sent_enquiries(request: HttpRequest) -> QuerySet[Enquiry]:
    return Enquiry.objects.filter(token__in=_tokens(request)).order_by("-pk")


def remember(request: HttpRequest, response: HttpResponse, enquiry: Enquiry) -> None:
    tokens = _tokens(request)
    if enquiry.token not in tokens:
        tokens.append(enquiry.token)
    response.set_signed_cookie(
        SENT_COOKIE,
        ".".join(tokens[-MOST_SENT:]),
        max_age=SENT_KEPT_S,
        path=reverse("basket"),
        secure=request.is_secure(),
        httponly=True,
        samesite="Lax",
    )


def forget(response: HttpResponse) -> None:
    response.delete_cookie(SENT_COOKIE, reverse("basket"))
