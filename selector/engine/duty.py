"""The duty as the engine sees it: valid, and in our own measures."""

from dataclasses import dataclass, replace
from typing import Any

from catalog.families.profile import TORQUE_CONSTANT as TORQUE_CONSTANT
from selector.engine.phrases import Text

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
    given_ratio: float | None = None  # The field `ratio`. The speeds already follow from it.
    min_output_rpm: float | None = None
    load_law: str = "constant_torque"
    min_service_factor: float | None = None
    load_inertia_kgm2: float | None = None
    peak_output_nm: float | None = None
    hazardous_area: bool = False
    held_by: str | None = None
    # What follows from the way that the duty was stated, and is no field of it.
    needs: str = ""  # "brake" or "backstop", where a calculator found that the load must be held.
    unsettled: tuple[Text, ...] = ()  # What a calculator had to assume, on the unsafe side.
    motor_in_code: bool = False  # `motor_kw` comes from a typed code, not from the duty.
    poles_open: bool = False  # Nothing that was stated fixes the motor's speed, so the poles are ours to choose.
    general_machine: str = ""  # A name that fits several machines: `machine`, which is the heaviest, and the others.
    other_machines: tuple[str, ...] = ()

    def changed(self, **changes: Any) -> "Duty":
        """The duty that these answers would have given."""
        stays_open = self.poles_open and "input_rpm" not in changes and changes.get("input") != "shaft"
        if "ratio" in changes:
            changes["given_ratio"] = changes.pop("ratio")
        return replace(self, **changes, poles_open=stays_open)

    def with_six_poles(self) -> "Duty":
        return replace(self, input_rpm=MOTOR_RPM[self.mains_hz, 6], poles_open=True)

    @property
    def machines(self) -> tuple[str, ...]:
        if not self.machine:
            return ()
        return (self.machine, *self.other_machines)

    @property
    def six_poles_chosen(self) -> bool:
        return self.poles_open and self.input_rpm == MOTOR_RPM[self.mains_hz, 6]

    @property
    def ratio(self) -> float:
        """The required ratio."""
        if self.given_ratio and self.speed_follows_ratio:
            return self.given_ratio
        return self.input_rpm / self.output_rpm

    @property
    def speed_follows_ratio(self) -> bool:
        return self.given_ratio is not None and self.output_rpm == self.input_rpm / self.given_ratio

    @property
    def stated_motor_kw(self) -> float | None:
        """A code's motor stands for the load only where the duty has none."""
        if self.motor_in_code and self.torque_nm:
            return None
        return self.motor_kw

    @property
    def slowest_share(self) -> float:
        """An inverter's lowest speed, as a share of the top one."""
        if self.min_output_rpm:
            return self.min_output_rpm / self.output_rpm
        return 1

    @property
    def top_speed_torque_nm(self) -> float | None:
        if self.load_kw:
            return TORQUE_CONSTANT * self.load_kw / self.output_rpm
        return self.load_nm

    @property
    def torque_nm(self) -> float | None:
        """The load torque T2, or None when only the motor is known. At constant power it is the lowest speed's."""
        torque = self.top_speed_torque_nm
        if torque and self.load_law == "constant_power":
            return torque / self.slowest_share
        return torque
