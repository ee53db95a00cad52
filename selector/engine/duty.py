from dataclasses import dataclass

# T (N·m) = 9550 · P (kW) / n (r/min), with the rounding that all four catalogues use.
TORQUE_CONSTANT = 9550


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

    @property
    def ratio(self) -> float:
        return self.input_rpm / self.output_rpm

    @property
    def torque_nm(self) -> float | None:
        """The load torque T2, or None when only the motor is known."""
        return TORQUE_CONSTANT * self.load_kw / self.output_rpm if self.load_kw else self.load_nm
