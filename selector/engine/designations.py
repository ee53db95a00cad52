"""Finding the unit that a typed designation names, and holding it against a duty."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import SequenceMatcher

from catalog.snapshot import CatalogGap, Snapshot, derived
from catalog.words import quoted
from selector.engine import codes, motors
from selector.engine.answer import Candidate, Check
from selector.engine.duty import MOTOR_RPM, Duty
from selector.engine.evaluation import evaluate
from selector.engine.families import METHODS, method_class, method_for
from selector.engine.limits import Breach, series_breaches
from selector.engine.method import Method, Named
from selector.engine.selection import gap_reason, require_sound
from selector.engine.stock import Offer, nearest_offer, offer_at, ratio_code, within_tolerance
from selector.engine.text import Phrase as _
from selector.engine.text import Quantity, Text

LONGEST_DESIGNATION = 100
SMALLEST_MOTOR_KW, LARGEST_MOTOR_KW = 1e-3, 1e6
MOST_MATCHES, LEAST_LIKENESS = 3, 0.33


class UnitError(ValueError):
    """The designation names no unit, or none that can be worked out for this duty. `nearest` are spelt like it."""

    def __init__(self, reason: Text, nearest: Sequence[str] = (), is_foreign: bool = False) -> None:
        self.reason, self.nearest, self.is_foreign = str(reason), list(nearest), is_foreign
        listed = _("The codes spelt most like it are {codes}.", codes=", ".join(nearest))
        super().__init__(f"{reason} {listed}" if nearest else str(reason))


def identify(typed: str, catalog: Snapshot) -> Named:
    if len(typed) > LONGEST_DESIGNATION:
        raise UnitError(_("A code has at most {count} characters.", count=LONGEST_DESIGNATION))
    text = codes.normalised(typed)
    try:
        # The slash of XWD2.2-1/43 only separates.
        spellings = dict.fromkeys((text, codes.normalised(typed.replace("/", "-"))))
        readings = [named for each in spellings for named in _readings(each, catalog)]
    except CatalogGap as gap:
        raise UnitError(gap_reason(gap)) from gap
    for named in readings:
        if catalog.size.get(named.series, named.size):
            return named
    nearest = _spelt_like(text, catalog)
    if readings:
        sizes = ", ".join(row.size for row in catalog.size.under(readings[0].series))
        reason = _("{series} has no size {size}. Its sizes are {sizes}.", sizes=sizes, **readings[0]._asdict())
        raise UnitError(reason, nearest)
    reason = _("{typed} names no unit in the catalogue. Write it like DCY315-25 or XWD4-43.", typed=quoted(typed))
    raise UnitError(reason, nearest, is_foreign=True)


def _readings(text: str, catalog: Snapshot) -> Iterator[Named]:
    """What stands before the code, such as a maker's name or a quantity, is handed on as not read."""
    parts = text.split("-")
    for start in range(len(parts)):
        for method in METHODS.values():
            for named in method.read_designation("-".join(parts[start:]), catalog):
                yield named._replace(codes=(*named.codes, *(f"={part}" for part in parts[:start])))


def every_stem(catalog: Snapshot) -> Iterator[tuple[str, str]]:
    """Each series, with each way that its designations begin."""
    for series in catalog.series:
        with suppress(CatalogGap):
            for size in catalog.sizes_on_sale(series.code):
                yield from ((series.code, stem) for stem in method_class(series.family_id).stems(catalog, series, size))


def usual_designation(catalog: Snapshot, series: str, size: str) -> str:
    row = catalog.series.require(series)
    with suppress(CatalogGap):
        return next(iter(method_class(row.family_id).stems(catalog, row, size)))
    return series + size


@derived
def _stems(catalog: Snapshot) -> list[tuple[str, str, str]]:
    """Each way that a designation begins, with its letters and its size."""
    return [(stem, *_letters_and_size(stem)) for _series, stem in every_stem(catalog)]


def _letters_and_size(stem: str) -> tuple[str, str]:
    size = re.search(r"(?:[0-9]+R)?[0-9]*\Z", stem)
    assert size, "the pattern also matches nothing"
    return stem[: size.start()], size[0]


def _spelt_like(text: str, catalog: Snapshot) -> list[str]:
    head = re.search(r"[A-Z][A-Z-]*(?:[0-9][A-Z]{1,3}(?=[0-9]))?[0-9]+(?:R[0-9]+)?", text)
    if head is None:
        return []
    letters, size = _letters_and_size(head[0].replace("-", ""))

    def likeness(one: str, other: str) -> float:
        return SequenceMatcher(None, one, other).ratio()

    def nearness(other: str) -> float:
        low, high = sorted(int(f"0{each.partition('R')[0]}") + 1 for each in (size, other))
        return low / high

    stems = _stems(catalog)
    # Sorted too, since two letters are easily swapped.
    alike = {
        each: (likeness(letters, each) + likeness("".join(sorted(letters)), "".join(sorted(each)))) / 2
        for each in {stem[1] for stem in stems}
    }
    scores = {
        stem: (2 * alike[each] + likeness(size, other) / 2 + nearness(other) / 2) / 3 for stem, each, other in stems
    }
    best = sorted(scores, key=scores.__getitem__, reverse=True)[:MOST_MATCHES]
    return [stem + re.sub(r"\AX", "-", text[head.end() :]) for stem in best if scores[stem] >= LEAST_LIKENESS]


def unknown_parts(named: Named, catalog: Snapshot) -> list[str]:
    """The parts that are no order option of the unit's family, for a page that has no duty to make an order from."""
    known = codes.option_codes(catalog, catalog.series.require(named.series).family_id)
    loose = [code for code in named.codes if code.find("=") < 1]  # Not option=code.
    return [code.lstrip("=") for code in loose if code.rstrip("°") not in known and code[0] not in "ΦØ⌀"]


def assess(duty: Duty, catalog: Snapshot, named: Named) -> tuple[Duty, Candidate]:
    """Every check of the named unit, failures included, and the duty as the unit's own build and motor narrow it."""
    try:
        duty, breaches = _narrow(duty, named, catalog)
        if duty.poles_open and not named.poles and not _suits_speed(duty, catalog, named):
            # The code leaves the poles open too, and they are ours to choose.
            slower = duty.with_six_poles()
            duty = slower if _suits_speed(slower, catalog, named) else duty
        return duty, _evaluate(duty, catalog, named, breaches)
    except CatalogGap as gap:
        raise UnitError(gap_reason(gap)) from gap


def _suits_speed(duty: Duty, catalog: Snapshot, named: Named) -> bool:
    with suppress(UnitError):
        return all(check.key != "output_speed" for check in _evaluate(duty, catalog, named, []).checks)
    return False


def _narrow(duty: Duty, named: Named, catalog: Snapshot) -> tuple[Duty, list[Breach]]:
    breaches = []
    if named.builds:
        matching = [build for build in named.builds if build.suits(duty)]
        if not matching:
            breaches.append(
                Breach("mounting", _("It does not have the mounting and output shaft that the duty asks for."))
            )
        build = (matching or named.builds)[0]
        duty = replace(duty, mounting=build.mounting, output_shaft=build.output_shaft)
    if named.input == "motor" and duty.prime_mover != "electric":
        breaches.append(Breach("motor", _("It comes with an electric motor, and the duty has an engine.")))
    if named.motor_kw and duty.motor_kw and f"{named.motor_kw:g}" != f"{duty.motor_kw:g}":
        powers = {"named": Quantity(named.motor_kw, "kW"), "stated": Quantity(duty.motor_kw, "kW")}
        breaches.append(
            Breach("motor", _("The designation names a motor of {named}, and the duty states {stated}.", **powers))
        )
    if named.motor_kw is not None and not SMALLEST_MOTOR_KW <= named.motor_kw <= LARGEST_MOTOR_KW:
        raise UnitError(_("The designation's motor power is not a real motor's."))
    if named.poles and named.poles != motors.poles(duty, catalog):
        # The usual speed gives way to the code's motor, unless a peak or a ratio was stated at that speed.
        is_tied = duty.peak_input_nm or duty.given_ratio or duty.prime_mover != "electric"
        if duty.input_rpm == MOTOR_RPM[duty.mains_hz, 4] and not is_tied:
            duty = duty.with_six_poles()
        else:
            words = {"poles": named.poles, "rpm": duty.input_rpm}
            reason = _("The designation names a {poles}-pole motor, and the duty states {rpm} r/min.", **words)
            breaches.append(Breach("motor", reason))
    if named.motor_kw and not duty.motor_kw:
        duty = replace(duty, motor_kw=named.motor_kw, motor_in_code=True)
    return replace(duty, input=named.input or duty.input, family="any"), breaches


def _evaluate(duty: Duty, catalog: Snapshot, named: Named, breaches: list[Breach]) -> Candidate:
    series = catalog.series.require(named.series)
    require_sound(catalog, series.family_id)
    method = method_for(series.family_id, duty, catalog)
    limits = method.breaches()
    breaches = [*breaches, *limits, *series_breaches(duty, series)]
    if not catalog.size.require(named.series, named.size).on_sale:
        breaches.append(Breach("availability", _("This size is withdrawn from sale.")))
    try:
        offer = _offer(method, named)
        candidate = evaluate(method, offer, method.rate(offer))
    except CatalogGap:
        # Past a family's limits its tables end: the limit is the real reason.
        if limits:
            raise UnitError(limits[0].reason) from None
        raise
    failures = tuple(breach.as_check(method.family.catalogue) for breach in breaches)
    return replace(candidate, checks=(*failures, *speed_failures(duty, offer), *candidate.checks), breaches=failures)


def speed_failures(duty: Duty, offer: Offer) -> list[Check]:
    if within_tolerance(duty, offer):
        return []
    reason = _(
        "It turns at {rpm}, too far from {wanted}.",
        rpm=Quantity(offer.output_rpm, "r/min"),
        wanted=Quantity(duty.output_rpm, "r/min"),
    )
    off, allowed = abs(offer.deviation_pct), duty.speed_tolerance_pct
    return [Check("output_speed", "fail", off, allowed, "%", _("The duty's speed tolerance"), (reason,))]


def _offer(method: Method, named: Named) -> Offer:
    duty, series = method.duty, method.catalog.series.require(named.series)
    stock = method.stock(method.catalog, series, named.size, method.speed_band(series))
    words = {"series": named.series, "size": named.size, "rpm": duty.input_rpm}
    if not (stock.ratios or stock.span):
        raise UnitError(_("{series} size {size} is not rated at an input speed of {rpm} r/min.", **words))
    nearest = nearest_offer(duty, series, stock)
    if named.ratio is None:
        return nearest
    printed = [offer_at(duty, series, named.size, ratio) for ratio in stock.ratios]
    special = [offer_at(duty, series, named.size, ratio)._replace(is_special=True) for ratio in stock.special]
    for offer in (nearest, *printed, *special):
        if method.ratio_code(offer) == ratio_code(named.ratio):
            return offer
    if stock.span and stock.span[0] <= named.ratio <= stock.span[1]:
        return offer_at(duty, series, named.size, named.ratio, approximate=True)._replace(is_typed=True)
    closest = sorted(
        sorted(printed, key=lambda offer: abs(offer.ratio - (named.ratio or 0)))[:4], key=lambda o: o.ratio
    )
    known = "–".join(map(ratio_code, stock.span)) if stock.span else ", ".join(map(method.ratio_code, closest))
    raise UnitError(
        _(
            "{series} size {size} has no ratio {ratio} at {rpm} r/min. Nearest: {known}.",
            ratio=ratio_code(named.ratio),
            known=known,
            **words,
        )
    )
