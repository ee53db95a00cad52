"""Printed datasheets, kept for a day. A cache that cannot be read or written costs only a reprint."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.cache import cache

logger = logging.getLogger(__name__)

KEPT_FOR_S = 24 * 3600
Printed = tuple[bytes, str]


@contextmanager
def _at_no_cost() -> Iterator[None]:
    try:
        yield
    except Exception as error:  # A damaged entry can raise almost anything while it is unpacked.
        logger.warning("The datasheet cache cannot be used: %s", error)


def get(key: str) -> Printed | None:
    with _at_no_cost():
        return cache.get(key)
    return None


def keep(key: str, printed: Printed) -> None:
    with _at_no_cost():
        cache.set(key, printed, KEPT_FOR_S)


def clear() -> None:
    with _at_no_cost():
        cache.clear()
