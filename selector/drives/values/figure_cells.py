"""Meanings to values: a cell of a column of figures, in every way that lists write one."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress

from django.utils.translation import gettext as _

from catalog.numbers import read_number, write_number
from catalog.words import quoted
from selector.drives.values.drive_row import POWER_AGREEMENT, DriveRow
from selector.drives.values.plausibility import USUAL
from selector.drives.words.cell_kinds import DATE
from selector.drives.words.cell_notations import NUMBER, RESTATED, temperatures
from selector.drives.words.extra_columns import COLUMN_FIELDS
from selector.duty import measures
from selector.duty.field_types import Cell, FieldError, Number, not_single
from selector.duty.trade_notations import split_poles

RANGE = re.compile(rf"({NUMBER} ?[^\d\s]{{0,6}}?) ?(?:[-–—~〜]|\.{{2,3}}|to|bis|a|至) ?({NUMBER}) ?(\D*|1/min)")
AT_MOST = re.compile(r"(?:max\.?|up to|bis|hasta|<=?|≤|最[高大]) ?(.+)|(.+?) ?\(?max\.?\)?")
MORE_THAN = re.compile(r"(?:>=?|≥|over|more than) ?[0-9].*|[0-9]+ ?\+")
SEVERAL = re.compile(r"([2-8]) ?(?:nos?\.? ?|台)?[x×*] ?(.+)")
SEVERAL_AFTER = re.compile(r"(.+?) ?[x×*] ?([1-8])")
# A power, and then what else a nameplate shows. A second power or a second speed would be a two-speed motor's.
NAMEPLATE = re.compile(
    r"([0-9][0-9.,/ -]*(?:k?w|hp|cv))[ ,;/@-]+(?!.*(?:kw|hp|cv|[0-9]/[0-9]+ ?(?:r|p)))(.*(?:rpm|r/min|[0-9] ?v\b|hz).*)"
)
TEMPERATURE_WORDS = re.compile(r"to|bis|a|min|max|up|approx|about|ca|deg\w*|[cf]|至|到|最[高低]|度|约")
ABOVE_SEA = re.compile(r" ?(?:m\.?s\.?n\.?m\.?|m? ?a\.?s\.?l\.?|m? ?amsl|m ?ü\.? ?nh?n)\Z")
JANUARY = re.compile(r"jan-([0-9]{2})|([0-9]{1,2})-jan|[0-9]{2}([0-9]{2})-([0-9]{2})-([0-9]{2})")
FOOTNOTE = re.compile(r"(?<=[0-9a-z]) ?(?:\*+|†|\(note ?[0-9]?\))\Z")


def take_figure(row: DriveRow, name: str, cell: Cell) -> None:
    if name == "motor_kw" and name not in row.values:
        written = unicodedata.normalize("NFKC", str(cell.value)).lower()
        row.is_in_horsepower = "kw" not in written and bool(re.search("hp|cv|ps", f"{written} {cell.unit}".lower()))
    if isinstance(cell.value, str) and not cell.value.isdecimal():
        text = re.sub(r"\s*\n\s*", " ", cell.value)
        if re.search(r"[0-9]\s*\n\s*[0-9]", cell.value):
            raise not_single(cell.value)
        if not re.search("[²³¼-¾]", text):  # Normalising would turn 10³ into 103.
            text = unicodedata.normalize("NFKC", text)
        text = re.sub(r"min[-−^]+1", "rpm", text.lower())
        if FOOTNOTE.search(text):
            row.guess(name, _("%(typed)s points to a footnote.") % {"typed": quoted(text)}, True)
        _NOTATIONS.get(name, _plain)(row, name, cell, FOOTNOTE.sub("", text))
    else:
        _plain(row, name, cell)


def _plain(row: DriveRow, name: str, cell: Cell, text: str | None = None) -> None:
    value = figure(row, name, cell, text)
    if name == "ratio" and value < 1:
        ratio = float(f"{1 / value:.3g}")
        row.guess(name, _("%(small)g was read as 1 : %(ratio)g.") % {"small": value, "ratio": ratio}, value > 0.2)
        value = ratio
    elif name == "run_pct" and value <= 1 and "%" not in str(cell.value):
        row.guess(name, _("%(small)g was read as %(share)g %%.") % {"small": value, "share": 100 * value})
        value *= 100
    row.put(name, value)


def figure(row: DriveRow, name: str, cell: Cell, text: str | None = None) -> float:
    """One number, of the cell or of this part of it, in the field's own unit."""
    field = COLUMN_FIELDS[name]
    assert isinstance(field, Number)
    if text is None:
        return field.read(cell)
    if DATE.fullmatch(text):
        raise FieldError(
            _("%(typed)s is a date. A spreadsheet may have made it of a number.") % {"typed": quoted(text)}
        )
    # Messages quote the cell as it was written.
    cell = cell if text == cell.value.lower() else cell._replace(value=text)
    written = read_number(text)
    if written is None or written.if_grouped is None or name not in USUAL or written.rest[:1] in tuple(":/x×*"):
        return field.read(cell)
    readings = {}
    for is_large, number in ((False, written.value), (True, written.if_grouped)):
        with suppress(FieldError):
            value = field.read(cell._replace(value=f"{write_number(number)} {written.rest}"))
            if USUAL[name][0] <= value <= USUAL[name][1]:
                readings[is_large] = value
    is_large_by_mark = written.mark != cell.decimal_mark if cell.decimal_mark else None
    if len(readings) == 2 and is_large_by_mark is not None:
        # Few people write three decimals, so the file's other numbers are weak evidence for the small reading.
        value = readings[is_large_by_mark]
        is_doubtful = not is_large_by_mark
    elif len(readings) == 1:
        value = next(iter(readings.values()))
        is_doubtful = False
    else:
        return field.read(cell._replace(decimal_mark=None))
    if not (is_large_by_mark and value == readings.get(True)):
        row.guess(
            name,
            _("%(typed)s was read as %(value)s.") % {"typed": quoted(text), "value": field.shown(value)},
            is_doubtful,
        )
    return value


def _ends(row: DriveRow, name: str, cell: Cell, text: str) -> list[float]:
    """A range's lowest and highest, or the one figure."""
    if match := RANGE.fullmatch(text):
        low = match[1] if re.search(r"[^\d.,\s]", match[1]) else f"{match[1]} {match[3]}"
        ends = [figure(row, name, cell, each.strip()) for each in (low, f"{match[2]} {match[3]}")]
        if ends[0] < ends[1]:
            return ends
    if most := AT_MOST.fullmatch(text):
        text = most[1] or most[2]
    return [figure(row, name, cell, text)]


def _highest(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    bare = text
    if name == "altitude_m" and "ft" not in text:
        bare = ABOVE_SEA.sub(" m", text)
    ends = _ends(row, name, cell, bare)
    if len(ends) > 1:
        row.guess(name, _("Of %(typed)s, the highest is taken.") % {"typed": quoted(text)})
    row.put(name, ends[-1])


def _speed(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    """A range is an inverter's."""
    ends = _ends(row, name, cell, text)
    row.put(name, ends[-1])
    if len(ends) > 1:
        row.put("min_output_rpm", ends[0])
        row.guess("min_output_rpm", _("%(typed)s was read as an inverter's range.") % {"typed": quoted(text)})


def _input_speed(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    power, poles = split_poles(text)
    if poles and not power:
        row.put("poles", poles)
    else:
        _plain(row, name, cell, text)


def _temperature(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    values = temperatures(text, cell.unit or "°C")
    # Accountants write a minus as brackets, or after the number.
    is_odd = len(values) == 1 and re.search(r"\([0-9.,]+\)|[0-9][-–−]", text)
    if (
        is_odd
        or re.search(r"±|\+/?-", text)
        or not 1 <= len(values) <= 2
        or re.search(r"[^\W\d]|>|\d[.,]\d{3}", TEMPERATURE_WORDS.sub("", text))
    ):
        _plain(row, name, cell, text)
        return
    if max(values) - min(values) > 1:
        row.put("min_ambient_c", figure(row, name, Cell(min(values), None, None)))
        name = "ambient_c"
    row.put(name, figure(row, name, Cell(max(values), None, None)))


def _hours(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    if MORE_THAN.fullmatch(text):
        row.put(name, 24.0)
        row.guess(name, _("%(typed)s has no upper end, so 24 h is taken.") % {"typed": quoted(text)})
    elif shifts := re.fullmatch(r"([123]) ?(?:[x×*]|shifts of) ?([0-9]{1,2}) ?(?:h\w*)?(?: shifts?)?", text):
        _plain(row, name, cell._replace(unit=None), str(int(shifts[1]) * int(shifts[2])))
    else:
        text = re.sub(r"(?<=小时)连续\w*|\(每班8小时\)|(?<=[hs]) ?continuous", "", text)
        text = re.sub(r"\A(?:cont\.?|s1|dauerbetrieb|continuo|连续\w*)\Z", "24", text)
        _highest(row, name, cell, re.sub(r"(?:h|std\.?|horas) ?/ ?(?:tag|d[ií]a|天)\Z|std\.?\Z|horas\Z", "h", text))


def _running_share(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    """IEC duty types: S1 is continuous, and S3 has its share after it."""
    if text in ("s1", "continuous"):
        text = "100"
    _plain(row, name, cell, re.sub(r"\As[3-6][ :-]+| ?ed\Z", "", text))


def _ratio(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    if number := _ratio_in_date(text):
        row.put(name, figure(row, name, cell, str(number)))
        row.guess(name, _("The date %(typed)s was read as 1/%(ratio)s.") % {"typed": quoted(text), "ratio": number})
    else:
        _plain(row, name, cell, re.sub(r"\A([0-9]+:[0-9]{2}):00\Z", r"\1", text))


def _ratio_in_date(text: str) -> str | int | None:
    """A spreadsheet turns 1/40 into January 1940, and 1/29 into the 29th of January."""
    date = JANUARY.fullmatch(text)
    if not date:
        return None
    if date[1] or date[2]:
        return date[1] or date[2]
    year, month, day = (int(each or 0) for each in date.groups()[2:])
    if month == day == 1:
        return year
    if 1 in (month, day):
        return month * day
    return None


def _power(row: DriveRow, name: str, cell: Cell, text: str) -> None:
    text, count = _without_count(text)
    if name == "motor_kw" and (plate := NAMEPLATE.fullmatch(text)):
        text = plate[1]
        for speed in re.findall(r"([0-9][0-9,.]{2,4}) ?(?:rpm|r/min)", plate[2]):
            row.put("input_rpm", figure(row, "input_rpm", Cell(speed, None, None), speed))
        for poles in re.findall(r"\b([2468])[ -]?(?:p|poles?)\b", plate[2]):
            row.put("poles", int(poles))
        for hertz in re.findall(r"\b([56]0) ?hz", plate[2]):
            row.put("mains_hz", int(hertz))
    if re.match(r"[0-9]+ ?/ ?[0-9]+ ?(?:kw)?\Z", text) and (cell.unit not in ("hp", "PS") or "kw" in text):
        raise not_single(cell.value)  # Only horsepower comes in fractions.
    power, pole_count = split_poles(re.sub(r"(?<=[0-9])(?=[ /-]+[2468] ?p\Z)", cell.unit or "kw", text))
    if power and pole_count:
        text = power
        row.put("poles", pole_count)
    if name == "motor_kw":
        value = _restated(row, cell, text) or figure(row, name, cell, text)
        row.put(name, value)
    else:
        _highest(row, name, cell, text)
    if count > 1:
        row.values["drives_each"] = count
        row.guess(name, _("%(typed)s was read as %(count)d drives.") % {"typed": quoted(cell.value), "count": count})


def _without_count(text: str) -> tuple[str, int]:
    if several := SEVERAL.fullmatch(text):
        return several[2], int(several[1])
    if several := re.fullmatch(r"1 ?[x×*] ?(.+)", text):
        return several[1], 1
    if several := SEVERAL_AFTER.fullmatch(text):
        return several[1], int(several[2])
    terms = re.split(r" ?\+ ?", text)
    is_alike = len({re.sub(r" ?[a-z]+\Z", "", term) for term in terms}) == 1
    return (terms[-1], len(terms)) if is_alike else (text, 1)


def _restated(row: DriveRow, cell: Cell, text: str) -> float | None:
    """The kilowatts of “7.5 kW (10 HP)”, where the two agree."""
    match = RESTATED.fullmatch(text)
    if not match or re.fullmatch(r"[1357]/[248] ?(?:hp|cv)?", text):
        return None
    spelt = ("kW", "hp") if cell.unit in (None, "kW") else ("hp", "kW")
    with suppress(FieldError):
        one = figure(row, "motor_kw", cell._replace(unit=spelt[0]), match[1])
        other = figure(row, "motor_kw", cell._replace(unit=spelt[1]), match[2])
        # Without a unit, 5.5/7.5 could as well be a two-speed motor.
        is_restated = "(" in text or (re.search("[a-z]", match[1]) and re.search("[a-z]", match[2]))
        if is_restated and abs(one - other) <= POWER_AGREEMENT * one:
            if measures.normalised(match[2]).endswith("kw"):
                return other
            return one
    return None


_NOTATIONS: dict[str, Callable[[DriveRow, str, Cell, str], None]] = {
    "motor_kw": _power,
    "load_kw": _power,
    "output_rpm": _speed,
    "input_rpm": _input_speed,
    "ratio": _ratio,
    "ambient_c": _temperature,
    "min_ambient_c": _temperature,
    "hours_per_day": _hours,
    "run_pct": _running_share,
} | dict.fromkeys(("load_nm", "altitude_m", "starts_per_hour", "peaks_per_hour", "belt_speed"), _highest)
