"""What a page of a list says once the list is deleted."""

from django.http import HttpRequest, HttpResponse, HttpResponseGone
from django.utils.translation import gettext as _

from selector.submissions.held_typing import gone

# The ticks, the questions themselves, and buttons.
_NOT_TYPED = ("row", "field", "text", "settle", "delete", "reread", "encoding")


def list_gone(request: HttpRequest) -> HttpResponse:
    if "X-Requested-With" in request.headers:
        return HttpResponseGone()  # The script then sends the whole page.
    typed = request.POST.copy()
    for name in _NOT_TYPED:
        typed.pop(name, None)
    request.POST = typed  # type: ignore[assignment]
    return gone(request, _("That drive list is no longer there: it has been deleted."), "drives")
