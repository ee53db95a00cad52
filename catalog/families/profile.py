"""What a family tells the shared code about its tables."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from catalog.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

RISES = 1
FALLS = -1
EITHER = 0

# T (N·m) = 9550 · P (kW) / n (r/min), with the rounding that all four catalogues use.
TORQUE_CONSTANT = 9550


class Sign(NamedTuple):
    """A sign printed beside a figure, which sets a yes-or-no column. `pattern` finds it in what is typed."""

    figure: str
    flag: str
    written: str
    pattern: str
    meaning: Label

    def shown(self, figure: str, text: str, is_set: bool) -> str:
        if figure == self.figure and is_set:
            return self.written.format(text)
        return text

    def split(self, typed: str) -> tuple[str, bool]:
        """The figure alone, and whether the sign stood beside it."""
        bare = re.sub(self.pattern, "", typed)
        return bare, bare != typed


@dataclass(frozen=True)
class Layout:
    """A grid: the key columns that pick a page, run down it and run across it, and the figures in each cell."""

    page: tuple[str, ...]
    down: tuple[str, ...]
    across: str | None
    figures: tuple[str, ...]
    sign: Sign | None = None
    grows: bool = False
    minor: tuple[str, ...] = ()  # Figures that a series' public page leaves out, to stay readable.
    if_empty: str = ""  # The key column that stands for an empty figure.
    cites_series: bool = False  # Each series' page has a source of its own.


FACTOR = ("factor",)


class Trend(NamedTuple):
    """How a figure behaves along one key column, and how many times it may be off the run of its neighbours."""

    table: str
    figure: str
    along: str
    direction: int
    most_off: float = math.inf


class Slip(NamedTuple):
    """A row that looks wrong. Acknowledgements store the rule's name and the figures."""

    rule: str
    table: str
    row: Any
    figures: tuple[float, ...]
    message: str


class BuildOption(NamedTuple):
    """An order option that decides parts of the build, so that its surcharge pays for them."""

    parts: tuple[str, ...]
    bare: tuple[str, ...] = ()  # Its choices that add nothing to those parts.


@dataclass(frozen=True, kw_only=True)
class Profile:
    series: tuple[str, ...] = ()  # Those that the maker's catalogue describes.
    other_names: str = ""  # What else a duty may call the family, with commas between.
    words_in_codes: tuple[str, ...] = ()  # Patterns for its name, as it is written beside a designation.
    constants: tuple[str, ...] = ()  # Its method needs these.
    usual_constants: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    has_efficiency_table: bool = False
    layouts: Mapping[str, Layout]
    public_tables: tuple[str, ...]
    # Where a size's ratings, thermal data and dimensions are: each a table, or table.column. The first takes new ones.
    rated_in: tuple[str, ...]
    thermal_in: tuple[str, ...] = ()
    dimensions_in: tuple[str, ...] = ("dimension",)
    trends: tuple[Trend, ...]
    defects: Callable[[Snapshot, str], Iterable[str]]
    slips: Callable[[Snapshot], Iterable[Slip]]
    build_options: Mapping[str, BuildOption] = field(default_factory=dict)  # By the order option's key.
    usual_input: str = ""  # What a size's price is for, where its usual code does not say. Empty for either.
    family_tables: tuple[str, ...] = ()  # Its public page shows these, which belong to no size.
    # A size's name in each numbering system, if it has several.
    equivalents: Callable[[Snapshot, str, str], dict[str, str]] = lambda catalog, series, size: {}
    # The X sizes that a size stands in for. With no size, those of the whole series.
    x_sizes: Callable[[Snapshot, str, str], list[str]] = lambda catalog, series, size: []
    # The size under which a table lists this one, given the series, the size and the table.
    listed_as: Callable[[Snapshot, str, str, str], str] = lambda catalog, series, size, table: size
    # A series' ratios that are sold apart from any rating table, each with its stages.
    listed_ratios: Callable[[Snapshot, str], dict[float, str]] = lambda catalog, series: {}
