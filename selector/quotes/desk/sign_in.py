from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.views import LoginView, redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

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
                return redirect_to_login(request.get_full_path())
            if not request.user.has_perm(USE_SALES_DESK):
                raise PermissionDenied
            return allowed(request, **kwargs)

        return guarded

    return decorate


class SignIn(LoginView):
    template_name = "desk/login.html"
    next_page = "desk"
