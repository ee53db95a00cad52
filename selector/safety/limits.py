"""Rate limits, counted in the database so that they hold across workers and machines."""

import ipaddress
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from selector.safety.models import Tally

HOUR = timedelta(hours=1)
UPLOADS_AN_HOUR = 30


class RateLimited(Exception):
    def __init__(self, wait: timedelta) -> None:
        self.seconds = max(1, round(wait.total_seconds()))
        self.minutes = -(-self.seconds // 60)
        super().__init__(
            _("Your address has reached its limit. Try again in %(count)d minutes.") % {"count": self.minutes}
        )


def client_address(request: HttpRequest) -> str:
    """Only the entries that our own proxies added to X-Forwarded-For are believed."""
    chain = [*request.headers.get("X-Forwarded-For", "").split(","), request.META.get("REMOTE_ADDR", "")]
    text = chain[max(0, len(chain) - 1 - settings.TRUSTED_PROXIES)].strip() or chain[-1]
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        return text.rpartition(":")[0] or text  # Some proxies add the port.
    if isinstance(address, ipaddress.IPv6Address):
        # One subscriber has a whole /64.
        return str(address.ipv4_mapped or ipaddress.ip_network((int(address), 64), strict=False))
    return text


def _key(name: str) -> str:
    return salted_hmac("tally", name.encode(errors="replace"), algorithm="sha256").hexdigest()


def count(name: str, most: int, period: timedelta) -> None:
    """Count one more, or raise `RateLimited` past `most` in a period that starts with the first. Zero is no limit."""
    if not most:
        return
    now = timezone.now()
    Tally.objects.filter(until__lte=now).delete()
    with transaction.atomic():
        tally, _is_new = Tally.objects.select_for_update().get_or_create(
            key=_key(name), defaults={"until": now + period}
        )
        if tally.count >= most:
            raise RateLimited(tally.until - now)
        tally.count += 1
        tally.save()


def forget(*names: str) -> None:
    Tally.objects.filter(key__in=list(map(_key, names))).delete()


def count_enquiry(request: HttpRequest) -> None:
    count(f"enquiry {client_address(request)}", settings.ENQUIRIES_AN_HOUR, HOUR)


def count_pdf(request: HttpRequest) -> None:
    count(f"pdf {client_address(request)}", settings.PDFS_AN_HOUR, HOUR)


def count_upload(request: HttpRequest) -> None:
    # A site that turns off the limit on enquiries turns off this one too.
    most = UPLOADS_AN_HOUR if settings.ENQUIRIES_AN_HOUR else 0
    count(f"upload {client_address(request)}", most, HOUR)
