"""The result page's rows as a request carries them. Each comes with what its editor saw."""

import json
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.http import QueryDict

from selector.drives.desk.corrections import SEEN_CORRECTIONS, changed_cells
from selector.quotes.desk.page_parts import seen_in

_NAME = re.compile(r"(clash-)?row([0-9]{1,5})-(\w+)")
_DOUBT = re.compile(r"[a-z0-9 ]{1,16}")
_BUTTONS = ("settle", "share", "undo")


class SentRow(NamedTuple):
    index: int  # type: ignore[assignment]
    fields: QueryDict  # As `repair` reads them.
    is_ticked: bool = False
    was_ticked: bool = False
    doubts: Sequence[str] = ()

    @property
    def is_tick_changed(self) -> bool:
        return self.is_ticked != self.was_ticked

    @property
    def is_pressed(self) -> bool:
        return any(name in self.fields for name in (*_BUTTONS, "action"))

    @property
    def is_corrected(self) -> bool:
        return any(name in self.fields for name in _BUTTONS) or bool(changed_cells(self.fields))


def seen_of(
    index: int,
    cells: dict[str, str],
    corrections: dict[str, str],
    texts: dict[str, str],
    is_ticked: bool,
    doubts: list[str],
) -> str:
    """`texts` are the file's own, for the cells whose correction can be shared."""
    seen: dict[str, Any] = {f"row{index}-{name}": [value] for name, value in cells.items()}
    seen |= {"corrections": corrections, "texts": texts, "is_ticked": is_ticked, "doubts": doubts}
    return json.dumps(seen, ensure_ascii=False, separators=(",", ":"), sort_keys=True)


def rows_in(posted: QueryDict, count: int) -> list[SentRow]:
    """`count` is how many rows the list has."""
    fields: dict[int, QueryDict] = defaultdict(lambda: QueryDict(mutable=True))
    for name in posted:
        if found := _NAME.fullmatch(name):
            is_choice, index, field = found.groups()
            fields[int(index)][name if is_choice else field] = posted.get(name, "")
    ticked, rows = set(posted.getlist("row")), []
    for index in sorted(fields):
        seen = seen_in(posted, f"row{index}")
        if seen and index < count:
            rows.append(_row(index, fields[index], seen, str(index) in ticked))
    return rows


def _row(index: int, fields: QueryDict, seen: dict[str, Any], is_ticked: bool) -> SentRow:
    for name in list(fields):
        for value in _part(seen, f"row{index}-{name}", list):
            fields[f"was_{name}"] = str(value)
    for name, text in _part(seen, "texts", dict).items():
        fields[f"text_{name}"] = str(text)
    fields[SEEN_CORRECTIONS] = json.dumps(_part(seen, "corrections", dict))
    doubts = [str(doubt) for doubt in _part(seen, "doubts", list) if _DOUBT.fullmatch(str(doubt))]
    return SentRow(index, fields, is_ticked, bool(seen.get("is_ticked")), doubts)


def _part(seen: dict[str, Any], name: str, kind: type) -> Any:
    """Empty if a request has something else there."""
    return seen[name] if isinstance(seen.get(name), kind) else kind()
