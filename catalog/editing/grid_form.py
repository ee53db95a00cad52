"""A grid as a form. It carries the rows that its editor saw, so that only the cells they changed become edits."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core import signing
from django.utils.translation import gettext as _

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
        self.data = data or {}
        self.errors: dict[str, str] = {}
        self.is_caught_up = False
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
        """After a conflict: show today's rows under what this editor typed, so that saving again is a choice."""
        untouched = {
            f"c{place}_{figure}": self._saved_text(place, figure)
            for place in self.rows
            for figure in self.layout.figures
        }
        self.data = {name: text for name, text in self.data.items() if text != untouched.get(name, "")}
        rows = self._rows_at(self.lines, self.columns)
        self.is_caught_up = rows != self.rows
        self._see({"lines": self.lines, "columns": self.columns, "rows": rows})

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
        if row is None:
            return ""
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
        for name, message in (errors or row_errors(spec, new)).items():
            figure = name if name in layout.figures else layout.figures[0]
            target = f"c{place}_{figure}"
            if line is None:
                if name in layout.down:
                    target = f"k{down}_{name}"
                words = {"column": spec.label(name), "cause": message}
                self.errors[target] = _("New line, %(column)s: %(cause)s") % words
            else:
                self.errors[target] = f"{spec.row_name(spec.key(new))}, {spec.label(name)}: {message}"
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
            "is_caught_up": self.is_caught_up,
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
