"""Columns that are no field of the duty, and still count."""

from django.utils.translation import gettext_lazy as _

from selector.duty.field_types import Field, Number, by_name
from selector.duty.fields import FIELDS

ROLES = by_name(
    Field(name="tag", label=_("Tag"), help=""),
    Field(name="name", label=_("Description"), help=""),
    Field(name="quantity", label=_("Quantity"), help=""),
    Field(name="standby", label=_("Standby quantity"), help=""),
    Field(name="drives_each", label=_("Drives on each machine"), help=""),
    Field(name="remark", label=_("Remarks"), help=""),
    Field(name="code", label=_("Existing unit's code"), help=""),
    Field(name="unit", label=_("Unit of the figure beside it"), help=""),
    Field(name="poles", label=_("Motor poles"), help=""),
    Field(name="supply", label=_("Supply"), help=""),
    Field(name="inverter", label=_("Inverter"), help=""),
    Field(name="brake", label=_("Brake"), help=""),
    Number(name="belt_speed", unit="m/s", label=_("Belt speed"), help=""),
    Number(name="pulley", unit="mm", label=_("Pulley diameter"), help=""),
    Number(name="input_torque", unit="N·m", label=_("Running input torque"), help=""),
)
# Any one of these gives a row its load.
LOADS = frozenset(["load_kw", "load_nm", "motor_kw"])
# All that a column can be.
COLUMN_FIELDS: dict[str, Field] = ROLES | FIELDS
