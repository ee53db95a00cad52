"""A draft's page once had a way of its own to outlast a sign-out. Every form now shares `selector.submissions`."""

from django.http import HttpRequest, QueryDict
from django.utils.http import urlencode

from selector.submissions.held_typing import SESSION_KEY


def held_typing(request: HttpRequest) -> QueryDict | None:
    """What was sent from this page while its editor was signed out. It is handed over once."""
    held = request.session.get(SESSION_KEY)
    if held is None or held["action"] != request.path:
        return None
    return QueryDict(urlencode(request.session.pop(SESSION_KEY)["fields"], doseq=True))
