"""The sideways pull of a part on the output shaft."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from selector.duty.calculators.calculation import Calculation, Calculator, Values
from selector.duty.calculators.shared_fields import DIAMETER, TORQUE
from selector.duty.field_types import Choice, Number, by_name
from selector.engine.calculators import shaft_loads as formulas


def _radial(done: Calculation, v: Values) -> None:
    factor = done.coefficient("radial_factor", lambda: done.catalog.value(f"radial_{v['radial_element']}"))
    done.results["radial_n"] = formulas.radial_load(done.sheet, v["torque_nm"], v["radial_diameter_mm"], factor)


RADIAL = Calculator(
    _("Radial load"),
    by_name(
        Choice(
            name="radial_element",
            required=True,
            label=_("Part on the output shaft"),
            help=_("With its diameter, this gives the radial load."),
            choices={
                "gear": _("Gear"),
                "sprocket": _("Sprocket"),
                "toothed_belt": _("Toothed belt"),
                "v_belt": _("V-belt"),
                "flat_belt": _("Flat belt"),
            },
        ),
        replace(
            DIAMETER, name="radial_diameter_mm", label=_("Its diameter d"), help=_("The pitch diameter of that part.")
        ),
        Number(
            name="radial_factor",
            lowest=1,
            highest=10,
            label=_("Radial factor fz"),
            help=_("Estimated from the part, if left empty."),
        ),
        replace(TORQUE, required=True, help=_("At the reducer's output.")),
    ),
    _radial,
)
