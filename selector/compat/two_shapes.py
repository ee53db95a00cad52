"""One callable for two releases that gave it different arguments."""

from collections.abc import Callable
from functools import wraps
from typing import Any

Function = Callable[..., Any]


def either(today: Function, earlier: Function, is_earlier: Callable[..., bool]) -> Any:
    """`is_earlier` is given each call's arguments, and says whether they are the earlier release's."""

    @wraps(today)
    def call(*args: Any, **named: Any) -> Any:
        if is_earlier(*args, **named):
            return earlier(*args, **named)
        return today(*args, **named)

    # The check of released names reads these.
    vars(call).update(earlier=earlier, is_earlier=is_earlier)
    return call
