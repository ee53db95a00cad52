"""A grid as a form. It carries the rows that its editor saw, so that only the cells they changed become edits."""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Any

from django.core import signing
from django.utils.translation import gettext as _

from catalog.clashes import Clash
from catalog.editing.cells import EMPTY_MARKS, read_row, row_errors
from catalog.editing.edits import Edit, edits_between
from catalog.grids import Grid
from catalog.numbers import write_number
from catalog.spreadsheets.sheet import decimal_mark
from catalog.tables import Key, Values

SPARE_LINES, SPARE_LINES_WHEN_EMPTY = 6, 60


class GridForm:
    def __init__(self, grid: Grid, data: Mapping[str, Any] | None) -> None:
        self.grid = grid
        self.spec = grid.spec
        self.layout = grid.layout
        self.data = dict(data.items()) if data else {}
        self.errors: dict[str, str] = {}
        self.clashes: list[Clash] = []
        self._restored: set[str] = set()  # The places whose rows were deleted, and that this editor wants back.
        if data:
            self._see(signing.loads(data.get("seen", ""), salt=self._salt))
        else:
            self._see(self._as_it_stands())

    def _see(self, seen: dict[str, Any]) -> None:
        self.seen = signing.dumps(seen, salt=self._salt, compress=True)
        self.lines: list[list[Any] | None] = seen["lines"]
        self.columns: list[Any] = seen["columns"]
        self.rows: dict[str, Values] = {place: self.spec.completed(row) for place, row in seen["rows"].items()}

    def catch_up(self) -> None:
        """Puts today's rows under what this editor typed. A row that clashes stays as seen, until they choose."""
        shown = {
            f"c{place}_{figure}": self._saved_text(place, figure)
            for place in self.rows
            for figure in self.layout.figures
        }
        self.data = {name: text for name, text in self.data.items() if self._text(name) != shown.get(name, "")}
        rows = self._rows_at(self.lines, self.columns)
        for place in sorted(rows.keys() | self.rows.keys()):
            seen = self.rows.get(place)
            if place not in rows:
                stays_as_seen = self._settle_deleted(place, self.rows[place])
            else:
                stays_as_seen = self._settle_changed(place, rows[place])
            if stays_as_seen and seen:
                rows[place] = seen
            elif stays_as_seen:
                del rows[place]
        self._see({"lines": self.lines, "columns": self.columns, "rows": rows})

    def _typed_at(self, place: str) -> dict[str, str]:
        """By figure."""
        names = {figure: f"c{place}_{figure}" for figure in self.layout.figures}
        return {figure: self._text(name) for figure, name in names.items() if name in self.data}

    def _settle_changed(self, place: str, saved: Values) -> bool:
        """True while a figure of the row clashes."""
        is_open = False
        for figure, mine in self._typed_at(place).items():
            theirs = self._figure_text(saved, figure)
            if theirs in (mine, self._saved_text(place, figure)):
                continue
            label = f"{self.spec.row_name(self.spec.key(saved))}, {self.spec.label(figure)}"
            clash = Clash(f"c{place}_{figure}", label, theirs, mine)
            if clash.keeps_theirs(self.data):
                del self.data[clash.name]
            elif not clash.keeps_mine(self.data):
                self._ask(clash)
                is_open = True
        return is_open

    def _settle_deleted(self, place: str, seen: Values) -> bool:
        """True while the row is still needed: to choose, or to add it again."""
        typed = self._typed_at(place)
        if all(text in EMPTY_MARKS for text in typed.values()):
            self._forget_typing(place)
            return False
        row_name = self.spec.row_name(self.spec.key(seen))
        clash = Clash(f"c{place}_{next(iter(typed))}", row_name, _("(deleted)"), " · ".join(typed.values()))
        if clash.keeps_theirs(self.data):
            self._forget_typing(place)
            return False
        if clash.keeps_mine(self.data):
            self._restored.add(place)
        else:
            self._ask(clash, f"{row_name}: {_('This row has been deleted since.')}")
        return True

    def _settle_added(self, place: str, new: Values) -> list[Edit]:
        """For a spare line, which someone else may have added too."""
        line = tuple(new[name] for name in self.layout.down)
        row = self.grid.cells.get((line, new.get(self.layout.across or "")))
        if row is None or list(line) in self.lines:
            return edits_between(self.spec, None, new)
        saved = self.spec.values_of(row)
        theirs, mine = (
            " · ".join(self._figure_text(each, figure) for figure in self.layout.figures) for each in (saved, new)
        )
        clash = Clash(f"c{place}_{self.layout.figures[0]}", self.spec.row_name(self.spec.key(new)), theirs, mine)
        if theirs == mine or clash.keeps_theirs(self.data):
            self._forget_typing(place)
            return []
        if not clash.keeps_mine(self.data):
            self._ask(clash)
        figures = {name: new[name] for name in self.layout.figures}
        if sign := self.layout.sign:
            figures[sign.flag] = new[sign.flag]
        return edits_between(self.spec, saved, saved | figures)

    def _ask(self, clash: Clash, message: str = "") -> None:
        self.clashes.append(clash)
        self.errors[clash.name] = message or clash.sentence

    def _forget_typing(self, place: str) -> None:
        for figure in self.layout.figures:
            self.data.pop(f"c{place}_{figure}", None)

    def _rows_at(self, lines: Sequence[Sequence[Any] | None], columns: Sequence[Any]) -> dict[str, Values]:
        rows = {}
        for down, line in enumerate(lines):
            if line is None:
                continue
            for across, column in enumerate(columns):
                if row := self.grid.cells.get((tuple(line), column)):
                    rows[f"{down}_{across}"] = self.spec.values_of(row)
        return rows

    @property
    def _salt(self) -> str:
        return f"grid {self.spec.name} {sorted(self.grid.only.items())}"

    def _as_it_stands(self) -> dict[str, Any]:
        grid = self.grid
        layout = self.layout
        spec = self.spec
        lines = grid.lines
        columns = grid.columns
        spare_count = 0
        if layout.grows and layout.across and "series" in grid.only:
            columns = [row.size for row in grid.catalog.size.under(grid.only["series"])]
        if layout.down == ("site",):
            lines = [(site,) for site, _label in spec.columns["site"].flatchoices]
        elif layout.grows:
            spare_count = SPARE_LINES if lines else SPARE_LINES_WHEN_EMPTY
        rows = self._rows_at(lines, columns)
        return {"lines": [*lines, *[None] * spare_count], "columns": columns, "rows": rows}

    def _saved_text(self, place: str, figure: str) -> str:
        row = self.rows.get(place)
        return self._figure_text(row, figure) if row else ""

    def _figure_text(self, row: Values, figure: str) -> str:
        value = row[figure] or row.get(self.layout.if_empty)
        sign = self.layout.sign
        text = write_number(value) if value else ""
        if sign:
            return sign.shown(figure, text, row[sign.flag])
        return text

    def _text(self, name: str, saved: str = "") -> str:
        return str(self.data.get(name, saved)).strip()

    def edits(self) -> list[Edit]:
        """Also fills in `errors`, by input name."""
        typed = {}
        for down in range(len(self.lines)):
            for across in range(len(self.columns)):
                place = f"{down}_{across}"
                saved = {figure: self._saved_text(place, figure) for figure in self.layout.figures}
                texts = {figure: self._text(f"c{place}_{figure}", text) for figure, text in saved.items()}
                if changed := {figure: text for figure, text in texts.items() if text != saved[figure]}:
                    typed[down, across] = (texts, changed)
        mark = decimal_mark(text for _texts, changed in typed.values() for text in changed.values())
        return [
            edit
            for (down, across), (texts, changed) in typed.items()
            for edit in self._cell_edits(down, across, texts, changed, mark)
        ]

    def _cell_edits(
        self, down: int, across: int, texts: dict[str, str], changed: dict[str, str], mark: str | None
    ) -> list[Edit]:
        spec = self.spec
        layout = self.layout
        place = f"{down}_{across}"
        old = self.rows.get(place)
        line = self.lines[down]
        if layout.grows and all(text in EMPTY_MARKS for text in texts.values()):
            return edits_between(spec, old, None)
        cells = dict(changed)
        if line is None:
            # A ratio written once for its group of speeds, as merged cells paste, holds for the lines under it.
            above = [self._text(f"k{each}_{layout.down[0]}") for each in range(down + 1)]
            cells |= {name: self._text(f"k{down}_{name}") for name in layout.down}
            if len(layout.down) > 1:
                cells[layout.down[0]] = next((text for text in reversed(above) if text), "")
        values, errors = read_row(spec, cells, mark)
        known = dict(zip(layout.down, line or (), strict=False))
        if layout.across:
            known[layout.across] = self.columns[across]
        new = spec.completed((old or self.grid.only | known) | values)
        if sign := layout.sign:
            new[sign.flag] = sign.split(texts[sign.figure])[1]
        errors = errors or row_errors(spec, new)
        for name, message in errors.items():
            figure = name if name in layout.figures else layout.figures[0]
            target = f"c{place}_{figure}"
            if line is None:
                if name in layout.down:
                    target = f"k{down}_{name}"
                words = {"column": spec.label(name), "cause": message}
                self.errors[target] = _("New line, %(column)s: %(cause)s") % words
            else:
                self.errors[target] = f"{spec.row_name(spec.key(new))}, {spec.label(name)}: {message}"
        if line is None and not errors:
            return self._settle_added(place, new)
        if place in self._restored:
            return edits_between(spec, None, new)
        return edits_between(spec, old, new)

    def context(self, flagged: Mapping[Key, str], links: Mapping[Key, str]) -> dict[str, Any]:
        """`flagged` holds the open findings, and `links` the rows' own forms."""
        self.flagged = flagged
        self.links = links
        spec = self.spec
        layout = self.layout
        is_stacked = layout.across is not None and len(layout.figures) > 1
        notes: dict[tuple[str, str, str], int] = {}
        lines = []
        for down, line in enumerate(self.lines):
            name, heads = self._name_and_heads(down, line)
            if is_stacked:
                for figure in layout.figures:
                    cells = self._cells(down, name, [figure], notes)
                    lines.append({"heads": [*heads, {"text": spec.label(figure)}], "cells": cells})
                    heads = [{"text": ""}] * len(heads)
            else:
                lines.append({"heads": heads, "cells": self._cells(down, name, layout.figures, notes)})
        return {
            "seen": self.seen,
            "arrangement": hashlib.sha256(repr((self.lines, self.columns)).encode()).hexdigest()[:16],
            "clashes": self.clashes,
            **self._headings(is_stacked),
            "lines": lines,
            "notes": list(notes),
            "layout": layout,
        }

    def _headings(self, is_stacked: bool) -> dict[str, Any]:
        spec = self.spec
        layout = self.layout
        heads = [spec.label(column) for column in layout.down]
        if not layout.across:
            return {"heads": heads, "across": "", "columns": list(map(spec.label, layout.figures)), "figure": ""}
        if is_stacked:
            heads.append("")
            figure = ""
        else:
            figure = spec.label(layout.figures[0])
        columns = [spec.shown(layout.across, column) for column in self.columns]
        return {"heads": heads, "across": spec.label(layout.across), "columns": columns, "figure": figure}

    def _name_and_heads(self, down: int, line: Sequence[Any] | None) -> tuple[str, list[dict[str, Any]]]:
        """A spare line has inputs where the others have their keys."""
        spec = self.spec
        columns = self.layout.down
        if line is None:
            name = _("new line")
            return name, [self._input(f"k{down}_{column}", "", f"{name}, {spec.label(column)}") for column in columns]
        texts = list(map(spec.shown, columns, line))
        return ", ".join(texts), [{"text": text} for text in texts]

    def _cells(
        self, down: int, line_name: str, figures: Sequence[str], notes: dict[tuple[str, str, str], int]
    ) -> list[dict[str, Any]]:
        return [
            self._cell(f"{down}_{across}", figure, f"{line_name}, {column or self.spec.label(figure)}", notes)
            for across, column in enumerate(self.columns)
            for figure in figures
        ]

    def _input(self, name: str, saved: str, label: str) -> dict[str, Any]:
        return {
            "name": name,
            "value": self._text(name, saved),
            "saved": saved,
            "label": label,
            "error": self.errors.get(name),
        }

    def _cell(self, place: str, figure: str, label: str, notes: dict[tuple[str, str, str], int]) -> dict[str, Any]:
        row = self.rows.get(place)
        cell = self._input(f"c{place}_{figure}", self._saved_text(place, figure), label)
        if row is None and not self.layout.grows:
            return {"text": ""}
        if row:
            cell |= {"finding": self.flagged.get(self.spec.key(row)), "form_url": self.links.get(self.spec.key(row))}
        if row and row["mark"]:
            note = (self.spec.shown("mark", row["mark"]), row["printed"], row["reason"])
            cell |= {"mark": row["mark"], "reason": row["reason"], "note": notes.setdefault(note, len(notes) + 1)}
        return cell
