"""Fails where shared code names a family. A family's name belongs in its own modules, and in a package's registry."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = ("catalog", "selector", "templates", "static")
ENDINGS = (".py", ".html", ".txt", ".css", ".js")
REGISTRIES = (
    "catalog/choices.py",
    "catalog/models/__init__.py",
    "selector/documents/families/__init__.py",
    "selector/engine/families/__init__.py",
    "selector/engine/orders/__init__.py",
)
# An added range has no name to look for, and its modules borrow from the others.
ADDED = "added"


def mentions(root: Path) -> Iterator[str]:
    rooms = (root / "catalog" / "families").glob("*.py")
    families = {path.stem for path in rooms if "\nPROFILE = " in path.read_text(encoding="utf-8")}
    names = re.compile("|".join(sorted(families - {ADDED})), re.IGNORECASE)
    for path in sorted(path for folder in FOLDERS for path in (root / folder).rglob("*") if path.suffix in ENDINGS):
        relative = path.relative_to(root)
        if path.stem.partition("_")[0] in families or relative.as_posix() in REGISTRIES:
            continue
        if "migrations" in path.parts or "compat" in path.parts:  # What was released cannot be renamed.
            continue
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if found := names.search(line):
                yield f"{relative}:{number}: shared code names the family “{found[0]}”. Ask the family instead."


if __name__ == "__main__":
    sys.exit("\n".join(mentions(ROOT)) or None)
