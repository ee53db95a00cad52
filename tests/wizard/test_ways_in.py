"""The nameplate, the short form, the product page, a size's page and the manual."""

import re
from io import BytesIO
from urllib.parse import parse_qsl, urlencode

import pytest
from pypdf import PdfReader

from catalog.models import MotorPrice, Price, Size
from selector.documents.models import Letterhead
from selector.quotes.lifecycle import draft_for, issue
from selector.quotes.models import Enquiry
from tests.catalogue.support import picture
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, form_of, page_text, pdf_text

CONTACT = {"name": "Test Customer", "email": "buyer@example.com"}


def send(client, page, **more):
    basket = client.post(
        "/enquiry/add/", {"query": page.context["sheet"]["query"], "quantity": "2", **more}, follow=True
    )
    client.post("/enquiry/", form_of(basket) | CONTACT)
    return Enquiry.objects.get()


@pytest.mark.pdf
def test_a_nameplate_is_priced_and_quoted_with_no_duty(client, sales):
    page = client.get("/replace/", {"unit": "XWD5-43-4kW"})
    text = page_text(page)
    assert "XWD5-43-4kW is our BWD3-43-4" in text
    assert "Rated torque 1010 N·m" in text
    assert "can differ a little" in text
    assert "Suitable" not in text
    assert "Pass" not in text
    Price.objects.create(series_id="B1", size="3", price=500)
    MotorPrice.objects.create(power_kw=4, price=200)
    enquiry = send(client, page, drawing="1")
    assert "Asked for as: XWD5-43-4kW Its drawing is requested" in page_text(sales.get(enquiry.get_absolute_url()))
    quote = draft_for(enquiry, sales.user)
    assert quote.lines.get().unit_price == 700
    assert sales.get(quote.get_absolute_url()).status_code == 200
    issue(quote, quote.version, sales.user)
    text = pdf_text(client.get(f"{enquiry.private_url}quote-1.pdf").content)
    assert text.count("not checked against a duty") == 2
    assert "Hours a day" not in text
    assert "Strength" not in text


def test_a_code_with_no_ratio_or_power_asks_for_them_and_invents_none(client):
    page = client.get("/replace/", {"unit": "XWD5"})
    assert "XWD5 is our BWD3 " in page_text(page)
    assert "Request a price" not in page_text(page)
    assert "BWD3-43-4" in page_text(
        client.get("/replace/", {"unit": "XWD5", "ratio": "43:1", "motor_kw": "4"}, follow=True)
    )
    assert "must also name its ratio, motor power" in page_text(
        client.post("/enquiry/add/", {"query": "unit=XWD5"}, follow=True)
    )
    assert client.get("/datasheet.pdf", {"unit": "XWD5"}, follow=True).redirect_chain[-1][0] == "/replace/?unit=XWD5"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("BW8-43", "from 960 r/min"),
        ("SA67-41.07", "Rated torque, to confirm"),
        ("BWD0-43-15", "It takes motors up to"),
        ("DCY316-25", "DCY has no size 316"),
    ],
)
def test_a_nameplate_says_what_is_not_certain(client, code, words):
    assert words in page_text(client.get("/replace/", {"unit": code}))


def test_a_withdrawn_unit_leads_to_a_replacement(client):
    Size.objects.filter(series="DCY", size="315").update(on_sale=False)
    text = page_text(client.get("/replace/", {"unit": "DCY315-25"}))
    assert "withdrawn from sale. Size a replacement" in text
    assert "Request a price" not in text


def test_the_machine_search_recognises_a_nameplate_too(client):
    assert "XWD5-43-4kW is our BWD3-43-4" in page_text(client.get("/live/machines/", {"search": "XWD5-43-4kW"}))
    assert "Is R87 from a nameplate" in page_text(client.get("/live/machines/", {"search": "R87"}))


def test_another_makers_unit_is_sized_from_its_nameplate_and_compared(client):
    page = client.get("/replace/", {"unit": "ZQ500 i=31.5 30kW"})
    form = form_of(page)
    assert "replace the older SS, ZQ and ZL" in page_text(page)
    assert form["ratio"] == "31.5"
    assert form["motor_kw"] == "30"
    result = client.get("/replace/", form | {"old_shaft_mm": "80", "old_height_mm": "300", "go": "result"}, follow=True)
    # Table 4: DCY224 has a shaft of 100 mm, 250 mm above its feet.
    assert result.context["sheet"]["name"] == "DCY224-31.5"
    assert "Output shaft diameter 80 mm 100 mm (20 mm more) Centre height 300 mm 250 mm (50 mm less)" in page_text(
        result
    )
    assert "Unit to replace: ZQ500 i=31.5 30kW" in page_text(client.get(send(client, result).private_url))


def test_a_bad_figure_of_the_old_unit_is_named_and_nothing_is_lost(client):
    typed = {
        "replaces": "<b>R87",
        "old_shaft_mm": "big",
        "motor_kw": "4",
        "ratio": "30",
        "hours_per_day": "8",
        "load_class": "M",
    }
    for path in ("/replace/", "/result/"):
        page = client.get(path, typed | {"go": "result"}, follow=True)
        assert "Its output shaft diameter: “big” is not a number" in page_text(page)
        assert b"<b>R87" not in page.content
        assert form_of(page)["replaces"] == "<b>R87"


def test_a_power_a_ratio_and_a_service_factor_are_one_form(client):
    form = form_of(client.get("/known/"))
    assert "Motor power: Give the motor's power" in page_text(client.get("/known/", form | {"go": "result"}))
    result = client.get(
        "/known/", form | {"motor_kw": "11", "ratio": "23", "min_service_factor": "1.5", "go": "result"}, follow=True
    )
    assert "you asked for 1.5" in dict(result.context["sheet"]["key_figures"])["Service factor on the motor"]


def test_the_result_leads_with_the_product_and_says_why_another_might_do(client):
    page = client.get("/result/", GEARMOTOR_EXAMPLE | {"mounting": "any"})
    assert [label for label, _url in page.context["downloads"]] == ["Datasheet (PDF)", "Manual (PDF)"]
    assert "Request the drawing" in page_text(page)
    assert page_text(page).count("Change ") <= 7
    assert "right angle" in page.context["others"][0]["why"]
    assert "Request the drawing" not in page_text(client.get("/result/", BEVEL_EXAMPLE))


def test_figures_are_rounded_and_keep_their_units_but_what_was_typed_is_untouched(client):
    belt = {
        "calc": "drum",
        "pull_n": "5000",
        "speed_m_s": "1.6",
        "diameter_mm": "500",
        "load_class": "U",
        "hours_per_day": 8,
    }
    page = client.get("/result/", belt | {"tag": "5 kW"}).content.decode()
    assert "61.115" not in page
    assert "61.1\u00a0r/min" in page
    assert 'value="5 kW"' in page
    assert not re.search(r">[^<]*[0-9] (kW|N·m|r/min|mm)", page.partition("<main")[2])


def test_the_chosen_unit_its_options_and_its_tag_outlast_a_change_and_the_one_page_form(client):
    chosen = {"unit": "DCY355-25", "opt_assembly": "II", "tag": "CV-101", "quantity": "3"}
    result = client.get("/result/", BEVEL_EXAMPLE | chosen)
    step = client.get(result.context["answers"][1]["url"])
    back = client.get("/duty/", form_of(step) | {"hours_per_day": "16", "go": "result"})
    quick = client.get("/quick/", form_of(step))
    for kept in (
        dict(parse_qsl(back.url.partition("?")[2])),
        form_of(quick),
        dict(parse_qsl(quick.context["result_url"])),
    ):
        assert chosen.items() <= kept.items()
    assert "CV-101" not in result.context["sheet"]["query"]


def test_a_search_counts_all_that_it_finds_and_a_calculator_does_not_reopen_it(client, catalog):
    page = client.get("/live/machines/", {"search": "conveyor"})
    named = {row.slug for row in catalog.machine if "conveyor" in row.name.lower()}
    listed = set(re.findall(r'name="machine" value="([a-z0-9-]+)"', page.content.decode())) - {"conveyor"}
    assert named <= listed
    assert f"{len(listed)} machines found" in page_text(page)
    picked = client.get("/", {"search": "conveyor", "machine": "belt-conveyor", "set": "calc:belt"})
    assert [each["row"].slug for each in picked.context["machines"]] == ["belt-conveyor"]


@pytest.mark.parametrize(
    "path", ["/", "/known/", "/replace/?unit=DCY315", "/catalog/bevel/DCY/315/", "/enquiry/", "/nothing/"]
)
def test_every_customer_page_carries_the_seller(client, path):
    Letterhead.objects.create(
        pk=1, company="Example <Drives>", address="1 Mill Road\n+44 20 7946 0000", logo=picture("PNG")
    )
    page = client.get(path)
    assert "Example <Drives> 1 Mill Road +44 20 7946 0000" in page_text(page)
    assert b"<Drives>" not in page.content
    assert client.get(re.search(r'class="logo" src="([^"]+)', page.content.decode())[1]).content == picture("PNG")


@pytest.mark.pdf
def test_a_datasheets_first_page_has_the_outline_and_the_contact(client):
    Letterhead.objects.create(pk=1, company="Example Drives", address="+44 20 7946 0000")
    first = PdfReader(BytesIO(client.get("/datasheet.pdf", BEVEL_EXAMPLE).content)).pages[0].extract_text()
    assert all(words in first for words in ("+44 20 7946 0000", "B 1085", "Not for construction"))


def test_every_size_has_a_page_that_its_ratings_lead_to(client, catalog):
    for series in catalog.series:
        page, sizes = client.get(f"/catalog/{series.family_id}/{series.code}/"), catalog.sizes_on_sale(series.code)
        cells = [
            cell
            for table in page.context["tables"]
            for line in table["lines"]
            for cell in line["cells"]
            if cell["text"]
        ]
        assert cells
        assert all(cell["url"].startswith(page.request["PATH_INFO"]) for cell in cells)
        for size in (sizes[0], sizes[-1]):
            assert "Manual (PDF)" in page_text(client.get(f"/catalog/{series.family_id}/{series.code}/{size}/")), size
    assert client.get("/catalog/bevel/DCY/316/").status_code == 404


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (
            "bevel/DCY/315/",
            ("25 225 165 125", "Oil quantity 65 L", "Base length B (mm) 1085 1085", "DCYK315: 3D envelope (STEP)"),
        ),
        ("bevel/DCY/315/?units=imperial", ("Rated power P1 (hp)", "301.7", "17.2 US gal", "Base length B (in) 42.72")),
        ("cycloidal/B1/3/", ("X series X5", "JB2982-81 B22", "Cycloidal spares")),
        ("worm/SR/67R37/", ("Worm oil quantities",)),
        ("planetary/DP3K/9/", ("2.2 4 468 250 250", "Tightening torque (N·m) 100", "Output shaft (STEP)")),
        ("cycloidal/", ("B3 X5 B22", "B95 X128 B6533")),
        ("worm/", ("DS90L4 4 21.5", "Mobilux EP 2")),
    ],
)
def test_a_catalogue_page_holds_the_printed_figures(client, path, words):
    text = page_text(client.get(f"/catalog/{path}"))
    assert [each for each in words if each not in text] == []


@pytest.mark.parametrize(
    ("query", "words", "absent"),
    [
        ({"unit": "DCYK315"}, ("Oil quantity 65 L", "M16, tightened to 240 N·m", "magnetic drain plug"), "DCYK315-"),
        ({"unit": "XWD5-43-4"}, ("180° apart", "Eccentric", "Oil quantity on request"), "Mobil"),
        ({"unit": "SA67-Y1.5-4P-41-M4"}, ("Mobilux EP 2", "two thirds", "Annex 6"), "at the motor adapter"),
        ({"unit": "SS67-41", "opt_adapter": "AM90"}, ("at the motor adapter",), "Motor bearing grease"),
        ({"unit": "DP3KAZ29"}, ("M27, tightened to 1210 N·m", "15 to 90 °C for VG 320"), "Annex 6"),
    ],
)
@pytest.mark.pdf
def test_a_manual_has_the_units_own_oil_torques_and_spares(client, query, words, absent):
    text = pdf_text(client.get(f"/manual.pdf?{urlencode(query)}").content)
    assert [each for each in (*words, "Finding a fault") if each.lower() not in text.lower()] == []
    assert absent not in text


@pytest.mark.parametrize(("code", "offered"), [("R87", False), ("KA77", False), ("ZLY200", False), ("DYC315-25", True)])
def test_another_makers_code_is_not_taken_for_a_slip(client, code, offered):
    assert ("If it is mistyped" in page_text(client.get("/replace/", {"unit": code}))) == offered


def test_our_code_with_a_ratio_that_we_lack_fills_in_the_form(client):
    form = form_of(client.get("/replace/", {"unit": "XWD5-44-4"}))
    assert form["ratio"] == "44"
    assert form["motor_kw"] == "4"


def test_a_result_says_what_it_took_for_granted_and_what_a_replacement_changes(client):
    duty = {"machine": "bucket-elevator", "motor_kw": 4, "ratio": 29, "hours_per_day": 8, "replaces": "NMRV063"}
    text = page_text(client.get("/result/", duty | {"family": "cycloidal"}))
    assert "Shaft layout not given In line" in text
    assert "We took 20 °C" in text
    assert text.index("It needs a backstop or a brake") < text.index("Request a price")
    assert "We took" not in page_text(client.get("/result/", duty | {"ambient_c": 30}))


def test_enter_in_the_machine_search_searches_with_no_script(client):
    text = page_text(client.get("/", form_of(client.get("/")) | {"search": "conveyor", "go": "next"}))
    assert "machines found" in text
    assert "There is a problem" not in text
