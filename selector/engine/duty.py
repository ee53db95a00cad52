from dataclasses import dataclass, replace
from typing import Any

# T (N·m) = 9550 · P (kW) / n (r/min), with the rounding that all four catalogues use.
TORQUE_CONSTANT = 9550
# By mains frequency and poles.
MOTOR_RPM = {(50, 4): 1450.0, (50, 6): 960.0, (60, 4): 1750.0, (60, 6): 1160.0}


@dataclass(frozen=True, slots=True, kw_only=True)
class Duty:
    """What the machine asks of its reducer: valid, complete, and in the units that the names give."""

    load_kw: float | None
    load_nm: float | None
    motor_kw: float | None
    output_rpm: float
    input_rpm: float
    speed_tolerance_pct: float
    machine: str | None
    load_class: str | None
    hours_per_day: float
    starts_per_hour: float
    run_pct: float
    prime_mover: str
    importance: str
    peak_input_nm: float | None
    peaks_per_hour: float
    reversing: bool
    ambient_c: float
    min_ambient_c: float
    altitude_m: float
    site: str
    layout: str
    mounting: str
    orientation: str
    output_shaft: str
    input: str
    radial_n: float
    axial_n: float
    backstop: bool
    family: str
    mains_hz: int = 50
    poles_open: bool = False  # Nothing that was stated fixes the motor's speed, so the poles are ours to choose.
    general_machine: str = ""  # A name that fits several machines: `machine`, which is the heaviest, and the others.
    other_machines: tuple[str, ...] = ()

    def changed(self, **changes: Any) -> "Duty":
        """The duty that these answers would have given."""
        stays_open = self.poles_open and "input_rpm" not in changes and changes.get("input") != "shaft"
        return replace(self, **changes, poles_open=stays_open)

    def with_six_poles(self) -> "Duty":
        return replace(self, input_rpm=MOTOR_RPM[self.mains_hz, 6], poles_open=True)

    @property
    def machines(self) -> tuple[str, ...]:
        return (self.machine, *self.other_machines) if self.machine else ()

    @property
    def six_poles_chosen(self) -> bool:
        return self.poles_open and self.input_rpm == MOTOR_RPM[self.mains_hz, 6]

    @property
    def ratio(self) -> float:
        return self.input_rpm / self.output_rpm

    @property
    def torque_nm(self) -> float | None:
        """The load torque T2, or None when only the motor is known."""
        return TORQUE_CONSTANT * self.load_kw / self.output_rpm if self.load_kw else self.load_nm
