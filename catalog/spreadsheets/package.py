"""The zip archive round a workbook, with its parts found however an exporter spelt their names."""

import posixpath
import zipfile
from io import BytesIO
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring
from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import SpreadsheetError

MOST_UNPACKED_BYTES = 60 * 2**20
# With the formatting of empty cells, which is skipped as it unpacks.
MOST_SKIMMED_BYTES = 600 * 2**20


def too_large() -> SpreadsheetError:
    return SpreadsheetError(_("The workbook unpacks to more than 60 MB. Split it, or save it as CSV."))


def attribute(element: Element, name: str) -> str:
    """In whichever namespace."""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


class Package:
    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(BytesIO(data))
        self.parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in self.archive.infolist()}
        self.size = sum(part.file_size for part in self.parts.values())
        most = MOST_SKIMMED_BYTES if "xl/workbook.xml" in self.parts else MOST_UNPACKED_BYTES
        if self.size > most:
            raise too_large()

    def open(self, name: str) -> IO[bytes]:
        return self.archive.open(self.parts[name])

    def read(self, name: str) -> bytes:
        if self.parts[name].file_size > MOST_UNPACKED_BYTES:
            raise too_large()
        return self.archive.read(self.parts[name])

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to, by its id."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing not in self.parts:
            return {}
        links = {}
        for link in fromstring(self.read(listing)):
            target = posixpath.normpath(posixpath.join(folder, link.get("Target", "").replace("\\", "/")))
            links[link.get("Id", "")] = (link.get("Type", "").rpartition("/")[2], target.lstrip("/").lower())
        return links

    def comments_of(self, sheet: str) -> list[bytes]:
        return [
            self.read(name) for kind, name in self.links(sheet).values() if kind == "comments" and name in self.parts
        ]
