"""Blocks to meanings: what each column is, by its heading, its neighbours and its values."""

import re

from catalog.numbers import read_number
from catalog.spreadsheets.sheet import as_text
from selector.drives.layout.blocks import Block
from selector.drives.words.cell_kinds import is_figure, is_given
from selector.drives.words.cell_notations import RESTATED, choices_in
from selector.drives.words.heading_parts import as_unit, words_of
from selector.drives.words.headings import Meaning, meaning_of, named
from selector.duty.field_types import Choice
from selector.duty.fields import FIELDS
from selector.duty.trade_notations import SERVICE_CLASS

SLOWEST_MOTOR_RPM, FASTEST_USUAL_OUTPUT_RPM = 650, 400
SAMPLE = 200
OTHER_KINDS = frozenset(["flow", "mass", "line mass", "density", "viscosity", "angle"])
RANGE_CODE = re.compile(r"[A-Za-z][A-Za-z0-9]{0,5}(?:: .*)?")
MOTORLIKE = re.compile(r"[x×*+]|\dp\b|hp\b|cv\b", re.IGNORECASE)


def meanings_of(block: Block) -> list[Meaning]:
    columns = [
        [as_text(line.cells[index]) for line in block.lines[:SAMPLE] if is_given(line.cells[index])]
        for index in range(len(block.headings))
    ]
    headings = [_with_cells_unit(heading, texts) for heading, texts in zip(block.headings, columns, strict=True)]
    meanings = [
        _by_values(meaning_of(heading), heading, texts) for heading, texts in zip(headings, columns, strict=True)
    ]
    sure = {meaning.name for meaning, texts in zip(meanings, columns, strict=True) if not meaning.is_guess and texts}
    meanings = [_beside(meaning, sure) for meaning in meanings]
    for index, (heading, texts) in enumerate(zip(headings, columns, strict=True)):
        if not meanings[index].name and _may_matter(heading, texts):
            meanings[index] = Meaning(is_doubtful=True)
    _keep_one_quantity(meanings, block.headings)
    _keep_one_tag(meanings, block.headings, columns)
    return meanings


def _with_cells_unit(heading: str, texts: list[str]) -> str:
    """“Input” says little, until every cell under it ends in rpm."""
    found = []
    for text in texts:
        number = read_number(text)
        if number and (measure := as_unit(number.rest)):
            found.append(measure)
    if (
        meaning_of(heading).is_figure
        or words_of(heading).ideas & {"count", "tag", "number"}
        or words_of(heading).units
        or len(found) * 2 <= len(texts)
    ):
        return heading
    if len({measure.kind for measure in found}) == 1:
        return f"{heading} ({found[0].name})"
    return heading


def _may_matter(heading: str, texts: list[str]) -> bool:
    """Whether a column that was not understood holds figures that could belong to the duty."""
    words = words_of(heading)
    if words.ideas & {"other", "total", "diameter", "model", "tag", "serial"} or not any(map(is_figure, texts)):
        return False
    if "motor" in words.ideas and not words.unknown:
        return False  # The motor's own service factor, say.
    if all(re.fullmatch("[0-9]{6,}", text) for text in texts):
        return False  # Stock or asset numbers.
    is_serial = len(texts) > 1 and texts == [str(number) for number in range(1, len(texts) + 1)]
    is_elses = words.units and all(measure.kind in OTHER_KINDS for measure in words.units)
    return not (is_serial or is_elses) and sum(map(is_figure, texts)) * 2 > len(texts)


def _by_values(meaning: Meaning, heading: str, texts: list[str]) -> Meaning:
    if not texts:
        return meaning._replace(odd_unit="")
    if meaning.odd_unit and all(re.search(r"\d ?[^\W\d]", text) for text in texts):
        return meaning._replace(odd_unit="")  # Each cell has its own.
    if meaning.odd_unit in ("kW/hp", "hp/kW") and all(map(RESTATED.fullmatch, texts)):
        first = "kW" if re.search("(?i)kw.*hp", heading) else "hp"
        return Meaning(meaning.field, first)
    if meaning.role in ("code", "unit", "supply", "remark") and all(re.fullmatch("[0-9]{1,2}", text) for text in texts):
        # "Gearboxes" and "Units" may count them.
        if meaning.role in ("code", "unit"):
            return named("quantity")._replace(is_guess=True)
        return Meaning()
    if meaning.role == "code" and all(choices_in("family", text) for text in texts):
        return named("family")
    if meaning.name in ("", "code") and _are_layouts(texts):
        return named("layout")._replace(is_guess=True)  # Under "Arrangement" or "Gearbox type", say.
    if meaning.field == "load_class" and all(SERVICE_CLASS.fullmatch(text.lower()) for text in texts):
        return named("min_service_factor")
    if meaning.field == "family" and not meaning.is_guess and all(map(RANGE_CODE.fullmatch, texts)):
        return meaning
    if isinstance(FIELDS.get(meaning.field), Choice) and not any(choices_in(meaning.field, text) for text in texts):
        # "Site" may hold a town, and "Class" the motor's insulation.
        if words_of(heading).ideas & {"load", "mounting", "frequency"}:
            return meaning
        return Meaning()
    if meaning.is_guess:
        return _guess_by_values(meaning, heading, texts)
    return meaning


def _guess_by_values(meaning: Meaning, heading: str, texts: list[str]) -> Meaning:
    if meaning.role in ("quantity", "standby") and "count" not in words_of(heading).ideas:
        is_count = "gearbox" in words_of(heading).ideas or all(re.fullmatch("[0-7]", text) for text in texts)
        if is_count:
            return meaning
        if any(map(is_figure, texts)):
            return Meaning()
        return named("remark")
    if not any(map(is_figure, texts)):
        return Meaning()
    if meaning.field == "load_kw" and any(map(MOTORLIKE.search, texts)):
        return meaning._replace(field="motor_kw")
    if meaning.field == "output_rpm":
        return _bare_speed(meaning, texts)
    return meaning


def _are_layouts(texts: list[str]) -> bool:
    layouts = [choices_in("layout", text).get("layout") for text in texts]
    return all(layouts) and set(layouts) != {"any"}


def _bare_speed(meaning: Meaning, texts: list[str]) -> Meaning:
    speeds = [number.if_grouped or number.value for number in map(read_number, texts) if number]
    if speeds and min(speeds) >= SLOWEST_MOTOR_RPM:
        return meaning._replace(field="input_rpm")
    return meaning._replace(is_doubtful=meaning.is_doubtful or max(speeds, default=0) > FASTEST_USUAL_OUTPUT_RPM)


def _beside(meaning: Meaning, sure: set[str]) -> Meaning:
    """A guess gives way to a column that says so outright."""
    if not meaning.is_guess or meaning.name not in sure:
        return meaning
    if meaning.field == "load_kw" and "motor_kw" not in sure and not meaning.is_doubtful:
        return meaning._replace(field="motor_kw")
    return Meaning()


def _keep_one_quantity(meanings: list[Meaning], headings: list[str]) -> None:
    def rank(index: int) -> tuple[bool, ...]:
        ideas = words_of(headings[index]).ideas
        return "gearbox" in ideas, "total" in ideas, "count" in ideas, "motor" not in ideas

    counts = [index for index, meaning in enumerate(meanings) if meaning.role == "quantity"]
    best = max(counts, key=rank, default=None)
    is_whole = best is not None and "total" in words_of(headings[best]).ideas
    for index, meaning in enumerate(meanings):
        if (index in counts and index != best) or (is_whole and meaning.role in ("standby", "drives_each")):
            meanings[index] = Meaning()


def _keep_one_tag(meanings: list[Meaning], headings: list[str], columns: list[list[str]]) -> None:
    """A mere row number is the tag only where nothing else names the drive."""

    def rank(index: int) -> tuple[bool, ...]:
        ideas = words_of(headings[index]).ideas
        has_letters = any(not text.rstrip(".").isdigit() for text in columns[index])
        return "tag" in ideas, has_letters, bool(ideas - {"number", "serial", "nothing"})

    tags = [index for index, meaning in enumerate(meanings) if meaning.role == "tag"]
    best = max(tags, key=rank, default=None)
    if best is not None and not any(rank(best)) and any(meaning.role == "name" for meaning in meanings):
        best = None
    for index in tags:
        # A second "Number" may count the drives.
        is_count = all(re.fullmatch("[1-9]", text) for text in columns[index])
        other = Meaning(is_doubtful=is_count and index > 0 and columns[index] != sorted(set(columns[index])))
        meanings[index] = meanings[index] if index == best else other
    first = columns[0]
    is_named = best is not None or any(meaning.role == "name" for meaning in meanings)
    if (
        not is_named
        and not meanings[0].name
        and first
        and len(set(first)) == len(first)
        and not any(map(is_figure, first))
    ):
        meanings[0] = named("tag")
