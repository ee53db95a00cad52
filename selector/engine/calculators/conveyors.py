"""The power or the pull that a conveyor needs. Flows are in t/h, speeds in m/s, and lengths of machines in m."""

from typing import NamedTuple

from catalog.snapshot import Snapshot
from selector.engine.calculators.shaft_loads import GRAVITY, NoDrivingLoad, Shaft, from_power
from selector.engine.phrases import Phrase as _
from selector.engine.table_lookup import interpolate
from selector.engine.worksheet import Worksheet

RETURN_RUN_FACTOR = 1.1


class Belt(NamedTuple):
    """The length factor C, the friction factor f, the moving mass Gm in kg/m, and the drag Fs of its fittings in N."""

    length_factor: float
    friction: float
    moving_mass: float
    drag: float


def length_factor(catalog: Snapshot, length: float) -> float:
    """C falls with length, so the table's last entry is on the safe side for a longer belt."""
    rows = catalog.belt_length_factor.under()
    longest = max((row.length_m for row in rows), default=0)
    return interpolate("belt_length_factor", rows, "length_m", min(length, longest))[0]


def moving_mass(catalog: Snapshot, width: float) -> float:
    return interpolate("belt_mass", catalog.belt_mass.under(), "width_mm", width, "mass_kg_m")[0]


def belt_power(sheet: Worksheet, flow: float, length: float, lift: float, speed: float, belt: Belt) -> float:
    """P = (C · f · L · (3.6 · Gm · v + Q) + Q · H) / 367 + Q · v² / 3600 + Fs · v / 1000 kW, after ISO 5048.

    >>> round(belt_power(Worksheet(), 500, 100, 10, 2, Belt(1.8, 0.025, 40, 1000)), 2)
    25.84
    """
    c, f, gm, drag = belt
    main = (c * f * length * (3.6 * gm * speed + flow) + flow * lift) / 367
    formula = "Pm = (C · f · L · (3.6 · Gm · v + Q) + Q · H) / 367"
    numbers = "({} × {} × {} × (3.6 × {} × {} + {}) + {} × {}) / 367"
    sheet.step(_("Running and lifting"), formula, numbers, (c, f, length, gm, speed, flow, flow, lift), main, "kW")
    power = main + flow * speed**2 / 3600 + drag * speed / 1000
    if power <= 0:
        raise NoDrivingLoad(_("This belt runs downhill and drives its own motor. Ask our sales engineers about it."))
    if not drag:
        sheet.notes.append(
            _("Skirts, cleaners and ploughs are left out. On a short belt they matter: give their drag.")
        )
    formula = "P = Pm + Q · v² / 3600 + Fs · v / 1000"
    numbers = "{} + {} × {}² / 3600 + {} × {} / 1000"
    return sheet.step(_("Belt power"), formula, numbers, (main, flow, speed, drag, speed), power, "kW")


def belt_width(flow: float, speed: float, density: float, section: float) -> float:
    """The least width in mm of a troughed belt that carries k · (0.9 · B − 0.05)² · v m³/h, with ρ in kg/m³.

    >>> round(belt_width(500, 2, 800, 440))
    992
    """
    return ((flow * 1000 / (density * section * speed)) ** 0.5 + 0.05) / 0.9 * 1000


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
    if power <= 0:
        raise NoDrivingLoad(_("With this fall the screw needs no power. Ask our sales engineers."))
    return from_power(sheet, power, rpm)


def elevator_power(sheet: Worksheet, flow: float, lift: float, digging: float) -> float:
    """P = Q · (H + H0) / 367 kW, where H0 stands for digging in the boot.

    >>> round(elevator_power(Worksheet(), 42.5, 24.4, 0), 2)
    2.83
    """
    values = (flow, lift, digging)
    power = flow * (lift + digging) / 367
    return sheet.step(_("Elevator power"), "P = Q · (H + H0) / 367", "{} × ({} + {}) / 367", values, power, "kW")


def chain_pull(
    sheet: Worksheet, length: float, lift: float, goods: tuple[float, float], chain: tuple[float, float]
) -> float:
    """F = g · (W · (L · μ + H) + M · (L · μ1 + H) + 1.1 · max(0, M · (L · μ1 − H))) N.

    `goods` is W in kg/m with μ, and `chain` is M of one run with μ1.

    >>> round(chain_pull(Worksheet(), 20, 0, (100, 0.5), (30, 0.2)))
    12278
    """
    w, mu = goods
    m, mu1 = chain
    returning = RETURN_RUN_FACTOR * max(0, m * (length * mu1 - lift))
    pull = GRAVITY * (w * (length * mu + lift) + m * (length * mu1 + lift) + returning)
    if pull <= 0:
        raise NoDrivingLoad(_("This conveyor runs downhill by itself. Ask our sales engineers about it."))
    formula = "F = g · (W · (L · μ + H) + M · (L · μ1 + H) + 1.1 · max(0, M · (L · μ1 − H)))"
    numbers = "9.81 × ({} × ({} × {} + {}) + {} × ({} × {} + {}) + 1.1 × max(0, {} × ({} × {} − {})))"
    values = (w, length, mu, lift, *(m, length, mu1, lift) * 2)
    return sheet.step(_("Chain pull"), formula, numbers, values, pull, "N")
