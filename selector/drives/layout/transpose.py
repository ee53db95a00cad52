"""A sheet with one drive to a column, turned so that each is a row."""

from dataclasses import replace

from catalog.spreadsheets.sheet import MOST_COLUMNS, Line, Sheet, Value, as_text, filled
from selector.drives.layout.blocks import EVERY_ROW, Aside, SheetLayout, lay_out, text_of
from selector.drives.words.cell_kinds import is_figure
from selector.drives.words.extra_columns import LOADS
from selector.drives.words.headings import meaning_of

SPEEDS = {"output_rpm", "ratio", "belt_speed"}
LABEL_COLUMNS = 4


def label_column(sheet: Sheet) -> int | None:
    """The column that names a load and a speed, each with a figure beside it."""
    if len(sheet.lines) > MOST_COLUMNS:
        return None
    for column in range(LABEL_COLUMNS):
        labels = [line.cells[column] for line in sheet.lines if any(map(is_figure, line.cells[column + 1 :]))]
        names = {meaning_of(label).name for label in labels if isinstance(label, str) and not is_figure(label)}
        if names & LOADS and names & SPEEDS:
            return column
    return None


def lay_out_turned(sheet: Sheet, labels: int) -> SheetLayout:
    lines = [_spread(sheet, line, labels) for line in sheet.lines]
    fullest = max(len(filled(line._replace(cells=line.cells[labels + 1 :]))) for line in lines)
    first = next(
        line.number for line in lines if len(filled(line._replace(cells=line.cells[labels + 1 :]))) * 2 > fullest
    )
    rows = [line for line in lines if line.number >= first and any(cell != "" for cell in line.cells[labels + 1 :])]
    width = max(len(line.cells) for line in rows)
    columns = list(zip(*([*line.cells, *[""] * (width - len(line.cells))] for line in rows), strict=True))
    # What stands left of the labels groups them, unless it only numbers them.
    heads = [" ".join(as_text(cell) for cell in row.cells[: labels + 1] if not is_figure(cell)).strip() for row in rows]
    turned = [Line(labels + 1, [*heads])]
    turned += [Line(at + 1, list(cells)) for at, cells in enumerate(columns) if at > labels and any(cells)]
    place = {line.number: at for at, line in enumerate(rows)}
    struck = {(column + 1, place[number]) for number, column in sheet.struck if number in place}
    comments: dict[int, dict[int, str]] = {}
    for number, texts in sheet.comments.items():
        for column, text in texts.items():
            comments.setdefault(column + 1, {})[number] = text
    sheet = replace(sheet, comments=comments)
    layout = lay_out(replace(sheet, lines=turned, delimiter="", merges=[], hidden_rows=set(), struck=struck), True)
    layout.asides = [aside._replace(scope=EVERY_ROW) for aside in layout.asides]
    layout.asides += [Aside(line.number, text_of(line), "title") for line in sheet.lines if line.number not in place]
    layout.is_turned = True
    return layout


def _spread(sheet: Sheet, line: Line, labels: int) -> Line:
    """A value merged across several drives holds for each."""
    cells: list[Value] = list(line.cells)
    for merge in sheet.merges:
        if merge.top == line.number and labels < merge.left < len(cells) and merge.right < MOST_COLUMNS:
            cells[merge.left : merge.right + 1] = [cells[merge.left]] * (merge.right + 1 - merge.left)
    return line._replace(cells=cells)
