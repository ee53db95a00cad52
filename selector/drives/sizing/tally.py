"""What a list's rows add up to. It is stored, so that correcting one row need not read the others."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Self

from selector.drives.sizing.stored_summary import StoredSummary, Summary

# One answer suits every row that lacks one of these.
SHARED = ("hours_per_day", "machine")
Question = tuple[str, str, str]  # Its kind, its field and its text.


def is_ticked(summary: Summary) -> bool:
    return "designation" in summary and not any(is_doubtful for _name, _text, is_doubtful in summary["guesses"])


def filters_of(summary: Summary) -> list[str]:
    if "designation" in summary and not is_ticked(summary):
        return [summary["verdict"], "doubtful"]
    return [summary["verdict"]]


def _fields_of(summary: StoredSummary) -> list[str]:
    return [*summary["cells"], *(name for name, _text, _is_doubtful in summary["guesses"])]


def _questions_of(summary: StoredSummary) -> Iterator[Question]:
    if summary["holds"]:
        yield from (("hold", "", hold) for hold in summary["holds"])
        return
    yield from (("lack", name, "") for name in summary["missing"] if name in SHARED)
    for name in summary["wrong"]:
        if name in summary["texts"] and name not in summary["edits"] and name in ("machine", *summary["unread"]):
            yield "text", name, summary["texts"][name]
    yield from (("doubt", "", text) for _name, text, is_doubtful in summary["guesses"] if is_doubtful)


@dataclass
class Tally:
    """Each counts rows."""

    filters: Counter[str]
    fields: Counter[str]
    questions: Counter[Question]
    like_cells: Counter[tuple[str, str]]  # By field and text, for the file's texts that are repeated.

    @classmethod
    def of(cls, summaries: Iterable[StoredSummary]) -> Self:
        tally = cls(Counter(), Counter(), Counter(), Counter())
        for summary in summaries:
            tally._count(summary, 1)
            tally.like_cells.update(summary["texts"].items())
        tally.like_cells = Counter({cell: count for cell, count in tally.like_cells.items() if count > 1})
        return tally

    def replace(self, old: StoredSummary, new: StoredSummary) -> None:
        self._count(new, 1)
        self._count(old, -1)

    def _count(self, summary: StoredSummary, change: int) -> None:
        counted: list[tuple[Counter[Any], Iterable[Any]]] = [
            (self.filters, filters_of(summary)),
            (self.fields, _fields_of(summary)),
            (self.questions, _questions_of(summary)),
        ]
        for counter, keys in counted:
            for key in keys:
                counter[key] += change
                if not counter[key]:
                    del counter[key]

    def stored(self) -> list[Any]:
        """Lists, since PostgreSQL would reorder an object's keys."""
        return [list(counter.items()) for counter in vars(self).values()]

    @classmethod
    def from_stored(cls, stored: list[Any]) -> Self:
        counters: list[Counter[Any]] = [
            Counter({tuple(key) if isinstance(key, list) else key: count for key, count in pairs}) for pairs in stored
        ]
        return cls(*counters)
