"""XLSB and ODS, through python-calamine. It gives error cells as empty and has no formats, so a survey adds both."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from io import BytesIO
from typing import NamedTuple

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from catalog.spreadsheets.gathering import Gatherer
from catalog.spreadsheets.sheet import MOST_CELLS, Merge, Sheet, too_many_cells


class Look(NamedTuple):
    """`fault` is the text of an error cell."""

    number_format: str = ""
    is_struck: bool = False
    fault: str = ""


@dataclass
class Survey:
    """Of one sheet. `cells` has each that holds something, by row number and column index."""

    cells: dict[tuple[int, int], Look] = field(default_factory=dict)
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    merges: list[Merge] = field(default_factory=list)

    def add(self, row: int, column: int, look: Look) -> None:
        self.cells[row, column] = look
        if len(self.cells) > MOST_CELLS:
            raise too_many_cells()

    @property
    def area(self) -> int:
        return max((row for row, _ in self.cells), default=0) * max((column + 1 for _, column in self.cells), default=0)


def read_surveyed(data: bytes, surveys: Mapping[str, Survey], most_rows: int) -> Iterator[Sheet]:
    # The library holds a whole rectangle of cells, and ends the process if it cannot.
    if sum(survey.area for survey in surveys.values()) > MOST_CELLS:
        raise too_many_cells()
    with CalamineWorkbook.from_filelike(BytesIO(data)) as book:
        for page in book.sheets_metadata:
            gatherer = Gatherer(page.name, most_rows, page.visible != SheetVisibleEnum.Visible)
            survey = surveys.get(page.name)
            if survey and survey.cells and not gatherer.sheet.is_hidden:
                rows = book.get_sheet_by_name(page.name).to_python(skip_empty_area=False)
                for (row, column), look in survey.cells.items():
                    value = rows[row - 1][column] if row <= len(rows) and column < len(rows[row - 1]) else ""
                    gatherer.add(row, column, look.fault or value, look.number_format, look.is_struck)
                for place, text in survey.comments.items():
                    gatherer.comment(*place, text)
                gatherer.sheet.hidden_rows = survey.hidden_rows
                gatherer.sheet.merges = survey.merges
            yield gatherer.finished()
