"""Gathers a workbook's cells into a sheet, whatever its format. Only cells with values count against the limits."""

from collections import defaultdict

from catalog.spreadsheets import sheet as limits
from catalog.spreadsheets.number_formats import shown
from catalog.spreadsheets.sheet import Line, Merge, Sheet, Value

LONGEST_COMMENT = 1000
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


class Gatherer:
    """Rows are numbered from 1, and columns from 0."""

    def __init__(self, name: str, most_rows: int, is_hidden: bool = False) -> None:
        self.sheet = Sheet(name, [], is_hidden=is_hidden)
        self.most_rows = most_rows
        self.count = 0
        self.rows: dict[int, dict[int, Value]] = defaultdict(dict)

    @property
    def is_full(self) -> bool:
        return len(self.rows) > self.most_rows + limits.HEADING_DEPTH or self.count > limits.MOST_CELLS

    def add(self, row: int, column: int, value: object, number_format: str = "", is_struck: bool = False) -> None:
        if (cell := shown(value, number_format)) != "":
            self.rows[row][column] = cell
            self.count += 1
            if is_struck:
                self.sheet.struck.add((row, column))

    def comment(self, row: int, column: int, text: str) -> None:
        if words := " ".join(str(shown(text)).split()):
            self.sheet.comments.setdefault(row, {})[column] = words[:LONGEST_COMMENT]

    def finished(self) -> Sheet:
        sheet = self.sheet
        used = sorted({column for cells in self.rows.values() for column in cells})
        if self.count > limits.MOST_CELLS:
            sheet.problem = str(limits.too_many_cells())
        elif self.is_full:
            sheet.problem = str(limits.too_many_rows(self.most_rows))
        elif len(used) > limits.MOST_COLUMNS:
            sheet.problem = str(limits.too_many_columns())
        numbers = sorted(self.rows)
        if sheet.problem:
            numbers = numbers[: limits.HEADING_DEPTH]
        # A stray value far to the right moves up to the others, so that its row is not thousands of cells long.
        near = [column for column in used if column < limits.MOST_COLUMNS]
        far = {column: at for at, column in enumerate(used[len(near) :], max(near, default=-1) + 1)}
        for number in numbers:
            cells = {far.get(column, column): value for column, value in self.rows.pop(number).items()}
            sheet.lines.append(Line(number, [cells.get(index, "") for index in range(max(cells) + 1)]))
        sheet.hidden_rows &= set(numbers)
        _fill_down(sheet.lines, sheet.merges)
        return sheet


def _fill_down(lines: list[Line], merges: list[Merge]) -> None:
    """A merged cell holds for each row that it spans."""
    by_number = {line.number: line for line in lines}
    budget = limits.MOST_CELLS
    for merge in merges:
        top = by_number.get(merge.top)
        if top is None or merge.left >= len(top.cells):
            continue
        spanned = range(merge.top + 1, min(merge.bottom, lines[-1].number, merge.top + budget) + 1)
        budget -= len(spanned)
        for line in filter(None, map(by_number.get, spanned)):
            line.cells.extend([""] * (merge.left + 1 - len(line.cells)))
            line.cells[merge.left] = top.cells[merge.left]
