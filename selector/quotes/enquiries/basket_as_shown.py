"""What one tab showed of the basket. Its form carries that, so it changes only what was changed there."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from selector.quotes.forms import BasketItemForm, ContactForm

FIELD = "shown"
LONGEST_TEXT = 300

StoredLine = dict[str, Any]


def _view_of(line: StoredLine) -> dict[str, Any]:
    return {
        "unit": hashlib.sha256(line["query"].encode()).hexdigest()[:16],
        "quantity": str(line["quantity"]).strip(),
        "tag": line["tag"].strip(),
        "drawing": bool(line.get("drawing")),
    }


def written(lines: list[StoredLine], files: list[int], contact: Mapping[str, str]) -> str:
    """The value of the form's hidden field."""
    return json.dumps({"lines": {line["id"]: _view_of(line) for line in lines}, "files": files, "contact": contact})


class Shown:
    """A request that does not say what it showed is taken at its word."""

    def __init__(self, data: QueryDict, shown: dict[str, Any] | None) -> None:
        self._data = data
        self._shown = shown

    @classmethod
    def sent_in(cls, data: QueryDict) -> "Shown":
        try:
            sent = json.loads(data.get(FIELD, ""))
            lines = {key: dict(line) for key, line in sent["lines"].items()}
            return cls(data, {"lines": lines, "files": list(sent["files"]), "contact": dict(sent["contact"])})
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            return cls(data, None)

    def changes_to(self, line_id: str) -> dict[str, Any]:
        typed: dict[str, Any] = {}
        for name in ("quantity", "tag"):
            if f"{line_id}-{name}" in self._data:
                typed[name] = str(self._data[f"{line_id}-{name}"]).strip()[:LONGEST_TEXT]
        if "quantity" in typed:  # An unticked box is not sent.
            typed["drawing"] = f"{line_id}-drawing" in self._data
        before = self._shown["lines"].get(line_id, {}) if self._shown else {}
        return {name: value for name, value in typed.items() if value != before.get(name)}

    def changes_to_contact(self) -> dict[str, str]:
        before = self._shown["contact"] if self._shown else {}
        typed = {name: self._data.get(name, "")[:10_000] for name in ContactForm.base_fields}
        return {name: text for name, text in typed.items() if text != before.get(name, "")}

    def had_other_files(self, files: list[int]) -> bool:
        return self._shown is not None and self._shown["files"] != files

    def differences(self, lines: list[StoredLine]) -> list[str]:
        if self._shown is None:
            return []
        found = []
        for number, line in enumerate(lines, 1):
            for difference in self._differences_of(line, self._shown["lines"].get(line["id"])):
                found.append(_("Line %(number)d: %(why)s") % {"number": number, "why": difference})
        if self._shown["lines"].keys() - {line["id"] for line in lines} - {self._data.get("remove")}:
            found.append(_("A line that this page showed has been removed or sent."))
        return found

    def _differences_of(self, line: StoredLine, before: dict[str, Any] | None) -> list[str]:
        if before is None:
            return [_("It was added.")]
        now, mine = _view_of(line), self.changes_to(line["id"])
        found = []
        has_other_drawing = now["drawing"] != before.get("drawing") and "drawing" not in mine
        if now["unit"] != before.get("unit") or has_other_drawing:
            found.append(_("It was changed."))
        for name in ("quantity", "tag"):
            if now[name] in (before.get(name), mine.get(name)):
                continue
            words = {"field": BasketItemForm.base_fields[name].label, "theirs": now[name], "mine": mine.get(name)}
            if name in mine:
                found.append(
                    _("%(field)s was set to “%(theirs)s”. What you typed here, “%(mine)s”, now stands.") % words
                )
            else:
                found.append(_("%(field)s is now “%(theirs)s”.") % words)
        return found
