"""Joins PDFs that were printed apart, and numbers their pages through."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pypdf import PageObject

# In points, to match the footer of print.css.
RIGHT_MARGIN, BASELINE, TYPE_SIZE = 42.5, 20.4, 7
# Every PDF reader has Helvetica. Its digits are 0.556 em wide, and a space or a slash half that.
FONT = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
DIGIT_EM = 0.556


def joined(parts: list[bytes], title: str) -> bytes:
    from pypdf import PdfWriter

    writer = PdfWriter()
    for part in parts:
        writer.append(BytesIO(part), import_outline=False)
    for number, page in enumerate(writer.pages, 1):
        _stamp(page, f"{number} / {len(writer.pages)}")
    writer.add_metadata({"/Title": title})
    writer.compress_identical_objects()
    writer.write(whole := BytesIO())
    return whole.getvalue()


def _stamp(page: PageObject, text: str) -> None:
    from pypdf.generic import DictionaryObject, NameObject

    font = DictionaryObject({NameObject(key): NameObject(value) for key, value in FONT.items()})
    page["/Resources"]["/Font"][NameObject("/PageNumber")] = font  # type: ignore[index]
    width = TYPE_SIZE * DIGIT_EM * sum(1 if character.isdigit() else 0.5 for character in text)
    left = page.mediabox.width - RIGHT_MARGIN - width
    stamp = f"\nQ q 0.33 0.38 0.43 rg BT /PageNumber {TYPE_SIZE} Tf {left:.2f} {BASELINE} Td ({text}) Tj ET Q"
    content = page.get_contents()
    assert content is not None, "a printed page has content"
    content.set_data(b"q\n" + content.get_data() + stamp.encode())
    page.replace_contents(content)
    page.compress_content_streams()
