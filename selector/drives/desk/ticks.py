"""Which rows are ticked. A person's tick or untick counts before the row's own."""

from collections.abc import Iterable
from typing import NamedTuple

from selector.drives.desk.sent_rows import SentRow
from selector.drives.models import Tick, Upload
from selector.drives.sizing import tally
from selector.drives.sizing.stored_summary import StoredSummary

_NO_UNIT = "no unit"


class TickedRows(NamedTuple):
    """Each holds rows' indexes."""

    taken: list[int]
    unseen: list[int]  # Those of `taken` that the engineer's page did not show as ticked.
    lapsed: list[int]


def can_be_quoted(summary: StoredSummary) -> bool:
    return "query" in summary or "designation" in summary


def doubts_of(summary: StoredSummary) -> list[str]:
    """What a person accepts in ticking the row."""
    if "designation" in summary:
        return summary["doubts"]
    return [*summary["doubts"], _NO_UNIT]


def has_lapsed(summary: StoredSummary, tick: Tick | None) -> bool:
    if tick is None or not tick.is_on:
        return False
    return not can_be_quoted(summary) or not set(doubts_of(summary)) <= set(tick.doubts)


def is_ticked(summary: StoredSummary, tick: Tick | None) -> bool:
    if tick is None:
        return tally.is_ticked(summary)
    return tick.is_on and not has_lapsed(summary, tick)


def by_hand(upload: Upload, indexes: list[int] | None = None) -> dict[int, Tick]:
    ticks = upload.ticks.all() if indexes is None else upload.ticks.filter(index__in=indexes)
    return {tick.index: tick for tick in ticks}


def keep(upload: Upload, rows: list[SentRow]) -> None:
    """Only the boxes that a person changed, so an older page undoes nothing."""
    # "Tick it anyway" takes back an untick.
    if settled := [row.index for row in rows if "settle" in row.fields]:
        upload.ticks.filter(index__in=settled, is_on=False).delete()
    _store(_tick_of(upload, row) for row in rows if row.is_tick_changed)


def untick(upload: Upload, indexes: list[int]) -> None:
    _store(Tick(upload=upload, index=index, is_on=False) for index in indexes)


def _tick_of(upload: Upload, row: SentRow) -> Tick:
    return Tick(upload=upload, index=row.index, is_on=row.is_ticked, doubts=list(row.doubts))


def _store(ticks: Iterable[Tick]) -> None:
    Tick.objects.bulk_create(
        ticks, update_conflicts=True, update_fields=["is_on", "doubts"], unique_fields=["upload", "index"]
    )


def choice_on_page(upload: Upload, summaries: dict[int, StoredSummary], shown: list[SentRow]) -> TickedRows:
    """The whole list's ticked rows. Where someone has ticked or unticked a row on show meanwhile, the screen counts."""
    ticks = by_hand(upload)
    for row in shown:
        if row.is_ticked or row.index in ticks:
            ticks[row.index] = _tick_of(upload, row)
    on_screen = {row.index for row in shown if row.is_ticked}
    taken = [index for index, summary in summaries.items() if is_ticked(summary, ticks.get(index))]
    lapsed = [index for index, summary in summaries.items() if has_lapsed(summary, ticks.get(index))]
    return TickedRows(taken, [index for index in taken if index not in on_screen], lapsed)


def choice_by_name(summaries: dict[int, StoredSummary], named: list[str]) -> TickedRows:
    wanted = set(named)
    taken = [index for index, summary in summaries.items() if str(index) in wanted and can_be_quoted(summary)]
    return TickedRows(taken, [], [])
