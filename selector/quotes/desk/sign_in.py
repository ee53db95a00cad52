from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from selector.quotes.desk.page_parts import SEEN
from selector.web.responses import View
from selector.web.staff_groups import USE_SALES_DESK


class DeskRequest(HttpRequest):
    user: User


def at_desk(*methods: str) -> Callable[[View], View]:
    """For the Sales group alone. Strangers are asked to sign in."""

    def decorate(view: View) -> View:
        allowed = require_http_methods([*methods, "HEAD"] if "GET" in methods else list(methods))(view)

        @never_cache
        @wraps(view)
        def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponse:
            if not request.user.is_authenticated:
                if f"terms{SEEN}" in request.POST and "HTTP_X_REQUESTED_WITH" not in request.META:
                    return _sign_in_again(request)
                return redirect_to_login(request.get_full_path())
            if not request.user.has_perm(USE_SALES_DESK):
                raise PermissionDenied
            return allowed(request, **kwargs)

        return guarded

    return decorate


def _sign_in_again(request: HttpRequest) -> HttpResponse:
    """A draft's page was sent after its session ended. The sign-in form carries it, so a stranger stores nothing."""
    typed = request.POST.copy()
    for name in ("csrfmiddlewaretoken", "action"):
        typed.pop(name, None)
    context = {"form": AuthenticationForm(), "next": request.path, "held": typed.urlencode()}
    return render(request, "desk/login.html", context, status=403)


class SignIn(LoginView):
    template_name, next_page = "desk/login.html", "desk"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(**context, held=self.request.POST.get("held", ""))

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        response = super().form_valid(form)
        if held := self.request.POST.get("held"):
            self.request.session[f"held {self.get_success_url()}"] = held
        return response


def held_typing(request: HttpRequest) -> QueryDict | None:
    """What was sent from this page while its editor was signed out. It is handed over once."""
    held = request.session.pop(f"held {request.path}", None)
    return QueryDict(held) if held else None
