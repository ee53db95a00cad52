"""Finding the unit that a typed designation names."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from difflib import SequenceMatcher

from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot, derived
from catalog.words import quoted
from selector.engine.codes import other_makers
from selector.engine.families import METHODS, code_parts, method_class
from selector.engine.method.contract import Named
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Text
from selector.engine.selection import gap_reason

LONGEST_DESIGNATION = 100
MOST_MATCHES = 3
LEAST_LIKENESS = 0.33


class UnitError(ValueError):
    """The designation names no unit, or none that can be worked out for this duty. `nearest` are spelt like it."""

    def __init__(self, reason: Text, nearest: Sequence[str] = (), is_foreign: bool = False) -> None:
        self.reason = str(reason)
        self.nearest = list(nearest)
        self.is_foreign = is_foreign
        message = str(reason)
        if nearest:
            listed = _("The codes spelt most like it are {codes}.", codes=", ".join(nearest))
            message += f" {listed}"
        super().__init__(message)


class LookAlikeError(UnitError):
    """It holds one of our designations, but as a part of another maker's code."""


def identify(typed: str, catalog: Snapshot) -> Named:
    if len(typed) > LONGEST_DESIGNATION:
        raise UnitError(_("A code has at most {count} characters.", count=LONGEST_DESIGNATION))
    text = code_parts.normalised(typed)
    try:
        # The slash of XWD2.2-1/43 only separates.
        spellings = dict.fromkeys((text, code_parts.normalised(typed.replace("/", "-"))))
        found = [reading for each in spellings for reading in _readings(each, catalog)]
    except CatalogGap as gap:
        raise UnitError(gap_reason(gap)) from gap
    readings = [named for named, is_theirs in found if not is_theirs]
    for named in readings:
        if catalog.size.get(named.series, named.size):
            return named
    if found and not readings:
        reason = _("{typed} reads as another maker's code. If it is ours, type our code alone.", typed=quoted(typed))
        raise LookAlikeError(reason, is_foreign=True)
    nearest = _spelt_like(text, catalog)
    if readings:
        sizes = ", ".join(row.size for row in catalog.size.under(readings[0].series))
        reason = _("{series} has no size {size}. Its sizes are {sizes}.", sizes=sizes, **readings[0]._asdict())
        raise UnitError(reason, nearest)
    reason = _("{typed} names no unit in the catalogue. Write it like DCY315-25 or XWD4-43.", typed=quoted(typed))
    raise UnitError(reason, nearest, is_foreign=True)


def _readings(text: str, catalog: Snapshot) -> Iterator[tuple[Named, bool]]:
    """Each with whether it only looks like ours. Words or a count before the code are handed on as not read."""
    parts = text.split("-")
    for start in range(len(parts)):
        before, code = "-".join(parts[:start]), "-".join(parts[start:])
        for method in METHODS.values():
            for named in method.read_designation(code, catalog):
                # A seller may have added that very maker's range.
                is_theirs = other_makers.bears_their_marks(before, code) and not catalog.added_range.get(named.series)
                is_theirs = is_theirs or not other_makers.may_lead(before, code)
                yield named._replace(codes=(*named.codes, *(f"={part}" for part in parts[:start]))), is_theirs


def every_stem(catalog: Snapshot) -> Iterator[tuple[str, str]]:
    """Each series, with each way that its designations begin."""
    for series in catalog.series:
        with suppress(CatalogGap):
            for size in catalog.sizes_on_sale(series.code):
                yield from ((series.code, stem) for stem in method_class(series.family_id).stems(catalog, series, size))


def usual_designation(catalog: Snapshot, series: str, size: str) -> str:
    row = catalog.series.require(series)
    with suppress(CatalogGap):
        return next(iter(method_class(row.family_id).stems(catalog, row, size)))
    return series + size


@derived
def _stems(catalog: Snapshot) -> list[tuple[str, str, str]]:
    """Each way that a designation begins, with its letters and its size."""
    return [(stem, *_letters_and_size(stem)) for _series, stem in every_stem(catalog)]


def _letters_and_size(stem: str) -> tuple[str, str]:
    size = re.search(r"(?:[0-9]+R)?[0-9]*\Z", stem)
    assert size, "the pattern also matches nothing"
    return stem[: size.start()], size[0]


def _spelt_like(text: str, catalog: Snapshot) -> list[str]:
    head = re.search(r"[A-Z][A-Z-]*(?:[0-9][A-Z]{1,3}(?=[0-9]))?[0-9]+(?:R[0-9]+)?", text)
    if head is None:
        return []
    letters, size = _letters_and_size(head[0].replace("-", ""))

    def likeness(one: str, other: str) -> float:
        return SequenceMatcher(None, one, other).ratio()

    def nearness(other: str) -> float:
        low, high = sorted(int(f"0{each.partition('R')[0]}") + 1 for each in (size, other))
        return low / high

    stems = _stems(catalog)
    # Sorted too, since two letters are easily swapped.
    alike = {
        each: (likeness(letters, each) + likeness("".join(sorted(letters)), "".join(sorted(each)))) / 2
        for each in {stem[1] for stem in stems}
    }
    scores = {
        stem: (2 * alike[each] + likeness(size, other) / 2 + nearness(other) / 2) / 3 for stem, each, other in stems
    }
    best = sorted(scores, key=scores.__getitem__, reverse=True)[:MOST_MATCHES]
    return [stem + re.sub(r"\AX", "-", text[head.end() :]) for stem in best if scores[stem] >= LEAST_LIKENESS]


def unknown_parts(named: Named, catalog: Snapshot) -> list[str]:
    """The parts that are no order option of the unit's family, for a page that has no duty to make an order from."""
    known = code_parts.option_codes(catalog, catalog.series.require(named.series).family_id)
    loose = [code for code in named.codes if code.find("=") < 1]  # Not option=code.
    return [code.lstrip("=") for code in loose if code.rstrip("°") not in known and code[0] not in "ΦØ⌀"]
