"""The workbook that a customer can fill in."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.languages import in_every_language
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Sheet, column_letter
from catalog.spreadsheets.writing import write_xlsx
from selector.duty.field_types import Choice, Number, Switch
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
    lists, choices = list[list[str]](), {}
    for field in fields:
        values = (
            list(field.choices) if isinstance(field, Choice) else ["yes", "no"] if isinstance(field, Switch) else []
        )
        if field.name == "machine":
            values = sorted(machine.name for machine in catalog.machine)
        if values:
            letter = column_letter(len(lists))
            choices[len(headings)] = f"Choices!${letter}$2:${letter}${len(values) + 1}"
            lists.append([_("Choices for “%(field)s”") % {"field": field.label}, *values])
        unit = field.unit if isinstance(field, Number) and field.unit not in ("h", "/h") else ""
        headings.append(f"{field.label} ({unit})" if unit else str(field.label))
    guide = [[_("Column"), _("What it is"), _("If left empty")]]
    guide += [
        [f"{f.label}:", str(f.help), _("Required") if f.required else "" if f.default is None else f.shown(f.default)]
        for f in fields
    ]
    columns = [[each[index] if index < len(each) else "" for each in lists] for index in range(max(map(len, lists)))]
    return write_xlsx({pgettext("worksheet", "Drives"): [headings], _("Guide"): guide, "Choices": columns}, choices)
