from io import BytesIO

import pytest
from pypdf import PdfReader

from selector.documents.pdf.print_queue import PrintingUnavailable, print_pdf
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, HEAVY_DUTY, pdf_text


@pytest.mark.pdf
def test_the_datasheet_of_the_printed_example(client, catalog):
    response = client.get(
        "/datasheet.pdf", BEVEL_EXAMPLE | {"opt_assembly": "II", "opt_rotation": "N", "capacity": 777}
    )
    text, pages = pdf_text(response.content), PdfReader(BytesIO(response.content)).pages
    for expected in ("DCY315-25-II-N", "KA = 2.2", "171.6 kW", "0.667", "91.8 kW", "Not for construction", "H 809"):
        assert expected in text
    assert "1100 kg" in text
    assert "65 L" in text
    assert catalog.revision in text
    assert "2 / 2" in text
    assert "777 kW" not in text
    assert "/result/?load_kw=65" in pages[0]["/Annots"][0].get_object()["/A"]["/URI"]


@pytest.mark.parametrize(
    ("duty", "expected"),
    [
        (GEARMOTOR_EXAMPLE, ["XWD4-43-0.75", "502307", "comes on request"]),
        (GEARMOTOR_EXAMPLE | {"family": "worm"}, ["S57-Y0.75-4P-[i≈42.9]-M1-0°-A", "0.5 L", "ISO VG 680"]),
        (HEAVY_DUTY, ["DP3KBS29", "once the factory confirms", "460 mm", "14,300 N·m"]),
        (BEVEL_EXAMPLE | {"units": "imperial"}, ["230.1 hp", "2425 lb", "104 °F"]),
    ],
)
@pytest.mark.pdf
def test_each_family_has_its_datasheet(client, duty, expected):
    text = pdf_text(client.get("/datasheet.pdf", duty).content)
    assert [each for each in expected if each not in text] == []


def test_a_failing_unit_gets_no_datasheet(client):
    assert client.get("/datasheet.pdf", BEVEL_EXAMPLE | {"unit": "DCY160-25"})["Location"].startswith("/result/")


@pytest.mark.pdf
def test_a_document_loads_nothing_from_outside(tmp_path):
    picture = tmp_path / "picture.svg"
    picture.write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    with pytest.raises(PrintingUnavailable):
        print_pdf(f'<img src="{picture.as_uri()}">')
    assert "Still working" in pdf_text(print_pdf("<p>Still working</p>"))
