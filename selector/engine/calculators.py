"""From what people know about a machine to the torque and speed at its shaft.

Each function notes its working on a worksheet. Lengths of parts are in mm, and of machines in m.
"""

import math
from typing import NamedTuple

from catalog.snapshot import Snapshot
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.lookup import interpolate
from selector.engine.text import Phrase as _
from selector.engine.worksheet import Worksheet

GRAVITY = 9.80665
RUNS_BACK = _("A load on a slope can run back, so the drive needs a brake or a backstop.")
OWN_BEARINGS = _(
    "The machine's shaft is taken to have its own bearings. If the reducer carries it, give the radial load."
)


class NoDrivingLoad(ValueError):
    """The machine takes no power, or gives some back: no catalogue method covers that."""


class Shaft(NamedTuple):
    torque_nm: float
    rpm: float

    @property
    def power_kw(self) -> float:
        return self.torque_nm * self.rpm / TORQUE_CONSTANT


def drum_speed(sheet: Worksheet, speed: float, diameter: float) -> float:
    """n = 60 · v / (π · D), with v in m/s.

    >>> round(drum_speed(Worksheet(), 0.7, 350), 1)
    38.2
    """
    metres = diameter / 1000
    rpm = 60 * speed / (math.pi * metres)
    return sheet.step(_("Drum speed"), "n = 60 · v / (π · D)", "60 × {} / (π × {})", (speed, metres), rpm, "r/min")


def drum(sheet: Worksheet, pull: float, speed: float, diameter: float) -> Shaft:
    """T = F · D / 2, with F in N."""
    metres = diameter / 1000
    torque = sheet.step(_("Drum torque"), "T = F · D / 2", "{} × {} / 2", (pull, metres), pull * metres / 2, "N·m")
    return Shaft(torque, drum_speed(sheet, speed, diameter))


def slope_pull(sheet: Worksheet, mass: float, slope: float, friction: float) -> float:
    """F = m · g · (sin α + μ · cos α), with m in kg and α in degrees.

    >>> round(slope_pull(Worksheet(), 100, 30, 0), 1)
    490.3
    """
    angle = math.radians(slope)
    pull = mass * GRAVITY * (math.sin(angle) + friction * math.cos(angle))
    if pull <= 0:
        raise NoDrivingLoad(
            _("With this slope and friction the load needs no pull, or runs by itself. Ask our sales engineers.")
        )
    if slope > 0:
        sheet.notes.append(RUNS_BACK)
    sheet.assumptions.append(
        _("The friction coefficient μ = {value} is an estimate, and acceleration is left out.", value=friction)
    )
    numbers, values = "{} × 9.81 × (sin {}° + {} × cos {}°)", (mass, slope, friction, slope)
    return sheet.step(_("Pull"), "F = m · g · (sin α + μ · cos α)", numbers, values, pull, "N")


def hoist(sheet: Worksheet, mass: float, speed: float, diameter: float, falls: float, efficiency: float) -> Shaft:
    """F = m · g / (falls · η), and the rope runs `falls` times as fast as the hook.

    >>> round(hoist(Worksheet(), 10_000, 8 / 60, 400, 2, 0.85).power_kw, 1)
    15.4
    """
    values, pull = (mass, falls, efficiency), mass * GRAVITY / (falls * efficiency)
    sheet.step(_("Rope pull"), "F = m · g / (falls · η)", "{} × 9.81 / ({} × {})", values, pull, "N")
    rope_speed = sheet.step(_("Rope speed"), "v = vh · falls", "{} × {}", (speed, falls), speed * falls, "m/s")
    sheet.notes.append(_("A hoist needs a brake: no reducer holds a load by itself."))
    sheet.assumptions.append(_("The rope drive's efficiency of {value} is an estimate.", value=efficiency))
    return drum(sheet, pull, rope_speed, diameter)


def belt_conveyor(
    sheet: Worksheet,
    catalog: Snapshot,
    flow: float,
    length: float,
    lift: float,
    width: float,
    speed: float,
    diameter: float,
    friction: float,
    length_factor: float | None = None,
    moving_mass: float | None = None,
) -> Shaft:
    """P = (C · f · L · (3.6 · Gm · v + Q) + Q · H) / 367 kW, with Q in t/h: the short form of ISO 5048."""
    lengths = catalog.belt_length_factor.under()
    # C falls with length, so the last entry is on the safe side for a longer belt.
    longest = max((row.length_m for row in lengths), default=length)
    c = length_factor or interpolate("belt_length_factor", lengths, "length_m", min(length, longest))[0]
    gm = moving_mass or interpolate("belt_mass", catalog.belt_mass.under(), "width_mm", width, "mass_kg_m")[0]
    power = (c * friction * length * (3.6 * gm * speed + flow) + flow * lift) / 367
    if power <= 0:
        raise NoDrivingLoad(_("This belt runs downhill and drives its own motor. Ask our sales engineers about it."))
    formula, numbers = (
        "P = (C · f · L · (3.6 · Gm · v + Q) + Q · H) / 367",
        "({} × {} × {} × (3.6 × {} × {} + {}) + {} × {}) / 367",
    )
    sheet.step(_("Belt power"), formula, numbers, (c, friction, length, gm, speed, flow, flow, lift), power, "kW")
    sheet.assumptions.append(_("C = {c}, f = {f} and Gm = {gm} kg/m are handbook estimates.", c=c, f=friction, gm=gm))
    if lift > 0:
        sheet.notes.append(RUNS_BACK)
    return _from_power(sheet, power, drum_speed(sheet, speed, diameter))


def screw_conveyor(
    sheet: Worksheet, flow: float, length: float, lift: float, diameter: float, rpm: float, resistance: float
) -> Shaft:
    """P = Q · (λ · L + H) / 367 + D · L / 20 kW, with Q in t/h and D in m."""
    metres = diameter / 1000
    moving = flow * (resistance * length + lift) / 367
    values = (flow, resistance, length, lift)
    sheet.step(
        _("Moving the material"), "Pm = Q · (λ · L + H) / 367", "{} × ({} × {} + {}) / 367", values, moving, "kW"
    )
    power = moving + metres * length / 20
    sheet.step(_("Screw power"), "P = Pm + D · L / 20", "{} + {} × {} / 20", (moving, metres, length), power, "kW")
    sheet.assumptions.append(_("The material's λ = {value} is a handbook estimate.", value=resistance))
    if power <= 0:
        raise NoDrivingLoad(_("With this fall the screw needs no power. Ask our sales engineers."))
    return _from_power(sheet, power, rpm)


def external_stage(sheet: Worksheet, machine: Shaft, ratio: float, efficiency: float) -> Shaft:
    """The reducer's output, when a chain or belt slows it by `ratio` on its way to the machine.

    >>> external_stage(Worksheet(), Shaft(950, 10), 2, 0.95)
    Shaft(torque_nm=500.0, rpm=20)
    """
    torque, rpm = machine.torque_nm / (ratio * efficiency), machine.rpm * ratio
    values = (machine.torque_nm, ratio, efficiency)
    sheet.step(_("Torque before the chain or belt"), "T2 = T / (i · η)", "{} / ({} × {})", values, torque, "N·m")
    sheet.step(_("Speed before the chain or belt"), "n2 = n · i", "{} × {}", (machine.rpm, ratio), rpm, "r/min")
    sheet.assumptions.append(_("The chain or belt's efficiency of {value} is an estimate.", value=efficiency))
    return Shaft(torque, rpm)


def radial_load(sheet: Worksheet, torque: float, diameter: float, factor: float) -> float:
    """F = 2000 · T / d · fz, with d in mm.

    >>> radial_load(Worksheet(), 500, 200, 1.4)
    7000.0
    """
    sheet.assumptions.append(_("The radial factor fz = {value} is a handbook estimate.", value=factor))
    values, load = (torque, diameter, factor), 2000 * torque / diameter * factor
    return sheet.step(_("Radial load"), "F = 2000 · T / d · fz", "2000 × {} / {} × {}", values, load, "N")


def show_power(sheet: Worksheet, shaft: Shaft) -> None:
    if not any(step.result.unit == "kW" for step in sheet.working):
        sheet.step(_("Power at the machine"), "P = T · n / 9550", "{} × {} / 9550", shaft, shaft.power_kw, "kW")


def _from_power(sheet: Worksheet, power: float, rpm: float) -> Shaft:
    torque = TORQUE_CONSTANT * power / rpm
    return Shaft(sheet.step(_("Shaft torque"), "T = 9550 · P / n", "9550 × {} / {}", (power, rpm), torque, "N·m"), rpm)
