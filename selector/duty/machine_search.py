"""Finding a machine by what people call it, in English or Chinese."""

from __future__ import annotations

import re
from contextlib import suppress
from difflib import SequenceMatcher, get_close_matches
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext as _

from catalog.keyed_rows import CatalogGap
from catalog.languages import other_languages
from catalog.snapshot import Snapshot, derived
from catalog.translating import in_language
from catalog.words import plain, quoted
from selector.duty.field_types import FieldError
from selector.engine.rules.service_factors import heaviest_class, heaviness

if TYPE_CHECKING:
    from catalog.models import Machine

CHINESE = re.compile("[一-鿿]+")
QUALIFIER = re.compile(r"[,(（]| (?:for|with|over|of) ")
# Words that name a sort of machine on their own. "Drive" or "table" does not.
GENERAL_WORDS = frozenset(
    ["blower", "calender", "compressor", "conveyor", "extruder", "kiln", "lift", "mill", "press", "pump", "ropeway"]
    + ["shear", "winch", "输送机", "提升机", "压缩机", "挤出机", "压力机", "剪切机", "磨机", "风机", "泵", "窑"]
)
FILLER = frozenset(["a", "an", "the", "for", "of", "with", "and", "or", "my"])


class Entry(NamedTuple):
    machine: Machine
    names: frozenset[str]
    synonyms: frozenset[str]
    kinds: frozenset[str]  # Its names without what tells it from its like: "agitator", 带式输送机.
    name_terms: frozenset[str]
    other_terms: frozenset[str]


def _terms(text: str) -> list[str]:
    """Words; Chinese has no spaces, so its characters and their pairs stand in."""
    terms = [word for word in CHINESE.sub(" ", plain(text)).split() if word not in FILLER]
    for run in CHINESE.findall(text):
        terms += [*run, *(run[index : index + 2] for index in range(len(run) - 1))]
    return terms


@derived
def _index(catalog: Snapshot) -> tuple[list[Entry], list[str]]:
    """The same words in every language, so that a name finds the same machine in each."""
    translated = [in_language(catalog.english, code).machine for code, _name in other_languages()]
    entries = [
        Entry(
            catalog.machine.require(row.slug),
            frozenset(map(plain, (row.slug, row.name, *(each.require(row.slug).name for each in translated)))),
            frozenset(map(plain, re.split("[,，]", row.synonyms))),
            frozenset(plain(QUALIFIER.split(name)[0]) for name in (row.name, row.name_zh)),
            frozenset(_terms(f"{row.name} {row.name_zh}")),
            frozenset(_terms(f"{row.synonyms} {row.industry}")),
        )
        for row in catalog.english.machine
    ]
    return entries, sorted(
        {term for entry in entries for term in entry.name_terms | entry.other_terms if term.isascii()}
    )


def search(query: str, catalog: Snapshot, limit: int = 8) -> list[Machine]:
    """The best matches first. A word may be unfinished, or hold a typo."""
    entries, vocabulary = _index(catalog)
    query = query[:60]
    wanted = [_words_like(term, vocabulary) for term in _terms(query)[:24]]
    whole = plain(query)
    scored = []
    for entry in entries:
        score = sum(_best_match(like, entry) for like in wanted)
        if score and score >= 0.3 * len(wanted):
            bonus = 0
            if whole in entry.names:
                bonus += 2
            if whole in entry.synonyms:
                bonus += 1
            scored.append(((-bonus - score, len(entry.machine.slug)), entry.machine))
    return [machine for _rank, machine in sorted(scored, key=lambda pair: pair[0])[:limit]]


def _words_like(term: str, vocabulary: list[str]) -> dict[str, float]:
    """The words that a typed term may stand for, each with its weight."""
    like = {word: 0.9 for word in vocabulary if word.startswith(term)}
    if not like and len(term) > 3:
        close = get_close_matches(term, vocabulary, 3, 0.75)
        like = {word: 0.8 * SequenceMatcher(None, term, word).ratio() for word in close}
    return like | {term: 1.0}


def _best_match(like: dict[str, float], entry: Entry) -> float:
    best = 0.0
    for word, weight in like.items():
        if word in entry.name_terms:
            best = max(best, weight)
        elif word in entry.other_terms:
            best = max(best, 0.8 * weight)
    return best


def fitting(text: str, catalog: Snapshot) -> list[str]:
    """The slugs of the machines that this name fits, the heaviest first."""
    if catalog.machine.get(text):
        return [text]
    return _by_name(catalog).get(plain(text), [])


def machines_named(text: str, catalog: Snapshot) -> list[str]:
    """As `fitting`, but a near miss is refused, never guessed."""
    if slugs := fitting(text, catalog):
        return slugs
    words = {"typed": quoted(text), "names": ", ".join(row.slug for row in search(text, catalog, 3))}
    if words["names"]:
        raise FieldError(_("%(typed)s is not a listed machine. The nearest are %(names)s.") % words)
    raise FieldError(_("%(typed)s is not a listed machine. Give a load class instead.") % words)


@derived
def _by_name(catalog: Snapshot) -> dict[str, list[str]]:
    """A machine's own name outweighs a synonym or a kind, and those outweigh the last word of a kind."""
    entries = _index(catalog)[0]
    levels: list[dict[str, list[str]]] = [{}, {}, {}]
    for entry in entries:
        heads = {kind.split()[-1] for kind in entry.kinds if kind} & GENERAL_WORDS
        heads |= {word for word in GENERAL_WORDS for kind in entry.kinds if not word.isascii() and kind.endswith(word)}
        for level, names in zip(levels, (heads, entry.synonyms | entry.kinds, entry.names), strict=True):
            for name in filter(None, names):
                level.setdefault(name, []).append(entry.machine.slug)
    by_name = levels[0] | levels[1] | levels[2]
    return {name: _heaviest_first(catalog, slugs) for name, slugs in by_name.items()}


def _heaviest_first(catalog: Snapshot, slugs: list[str]) -> list[str]:
    """One that an admin has not classed yet must not spoil a name that it shares."""
    if len(slugs) < 2:
        return slugs[:1]
    weights = {}
    for slug in slugs:
        with suppress(CatalogGap):
            weights[slug] = heaviness(catalog, slug)
    return sorted(weights, key=weights.__getitem__, reverse=True) or slugs[:1]


@derived
def implied_class(catalog: Snapshot, slug: str) -> str:
    """The class to show beside a machine, as a range where the catalogues differ."""
    try:
        classes = {heaviest_class(catalog, slug), *(row.load_class for row in catalog.machine_listing.under(slug))}
    except CatalogGap:
        return "?"
    ordered = [name for name in "UMH" if name in classes]
    if len(ordered) == 1:
        return ordered[0]
    return f"{ordered[0]}–{ordered[-1]}"
