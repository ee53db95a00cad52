"""What the demo site starts with. All of it is made up, and says so. The catalogue's figures are the real ones."""

from decimal import Decimal
from urllib.parse import urlencode

from django.contrib.auth.models import Group, User
from django.db import transaction
from django.utils.translation import override

from catalog.health.surcharge_options import options_of
from catalog.languages import CHINESE, ENGLISH
from catalog.models import MotorPrice, Price, Surcharge
from catalog.store import current
from selector.documents.models import Letterhead
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import Upload
from selector.engine.selection import select
from selector.links.brief import Brief
from selector.quotes import lifecycle
from selector.quotes.enquiries.submission import submit
from selector.quotes.lines.items import Item, recompute
from selector.quotes.models import Enquiry
from selector.web.staff_groups import EDITORS, SALES

_CONVEYOR = {"machine": "belt-conveyor", "load_kw": "65", "motor_kw": "75", "output_rpm": "60", "site": "outdoor"}
_FEEDER = {"load_class": "M", "motor_kw": "0.75", "output_rpm": "35", "mounting": "foot", "input": "motor"}
_STIRRER = {"load_class": "M", "load_nm": "50", "output_rpm": "60", "mounting": "flange"}
_KILN = {"load_class": "H", "load_nm": "400000", "output_rpm": "1.2"}

_DRIVE_LIST = """\
Tag,Machine,Motor power (kW),Output speed (r/min),Hours a day,Quantity
CV-101,Belt conveyor,15,45,16,2
CV-102,Belt conveyor,55,50,16,1
SC-201,Screw conveyor,4,35,8,3
BE-301,Bucket elevator,11,40,24,1
BM-401,Ball mill,90,30,24,1
MX-501,Mixer,2.2,TBA,8,1
"""


@transaction.atomic
def fill(password: str) -> None:
    """Once: what a visitor changes afterwards stays."""
    if User.objects.exists():
        return
    engineer = _add_staff(password)
    _add_letterhead()
    _add_prices()
    with override(ENGLISH):
        _add_enquiries(engineer)
        Upload.keep("Sample plant (made up).csv", read_drive_list(_DRIVE_LIST.encode()))


def _add_staff(password: str) -> User:
    """Returns the sales engineer."""
    User.objects.create_superuser("admin", password=password)
    editor = User.objects.create_user("editor", password=password, is_staff=True)
    editor.groups.add(Group.objects.get(name=EDITORS))
    engineer = User.objects.create_user("sales", "sales@example.com", password, is_staff=True)
    engineer.groups.add(Group.objects.get(name=SALES))
    return engineer


def _add_letterhead() -> None:
    Letterhead.objects.create(
        pk=1,
        company="Sample Drives (made up)",
        address="A demo: this company, its customers and its prices are made up.\nsales@example.com",
        sales_email="sales@example.com",
        tax_pct=10,
        lead_time="6 weeks (made up)",
        terms="A sample with made-up prices. It is not an offer.",
        wordings={
            CHINESE: {
                "company": "示例传动（虚构）",
                "address": "演示站点：公司、客户和价格均为虚构。\nsales@example.com",
                "lead_time": "6 周（虚构）",
                "terms": "示例报价，价格为虚构，不构成要约。",
            }
        },
    )


def _add_prices() -> None:
    """Each size costs three tenths more than the one below."""
    catalog = current()
    first_prices = {"right_angle": 900, "parallel": 4000, "inline": 300}
    for series in catalog.series:
        price = first_prices[series.layout] * (series.stages or 1)
        for size in catalog.sizes_on_sale(series.code):
            Price.objects.create(series_id=series.code, size=size, price=Decimal(round(price, -1)))
            price = int(price * 1.3)
        if catalog.family.require(series.family_id).takes_backstop:
            Surcharge.objects.create(series_id=series.code, option="backstop", value="yes", price=Decimal(450))
        if "coupling" in options_of(catalog, series.code):
            Surcharge.objects.create(series_id=series.code, option="coupling", value="D", price=Decimal(0))
    for motor in catalog.standard_motor:
        four_poles = Decimal(int(round(120 + 55 * motor.power_kw, -1)))
        MotorPrice.objects.create(power_kw=motor.power_kw, price=four_poles, six_pole_price=four_poles * 6 / 5)


def _add_enquiries(engineer: User) -> None:
    quoted = _enquiry("Sample Quarry (made up)", [_best_unit(_CONVEYOR, "CV-1", 2), _best_unit(_FEEDER, "FD-1", 1)])
    draft = lifecycle.draft_for(quoted, engineer)
    draft.lines.create(position=3, description="Freight (made up)", unit_price=Decimal(350))
    lifecycle.issue(draft, draft.version, engineer)

    in_hand = _enquiry("Sample Cement (made up)", [_best_unit(_KILN, "KN-1", 1), _best_unit(_FEEDER, "FD-2", 4)])
    lifecycle.draft_for(in_hand, engineer)

    _enquiry("Sample Foods (made up)", [_best_unit(_STIRRER, "ST-1", 6)])
    with override(CHINESE):
        _enquiry("示例化工（虚构）", [recompute("unit=XWD5-43-4kW", current())._replace(quantity=2)])


def _best_unit(duty: dict[str, str], tag: str, quantity: int) -> Item:
    catalog = current()
    brief = Brief(duty | {"hours_per_day": "16"}, catalog)
    assert brief.duty, brief.errors
    best = select(brief.duty, catalog).candidates[0]
    item = recompute(urlencode(brief.typed | {"unit": best.designation}), catalog)
    return item._replace(tag=tag, quantity=quantity)


def _enquiry(company: str, items: list[Item]) -> Enquiry:
    contact = {
        "name": "Sample buyer",
        "company": company,
        "email": "buyer@example.com",
        "message": "A made-up enquiry.",
    }
    return submit(contact, items, key=company, site_url="")
