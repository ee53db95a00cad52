"""The workbook that a customer can fill in."""

from itertools import zip_longest

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.languages import in_every_language
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Sheet, column_letter
from catalog.spreadsheets.writing import write_xlsx
from selector.duty.field_types import Choice, Field, Number, Switch
from selector.duty.fields import FIELDS, site_fields


def is_templates_own(sheet: Sheet) -> bool:
    """Whether it is the guide or the lists of choices, which speak of no drive."""
    first = str(sheet.lines[0].cells[0]) if sheet.lines else ""
    return any((sheet.name, first) in marks for marks in in_every_language(_own_marks))


def _own_marks() -> list[tuple[str, str]]:
    return [(_("Guide"), _("Column")), ("Choices", _("Choices for “%(field)s”") % {"field": FIELDS["machine"].label})]


def template_workbook(catalog: Snapshot) -> bytes:
    first = ("machine", "load_class", "load_kw", "load_nm", "motor_kw", "output_rpm", "input_rpm", "hours_per_day")
    fields = [site_fields(catalog)[name] for name in dict.fromkeys((*first, *FIELDS))]
    headings = [_("Tag"), _("Quantity")]
    guide = [[_("Column"), _("What it is"), _("If left empty")]]
    lists: list[list[str]] = []
    choices = {}
    for field in fields:
        if values := _values(field, catalog):
            letter = column_letter(len(lists))
            choices[len(headings)] = f"Choices!${letter}$2:${letter}${len(values) + 1}"
            lists.append([_("Choices for “%(field)s”") % {"field": field.label}, *values])
        headings.append(_heading(field))
        guide.append([f"{field.label}:", str(field.help), _if_left_empty(field)])
    list_rows = [list(row) for row in zip_longest(*lists, fillvalue="")]
    return write_xlsx({pgettext("worksheet", "Drives"): [headings], _("Guide"): guide, "Choices": list_rows}, choices)


def _values(field: Field, catalog: Snapshot) -> list[str]:
    """What the column's drop-down list offers."""
    if field.name == "machine":
        return sorted(machine.name for machine in catalog.machine)
    if isinstance(field, Choice):
        return list(field.choices)
    if isinstance(field, Switch):
        return ["yes", "no"]
    return []


def _heading(field: Field) -> str:
    if isinstance(field, Number) and field.unit not in ("", "h", "/h"):
        return f"{field.label} ({field.unit})"
    return str(field.label)


def _if_left_empty(field: Field) -> str:
    if field.required:
        return _("Required")
    if field.default is None:
        return ""
    return field.shown(field.default)
