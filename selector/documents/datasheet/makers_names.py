"""Takes the makers' names out of what a document quotes from the catalogue."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar, cast

from django.utils.translation import gettext as _

from catalog.store import current

# Codes, links and what people typed. A customer may well be called Julian.
UNTOUCHED = frozenset(
    ["name", "designation", "order_code", "typed_code", "query", "drawing", "pictures"]
    + ["duty", "replacing", "confirmed", "unread", "point_ids"]
)
CITATIONS = frozenset(["source", "catalogue", "fault_source"])

_Document = TypeVar("_Document", bound=Mapping[str, Any])


def without_makers(content: _Document, letterhead: Mapping[str, Any]) -> _Document:
    """`content` is a datasheet or a manual. `letterhead` is a heading, which says whether to hide them."""
    if "hidden_makers" not in letterhead:
        return content
    every = [*letterhead["hidden_makers"], *(row.maker for row in current().added_range)]
    names = sorted({name.strip() for name in every} - {""}, key=len, reverse=True)
    if not names:
        return content
    # Letters of any other script may run straight into a name.
    maker = re.compile(rf"(?<![A-Za-z0-9])(?:{'|'.join(map(re.escape, names))})(?![A-Za-z0-9])")
    citations = {row.citation for row in current().source if maker.search(row.citation)}

    def in_prose(text: str) -> str:
        for citation in citations:
            text = text.replace(citation, _("a maker's catalogue"))
        return maker.sub(lambda found: _("the maker") if found.start() else _("The maker"), text)

    def in_citation(text: str) -> str:
        table, colon, _catalogue = text.replace("：", ": ").partition(": ")
        if not maker.search(text):
            return text
        if not colon:
            return _("The maker's catalogue")
        return _("%(table)s: the maker's catalogue") % {"table": in_prose(table)}

    factors = [[*row[:3], in_citation(row[3])] for row in content.get("factors", ())]
    return cast(_Document, _reworded({**content, "factors": factors}, in_prose, in_citation))


def _reworded(value: Any, reword: Callable[[str], str], in_citation: Callable[[str], str]) -> Any:
    if isinstance(value, dict):
        reworded = dict(value)
        for key in value.keys() - UNTOUCHED:
            reworded[key] = _reworded(value[key], in_citation if key in CITATIONS else reword, in_citation)
        return reworded
    if isinstance(value, list | tuple):
        return [_reworded(each, reword, in_citation) for each in value]
    return reword(value) if isinstance(value, str) else value
