"""Agitators, travel drives and turntables."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from selector.duty.calculators.calculation import Calculation, Values
from selector.duty.calculators.shared_fields import DIAMETER, MASS, SHAFT_RPM, SPEED, load_calculator
from selector.duty.field_types import Number
from selector.engine.calculators import shaft_loads as formulas
from selector.engine.calculators.shaft_loads import Shaft
from selector.engine.phrases import Phrase


def _agitator(done: Calculation, v: Values) -> Shaft:
    if not {"density", "viscosity"} <= done.reading.given:
        done.sheet.assumptions.append(Phrase("A density or a viscosity that is not given is water's."))
    return formulas.agitator(
        done.sheet, v["power_number"], v["density"], v["viscosity"] / 1000, v["shaft_rpm"], v["diameter_mm"]
    )


AGITATOR = load_calculator(
    "agitator",
    _agitator,
    [
        replace(DIAMETER, help=_("Of the impeller.")),
        SHAFT_RPM,
        Number(
            name="power_number",
            highest=999,
            required=True,
            label=_("Power number Np"),
            help=_("Summed over the impellers. About 0.3 for a hydrofoil, 1.3 pitched, 5 for a disc turbine."),
        ),
        Number(
            name="density",
            unit="kg/m³",
            default=1000.0,
            lowest=100,
            highest=25000,
            usual_bottom=100,
            label=_("Density ρ"),
            help=_("Of the liquid, with its solids."),
        ),
        Number(
            name="viscosity",
            unit="mPa·s",
            default=1.0,
            label=_("Viscosity μ"),
            help=_("Water has 1 mPa·s, which is 1 cP."),
        ),
    ],
)
AGITATOR = replace(AGITATOR, implies={"orientation": "vertical_down"})


def _travel(done: Calculation, v: Values) -> Shaft:
    wheel = formulas.Wheel(
        v["diameter_mm"],
        done.coefficient("axle_mm", lambda: v["diameter_mm"] * done.catalog.value("travel_axle_share")),
        *map(done.coefficient, ("bearing_friction", "rolling_mm", "flange_friction")),
    )
    if v["slope_deg"]:
        done.must_be_held("brake")
    return formulas.travel(done.sheet, v["mass_kg"], v["speed_m_s"], v["slope_deg"], wheel, v["acceleration"])


TRAVEL = load_calculator(
    "travel",
    _travel,
    [
        replace(MASS, required=True, help=_("The vehicle and its load.")),
        replace(SPEED, help=_("Of travel. You can add a unit, as in 40 m/min.")),
        replace(DIAMETER, help=_("Of the wheel.")),
        Number(
            name="acceleration",
            unit="m/s²",
            highest=20,
            label=_("Acceleration a"),
            help=_("It gives the peak torque. Cranes have 0.1 to 0.5."),
        ),
        Number(
            name="slope_deg",
            unit="°",
            default=0.0,
            lowest=0,
            highest=45,
            label=_("Slope α"),
            help=_("The steepest part of the track."),
        ),
    ],
    [
        Number(
            name="axle_mm",
            unit="mm",
            highest=2000,
            usual_top=999,
            label=_("Bearing diameter d"),
            help=_("A fifth of the wheel's, if left empty."),
        ),
        Number(
            name="bearing_friction",
            lowest=0,
            highest=1,
            label=_("Bearing friction μL"),
            help=_("An estimate for rolling bearings."),
        ),
        Number(
            name="rolling_mm",
            unit="mm",
            lowest=0,
            highest=50,
            label=_("Rolling lever arm f"),
            help=_("An estimate for steel on steel. Soft wheels have several times as much."),
        ),
        Number(
            name="flange_friction",
            lowest=0,
            highest=1,
            label=_("Flange friction c"),
            help=_("An estimate for wheel flanges and side guides."),
        ),
    ],
)


def _turntable(done: Calculation, v: Values) -> Shaft | None:
    sheet = done.sheet
    mass = v["mass_kg"]
    inertia = v["inertia_kgm2"]
    if bool(mass) != bool(v["bearing_mm"]) or not (mass or (inertia and v["run_up_s"])):
        lacking = "bearing_mm" if mass else "mass_kg"
        done.refuse(lacking, _("The friction needs both the mass and the bearing's diameter."))
    if not (inertia or (mass and v["table_mm"])):
        done.refuse("inertia_kgm2", _("Give the inertia, or else the mass and the table's diameter."))
    if done.reading.errors:
        return None
    friction: float = 0
    if mass:
        friction = formulas.bearing_torque(sheet, mass, v["bearing_mm"], done.coefficient("table_friction"))
    inertia = inertia or formulas.disc_inertia(sheet, mass, v["table_mm"])
    if v["run_up_s"]:
        starting = formulas.run_up_torque(sheet, inertia, v["shaft_rpm"], v["run_up_s"])
        peak = sheet.step(Phrase("Peak torque"), "T + Ta", "{} + {}", (friction, starting), friction + starting, "N·m")
    else:
        peak = None
        sheet.notes.append(Phrase("Starting usually takes far more than steady turning: give the run-up time."))
    if not friction:
        if peak is None:
            raise formulas.NoDrivingLoad(_("With no friction, give the run-up time."))
        sheet.assumptions.append(Phrase("Friction is left out, and the acceleration torque stands as the load."))
    return Shaft(friction or peak or 0, v["shaft_rpm"], peak, inertia)


TURNTABLE = load_calculator(
    "turntable",
    _turntable,
    [
        replace(MASS, help=_("The table and all that is on it.")),
        Number(
            name="bearing_mm",
            unit="mm",
            lowest=5,
            highest=50000,
            label=_("Bearing diameter d"),
            help=_("Of the ring or the rollers' track."),
        ),
        replace(SHAFT_RPM, help=_("Of the table.")),
        Number(
            name="run_up_s",
            unit="s",
            lowest=0.01,
            highest=900,
            label=_("Run-up time t"),
            help=_("From rest to full speed. It gives the peak torque."),
        ),
        Number(
            name="table_mm",
            unit="mm",
            lowest=10,
            highest=100000,
            label=_("Table diameter D"),
            help=_("It gives an estimate of the inertia."),
        ),
        Number(name="inertia_kgm2", unit="kg·m²", label=_("Inertia J"), help=_("Instead of the table's diameter.")),
    ],
    [
        Number(
            name="table_friction", lowest=0, highest=2, label=_("Friction μ"), help=_("An estimate for a slewing ring.")
        )
    ],
)
