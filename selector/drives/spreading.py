"""Spreads a long list over the machine's cores, for the command. A web worker sizes in its own process."""

import gc
import multiprocessing
import os
import sys
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

Result = TypeVar("Result")

FEWEST_ROWS, ROWS_A_TASK, MOST_PROCESSES = 1000, 100, 2
GC_THRESHOLD = 20_000

_work: list[Callable[[int], Any]] = []


def mapped(work: Callable[[int], Result], count: int) -> Iterator[Result]:
    """`work` for each index, in order. It must not use the database."""
    if count < FEWEST_ROWS or sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2:
        yield from map(work, range(count))
        return
    _work[:] = [work]  # Forked processes inherit it, so the list and the catalogue are never copied to them.
    gc.freeze()  # Or each process's collector would touch, and so copy, all that it inherits.
    with multiprocessing.get_context("fork").Pool(MOST_PROCESSES, gc.set_threshold, [GC_THRESHOLD]) as pool:
        yield from pool.imap(_do, range(count), ROWS_A_TASK)


def _do(index: int) -> Any:
    return _work[0](index)
