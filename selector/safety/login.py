"""Locks a sign-in after too many wrong passwords."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils.translation import gettext as _

from selector.safety import limits

LOCKOUT = timedelta(minutes=15)
# An account locks later than one address does, so that a stranger cannot easily lock its owner out.
ACCOUNT_MULTIPLE = 10


class LockingBackend(ModelBackend):
    """Counts each try before the password is checked, so that tries made at once cannot slip past the limit."""

    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **more: Any
    ) -> Any:
        if request is None or username is None:
            return super().authenticate(request, username, password, **more)
        # With the password's hash in the name, setting a new password lifts a lockout.
        stored = User.objects.filter(username=username).values_list("password", flat=True).first()
        account = f"login {username} {stored}"
        from_here = f"{account} from {limits.client_address(request)}"
        try:
            limits.count(from_here, settings.LOGIN_TRIES, LOCKOUT)
            limits.count(account, settings.LOGIN_TRIES * ACCOUNT_MULTIPLE, LOCKOUT)
        except limits.RateLimited as limited:
            # Both login forms show this as their own error.
            raise ValidationError(
                _("Too many failed tries. Try again in %(minutes)d minutes.") % {"minutes": limited.minutes}
            ) from None
        user = super().authenticate(request, username, password, **more)
        if user:
            limits.forget(from_here, account)
        return user
