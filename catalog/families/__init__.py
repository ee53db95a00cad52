"""One module for each family's grids, public tables and health checks. Each has a `PROFILE`."""

from importlib import import_module

from catalog.choices import FAMILIES
from catalog.families.profile import Profile

PROFILES: dict[str, Profile] = {kind: import_module(f"{__name__}.{kind}").PROFILE for kind in FAMILIES}


def profile_of(family: str) -> Profile:
    return PROFILES[family]


def kind_of_table(table: str) -> str:
    """The kind of family that a table belongs to, or nothing for a shared one."""
    kind = table.partition("_")[0]
    return kind if kind in PROFILES else ""
