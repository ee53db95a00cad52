"""What an order says about a motor that we supply, in any family."""

from catalog.snapshot import Snapshot
from selector.engine.orders.order import Choices, Order
from selector.engine.phrases import OpenPoint, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules import driven_machines, inverter, motors
from selector.engine.worksheet import OUR_RULE, unrated

TYPES: dict[str, Text] = {
    "standard": _("Standard"),
    "brake": _("With brake"),
    "inverter": _("For an inverter"),
    "inverter_brake": _("For an inverter, with brake"),
    "flameproof": _("Flameproof"),
}
USUAL_PROTECTION, USUAL_EFFICIENCY = "IP55", "IE3"


def options(catalog: Snapshot) -> dict[str, Choices]:
    listed: dict[str, Choices] = {
        f"motor_{group}": {row.value: row.label for row in catalog.motor_option.under(group)}
        for group in ("voltage", "protection", "efficiency")
    }
    return {
        "motor": TYPES,
        **listed,
        "motor_hz": {"50Hz": "50 Hz", "60Hz": "60 Hz"},
        "motor_fan": {"forced": _("Forced fan")},
    }


def choose_type(order: Order, codes: dict[str, str] | None = None) -> str:
    """`codes` are the family's own for `TYPES`, where its catalogue prints some."""
    duty = order.method.duty
    catalog = order.method.catalog
    needs = {"inverter": bool(duty.min_output_rpm), "brake": driven_machines.needs_brake(duty, catalog)}
    needed = "_".join(name for name, is_needed in needs.items() if is_needed) or "standard"
    kind = "flameproof" if duty.hazardous_area else needed
    if codes:
        choices = order.listed("motor")
    else:
        choices = TYPES
        codes = {name: name for name in TYPES}
    chosen = order.choose("motor", _("Motor type"), choices, codes[kind], has_place=True)
    if chosen and chosen != codes["standard"]:
        order.extras.add("motor")
    if chosen in (codes["brake"], codes["inverter_brake"]):
        order.holds_load = True
    if duty.held_by == "brake" and not order.holds_load:
        what = OpenPoint("motor_brake", "a brake on this type of motor, which the duty relies on to hold the load")
        order.checks.append(unrated("holding", what, OUR_RULE))
    words = {"type": TYPES[kind]}
    if kind != "standard" and chosen == codes[kind]:
        order.notes.append(_("For this duty the motor's type is “{type}”, in place of the standard one.", **words))
    elif kind != "standard" and not (chosen == codes["inverter_brake"] and kind in needs):
        order.notes.append(_("This duty calls for a motor of the type “{type}”, and another is chosen.", **words))
    if duty.hazardous_area and needed != "standard":
        order.to_state.append(_("The flameproof motor's build: “{type}”", type=TYPES[needed]))
    return chosen


def fill(order: Order) -> None:
    duty = order.method.duty
    catalog = order.method.catalog
    if not any(option.key == "motor" for option in order.options):
        choose_type(order)
    choices = options(catalog)
    order.choose("motor_voltage", _("Motor voltage"), choices["motor_voltage"])
    sized = f"{motors.hertz(duty)}Hz"
    help = _("It sets the speed. For the other one, change the duty's mains frequency.")
    frequency = order.choose("motor_hz", _("Motor frequency"), choices["motor_hz"], sized, help=help)
    if frequency != sized:
        what = OpenPoint(
            "other_mains",
            "its speed and rating at {chosen} Hz: it is sized for {sized} Hz",
            chosen=frequency[:2],
            sized=sized[:2],
        )
        order.checks.append(unrated("speed", what, OUR_RULE))
    for key, label, usual in (
        ("motor_protection", _("Motor protection"), USUAL_PROTECTION),
        ("motor_efficiency", _("Motor efficiency class"), USUAL_EFFICIENCY),
    ):
        if order.choose(key, label, choices[key], usual) != usual:
            order.extras.add(key)
    if inverter.needs_forced_fan(duty, catalog):
        order.choose("motor_fan", _("Motor cooling"), choices["motor_fan"], "forced")
        order.extras.add("motor_fan")
