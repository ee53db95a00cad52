"""Brings each language's messages up to date with the code, and compiles them. It needs no gettext program.

With --check it writes nothing, and fails on a message that is untranslated, stale or has the wrong placeholders.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

import django
from babel.messages import Catalog, mofile, pofile
from babel.messages.extract import extract
from django.conf import settings
from django.utils.translation.template import templatize

ROOT = Path(__file__).parent.parent
LOCALES = ROOT / "selector" / "locale"
KEYWORDS = {
    **dict.fromkeys(("_", "gettext", "gettext_lazy", "gettext_noop", "Phrase")),
    "OpenPoint": (2,),
    "ngettext": (1, 2),
    **dict.fromkeys(("pgettext", "pgettext_lazy"), ((1, "c"), 2)),
}
PLACEHOLDER = re.compile(r"%%|%\(\w+\)[-+.0-9]*[a-z]|%[sd]|\{\w*\}|</?\w+>")


def sources() -> Iterator[tuple[str, str]]:
    """Each file's name, and its text as Python."""
    for package in ("catalog", "selector"):
        for path in sorted((ROOT / package).rglob("*.py")):
            if "migrations" not in path.parts:
                yield path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")
    for path in sorted((ROOT / "templates").rglob("*.*")):
        lines = templatize(path.read_text(encoding="utf-8")).splitlines()
        yield path.relative_to(ROOT).as_posix(), "\n".join(map(str.strip, lines))


def updated(old: Catalog) -> Catalog:
    """The code's messages, with the translations that `old` has for them."""
    new = Catalog(old.locale, header_comment=old.header_comment, fuzzy=False)
    new.mime_headers = old.mime_headers
    for name, code in sources():
        for _line, text, _comments, context in extract("python", BytesIO(code.encode()), KEYWORDS):
            known = old.get(text, context)
            if not new.get(text, context):
                string: Any = "" if isinstance(text, str) else ()
                if known and not known.fuzzy:
                    string = known.string
                new.add(text, string, locations=[(name, 0)], context=context).flags.clear()
    return new


def faults(old: Catalog, new: Catalog) -> Iterator[str]:
    yield from (f"Stale: {each.id!r}" for each in old if each.id and not new.get(each.id, each.context))
    for message in (each for each in new if each.id):
        english = message.id if isinstance(message.id, str) else message.id[-1]
        strings = [message.string] if isinstance(message.string, str) else list(message.string or [""])
        if not all(strings):
            yield f"Untranslated: {english!r}"
        elif any(_placeholders(each) != _placeholders(english) for each in strings):
            yield f"Wrong placeholders: {english!r}"


def _placeholders(text: str) -> tuple[Counter[str], int]:
    """A lone percent sign breaks a message that has placeholders."""
    return Counter(PLACEHOLDER.findall(text)), text.count("%")


def compiled(catalog: Catalog) -> bytes:
    mofile.write_mo(file := BytesIO(), catalog)
    return file.getvalue()


def _translations(compiled_file: bytes) -> list[tuple[object, ...]]:
    return [(each.id, each.string, each.context) for each in mofile.read_mo(BytesIO(compiled_file)) if each.id]


def main(is_check: bool) -> int:
    settings.configure()
    django.setup()
    found = []
    for path in sorted(LOCALES.glob("*/LC_MESSAGES/django.po")):
        old = pofile.read_po(BytesIO(path.read_bytes()), locale=path.parent.parent.name)
        new = updated(old)
        binary = path.with_suffix(".mo")
        if not is_check:
            file = BytesIO()
            pofile.write_po(file, new, width=0, include_lineno=False)
            path.write_bytes(file.getvalue())
            binary.write_bytes(compiled(new))
        elif not binary.exists() or _translations(binary.read_bytes()) != _translations(compiled(new)):
            found.append(f"{binary.relative_to(ROOT)} is out of date. Run `make messages`.")
        on_disk = old if is_check else new
        found += [f"{old.locale}: {fault}" for fault in faults(on_disk, new)]
    for fault in found:
        print(fault)
    return bool(found)


if __name__ == "__main__":
    sys.exit(main("--check" in sys.argv))
