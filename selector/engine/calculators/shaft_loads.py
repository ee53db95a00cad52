"""From what people know about a machine to the torque and speed at its shaft.

Each function notes its working on a worksheet. Lengths of parts are in mm, and of machines in m.
"""

import math
from typing import NamedTuple

from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.phrases import Phrase as _
from selector.engine.worksheet import Worksheet

GRAVITY = 9.80665
TURBULENT_FROM = 10_000
OWN_BEARINGS = _(
    "The machine's shaft is taken to have its own bearings. If the reducer carries it, give the radial load."
)


class NoDrivingLoad(ValueError):
    """The machine takes no power, or gives some back: no catalogue method covers that."""


class Shaft(NamedTuple):
    torque_nm: float
    rpm: float
    peak_nm: float | None = None
    inertia_kgm2: float | None = None

    def geared(self, torque_times: float, speed_times: float, inertia_times: float) -> "Shaft":
        peak = None if self.peak_nm is None else self.peak_nm * torque_times
        inertia = None if self.inertia_kgm2 is None else self.inertia_kgm2 * inertia_times
        return Shaft(self.torque_nm * torque_times, self.rpm * speed_times, peak, inertia)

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
    sheet.assumptions.append(_("Acceleration is left out."))
    numbers = "{} × 9.81 × (sin {}° + {} × cos {}°)"
    values = (mass, slope, friction, slope)
    return sheet.step(_("Pull"), "F = m · g · (sin α + μ · cos α)", numbers, values, pull, "N")


def hoist(
    sheet: Worksheet, mass: float, speed: float, diameter: float, falls: float, efficiency: float, ends: float = 1
) -> Shaft:
    """F = m · g / (falls · η) in each rope. The drum carries F for each of its `ends`, at vh · falls / ends.

    >>> round(hoist(Worksheet(), 10_000, 8 / 60, 400, 2, 0.85).power_kw, 1)
    15.4
    """
    values = (mass, falls, efficiency)
    pull = mass * GRAVITY / (falls * efficiency)
    sheet.step(_("Rope pull"), "F1 = m · g / (falls · η)", "{} × 9.81 / ({} × {})", values, pull, "N")
    on_drum = sheet.step(_("Pull on the drum"), "F = F1 · ends", "{} × {}", (pull, ends), pull * ends, "N")
    values = (speed, falls, ends)
    rope_speed = sheet.step(
        _("Rope speed"), "v = vh · falls / ends", "{} × {} / {}", values, speed * falls / ends, "m/s"
    )
    return drum(sheet, on_drum, rope_speed, diameter)


def agitator(sheet: Worksheet, number: float, density: float, viscosity: float, rpm: float, diameter: float) -> Shaft:
    """P = Np · ρ · N³ · D⁵ W and Re = ρ · N · D² / μ, with N in r/s, ρ in kg/m³ and μ in Pa·s.

    >>> round(agitator(Worksheet(), 9.4, 1000, 0.001, 120, 1333).power_kw)
    316
    """
    turns = rpm / 60
    metres = diameter / 1000
    values = (density, turns, metres, viscosity)
    reynolds = density * turns * metres**2 / viscosity
    sheet.step(_("Reynolds number"), "Re = ρ · N · D² / μ", "{} × {} × {}² / {}", values, reynolds)
    if reynolds < TURBULENT_FROM:
        sheet.notes.append(
            _("At Re under 10,000 the flow is not turbulent, and Np can be far higher. Use its value at this Re.")
        )
    values = (number, density, turns, metres)
    power = number * density * turns**3 * metres**5 / 1000
    sheet.step(_("Impeller power"), "P = Np · ρ · N³ · D⁵ / 1000", "{} × {} × {}³ × {}⁵ / 1000", values, power, "kW")
    sheet.assumptions.append(_("Seal friction, and starting in settled solids, are left out."))
    return from_power(sheet, power, rpm)


class Wheel(NamedTuple):
    """Its diameter D, its bearing's diameter d and friction μL, the rolling lever arm f, and the flange friction c."""

    diameter: float
    bearing: float
    bearing_friction: float
    lever: float
    flange_friction: float


def travel(
    sheet: Worksheet, mass: float, speed: float, slope: float, wheel: Wheel, acceleration: float | None
) -> Shaft:
    """F = m · g · ((2 / D) · (μL · d / 2 + f) + c + sin α), and m · a more at the peak.

    >>> round(travel(Worksheet(), 10_000, 1, 0, Wheel(400, 80, 0.005, 0.5, 0.003), None).torque_nm, 1)
    127.5
    """
    rolling = 2 / wheel.diameter * (wheel.bearing_friction * wheel.bearing / 2 + wheel.lever)
    pull = mass * GRAVITY * (rolling + wheel.flange_friction + math.sin(math.radians(slope)))
    if pull <= 0:
        raise NoDrivingLoad(_("With no friction and no slope the load needs no pull. Ask our sales engineers."))
    formula = "F = m · g · ((2 / D) · (μL · d / 2 + f) + c + sin α)"
    numbers = "{} × 9.81 × ((2 / {}) × ({} × {} / 2 + {}) + {} + sin {}°)"
    values = (mass, wheel.diameter, wheel.bearing_friction, wheel.bearing, wheel.lever, wheel.flange_friction, slope)
    sheet.step(_("Travel resistance"), formula, numbers, values, pull, "N")
    shaft = drum(sheet, pull, speed, wheel.diameter)
    metres = wheel.diameter / 1000
    sheet.assumptions.append(_("Wind is left out."))
    if acceleration is None:
        sheet.notes.append(_("Starting usually takes far more than steady travel: give the acceleration."))
        return shaft
    peak = (pull + mass * acceleration) * metres / 2
    figures = (pull, mass, acceleration, metres)
    sheet.step(_("Peak torque"), "(F + m · a) · D / 2", "({} + {} × {}) × {} / 2", figures, peak, "N·m")
    return shaft._replace(peak_nm=peak)


def bearing_torque(sheet: Worksheet, mass: float, diameter: float, friction: float) -> float:
    """T = μ · m · g · d / 2."""
    values = (friction, mass, diameter / 1000)
    torque = friction * mass * GRAVITY * diameter / 2000
    return sheet.step(_("Friction torque"), "T = μ · m · g · d / 2", "{} × {} × 9.81 × {} / 2", values, torque, "N·m")


def disc_inertia(sheet: Worksheet, mass: float, diameter: float) -> float:
    """J = m · D² / 8, for a mass spread evenly over a disc."""
    sheet.assumptions.append(
        _("The mass is taken as spread evenly over the table. At its rim it has twice the inertia.")
    )
    values = (mass, diameter / 1000)
    return sheet.step(_("Inertia"), "J = m · D² / 8", "{} × {}² / 8", values, mass * values[1] ** 2 / 8, "kg·m²")


def run_up_torque(sheet: Worksheet, inertia: float, rpm: float, seconds: float) -> float:
    """T = J · α, with α = π · n / (30 · t).

    >>> round(run_up_torque(Worksheet(), 0.88, 29.7, 0.12), 1)
    22.8
    """
    torque = inertia * math.pi * rpm / (30 * seconds)
    formula = "Ta = J · π · n / (30 · t)"
    return sheet.step(
        _("Acceleration torque"), formula, "{} × π × {} / (30 × {})", (inertia, rpm, seconds), torque, "N·m"
    )


def shared(sheet: Worksheet, machine: Shaft, drives: float) -> Shaft:
    """What each of several drives carries."""
    each = machine.geared(1 / drives, 1, 1 / drives)
    sheet.step(_("Torque of each drive"), "T / z", "{} / {}", (machine.torque_nm, drives), each.torque_nm, "N·m")
    sheet.assumptions.append(_("The {count} drives are taken to share the load equally.", count=drives))
    sheet.notes.append(_("This is one of {count} like drives: order {count}.", count=drives))
    return each


def external_stage(sheet: Worksheet, machine: Shaft, ratio: float, efficiency: float) -> Shaft:
    """The reducer's output, when a chain or belt slows it by `ratio` on its way to the machine.

    >>> external_stage(Worksheet(), Shaft(950, 10), 2, 0.95)[:2]
    (500.0, 20)
    """
    output = machine.geared(1 / (ratio * efficiency), ratio, 1 / ratio**2)
    values = (machine.torque_nm, ratio, efficiency)
    speeds = (machine.rpm, ratio)
    sheet.step(
        _("Torque before the chain or belt"), "T2 = T / (i · η)", "{} / ({} × {})", values, output.torque_nm, "N·m"
    )
    sheet.step(_("Speed before the chain or belt"), "n2 = n · i", "{} × {}", speeds, output.rpm, "r/min")
    return output


def radial_load(sheet: Worksheet, torque: float, diameter: float, factor: float) -> float:
    """F = 2000 · T / d · fz, with d in mm.

    >>> radial_load(Worksheet(), 500, 200, 1.4)
    7000.0
    """
    values = (torque, diameter, factor)
    load = 2000 * torque / diameter * factor
    return sheet.step(_("Radial load"), "F = 2000 · T / d · fz", "2000 × {} / {} × {}", values, load, "N")


def show_power(sheet: Worksheet, shaft: Shaft) -> None:
    if not any(step.result.unit == "kW" for step in sheet.working):
        sheet.step(_("Power at the machine"), "P = T · n / 9550", "{} × {} / 9550", shaft[:2], shaft.power_kw, "kW")


def from_power(sheet: Worksheet, power: float, rpm: float) -> Shaft:
    torque = TORQUE_CONSTANT * power / rpm
    return Shaft(sheet.step(_("Shaft torque"), "T = 9550 · P / n", "9550 × {} / {}", (power, rpm), torque, "N·m"), rpm)
