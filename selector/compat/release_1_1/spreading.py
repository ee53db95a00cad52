"""A long list was spread over two processes. It is now sized in one, so the figures here steer nothing."""

from collections.abc import Callable, Iterator
from typing import TypeVar

Result = TypeVar("Result")

FEWEST_ROWS, ROWS_A_TASK, MOST_PROCESSES = 1000, 100, 2
GC_THRESHOLD = 20_000


def mapped(work: Callable[[int], Result], count: int) -> Iterator[Result]:
    return map(work, range(count))
